package org.isopleth.figure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.awt.Color;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.estimates.Warning;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.edits.EditText;
import org.isopleth.figure.axis.AxisRange;
import org.isopleth.figure.axis.AxisScale;
import org.isopleth.figure.axis.PanelCoordinates;
import org.isopleth.figure.panel.BrushCut;
import org.isopleth.figure.panel.Contour;
import org.isopleth.figure.panel.FigureContent;
import org.isopleth.figure.panel.LimitTitles;
import org.isopleth.figure.panel.PointLevel;
import org.isopleth.figure.panel.Series;
import org.isopleth.figure.panel.WhiskerPanel;
import org.isopleth.lab.Example;
import org.isopleth.samples.Draws;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.ToyRun;
import org.isopleth.samples.WeightedValues;
import org.isopleth.spec.AxisOptions;
import org.isopleth.spec.DatasetOptions;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.Mark;
import org.isopleth.spec.OpenedSpec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What is drawn, against what it should mean. */
class FigureTest {
    private static final String LENSING = "{'source': 'example:cosmology'}";
    private static final String CMB = "{'source': 'example:cmb'}";
    private static final String XY = "'parameters': ['x', 'y']";

    /** Means of 1 and 2, and standard deviations of 2 and 3. */
    private static String gaussian(double correlation) {
        return "{'gaussians': [{'means': {'x': 1, 'y': 2}, 'covariance': [[4, %1$s], [%1$s, 9]]}]}"
                .formatted(6 * correlation);
    }

    private static long count(Figure.Panel panel, String color) {
        return Figures.pixels(Figures.picture(panel.drawing()))
                .filter(pixel -> pixel == Color.decode(color).getRGB())
                .count();
    }

    /** The colour at a pair of values, on linear axes. */
    private static Color colorAt(Figure.Panel panel, double x, double y) {
        BufferedImage image = Figures.picture(panel.drawing());
        return new Color(image.getRGB(
                (int) (image.getWidth() * fraction(panel.axes().get(0), x)),
                (int) (image.getHeight() * (1 - fraction(panel.axes().get(1), y)))));
    }

    private static double fraction(Figure.Extent axis, double value) {
        return (value - axis.lower()) / (axis.upper() - axis.lower());
    }

