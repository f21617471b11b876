package org.isopleth.figure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.Color;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.Map;
import org.isopleth.analysis.estimates.Warning;
import org.isopleth.drawing.Handle;
import org.isopleth.drawing.Target;
import org.isopleth.figure.panel.PointLevel;
import org.isopleth.spec.DatasetOptions;
import org.isopleth.spec.FigureOptions;
import org.isopleth.spec.FigureSpec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Regions, texts, hatching and the order of drawing, checked on the pixels, and the edits made by dragging. */
class MarksTest {
    private static final String UNIT =
            "{'gaussians': [{'means': {'x': 0, 'y': 0}, 'covariance': [[1, 0], [0, 1]]}], 'label': 'Unit', 'opacity': 0, 'color': '#ffffff'}";
    private static final String SQUARE =
            "'kind': 'rectangle', 'parameters': ['x', 'y'], 'axes': {'x': {'min': -4, 'max': 4}, 'y': {'min': -4, 'max': 4}}";

    private static FigureSpec marked(String mark) {
        return Figures.spec(UNIT, SQUARE + ", 'marks': [" + mark + "]");
    }

    private static double shareOf(Figure.Panel panel, Color color) {
        BufferedImage image = Figures.picture(panel.drawing());
        return Figures.pixels(image).filter(pixel -> pixel == color.getRGB()).count()
                / (double) (image.getWidth() * image.getHeight());
    }

    private static FigureHandle handle(FigureSpec spec, Target.Kind kind) {
        return Figures.of(spec).handles().stream()
                .filter(each -> each.handle().target().kind() == kind)
                .findFirst()
                .orElseThrow();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        x > 3                    | 0.125
        y < -3 or y > 3.5        | 0.1875
        x + y > 5                | 0.0703
        x^2 + y^2 > 9            | 0.5582
        x > 3 and not (-1 < y < 1) | 0.09375
        sqrt(x - 3) < 0.5        | 0.03125
        """)
    void aRegionHasTheAreaOfItsCondition(String condition, double share) {
        FigureSpec spec =
                marked("{'type': 'region', 'condition': '" + condition + "', 'color': '#00ff00', 'opacity': 1}");

        assertThat(shareOf(Figures.panel(spec, "x", "y"), Color.GREEN)).isCloseTo(share, within(0.004));
    }

    @Test
    void aRegionOnALogAxisEndsAtItsValue() {
        FigureSpec spec = Figures.spec(
                "{'source': 'example:cmb', 'color': '#00ff00'}",
                "'parameters': ['mnu'], 'axes': {'mnu': {'log': true, 'min': 0.001, 'max': 1}},"
                        + " 'marks': [{'type': 'region', 'condition': 'mnu < 0.01', 'color': '#00ff00', 'opacity': 1}]");

        assertThat(shareOf(Figures.panel(spec, "mnu"), Color.GREEN)).isCloseTo(1.0 / 3, within(0.012));
    }

    @Test
    void aTextIsCentredOnItsValuesAndWrittenOnceInATriangle() {
        FigureSpec spec = marked("{'type': 'text', 'at': {'x': 2, 'y': -2}, 'label': '88'}")
                .with(FigureOptions.KIND, "triangle");
        Figure.Panel panel = Figures.panel(spec, "x", "y");

        assertThat(Figures.of(spec).handles())
                .filteredOn(each -> each.handle().target().kind() == Target.Kind.MARK_TEXT)
                .singleElement()
                .satisfies(text -> {
                    assertThat(text.handle().box().getCenterX())
                            .isCloseTo(panel.x() + 0.75 * panel.drawing().width(), within(0.3));
                    assertThat(text.handle().box().getCenterY())
                            .isCloseTo(panel.y() + 0.75 * panel.drawing().height(), within(0.3));
                });
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        MARK_TEXT | {'type': 'text', 'at': {'x': 1, 'y': 1}, 'label': 'A', 'offset': [5, 5]}
        MARK_TEXT | {'type': 'text', 'at': {'x': 1}, 'label': 'A'}
        MARK_TEXT | {'type': 'text', 'place': [0.5, 0.5], 'label': 'A', 'align': 'left'}
        MARK_TEXT | {'type': 'point', 'at': {'x': 1, 'y': 1}, 'label': 'A', 'labelIn': 'panel'}
        MARK_TEXT | {'type': 'region', 'condition': 'x > 0', 'label': 'A', 'offset': [3, 4]}
        MARK_TEXT | {'type': 'arrow', 'at': {'x': 1, 'y': 1}, 'from': {'x': 2, 'y': 2}, 'label': 'A'}
        MARK      | {'type': 'arrow', 'at': {'x': 1, 'y': 1}}
        MARK      | {'type': 'point', 'at': {'x': 1, 'y': 1}}
        LEGEND    | {'at': {'x': 1}}
        """)
    void whatIsDraggedIsDrawnWhereItWasDropped(Target.Kind kind, String mark) {
        FigureSpec spec = marked(mark);
        FigureHandle before = handle(spec, kind);

        FigureHandle after = handle(FigureEdits.moved(spec, before, -30, 40), kind);

        assertThat(after.handle().anchor().getX() - after.block().getX())
                .isCloseTo(before.handle().anchor().getX() - before.block().getX() - 30, within(0.4));
        assertThat(after.handle().anchor().getY() - after.block().getY())
                .isCloseTo(before.handle().anchor().getY() - before.block().getY() + 40, within(0.4));
    }

