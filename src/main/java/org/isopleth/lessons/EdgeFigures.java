package org.isopleth.lessons;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.core.Numbers;
import org.isopleth.density.Density1D;
import org.isopleth.density.Density2D;
import org.isopleth.density.PriorMask;
import org.isopleth.drawing.Dash;
import org.isopleth.drawing.Drawing;
import org.isopleth.figure.chart.SimplePlot;
import org.isopleth.lab.Estimator;
import org.isopleth.lab.EstimatorComparison;
import org.isopleth.lab.SquaredError;
import org.isopleth.lab.ToyRuns;

/**
 * Draws figures 2 and 3 of arXiv:1910.13970. The paper gives neither their bandwidths nor the second one's
 * distribution, so those are the lesson's.
 */
final class EdgeFigures {
    private static final CutGaussian CUT = new CutGaussian(1);
    private static final SlantedPrior SLANT = new SlantedPrior(45, 0.5);
    private static final double WIDTH = 0.25;
    private static final List<LessonControl.Choice.Item<Integer>> TREATMENTS = BoundaryLesson.CORRECTION.items();

    private EdgeFigures() {}

    private static Analysis samples1D(int repeat) {
        return Analysis.of(
                EstimatorComparison.samples(CUT.target(), PaperFigures.ROWS, PaperFigures.SEED, repeat),
                Estimator.LINEAR.settings());
    }

    private static Analysis samples2D(int repeat) {
        return Analysis.of(SLANT.draw(PaperFigures.ROWS, ToyRuns.random(PaperFigures.SEED, repeat)), Settings.STANDARD);
    }

    static Drawing inOneDimension() {
        Density1D truth = CUT.target().curve();
        Analysis samples = samples1D(0);
        SimplePlot bars = CUT.newPlot(truth);
        bars.bars(samples.marginals().histogram("x", 50), LessonPlots.patch("Histogram", LessonPlots.BLUE, 0.4));
        LessonPlots.curve(bars, truth, LessonPlots.TRUTH);
        SimplePlot curves = CUT.newPlot(truth);
        List<Color> colors = List.of(LessonPlots.RED, LessonPlots.ORANGE, LessonPlots.BLUE, LessonPlots.GREEN);
        for (int k = 0; k < TREATMENTS.size(); k++) {
            LessonPlots.curve(
                    curves,
                    CUT.estimate(samples, WIDTH, TREATMENTS.get(k).value()),
                    LessonPlots.thin(TREATMENTS.get(k).title(), colors.get(k), Dash.SOLID));
        }
        LessonPlots.curve(curves, truth, LessonPlots.TRUTH);
        return Drawing.inLines(
                List.of(List.of(bars.finish(2).together(), curves.finish(2).together())), 4);
    }

    /** Draws figure 3. Both estimates use the defaults, and only one corrects for the edge. */
    static Drawing inTwoDimensions() {
        Analysis samples = samples2D(0);
        SimplePlot plot = SLANT.newPlot();
        plot.regions(samples.densities2D().of("x", "y", SLANT.mask()), LessonPlots.LEVELS)
                .shade(LessonPlots.patch("Corrected", LessonPlots.BLUE, 0.35));
        plot.regions(samples.densities2D().of("x", "y"), LessonPlots.LEVELS)
                .outline(LessonPlots.thin("Uncorrected", LessonPlots.RED, Dash.DASHED));
        plot.regions(SLANT.truth(), LessonPlots.LEVELS)
                .outline(new SimplePlot.Marker("Truth", Color.BLACK, 0.6, Dash.SOLID));
        return Drawing.inLines(List.of(List.of(plot.finish(1).together())), 4);
    }

    /** Returns rows of CSV: the heights at the edge as a fraction of the true one, and in two dimensions the error. */
    static List<String> measure(int repeats1D, int repeats2D) {
        List<String> rows = new ArrayList<>();
        double atEdge = CUT.target().curve().at(CUT.edge());
        List<EdgeHeights> results1D = repeated(repeats1D, repeat -> EdgeHeights.of(samples1D(repeat)));
        for (int k = 0; k < TREATMENTS.size(); k++) {
            int index = k;
            String start = "2," + TREATMENTS.get(k).id() + ",";
            rows.add(start + WIDTH + ",height_at_edge," + meanAndSd(results1D, each -> each.fixed()[index] / atEdge));
            rows.add(start + "automatic,height_at_edge,"
                    + meanAndSd(results1D, each -> each.automatic()[index] / atEdge));
        }
        double besideEdge = SLANT.alongEdge(SLANT.truth());
        for (boolean corrected : List.of(false, true)) {
            PriorMask mask = corrected ? SLANT.mask() : PriorMask.EVERYWHERE;
            List<SlantScore> results2D = repeated(
                    repeats2D,
                    repeat -> SlantScore.of(samples2D(repeat).densities2D().of("x", "y", mask)));
            String start = "3," + (corrected ? "linear" : "none") + ",automatic,";
            rows.add(start + "height_beside_edge," + meanAndSd(results2D, each -> each.height() / besideEdge));
            rows.add(start + "error," + meanAndSd(results2D, SlantScore::error));
        }
        return rows;
    }

    /**
     * The heights at the edge for one set of samples under each treatment, at the picture's bandwidth and at the
     * automatic one.
     */
    private record EdgeHeights(double[] fixed, double[] automatic) {
        static EdgeHeights of(Analysis samples) {
            return new EdgeHeights(
                    at(samples, WIDTH), at(samples, samples.density("x").bandwidth()));
        }

        private static double[] at(Analysis samples, double width) {
            return TREATMENTS.stream()
                    .mapToDouble(treatment ->
                            CUT.estimate(samples, width, treatment.value()).at(CUT.edge()))
                    .toArray();
        }
    }

    private record SlantScore(double height, double error) {
        static SlantScore of(Density2D estimate) {
            return new SlantScore(
                    SLANT.alongEdge(estimate), SquaredError.of(SLANT.truth(estimate.x(), estimate.y()), estimate));
        }
    }

    private static <T> List<T> repeated(int repeats, IntFunction<T> measure) {
        return IntStream.range(0, repeats).parallel().mapToObj(measure).toList();
    }

    private static <T> String meanAndSd(List<T> repeats, ToDoubleFunction<T> quantity) {
        double[] values = repeats.stream().mapToDouble(quantity).toArray();
        double mean = Arrays.stream(values).average().orElseThrow();
        double squares = Arrays.stream(values)
                .map(value -> (value - mean) * (value - mean))
                .sum();
        return Numbers.brief(mean, 4) + "," + Numbers.brief(Math.sqrt(squares / Math.max(1, values.length - 1)), 2);
    }
}
