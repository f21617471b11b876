package org.isopleth.figure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.awt.geom.Rectangle2D;
import java.util.List;
import org.isopleth.analysis.estimates.Warning;
import org.isopleth.drawing.Handle;
import org.isopleth.drawing.Target;
import org.isopleth.spec.FigureSpec;
import org.junit.jupiter.api.Test;

class ComposedFigureTest {
    private static final String RUNS =
            "{'source': 'example:cosmology', 'label': 'Lensing'}, {'source': 'example:cmb', 'label': 'CMB'}";

    private static FigureSpec composed(String fields, String panels) {
        return Figures.spec(RUNS, "'kind': 'panels', " + fields + ", 'panels': [" + panels + "]");
    }

    private static List<Target> targets(Figure figure, Target.Kind kind) {
        return figure.handles().stream()
                .map(each -> each.handle().target())
                .filter(target -> target.kind() == kind)
                .toList();
    }

    @Test
    void aPanelHasTheNumbersOfTheSameFigureAlone() {
        Figure figure = Figures.of(composed(
                "'columns': 2", "{'parameters': ['omegam', 'sigma8'], 'datasets': [2]}, {'parameters': ['H0']}"));
        String contours = Figures.of(Figures.spec(
                        "{'source': 'example:cmb', 'label': 'CMB'}",
                        "'kind': 'rectangle', 'parameters': ['omegam', 'sigma8']"))
                .csv();
        String curves = Figures.of(Figures.spec(RUNS, "'parameters': ['H0']")).csv();

        assertThat(figure.csv()).isEqualTo(contours + curves.substring(curves.indexOf('\n') + 1));
    }

    @Test
    void aPanelsOwnLevelsReachItsLimitsAndNoOtherPanel() {
        String own =
                "'kind': 'forest', 'parameters': ['H0'], 'settings': {'contours': '0.5 0.9 0.99', 'interval': 'equal-tails'}";
        String usual = "'kind': 'forest', 'parameters': ['H0']";
        String first = Figures.of(Figures.spec(RUNS, own)).csv();
        String second = Figures.of(Figures.spec(RUNS, usual)).csv();

        assertThat(first).isNotEqualTo(second);
        assertThat(Figures.of(composed("'columns': 2", "{" + own + "}, {" + usual + "}"))
                        .csv())
                .isEqualTo(first + second.substring(second.indexOf('\n') + 1));
    }

    @Test
    void axesLineUpAndSpansCoverTheirCells() {
        Figure figure = Figures.of(
                composed(
                        "'columns': 3, 'width': '178mm', 'letters': true",
                        "{'parameters': ['H0'], 'rowSpan': 2}, {'parameters': ['omegam', 'sigma8'], 'columnSpan': 2}, {'parameters': ['mnu'], 'title': 'T'}, {'parameters': ['ns', 'H0']}"));
        List<Rectangle2D> boxes = figure.panelBoxes();

        assertThat(figure.frame().width()).isCloseTo(178 * 72 / 25.4, within(1e-9));
        assertThat(boxes.get(0).getMinY()).isCloseTo(boxes.get(1).getMinY(), within(0.02));
        assertThat(boxes.get(0).getMaxY()).isCloseTo(boxes.get(3).getMaxY(), within(0.02));
        assertThat(boxes.get(1).getMinX()).isCloseTo(boxes.get(2).getMinX(), within(0.02));
        assertThat(boxes.get(1).getMaxX()).isCloseTo(boxes.get(3).getMaxX(), within(0.02));
        assertThat(boxes.get(0).getWidth()).isCloseTo(boxes.get(3).getWidth(), within(0.02));
    }

    @Test
    void aSharedAxisHasOneRangeAndOneRowOfNumbers() {
        String panels = "{'parameters': ['H0'], 'datasets': [2]}, {'parameters': ['H0', 'mnu'], 'datasets': [1]}";
        Figure apart = Figures.of(composed("'columns': 1", panels));
        Figure shared = Figures.of(composed("'columns': 1, 'shareX': true", panels));

        assertThat(apart.panel(0).axes().get(0))
                .isNotEqualTo(apart.panel(1).axes().get(0));
        assertThat(shared.panel(0).axes().get(0))
                .isEqualTo(shared.panel(1).axes().get(0));
        assertThat(shared.panelBoxes().get(0).getMaxY())
                .isCloseTo(shared.panelBoxes().get(1).getMinY(), within(0.02));
        assertThat(targets(shared, Target.Kind.AXIS_LABEL))
                .filteredOn(target -> target.name().equals("H0"))
                .extracting(Target::panel)
                .containsExactly(1);
    }

    @Test
    void aRangeThatIsChosenInOnePanelHoldsForAllThatShareItsAxis() {
        Figure figure = Figures.of(composed(
                "'columns': 1, 'shareX': true",
                "{'parameters': ['H0']}, {'parameters': ['H0', 'mnu'], 'axes': {'H0': {'min': 65, 'max': 70}}}"));

        assertThat(figure.panel(0).axes().get(0)).isEqualTo(new Figure.Extent("H0", 65, 70, false));
    }

    @Test
    void axesOfDifferentParametersAreNeverShared() {
        Figure figure =
                Figures.of(composed("'columns': 1, 'shareX': true", "{'parameters': ['H0']}, {'parameters': ['mnu']}"));

        assertThat(targets(figure, Target.Kind.AXIS_LABEL))
                .extracting(Target::name)
                .contains("H0", "mnu");
        assertThat(figure.warnings())
                .extracting(Warning::text)
                .anyMatch(text -> text.startsWith("No x axis is shared"));
    }

