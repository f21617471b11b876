package org.isopleth.spec;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DatasetTitlesTest {
    @ParameterizedTest
    @CsvSource({
        "/home/me/lcdm/run, run",
        "/home/me/lcdm/run;/home/me/wcdm/run, lcdm/run;wcdm/run",
        "/home/me/lcdm/out/run;/home/me/wcdm/out/run;/home/me/old/run, lcdm/out/run;wcdm/out/run;old/run",
        "lcdm/;../wcdm, lcdm/run;wcdm/run",
        "C:\\lcdm\\run.csv;C:\\wcdm\\run.csv, lcdm/run;wcdm/run",
        "run;wcdm/run, run;wcdm/run",
        "out/run.csv;out/run.npy, run.csv;run.npy",
        "library:a;library:b, run (1);run (2)",
        "lcdm/run;wcdm/run;lcdm/run, lcdm/run (1);wcdm/run;lcdm/run (3)"
    })
    void namesakesGetTheShortestEndingThatDiffers(String sources, String titles) {
        List<DatasetSpec> datasets = FigureSpec.of(List.of(sources.split(";"))).datasets();

        assertThat(DatasetTitles.of(datasets, Collections.nCopies(datasets.size(), "run")))
                .containsExactly(titles.split(";"));
    }

    @Test
    void aLabelledRunIsNoNamesake() {
        List<DatasetSpec> datasets =
                List.of(DatasetSpec.of("lcdm/run").with(DatasetOptions.LABEL, "Base"), DatasetSpec.of("wcdm/run"));

        assertThat(DatasetTitles.of(datasets, List.of("run", "run"))).containsExactly("run", "run");
    }
}