    /** The x and y of the CSV's lines that hold the text. */
    private static List<double[]> points(FigureSpec spec, String text) {
        return Figures.of(spec)
                .csv()
                .lines()
                .filter(line -> line.contains(text))
                .map(line -> Arrays.stream(line.split(","))
                        .skip(6)
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toList();
    }

    @Test
    void theDrawnRegionsHoldTheirShareOfTheSamples() {
        Analysis analysis = Analysis.of(Example.COSMOLOGY.generate(), Settings.DEFAULTS);
        var coordinates = new PanelCoordinates(
                new AxisScale("sigma8", List.of(), new AxisRange(0.4, 1.2), false, false),
                new AxisScale("mnu", List.of(), new AxisRange(0, 1.5), false, false),
                100,
                100);
        List<Contour> contours = Contour.of(analysis.surface("sigma8", "mnu"), List.of(0.68, 0.95), coordinates);
        WeightedValues x = analysis.column("sigma8");
        WeightedValues y = analysis.column("mnu");
        double[] shares = contours.stream()
                .mapToDouble(contour -> IntStream.range(0, x.rows())
                        .filter(row -> contour.region()
                                .contains(coordinates.across(x.values()[row]), coordinates.down(y.values()[row])))
                        .mapToDouble(row -> x.weights()[row] / x.total())
                        .sum())
                .toArray();
        assertThat(shares).containsExactly(new double[] {0.95, 0.68}, within(0.015));
        assertThat(contours.get(0).region().getBounds2D().getMaxY()).isCloseTo(100, within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, -0.6, 0.9999})
    void aGaussiansContourIsItsExactEllipse(double correlation) {
        assertThat(points(Figures.spec(gaussian(correlation), XY), ",contour,x,y,0.95,"))
                .hasSizeGreaterThan(50)
                .allSatisfy(point -> {
                    double u = (point[0] - 1) / 2;
                    double v = (point[1] - 2) / 3;
                    double chiSquared = (u * u - 2 * correlation * u * v + v * v) / (1 - correlation * correlation);
                    assertThat(chiSquared).isCloseTo(-2 * Math.log(0.05), withinPercentage(0.5));
                });
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aCurveHasUnitPeakOrUnitArea(boolean unitArea) {
        double factor = unitArea ? 0.5 : Math.sqrt(2 * Math.PI);
        assertThat(points(Figures.spec(gaussian(0), XY + ", 'unitArea': " + unitArea), ",curve,x,"))
                .hasSizeGreaterThan(50)
                .allSatisfy(point -> assertThat(point[1])
                        .isCloseTo(factor * Draws.gaussianDensity((point[0] - 1) / 2), within(1e-4)));
    }

    @Test
    void aPointReportsItsCredibleLevel() {
        FigureSpec spec = Figures.spec(gaussian(0), XY + ", 'marks': [{'type': 'point', 'at': {'x': 5, 'y': 2}}]");
        // Two sigma out: erf(√2) on its own axis, and 1 − exp(−2) in the plane.
        assertThat(Figures.panel(spec, "x").pointLevels())
                .extracting(PointLevel::level)
                .containsExactly("95.4%");
        assertThat(Figures.panel(spec, "x", "y").pointLevels())
                .extracting(PointLevel::level)
                .containsExactly("86%");
        assertThat(PointLevel.at(Figures.open(spec), List.of("y", "x"), 8, 1))
                .extracting(PointLevel::level)
                .containsExactly("86%");
    }

    @Test
    void aLevelOnALogAxisSaysSo() {
        FigureSpec spec = Figures.spec(
                LENSING, "'parameters': ['mnu'], 'axes': {'mnu': {'log': true}}, 'marks': [{'at': {'mnu': 0.06}}]");

        assertThat(Figures.panel(spec, "mnu").pointLevels())
                .singleElement()
                .matches(placing -> placing.text().contains(" in log10(mnu) for "));
    }

    @Test
    void aBandShowsOverAFilledContour() {
        Figure.Panel panel = Figures.panel(
                Figures.spec(gaussian(0), XY + ", 'marks': [{'type': 'band', 'at': {'x': 2}, 'sigma': 0.2}]"),
                "x",
                "y");

        assertThat(colorAt(panel, 2, 2)).isNotEqualTo(colorAt(panel, 0, 2));
    }

    @Test
    void aWhiskerWithNoLimitIsDottedAcrossThePrior() {
        var flat = ToyRun.of(Draws.uniform(1, 5000)).analyse("limits[x]=0 1");
        FigureSpec spec = Figures.spec("{'source': 'flat'}", "'kind': 'whiskers'");
        FigureContent content = new FigureContent(OpenedSpec.of(spec, List.of(flat), List.of()));

        assertThat(WhiskerPanel.bars(
                        content.series().get(0),
                        content.scales().get(0).over(new AxisRange(-1, 2)),
                        1,
                        span -> new Line2D.Double(span.lower(), 0, span.upper(), 0)))
                .singleElement()
                .matches(painted -> painted.shape().getBounds2D().equals(new Rectangle2D.Double(0, 0, 1, 0)));
        assertThat(new WhiskerLayout(content).captions().get(0)).endsWith("dotted: no limit");
    }

    @Test
    void anOverlayOpensOnTheParametersThatItsRunsShare() {
        ToyRun wide = ToyRun.of(Draws.uniform(1, 100));
        for (String name : List.of("a", "b", "c", "d", "e", "f", "g")) {
            wide = wide.with(Parameter.named(name), Draws.uniform(name.charAt(0), 100));
        }
        ToyRun narrow = ToyRun.of(Draws.uniform(2, 100)).with(Parameter.named("g"), Draws.uniform(3, 100));

        assertThat(OpenedSpec.of(
                                FigureSpec.of(List.of("wide", "narrow")),
                                List.of(wide.analyse(), narrow.analyse()),
                                List.of())
                        .parameters())
                .containsExactly("x", "a", "b", "c", "d", "g");
    }

    @Test
    void aMisspeltLabelOrGaussianNameIsPointedOut() {
        String forecast = ", {'label': 'base_w', 'gaussians': [{'means': {'Sigma_8': 0.8}, 'covariance': [[1]]}]}";
        FigureSpec spec = Figures.spec(LENSING + forecast, "'parameters': ['sigma8', 'H0']")
                .withAxis("sigma8", axis -> axis.with(AxisOptions.LABEL, "\\sgima_8"))
                .withAxis("H0", axis -> axis.with(AxisOptions.LABEL, "$H_0$ [km/s/Mpc]"));

        assertThat(Figures.of(spec).warnings())
                .extracting(Warning::text)
                .satisfiesExactly(
                        text -> assertThat(text).contains("\\sgima_8 is shown as typed"),
                        text -> assertThat(text).contains("base_w", "no sigma8", "its Sigma_8"),
                        text -> assertThat(text).contains("base_w", "none of the figure's parameters"));
    }

    @Test
    void marksUnderADatasetsOwnNameAreDrawnInTheCommonUnit() {
        String forecast = ", {'label': 'forecast', 'gaussians': [{'means': {'h': 0.7}, 'covariance': [[1e-4]]}]}";
        FigureSpec spec = Figures.spec(
                LENSING + forecast,
                "'parameters': ['H0'], 'marks': [{'type': 'band', 'at': {'h': 0.73}, 'sigma': 0.01}],"
                        + " 'settings': {'marker[h]': 0.68}");
        var content = new FigureContent(Figures.open(spec));

        assertThat(content.marks()).extracting(Mark::at).containsExactly(Map.of("H0", 73.0), Map.of("H0", 68.0));
        assertThat(content.marks().get(0).options().get(Mark.SIGMA)).isEqualTo(1);
        assertThat(content.warnings())
                .extracting(Warning::text)
                .containsExactly("H0 in forecast: converted to the common unit, as its h × 100.");
    }

    @Test
    void aBrushBecomesACutInTheStoredUnit() {
        String converted = "{'source': 'example:cmb', 'edits': ['rename H0 speed', 'derive h = speed/100']}";
        FigureSpec spec = Figures.spec(
                        LENSING + ", " + converted,
                        "'parameters': ['H0'], 'axes': {'H0': {'brushMin': 66, 'brushMax': 70.5}}")
                .withDataset(1, run -> run.withNames(Map.of("H0", "h")));

        assertThat(BrushCut.of(Figures.open(spec)).steps().get(1))
                .containsExactly(EditText.parse("cut 0.66 <= h <= 0.705"));
    }

    @Test
    void aBandCoversOneAndTwoSigma() {
        Figure.Panel panel = Figures.panel(
                Figures.spec(gaussian(0), XY + ", 'marks': [{'type': 'band', 'at': {'x': 2}, 'sigma': 1}]"), "x", "y");
        int[] reds = DoubleStream.of(2.9, 1.1, 3.1, 0.1, 4.1)
                .mapToInt(x -> colorAt(panel, x, 11).getRed())
                .toArray();
        assertThat(reds[0]).isEqualTo(reds[1]).isLessThan(reds[2]);
        assertThat(reds[2]).isEqualTo(reds[3]).isLessThan(reds[4]);
    }

    @Test
    void aFormulaIsDrawnEitherWayRoundAndNotAcrossItsPole() {
        String mark =
                ", 'style': 'lines', 'marks': [{'type': 'formula', 'equation': 'y = 1 - 2/x', 'color': '#ff0000'}]";
        Figure.Panel panel = Figures.panel(Figures.spec(gaussian(0), XY + mark), "x", "y");
        assertThat(colorAt(panel, 2, 0)).isEqualTo(Color.RED);
        assertThat(colorAt(panel, 0, 0)).isEqualTo(Color.WHITE);
        Figure.Panel swapped = Figures.panel(Figures.spec(gaussian(0), "'parameters': ['y', 'x']" + mark), "y", "x");
        assertThat(colorAt(swapped, 0, 2)).isEqualTo(Color.RED);
    }

    @Test
    void aPriorIsDrawnButWidensNothing() {
        String prior =
                ", {'role': 'prior', 'color': '#ff0000', 'gaussians': [{'means': {'x': 0}, 'covariance': [[900]]}]}";
        Figure.Panel with = Figures.panel(Figures.spec(gaussian(0) + prior, XY), "x");
        assertThat(with.axes())
                .isEqualTo(Figures.panel(Figures.spec(gaussian(0), XY), "x").axes());
        assertThat(count(with, "#ff0000")).isPositive();
    }

    @Test
    void zoomingMovesSharedAxesAndChangesNoEstimate() {
        FigureSpec whole = Figures.spec(CMB, "'parameters': ['omegam', 'H0', 'mnu']");
        FigureSpec zoomed =
                whole.withAxis("H0", axis -> axis.with(AxisOptions.MIN, "66").with(AxisOptions.MAX, "67"));
        assertThat(Figures.panels(Figures.of(zoomed)).stream().flatMap(panel -> panel.axes().stream()))
                .filteredOn(axis -> axis.name().equals("H0"))
                .hasSize(3)
                .containsOnly(new Figure.Extent("H0", 66, 67, false));
        assertThat(Figures.of(zoomed).csv()).isEqualTo(Figures.of(whole).csv());
    }

    @ParameterizedTest
    @ValueSource(strings = {"paper", "equal-tails", "shortest"})
    void aTitleIsTheLimitOfItsOwnRunAndParameter(String rule) {
        OpenedSpec open =
                Figures.open(Figures.spec(LENSING + "," + CMB, "'parameters': ['w', 'mnu', 'H0'], 'titles': true")
                        .withSetting("interval", rule));
        FigureContent content = new FigureContent(open);
        assertThat(content.scales()).hasSize(2);
        for (Series run : content.series()) {
            for (AxisScale scale : content.scales()) {
                assertThat(content.firstLimit(run, scale).text())
                        .isEqualTo(run.constraint(scale.name())
                                .orElseThrow()
                                .latex()
                                .get(0));
            }
        }
        assertThat(LimitTitles.captions(content)).singleElement().asString().contains("68%");
    }

    @Test
    void aRunIsMissingOnlyFromThePanelsOfAParameterThatItLacks() {
        FigureSpec spec = Figures.spec(LENSING + "," + CMB, "'parameters': ['omegam', 'AIA']");
        assertThat(count(Figures.panel(spec, "omegam"), spec.colorOf(1))).isPositive();
        assertThat(count(Figures.panel(spec, "AIA"), spec.colorOf(1))).isZero();
    }

    @Test
    void anUpperRunIsOnlyAboveTheDiagonal() {
        FigureSpec spec = Figures.spec(LENSING + "," + CMB, "'parameters': ['omegam', 'H0'], 'style': 'lines'")
                .withDataset(1, run -> run.with(DatasetOptions.ROLE, "upper"));
        for (int run = 0; run < 2; run++) {
            assertThat(count(Figures.panel(spec, "omegam", "H0"), spec.colorOf(run)) > 0)
                    .isEqualTo(run == 0);
            assertThat(count(Figures.panel(spec, "H0", "omegam"), spec.colorOf(run)) > 0)
                    .isEqualTo(run == 1);
        }
    }

    @Test
    void aWideRunNeverHidesATightOne() {
        String tight = "{'gaussians': [{'means': {'x': 1, 'y': 2}, 'covariance': [[0.1, 0], [0, 0.1]]}]},";
        Color middle = colorAt(Figures.panel(Figures.spec(tight + gaussian(0), XY), "x", "y"), 1, 2);
        assertThat(middle.getBlue()).isGreaterThan(middle.getRed());
    }

    @Test
    void whatCannotBeShownIsLeftOutWithAWarning() {
        Figure figure = Figures.of(Figures.spec(LENSING, "'parameters': ['w', 'H0'], 'marks': [{'at': {'h0': 70}}]"));
        assertThat(figure.parameters()).containsExactly("H0");
        assertThat(figure.warnings())
                .extracting(Warning::text)
                .containsExactly(
                        "w is left out: it varies in none of the runs.", "h0: a mark names it, but no run has it.");
    }
}
