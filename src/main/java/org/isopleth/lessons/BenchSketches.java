package org.isopleth.lessons;

import java.awt.Color;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.isopleth.analysis.Analysis;
import org.isopleth.density.Density1D;
import org.isopleth.density.Density2D;
import org.isopleth.drawing.Dash;
import org.isopleth.figure.Sketch;
import org.isopleth.lab.Bench;
import org.isopleth.lab.Estimator;
import org.isopleth.lab.Scores;
import org.isopleth.lab.Target;

/** The two kinds of panel in figures 4 and 5 of arXiv:1910.13970, at any size. */
record BenchSketches(double width, double height) {
    /** The estimate that a user gets by default, from the samples of the first repeat. */
    Sketch estimate(Target target, Analysis samples) {
        if (target.isPlane()) {
            Density2D truth = target.surface();
            Sketch sketch = Board.forContours(truth, width, height);
            Board.compare(sketch, truth, samples.density("x", "y"));
            return sketch;
        }
        Density1D truth = target.curve();
        Sketch sketch = Board.forCurves(truth, width, height);
        Board.compare(sketch, truth, samples.density("x"));
        return sketch;
    }

    /** With a band of one standard error about each mean. */
    Sketch errors(Map<Estimator, Scores> scores) {
        List<Scores> started = scores.values().stream()
                .filter(each -> !each.repeats().isEmpty())
                .toList();
        double least = started.stream()
                .mapToDouble(each -> each.mean(each.best()))
                .min()
                .orElse(1e-3);
        double most = started.stream().mapToDouble(Scores::atAutomatic).max().orElse(1e-3);
        // In half decades, so that the axis seldom jumps as the repeats come in.
        double lower = Math.pow(10, Math.floor(2 * Math.log10(0.8 * least)) / 2);
        double upper = Math.max(100 * lower, Math.pow(10, Math.ceil(2 * Math.log10(3 * most)) / 2));
        Sketch sketch = new Sketch(
                Sketch.Side.logarithmic("$h$ / automatic $h$", 0.3, 3.2),
                Sketch.Side.logarithmic("Error", 0.9 * lower, 1.1 * upper),
                width,
                height);
        sketch.upright(1, Board.GUIDE);
        double[] scales = Bench.SCALES.stream().mapToDouble(Double::doubleValue).toArray();
        scores.forEach((estimator, score) -> {
            Sketch.Marker marker = markerOf(estimator);
            if (score.repeats().size() > 1) {
                sketch.between(
                        scales,
                        atEachScale(k -> score.mean(k) - score.error(k)),
                        atEachScale(k -> score.mean(k) + score.error(k)),
                        Board.patch("", marker.color(), 0.15));
            }
            sketch.line(scales, atEachScale(score::mean), marker);
        });
        return sketch;
    }

    private static double[] atEachScale(IntToDoubleFunction value) {
        return IntStream.range(0, Bench.SCALES.size()).mapToDouble(value).toArray();
    }

    private static Sketch.Marker markerOf(Estimator estimator) {
        String name = estimator.title();
        return switch (estimator) {
            case PARZEN -> new Sketch.Marker(name, Board.RED, 2, Dash.DOTTED);
            case LINEAR -> Board.thin(name, Board.ORANGE, Dash.DASH_DOT);
            case QUADRATIC -> Board.thin(name, Board.GREEN, Dash.DASHED);
            case CORRECTED -> Board.solid(name, Color.BLACK);
            case CORRECTED_TWICE -> Board.thin(name, Board.BLUE, Dash.SOLID);
            case ADAPTIVE -> new Sketch.Marker(name, Board.PURPLE, 1.7, Dash.DASHED);
        };
    }
}