    @Test
    void aDraggedLineKeepsItsOtherValueAndATextThatLeavesItsPanelDoesNotWidenIt() {
        FigureSpec lines = marked("{'at': {'x': 1, 'y': 1.23456}}");
        FigureSpec text = marked("{'type': 'text', 'at': {'x': 1, 'y': 1}, 'label': 'A'}");
        FigureHandle line = handle(lines, Target.Kind.MARK);

        assertThat(FigureEdits.moved(lines, line, line.block().getWidth() / 8, 30)
                        .marks()
                        .get(0)
                        .at())
                .isEqualTo(Map.of("x", 2.0, "y", 1.23456));
        assertThat(FigureEdits.moved(text, handle(text, Target.Kind.MARK_TEXT), 200, 0)
                        .marks()
                        .get(0)
                        .at())
                .isEmpty();
    }

    @Test
    void aLevelIsAlsoGivenInSigmas() {
        // In two dimensions a radius of 3 holds 1 − exp(−9/2) = 98.89%, as ±2.54σ do in one.
        FigureSpec spec = marked(
                        "{'type': 'point', 'at': {'x': 3, 'y': 0}}, {'type': 'text', 'at': {'x': 1, 'y': 1}, 'label': 'A'}")
                .with(FigureOptions.KIND, "triangle");

        assertThat(Figures.panel(spec, "x", "y").pointLevels())
                .extracting(PointLevel::withSigmas)
                .containsExactly("98.9% (2.5σ)");
        assertThat(Figures.panel(spec, "x").pointLevels())
                .extracting(PointLevel::sigmas)
                .containsExactly("3.0σ");
    }

    @Test
    void aHigherOrderPutsEvenAWideRunOnTop() {
        String wide =
                "{'gaussians': [{'means': {'x': 0, 'y': 0}, 'covariance': [[2, 0], [0, 2]]}], 'color': '#0000ff', 'opacity': 1}";
        String tight =
                "{'gaussians': [{'means': {'x': 0, 'y': 0}, 'covariance': [[0.1, 0], [0, 0.1]]}], 'color': '#ff0000', 'opacity': 1}";
        FigureSpec spec = Figures.spec(wide + ", " + tight, SQUARE);

        assertThat(middleOf(spec).getRed()).isEqualTo(255);
        assertThat(middleOf(spec.withDataset(0, run -> run.with(DatasetOptions.ORDER, "1")))
                        .getBlue())
                .isEqualTo(255);
    }

    private static Color middleOf(FigureSpec spec) {
        BufferedImage image = Figures.picture(Figures.panel(spec, "x", "y").drawing());
        return new Color(image.getRGB(image.getWidth() / 2, image.getHeight() / 2));
    }

