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
import org.isopleth.figure.chart.SimplePlot;
import org.isopleth.lab.Estimator;
import org.isopleth.lab.EstimatorComparison;
import org.isopleth.lab.EstimatorScores;
import org.isopleth.lab.TargetDistribution;

/** Draws the two kinds of panel in figures 4 and 5 of arXiv:1910.13970, at any size. */
record EstimatorComparisonPlots(double width, double height) {
    /** Plots the estimate that a user gets by default, from the samples of the first repeat. */
    SimplePlot estimate(TargetDistribution target, Analysis samples) {
        if (target.is2D()) {
            Density2D truth = target.surface();
            SimplePlot plot = LessonPlots.forContours(truth, width, height);
            LessonPlots.compare(plot, truth, samples.densities2D().of("x", "y"));
            return plot;
        }
        Density1D truth = target.curve();
        SimplePlot plot = LessonPlots.forCurves(truth, width, height);
        LessonPlots.compare(plot, truth, samples.density("x"));
        return plot;
    }

    /** Plots the mean errors, with a band of one standard error about each. */
    SimplePlot errors(Map<Estimator, EstimatorScores> scores) {
        List<EstimatorScores> started = scores.values().stream()
                .filter(each -> !each.repeats().isEmpty())
                .toList();
        double minError = started.stream()
                .mapToDouble(each -> each.mean(each.best()))
                .min()
                .orElse(1e-3);
        double maxError =
                started.stream().mapToDouble(EstimatorScores::atAutomatic).max().orElse(1e-3);
        // The ends move in half decades, so that the axis seldom jumps as the repeats come in.
        double lower = Math.pow(10, Math.floor(2 * Math.log10(0.8 * minError)) / 2);
        double upper = Math.max(100 * lower, Math.pow(10, Math.ceil(2 * Math.log10(3 * maxError)) / 2));
        SimplePlot plot = new SimplePlot(
                SimplePlot.Axis.logarithmic("$h$ / automatic $h$", 0.3, 3.2),
                SimplePlot.Axis.logarithmic("Error", 0.9 * lower, 1.1 * upper),
                width,
                height);
        plot.verticalLine(1, LessonPlots.GUIDE);
        double[] scales = EstimatorComparison.SCALES.stream()
                .mapToDouble(Double::doubleValue)
                .toArray();
        scores.forEach((estimator, score) -> {
            SimplePlot.Marker marker = markerOf(estimator);
            if (score.repeats().size() > 1) {
                plot.between(
                        scales,
                        atEachScale(k -> score.mean(k) - score.error(k)),
                        atEachScale(k -> score.mean(k) + score.error(k)),
                        LessonPlots.patch("", marker.color(), 0.15));
            }
            plot.line(scales, atEachScale(score::mean), marker);
        });
        return plot;
    }

    private static double[] atEachScale(IntToDoubleFunction value) {
        return IntStream.range(0, EstimatorComparison.SCALES.size())
                .mapToDouble(value)
                .toArray();
    }

    private static SimplePlot.Marker markerOf(Estimator estimator) {
        String name = estimator.title();
        return switch (estimator) {
            case PARZEN -> new SimplePlot.Marker(name, LessonPlots.RED, 2, Dash.DOTTED);
            case LINEAR -> LessonPlots.thin(name, LessonPlots.ORANGE, Dash.DASH_DOT);
            case QUADRATIC -> LessonPlots.thin(name, LessonPlots.GREEN, Dash.DASHED);
            case CORRECTED -> LessonPlots.solid(name, Color.BLACK);
            case CORRECTED_TWICE -> LessonPlots.thin(name, LessonPlots.BLUE, Dash.SOLID);
            case ADAPTIVE -> new SimplePlot.Marker(name, LessonPlots.PURPLE, 1.7, Dash.DASHED);
        };
    }
}