    @Test
    void aBadPanelSaysWhyAndTheRestStay() {
        Figure figure = Figures.of(composed(
                "'columns': 3",
                "{'parameters': ['H0']}, {'parameters': ['H0', 'typo']}, {'parameters': ['mnu'], 'datasets': []}"));

        assertThat(figure.warnings())
                .extracting(Warning::text)
                .anyMatch(text -> text.matches("Panel 2 is not drawn.*no parameter named typo.*"))
                .anyMatch(text -> text.startsWith("Panel 3 is not drawn. It has no run"));
        assertThat(figure.csv()).contains("Lensing,curve,H0");
    }

    @Test
    void panelsWithTheSameRunsHaveOneLegendAndOthersTheirOwn() {
        Figure same = Figures.of(composed("'columns': 2", "{'parameters': ['H0']}, {'parameters': ['mnu']}"));
        Figure different = Figures.of(
                composed("'columns': 2", "{'parameters': ['mnu'], 'datasets': [2]}, {'parameters': ['mnu']}"));

        assertThat(targets(same, Target.Kind.LEGEND)).extracting(Target::panel).containsExactly(Target.WHOLE_FIGURE);
        assertThat(targets(different, Target.Kind.DATASET))
                .extracting(Target::panel, Target::index)
                .containsExactly(tuple(0, 1), tuple(1, 0), tuple(1, 1));
    }

    @Test
    void aLegendTakesACornerWhereNothingIsDrawn() {
        FigureSpec spec = composed(
                "'columns': 2",
                "{'parameters': ['omegam', 'sigma8']}, {'parameters': ['omegam', 'sigma8'], 'datasets': [1], 'axes': {'omegam': {'max': 0.25}, 'sigma8': {'max': 0.95}}}");
        Figure figure = Figures.of(spec);
        List<Rectangle2D> legends = figure.handles().stream()
                .map(FigureHandle::handle)
                .filter(each -> each.target().kind() == Target.Kind.LEGEND)
                .map(Handle::box)
                .toList();

        assertThat(figure.blockOf(0).contains(legends.get(0))).isTrue();
        assertThat(legends.get(0).getMinX()).isGreaterThan(figure.blockOf(0).getCenterX());
        assertThat(legends.get(1).getCenterX()).isLessThan(figure.blockOf(1).getCenterX());
    }

    @Test
    void anInsetLiesAtItsFractionsOfThePanelBefore() {
        Figure figure = Figures.of(composed(
                "'columns': 1", "{'parameters': ['mnu']}, {'parameters': ['H0'], 'inset': [0.5, 0.6, 0.4, 0.3]}"));
        Rectangle2D host = figure.blockOf(0);
        Rectangle2D inset = figure.blockOf(1);

        assertThat((inset.getX() - host.getX()) / host.getWidth()).isCloseTo(0.5, within(1e-3));
        assertThat((host.getMaxY() - inset.getMaxY()) / host.getHeight()).isCloseTo(0.6, within(1e-3));
        assertThat(inset.getWidth() / host.getWidth()).isCloseTo(0.4, within(1e-3));
        assertThat(inset.getHeight() / host.getHeight()).isCloseTo(0.3, within(1e-3));
    }

    @Test
    void aPublishedValueUnderAMistypedNameIsReported() {
        String datasets = RUNS + ", {'label': 'Ladder', 'values': {'H_O': '73 +- 1'}}";

        for (String fields : List.of(
                "'kind': 'panels', 'panels': [{'parameters': ['H0']}]", "'kind': 'whiskers', 'parameters': ['H0']")) {
            assertThat(Figures.of(Figures.spec(datasets, fields)).warnings())
                    .extracting(Warning::text)
                    .anyMatch(text -> text.matches("Ladder.*H_O.*"));
        }
    }

    @Test
    void aRunThatOnePanelLacksIsNotSaidToBeMissingFromTheFigure() {
        FigureSpec spec = Figures.spec(
                RUNS + ", {'source': 'example:bao-w0wa', 'label': 'BAO'}",
                "'kind': 'panels', 'panels': [{'parameters': ['H0']}, {'parameters': ['mnu'], 'datasets': [1, 3]}]");

        assertThat(Figures.of(spec).warnings())
                .extracting(Warning::text)
                .containsExactly("BAO: It is not drawn in panel 2: it has none of that panel's parameters.");
    }

    @Test
    void aRunsMatchedNamesAreNotedOnce() {
        FigureSpec spec = Figures.spec(
                RUNS + ", {'source': 'example:clusters'}",
                "'kind': 'panels', 'panels': [{'parameters': ['omegam']}, {'parameters': ['omegam', 'H0']}]");

        assertThat(Figures.of(spec).warnings())
                .filteredOn(warning -> warning.message().startsWith("Names are matched"))
                .hasSize(1);
    }

    @Test
    void aRunThatAPanelNamesButCannotDrawIsReported() {
        FigureSpec spec = Figures.spec(
                RUNS + ", {'source': 'example:bao-w0wa', 'label': 'BAO'}",
                "'kind': 'panels', 'panels': [{'parameters': ['omegam', 'sigma8'], 'datasets': [1, 3]}]");

        assertThat(Figures.of(spec).warnings())
                .extracting(Warning::text)
                .anyMatch(text -> text.equals("BAO: It is not drawn in panel 1: it has no sigma8."));
    }
}
