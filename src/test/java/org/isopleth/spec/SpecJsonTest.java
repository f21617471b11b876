package org.isopleth.spec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import java.util.List;
import org.isopleth.analysis.settings.Setting;
import org.isopleth.core.BadInputException;
import org.isopleth.edits.EditText;
import org.isopleth.samples.Bounds;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpecJsonTest {
    /** Users keep these, so this document must always read the same. */
    private static final String VERSION_1 = """
            {"version": 1,
             "datasets": [{"source": "chains/base", "label": "Free $m_\\\\nu$", "settings": {"IGNORE_ROWS": 0.3},
                           "style": "shaded", "line": "dash-dot", "lineWidth": 1.5, "opacity": 0.4, "role": "upper",
                           "reference": true, "fingerprint": "10:ab", "names": {"H0": "hubble"}},
                          {"source": "example:cmb", "color": "#1b66b1", "asStored": true, "hatch": "crossed", "order": 1, "hideInLegend": true,
                           "edits": [{"do": "derive", "name": "h", "formula": "H0/100", "label": "h", "bounds": "0 N"},
                                     {"do": "prior", "formula": "h", "mean": 0.7, "sd": 0.01}, "cut h > 0.6"]},
                          {"gaussians": [{"weight": 2, "means": {"H0": 70}, "names": ["mnu", "H0"],
                                          "fisher": [[4, 1], [1, 2]]}]},
                          {"group": "Local", "values": {"H0": "73.30 +- 1.00"}}],
             "function": "H0*z", "over": {"z": [0, 3]}, "sampleCurves": 5, "data": [[1, 2, 0.5]], "dataLabel": "D",
             "ridges": true, "sort": "rising",
             "parameters": ["H0", "mnu"], "rows": ["mnu"], "kind": "rectangle", "style": "lines",
             "colorBy": "ns", "colorMap": "blue-red", "unitArea": true, "shadeLimits": true, "meanLikelihood": true,
             "titles": true, "bestFit": true, "columns": 2, "azimuth": -20, "elevation": 30, "legend": "upper-left",
             "hideNote": true, "preset": "slide", "width": "3.5in", "fontSize": 9.5, "aspect": 0.7, "dpi": 600,
             "tableOfAll": true, "tableBestFit": true, "tableNoise": true, "errorBands": true, "divergences": true,
             "tableLayout": "runs", "tableLevels": "mixed", "tableDerivedApart": true, "tableMoments": true,
             "tableDiagnostics": true, "tableEvidence": true, "tableChi2": true, "tableConvergence": true,
             "tableBooktabs": true, "tableLongtable": true,
             "axes": {"mnu": {"label": "m", "min": 1e-3, "max": 2, "log": true, "brushMin": 0.1, "brushMax": 1,
                              "tableLevel": 0.95, "tableScale": 100, "tableUnit": "eV", "tableSection": "Neutrinos"}},
             "marks": [{"at": {"H0": 73, "mnu": 0.06}, "label": "Truth", "color": "#000000", "line": "dotted"},
                       {"type": "band", "at": {"H0": 73}, "sigma": 1},
                       {"type": "formula", "equation": "H0 = 70 - mnu^2"}],
             "settings": {"contours": "0.9", "ignore_rows": "100"},
             "title": "A", "font": "sans", "palette": ["#1b66b1"], "legendColumns": 2, "legendStyle": "text-only", "legendAt": [0.1, 0.9],
             "letters": true, "shareX": true, "shareY": true,
             "panels": [{"parameters": ["H0"], "datasets": [2], "columnSpan": 2, "rowSpan": 2, "marks": [],
                         "axes": {"H0": {"ticks": [60, 70.5], "tickCount": 3, "tickFormat": "plain",
                                         "tickDecimals": 1, "tickRotation": 90, "hideLabels": true}}},
                        {"inset": [0.5, 0.5, 0.4, 0.4],
                         "marks": [{"type": "arrow", "at": {"H0": 70}, "from": {"H0": 72}, "place": [0, 0.5]},
                                   {"type": "region", "condition": "mnu < 0.1", "hatch": "rising"}]}]}""";

    private static final FigureSpec SPEC = SpecJson.read(VERSION_1, "figure.json");

    @Test
    void readsEveryFieldOfVersionOne() {
        assertThat(FigureOptions.ALL).allMatch(SPEC.options()::has);
        assertThat(DatasetOptions.ALL)
                .allMatch(option ->
                        SPEC.datasets().stream().anyMatch(run -> run.options().has(option)));
        assertThat(SPEC.datasets().get(0).titleOr("")).isEqualTo("Free $m_\\nu$");
        assertThat(SPEC.datasets().get(0).names()).containsExactly(entry("H0", "hubble"));
        assertThat(SPEC.datasets().get(2).gaussians().get(0).means()).containsExactly(Double.NaN, 70.0);
        assertThat(SPEC.datasets().get(1).edits())
                .extracting(EditText::of)
                .containsExactly("derive h = H0/100; bounds = 0 N; label = h", "prior h = 0.7 +- 0.01", "cut h > 0.6");
        assertThat(SPEC.brush()).containsExactly(entry("mnu", new Bounds(0.1, 1)));
        assertThat(SPEC.kind()).isEqualTo(FigureKind.RECTANGLE);
        assertThat(SPEC.options().get(FigureOptions.WIDTH)).isEqualTo(252);
        assertThat(SPEC.axis("mnu").get(AxisOptions.MIN)).isEqualTo(0.001);
        assertThat(SPEC.marks().get(2).equation().at(3)).isEqualTo(61);
        assertThat(SPEC.levels()).containsExactly(0.9);
    }

    @Test
    void comesBackTheSameFromItsJsonAndFromAnAddress() {
        assertThat(SpecJson.read(SpecJson.write(SPEC, true), "again")).isEqualTo(SPEC);
        assertThat(PackedSpec.unpack(PackedSpec.pack(SPEC), "The link")).isEqualTo(SPEC);
    }

    @Test
    void aRunsOwnSettingWinsUntilOneIsSetForAll() {
        assertThat(SPEC.settingsOf(0).number(Setting.IGNORE_ROWS)).isEqualTo(0.3);
        assertThat(SPEC.settingsOf(1).number(Setting.IGNORE_ROWS)).isEqualTo(100);
        assertThat(SPEC.withSetting("ignore_rows", "0.5").settingsOf(0).number(Setting.IGNORE_ROWS))
                .isEqualTo(0.5);
    }

    @Test
    void defaultsAreTwoLevelsAndAColourThatIsNotTaken() {
        assertThat(FigureSpec.of(List.of("a")).levels()).containsExactly(0.68, 0.95);
        assertThat(SPEC.colorOf(0)).isEqualTo(FigureSpec.PALETTE.get(1));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "version": 1       | "version": 2            | "version": 1
            "kind"             | "kinds"                 | no field named kinds
            "lines"            | "dots"                  | style is "dots", but needs one of filled
            "#1b66b1"          | "blue"                  | #rrggbb
            "contours": "0.9"  | "contours": "90"        | between 0 and 1
            "IGNORE_ROWS"      | "contours"              | share its contours
            ["H0", "mnu"]      | "H0"                    | must be a list
            ["H0", "mnu"]      | ["H0", "mnu"            | line 13
            "3.5in"            | 3.5                     | such as 86mm
            "min": 1e-3        | "min": 0                | above 0
            "max": 2           | "max": 1e-4             | min below its max
            "sigma": 1         | "sigma": 0              | sigma above 0
            mnu^2              | mnu*ns                  | exactly one other parameter
            [[4, 1], [1, 2]]   | "/etc/secret.covmat"    | must be written out here
            {"H0": 70}         | {"h0": 70}              | the matrix has only mnu, H0
            """)
    void refusesWhatItDoesNotUnderstand(String from, String to, String message) {
        assertThatThrownBy(() -> SpecJson.read(VERSION_1.replace(from, to), "figure.json"))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith("figure.json")
                .hasMessageContaining(message);
    }
}
