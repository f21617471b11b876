package org.isopleth.spec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PanelSpecTest {
    private static final String JSON = """
        {"version": 1, "kind": "panels", "title": "All", "columns": 2, "unitArea": true, "parameters": ["a", "b", "c"],
         "datasets": [{"source": "one"}, {"source": "two"}, {"source": "three"}],
         "axes": {"a": {"label": "A", "max": 5}}, "marks": [{"at": {"a": 1}}],
         "panels": [{"parameters": ["a"], "datasets": [3, 1], "axes": {"a": {"min": 0}}, "settings": {"contours": "0.9"}},
                    {"parameters": ["a", "b"], "datasets": [2], "marks": [], "unitArea": false},
                    {}]}""";
    private static final FigureSpec SPEC = SpecJson.read(JSON, "figure.json");

    private static List<String> sourcesOf(FigureSpec spec, int panel) {
        return spec.panel(panel).datasets().stream()
                .filter(DatasetSpec::isShown)
                .map(DatasetSpec::source)
                .toList();
    }

    @Test
    void aPanelInheritsWhatItLeavesOut() {
        assertThat(IntStream.range(0, 3).mapToObj(k -> SPEC.panel(k).kind()))
                .containsExactly(FigureKind.CURVES, FigureKind.RECTANGLE, FigureKind.TRIANGLE);
        assertThat(SPEC.panel(0).axis("a").given()).isEqualTo(Map.of("label", "A", "min", "0", "max", "5"));
        assertThat(SPEC.panel(0).marks()).isEqualTo(SPEC.marks());
        assertThat(SPEC.panel(1).marks()).isEmpty();
        assertThat(SPEC.panel(0).options().given())
                .containsEntry("unitArea", "true")
                .doesNotContainKeys("title", "columns");
        assertThat(sourcesOf(SPEC, 0)).containsExactly("one", "three");
        assertThat(sourcesOf(SPEC, 2)).hasSize(3);
    }

    @Test
    void aChangeToOnePanelLeavesTheOthers() {
        FigureSpec changed = SPEC.withPanel(
                0,
                panel -> panel.with(FigureOptions.UNIT_AREA, "")
                        .with(FigureOptions.TITLE, "First")
                        .withMarks(List.of())
                        .withAxis("a", axis -> axis.with(AxisOptions.MAX, "3")));

        assertThat(changed.panel(0).options().get(FigureOptions.UNIT_AREA)).isFalse();
        assertThat(changed.panel(0).axis("a").get(AxisOptions.MAX)).isEqualTo(3);
        assertThat(changed.panel(0).marks()).isEmpty();
        assertThat(changed.panel(2)).isEqualTo(SPEC.panel(2));
        assertThat(changed.options()).isEqualTo(SPEC.options());
        assertThat(changed.panel(0).levels()).containsExactly(0.9);
        assertThat(SPEC.withPanel(1, panel -> panel)).isEqualTo(SPEC);
        assertThat(SpecJson.read(SpecJson.write(changed, false), "again")).isEqualTo(changed);
    }

    @Test
    void sizesAndDatasetsChangeInTheWholeFigure() {
        FigureSpec changed = SPEC.withPanel(
                1,
                panel -> panel.with(FigureOptions.WIDTH, "5in")
                        .withDataset(1, run -> run.with(DatasetOptions.LABEL, "Two")));

        assertThat(changed)
                .isEqualTo(SPEC.with(FigureOptions.WIDTH, "5in")
                        .withDataset(1, run -> run.with(DatasetOptions.LABEL, "Two")));
    }

    @Test
    void panelsKeepTheirRunsWhenRunsAreMovedOrRemoved() {
        List<DatasetSpec> runs = new ArrayList<>(SPEC.withColorsKept().datasets());
        Collections.swap(runs, 0, 1);
        FigureSpec swapped = SPEC.withDatasets(runs);
        FigureSpec fewer = swapped.withDatasets(runs.subList(1, 3));

        assertThat(sourcesOf(swapped, 0)).containsExactly("one", "three");
        assertThat(sourcesOf(swapped, 1)).containsExactly("two");
        assertThat(sourcesOf(fewer, 0)).containsExactly("one", "three");
        assertThat(sourcesOf(fewer, 1)).isEmpty();
    }

    @Test
    void resettingTheRangesResetsThoseOfEveryPanel() {
        assertThat(SPEC.uncropped().panel(0).axis("a").given()).isEqualTo(Map.of("label", "A"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        [3, 1]            | [0]                           | panel 1: datasets must be numbers from 1 to 3
        "marks": []       | "marks": [{"type": "text"}]   | panel 2: mark 1: A text needs a label
        "unitArea": false | "width": "3in"                | panel 2: width belongs to the whole figure
        "unitArea": false | "kind": "panels"              | panel 2: A panel cannot have panels
        "contours"        | "ignore_rows"                 | panel 1: A panel's settings may have only
        "unitArea": false | "inset": [0.8, 0.8, 0.4, 0.4] | panel 2: inset is
        """)
    void aFaultNamesItsPanel(String from, String to, String message) {
        assertThatThrownBy(() -> SpecJson.read(JSON.replace(from, to), "figure.json"))
                .hasMessageContaining(message);
    }
}
