package org.isopleth.spec;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import org.isopleth.edits.EditText;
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
    void samplesOfAPriorAreNamedAndDrawnAsOneUnlessTheyAreAloneOrHaveARole() {
        DatasetSpec prior = DatasetSpec.of("run").withEdit(EditText.parse("sample-prior"));
        FigureSpec run = FigureSpec.of(List.of("run"));
        List<DatasetSpec> both = run.withAdded(List.of(prior)).datasets();

        assertThat(DatasetTitles.of(both, List.of("run", "run"))).containsExactly("run", "Prior of run");
        assertThat(both.get(1).role()).isEqualTo(DatasetOptions.Role.PRIOR);
        assertThat(run.withDatasets(List.of(prior)).datasets().get(0).role()).isEqualTo(DatasetOptions.Role.MAIN);
        assertThat(run.withAdded(List.of(prior.with(DatasetOptions.ROLE, "main")))
                        .datasets()
                        .get(1)
                        .role())
                .isEqualTo(DatasetOptions.Role.MAIN);
    }

    @Test
    void aLabelledRunIsNoNamesake() {
        List<DatasetSpec> datasets =
                List.of(DatasetSpec.of("lcdm/run").with(DatasetOptions.LABEL, "Base"), DatasetSpec.of("wcdm/run"));

        assertThat(DatasetTitles.of(datasets, List.of("run", "run"))).containsExactly("run", "run");
    }
}