    @Test
    void colouredPointsLieOverAnotherRunsFill() {
        String fields =
                "'kind': 'rectangle', 'parameters': ['omegam', 'sigma8'], 'colorBy': 'H0', 'axes': {'omegam': {'min': 0.29, 'max': 0.31}, 'sigma8': {'min': 0.77, 'max': 0.79}}";
        String cover =
                "{'gaussians': [{'means': {'omegam': 0.3, 'sigma8': 0.78}, 'covariance': [[1, 0], [0, 1]]}], 'opacity': 1}";

        BufferedImage image = Figures.picture(
                Figures.panel(Figures.spec("{'source': 'example:cosmology'}, " + cover, fields), "omegam", "sigma8")
                        .drawing());

        assertThat(Figures.pixels(image).distinct().count()).isGreaterThan(100);
    }

    @Test
    void aDatasetCanBeLeftOutOfALegendWhoseColumnsAreChosen() {
        FigureSpec spec = Figures.spec(
                        String.join(", ", UNIT, UNIT, UNIT), SQUARE + ", 'legend': 'right', 'legendColumns': 2")
                .withDataset(1, run -> run.with(DatasetOptions.HIDE_IN_LEGEND, "true"));

        List<Handle> entries = Figures.of(spec).handles().stream()
                .map(FigureHandle::handle)
                .filter(each -> each.target().kind() == Target.Kind.DATASET)
                .toList();

        assertThat(entries).extracting(each -> each.target().index()).containsExactly(0, 2);
        assertThat(entries.get(0).box().getY()).isEqualTo(entries.get(1).box().getY());
    }

    @Test
    void aLabelAvoidsATextThatIsInItsUsualPlace() {
        FigureSpec spec = marked(
                "{'at': {'x': 0}, 'label': 'A line', 'labelIn': 'panel'}, {'type': 'text', 'at': {'x': 0, 'y': 3.3}, 'label': 'In the way'}");

        List<Rectangle2D> texts = Figures.of(spec).handles().stream()
                .map(FigureHandle::handle)
                .filter(each -> each.target().kind() == Target.Kind.MARK_TEXT)
                .map(Handle::box)
                .toList();

        assertThat(texts.get(0).intersects(texts.get(1))).isFalse();
    }

    @Test
    void aRunThatNoPanelDrawsIsReportedAndNotListed() {
        Figure figure = Figures.of(Figures.spec(
                "{'source': 'example:cmb'}, {'source': 'example:bao-w0wa', 'label': 'BAO'}",
                "'kind': 'rectangle', 'parameters': ['omegam', 'H0', 'mnu']"));

        assertThat(figure.warnings())
                .extracting(Warning::text)
                .contains("BAO: It is not drawn in any panel: it has no mnu.");
        assertThat(figure.handles())
                .filteredOn(each -> each.handle().target().kind() == Target.Kind.DATASET)
                .hasSize(1);
    }

    @Test
    void aDraggedLegendHidesNothingButWhatItsTextCovers() {
        FigureSpec spec = Figures.spec(
                UNIT,
                SQUARE
                        + ", 'legendAt': [0.3, 0.6], 'marks': [{'type': 'region', 'condition': 'x < 9', 'color': '#00ff00', 'opacity': 1}]");
        Figure figure = Figures.of(spec);
        Rectangle2D legend = handle(spec, Target.Kind.LEGEND).handle().box();
        BufferedImage image = Figures.picture(figure.assemble(Figures.panels(figure)));
        double scale = image.getWidth() / figure.frame().width();

        assertThat(image.getRGB((int) (scale * (legend.getMaxX() + 2)), (int) (scale * legend.getCenterY())))
                .isEqualTo(Color.GREEN.getRGB());
    }

    @Test
    void aMarkThatNoPanelShowsIsReported() {
        FigureSpec spec = marked("{'type': 'text', 'at': {'x': 1, 'y': 1}, 'label': 'Lost'}")
                .with(FigureOptions.KIND, "curves");

        assertThat(Figures.of(spec).warnings()).extracting(Warning::text).anyMatch(text -> text.contains("Lost"));
    }
}
