package org.isopleth.web.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.isopleth.spec.DatasetOptions;
import org.isopleth.spec.DatasetSpec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PublishedListTest {
    /** In the text, a slash with blanks ends a line and an arrow is a tab. */
    private static PublishedList parse(String text) {
        return PublishedList.parse("H0", text.replace(" / ", "\n").replace('→', '\t'));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', textBlock = """
            Survey 2018 67.40 ± 0.50                          ! :Survey 2018:67.40 ± 0.50
            Survey Y3 -1.03 +0.1 -0.2                         ! :Survey Y3:-1.03 +0.1 -0.2
            Survey A, 2022, 73.0 +- 1.0                       ! :Survey A, 2022:73.0 +- 1.0
            Survey 2018,67.4,0.5                              ! :Survey 2018:67.4 +- 0.5
            A→73.3→+1.7→-1.8                                  ! :A:73.3 +1.7 -1.8
            A: < 0.12 (95% CL)                                ! :A:< 0.12 (95% CL)
            A & B & $67.4\\pm0.5$ \\\\                        ! :A & B:$67.4\\pm0.5$
            Early / A 1 ± 2 / # Late 2020 / B 3 ± 4           ! Early:A:1 ± 2;Late 2020:B:3 ± 4
            z < 0.1: / A 1 ± 2 / : / B 3 ± 4                  ! z < 0.1:A:1 ± 2;:B:3 ± 4
            Early→A→1 ± 2 / →B→3 ± 4 / Late→C→5 ± 6           ! Early:A:1 ± 2;Early:B:3 ± 4;Late:C:5 ± 6
            A, Early, 1 ± 2 / B, Early, 3 ± 4                 ! Early:A:1 ± 2;Early:B:3 ± 4
            label,value,group / A,1 ± 2,Early / B,3 ± 4,Late  ! Early:A:1 ± 2;Late:B:3 ± 4
            """)
    void readsWhatPeoplePasteAndWhatItWrites(String text, String entries) {
        PublishedList list = parse(text);
        assertThat(list.entries().stream().map(entry -> entry.group() + ":" + entry.label() + ":" + entry.value()))
                .containsExactly(entries.split(";"));
        assertThat(PublishedList.parse("H0", list.text())).isEqualTo(list);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "B 67,4 ± 1",
                "B 67,4 ± 0,5",
                "B 1,234.5 ± 3",
                "B 73.0",
                "B 73",
                "B 69.8 ± 0.8 ± 1.7",
                "73.0 ± 1.0",
                "B 73 ± 1 km/s",
                "B→73.3→1.7→1.8",
                "B→73→2→3",
                "B 73.3 +1.7 -1.8 +0.5 -0.4",
                "B 73 +2 -3 ± 1",
                "B"
            })
    void aLineThatCouldBeMisreadIsRefusedByItsNumber(String line) {
        assertThatThrownBy(() -> parse("A 1 ± 2 / " + line)).hasMessageStartingWith("Line 2, ");
    }

    @Test
    void aListReplacesOnlyItsOwnParameterAndKeepsStyles() {
        DatasetSpec run = DatasetSpec.of("example:cmb");
        DatasetSpec both = DatasetSpec.of("")
                .with(DatasetOptions.LABEL, "A")
                .with(DatasetOptions.COLOR, "#123456")
                .withValues(Map.of("H0", "1 +- 1", "S8", "2 +- 1"));
        DatasetSpec gone = DatasetSpec.of("").with(DatasetOptions.LABEL, "B").withValues(Map.of("H0", "3 +- 1"));

        List<DatasetSpec> after = parse("C 5 +- 1 / A 7 +- 1").appliedTo(List.of(both, gone, run));

        assertThat(after).extracting(dataset -> dataset.titleOr("run")).containsExactly("C", "A", "run");
        assertThat(after.get(1)).isEqualTo(both.withValues(Map.of("H0", "7 +- 1", "S8", "2 +- 1")));
        assertThat(parse("").appliedTo(List.of(both, run)))
                .containsExactly(both.withValues(Map.of("S8", "2 +- 1")), run);
    }
}
