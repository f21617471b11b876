package org.isopleth.figure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.isopleth.analysis.Setting;
import org.isopleth.samples.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpecJsonTest {
    /** Users keep these, so this document must always read the same. */
    private static final String VERSION_1 = """
            {"version": 1,
             "datasets": [{"source": "chains/base", "label": "Free $m_\\\\nu$", "settings": {"IGNORE_ROWS": 0.3}},
                          {"source": "example:cmb", "color": "#1b66b1"}],
             "parameters": ["H0", "mnu"], "style": "lines", "settings": {"contours": "0.9", "ignore_rows": "100"}}""";

    @Test
    void readsVersionOneAndWritesItBack() {
        FigureSpec spec = SpecJson.read(VERSION_1, "figure.json");
        assertThat(spec.datasets())
                .containsExactly(
                        new DatasetSpec("chains/base", "Free $m_\\nu$", "", Map.of("ignore_rows", "0.3")),
                        new DatasetSpec("example:cmb", "", "#1b66b1", Map.of()));
        assertThat(spec.parameters()).containsExactly("H0", "mnu");
        assertThat(spec.style()).isEqualTo(FigureSpec.Style.LINES);
        assertThat(spec.levels()).containsExactly(0.9);
        assertThat(SpecJson.read(SpecJson.write(spec, true), "again")).isEqualTo(spec);
    }

    @Test
    void aRunsOwnSettingWinsUntilOneIsSetForAll() {
        FigureSpec spec = SpecJson.read(VERSION_1, "figure.json");
        assertThat(spec.settingsOf(0).number(Setting.IGNORE_ROWS)).isEqualTo(0.3);
        assertThat(spec.settingsOf(1).number(Setting.IGNORE_ROWS)).isEqualTo(100);
        assertThat(spec.withSetting("ignore_rows", "0.5").settingsOf(0).number(Setting.IGNORE_ROWS))
                .isEqualTo(0.5);
    }

    @Test
    void defaultsAreTwoLevelsAndAColourThatIsNotTaken() {
        assertThat(FigureSpec.of(List.of("a")).levels()).containsExactly(0.68, 0.95);
        assertThat(SpecJson.read(VERSION_1, "figure.json").colorOf(0)).isEqualTo(FigureSpec.PALETTE.get(1));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "version": 1      | "version": 2      | "version": 1
            "style"           | "stile"           | no field named stile
            "lines"           | "dots"            | not dots
            "color": "#1b66b1"| "color": "blue"   | #rrggbb
            "contours": "0.9" | "contours": "90"  | between 0 and 1
            "IGNORE_ROWS"     | "contours"        | share its contours
            ["H0", "mnu"]     | "H0"              | must be a list
            "mnu"]            | "mnu"             | line 4
            """)
    void refusesWhatItDoesNotUnderstand(String from, String to, String message) {
        assertThatThrownBy(() -> SpecJson.read(VERSION_1.replace(from, to), "figure.json"))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith("figure.json")
                .hasMessageContaining(message);
    }
}
