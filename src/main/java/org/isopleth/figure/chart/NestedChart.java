package org.isopleth.figure.chart;

import java.awt.Color;
import java.awt.geom.Path2D;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.isopleth.drawing.ColorMap;
import org.isopleth.drawing.Drawing;
import org.isopleth.drawing.PaintedShape;
import org.isopleth.samples.DeadPoints;
import org.isopleth.spec.FigureSpec;

/**
 * The course of a nested run against ln X, the share of the prior that is left: the posterior mass L X / Z, the likelihood
 * and the number of live points. The run goes from right to left, and is finished if the mass has fallen away there.
 */
public final class NestedChart {
    private static final double WIDTH = 185;
    private static final double HEIGHT = 115;
    private static final double MARGIN = 44;
    private static final int MAX_POINTS = 400;
    /** The axis of ln L reaches twice as far down as the contour outside which this share of the posterior lies. */
    private static final double OUTER_MASS = 0.001;

    private static final Color COLOR = Color.decode(FigureSpec.PALETTE.get(0));

    private final DeadPoints points;
    private final double[] logVolumes;
    /** The points that are drawn, at about even steps of ln X. */
    private final int[] drawn;

    private NestedChart(DeadPoints points) {
        this.points = points;
        logVolumes = points.logVolumes();
        int last = points.size() - 1;
        double step = (logVolumes[0] - logVolumes[last]) / MAX_POINTS;
        drawn = IntStream.rangeClosed(0, last)
                .filter(point -> point == 0
                        || point == last
                        || Math.floor(logVolumes[point] / step) != Math.floor(logVolumes[point - 1] / step))
                .toArray();
    }

    /** Returns the three plots. */
    public static List<Drawing> of(DeadPoints points) {
        var chart = new NestedChart(points);
        return List.of(chart.mass(), chart.likelihood(), chart.liveCounts());
    }

    private Drawing mass() {
        double logEvidence = points.logEvidence();
        IntToDoubleFunction mass = point -> Math.exp(points.logLikelihoods()[point] - logEvidence + logVolumes[point]);
        Chart chart = chart(
                "Posterior mass",
                0,
                1.08 * Arrays.stream(drawn).mapToDouble(mass).max().orElseThrow());
        Path2D area = chart.line(
                -1,
                drawn.length + 1,
                k -> logVolumes[drawn[Math.max(0, Math.min(drawn.length - 1, k))]],
                k -> k < 0 || k == drawn.length ? 0 : mass.applyAsDouble(drawn[k]));
        chart.add(PaintedShape.fill(area, ColorMap.faded(COLOR, 0.35)));
        return finished(chart, mass);
    }

    private Drawing likelihood() {
        double[] logLikelihoods = points.logLikelihoods();
        double[] weights = points.posteriorWeights();
        double best = logLikelihoods[points.size() - 1];
        int outer = 0;
        for (double mass = weights[0]; mass < OUTER_MASS; mass += weights[outer]) {
            outer++;
        }
        double depth = Math.max(1, 2 * (best - logLikelihoods[outer]));
        return finished(
                chart("$\\ln (L/L_\\mathrm{max})$", -depth, 0.08 * depth),
                point -> Math.max(-2 * depth, logLikelihoods[point] - best));
    }

    private Drawing liveCounts() {
        double[] counts = points.liveCounts();
        return finished(
                chart("Live points", 0, 1.1 * Arrays.stream(counts).max().orElseThrow()), point -> counts[point]);
    }

    private Chart chart(String label, double lower, double upper) {
        String across = Double.isNaN(points.origin().logStartVolume()) ? "$\\ln (X/X_\\mathrm{first})$" : "$\\ln X$";
        return new Chart(
                Chart.scale(across, logVolumes[points.size() - 1], 0), Chart.scale(label, lower, upper), WIDTH, HEIGHT);
    }

    private Drawing finished(Chart chart, IntToDoubleFunction height) {
        chart.add(PaintedShape.line(
                chart.line(0, drawn.length, k -> logVolumes[drawn[k]], k -> height.applyAsDouble(drawn[k])),
                COLOR,
                1.1));
        return chart.finish(MARGIN).drawing();
    }
}
