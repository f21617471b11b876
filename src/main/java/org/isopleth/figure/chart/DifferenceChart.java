package org.isopleth.figure.chart;

import java.awt.Color;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.isopleth.analysis.inference.Attempt;
import org.isopleth.core.BadInputException;
import org.isopleth.density.Bandwidth;
import org.isopleth.density.Density2D;
import org.isopleth.density.GridAxis;
import org.isopleth.drawing.Dash;
import org.isopleth.drawing.Drawing;
import org.isopleth.figure.chart.SimplePlot.Axis;
import org.isopleth.figure.chart.SimplePlot.Marker;
import org.isopleth.inference.tension.DifferenceDensity;
import org.isopleth.inference.tension.ParameterShift;
import org.isopleth.latex.Label;
import org.isopleth.numerics.VectorOps;
import org.isopleth.report.inference.AgreementReport;
import org.isopleth.spec.FigureSpec;

/** Draws the density of the difference between two runs, and where zero lies in it. */
public final class DifferenceChart {
    private static final double WIDTH = 300;
    private static final double HEIGHT = 215;
    private static final int CURVE_POINTS = 801;
    private static final int GRID_POINTS = 241;
    private static final int BINS = 30;
    private static final Color BLUE = Color.decode(FigureSpec.PALETTE.get(0));
    private static final Color RED = new Color(0xc0392b);
    private static final Marker ZERO = new Marker("Zero", Color.BLACK, 1, Dash.DASHED);
    private static final Marker BODY = new Marker("Differences", faint(BLUE, 80), 1, Dash.SOLID);
    private static final Marker BEYOND = new Marker("Less likely than zero", faint(RED, 150), 1, Dash.SOLID);

    private DifferenceChart() {}

    /** Returns the picture. A report without a parameter shift is refused, with its reason. */
    public static Drawing of(AgreementReport report) {
        List<Label> labels = report.shift().labels();
        Attempt<ParameterShift> attempt = report.shift().shift();
        ParameterShift shift = attempt.result()
                .orElseThrow(() -> new BadInputException(
                        "There is no difference to draw. " + attempt.reason().orElseThrow()));
        DifferenceDensity density = shift.density();
        SimplePlot plot = switch (density.dimensions()) {
            case 1 -> curve(density, labels.get(0));
            case 2 -> contours(density, labels, shift.atLeast());
            default -> depths(density);
        };
        return plot.finish(1).together();
    }

    /** Says what the picture shows. */
    public static String caption(AgreementReport report) {
        String difference =
                report.gaussian().second() + " less " + report.gaussian().first();
        int size = report.shift().names().size();
        return size <= 2
                ? "The density of " + difference + ". If they agree, zero lies well inside it."
                : "How far the differences, " + difference + ", lie from their peak in " + size
                        + " dimensions. If the runs agree, zero lies among them.";
    }

    private static Color faint(Color color, int alpha) {
        return new Color(color.getRed(), color.getGreen(), color.getBlue(), alpha);
    }

    private static Axis axis(DifferenceDensity density, int index, Label label) {
        String text = label.math()
                ? "$\\Delta " + label.text() + "$"
                : "Δ " + label.text().replace("$", "");
        return Axis.linear(text, density.span(index)[0], density.span(index)[1]);
    }

    private static GridAxis grid(Axis axis, int points) {
        return new GridAxis(axis.lower(), axis.upper(), points, GridAxis.Kind.CONTINUOUS, false, false);
    }

    private static SimplePlot curve(DifferenceDensity density, Label label) {
        Axis across = axis(density, 0, label);
        double[] x = grid(across, CURVE_POINTS).points();
        double[] levels = density.levelsAt(x);
        double peak = Arrays.stream(levels).max().orElseThrow();
        double[] y = Arrays.stream(levels).map(level -> Math.exp(level - peak)).toArray();
        double atZero = Math.exp(density.levelsAt(new double[1])[0] - peak);
        SimplePlot plot = new SimplePlot(across, Axis.linear("Density / peak", 0, 1.08), WIDTH, HEIGHT);
        area(
                plot,
                x,
                Arrays.stream(y).map(height -> height > atZero ? height : 0).toArray(),
                BODY);
        area(
                plot,
                x,
                Arrays.stream(y).map(height -> height > atZero ? 0 : height).toArray(),
                BEYOND);
        plot.line(x, y, new Marker("", BLUE, 1.3, Dash.SOLID));
        plot.verticalLine(0, ZERO);
        return plot;
    }

    private static void area(SimplePlot plot, double[] x, double[] y, Marker marker) {
        int last = x.length - 1;
        plot.polygon(
                IntStream.rangeClosed(-1, x.length)
                        .mapToDouble(k -> x[Math.max(0, Math.min(last, k))])
                        .toArray(),
                IntStream.rangeClosed(-1, x.length)
                        .mapToDouble(k -> k < 0 || k > last ? 0 : y[k])
                        .toArray(),
                marker);
    }

    /** Beyond the samples the fit is only a guess, so a lower limit has no contour through zero. */
    private static SimplePlot contours(DifferenceDensity density, List<Label> labels, boolean atLeast) {
        SimplePlot plot =
                new SimplePlot(axis(density, 0, labels.get(0)), axis(density, 1, labels.get(1)), WIDTH, HEIGHT);
        GridAxis x = grid(plot.across(), GRID_POINTS);
        GridAxis y = grid(plot.up(), GRID_POINTS);
        double[] levels = density.levelsAt(
                IntStream.range(0, GRID_POINTS * GRID_POINTS)
                        .mapToDouble(k -> x.point(k % GRID_POINTS))
                        .toArray(),
                IntStream.range(0, GRID_POINTS * GRID_POINTS)
                        .mapToDouble(k -> y.point(k / GRID_POINTS))
                        .toArray());
        var grid = new Density2D(
                x,
                y,
                VectorOps.toRows(Arrays.stream(levels).map(Math::exp).toArray(), GRID_POINTS),
                new Bandwidth(x.step(), y.step(), 0),
                1,
                1,
                List.of());
        plot.regionsAbove(grid, Math.exp(density.levelEnclosing(0.95)), Math.exp(density.levelEnclosing(0.68)))
                .shade(BODY.named("68%, 95%"));
        if (!atLeast) {
            plot.regionsAbove(grid, Math.exp(density.levelsAt(new double[1], new double[1])[0]))
                    .outline(new Marker("As likely as zero", RED, 1.3, Dash.SOLID));
        }
        Marker guide = new Marker("", Color.GRAY, 0.6, Dash.DASHED);
        plot.verticalLine(0, guide);
        plot.horizontalLine(0, guide);
        plot.dots(new double[1], new double[1], new Marker("Zero", Color.BLACK, 6, Dash.SOLID));
        return plot;
    }

    /** Draws a histogram of √(2 ln [peak ÷ density]), which for a Gaussian is the distance in standard deviations. */
    private static SimplePlot depths(DifferenceDensity density) {
        double[] levels = density.levels();
        double peak = Math.max(density.peakLevel(), density.levelOfZero());
        double[] depths = Arrays.stream(levels)
                .map(level -> Math.sqrt(2 * (peak - level)))
                .toArray();
        double zero = Math.sqrt(2 * (peak - density.levelOfZero()));
        double width = depths[2] / BINS;
        // One edge of the bins is at zero's own depth.
        double start = zero - width * Math.ceil(zero / width);
        double[] counts = new double[BINS + 2];
        Arrays.stream(depths).forEach(depth -> counts[(int) Math.min(BINS + 1, (depth - start) / width)]++);
        VectorOps.divide(counts, Arrays.stream(counts).max().orElseThrow());
        SimplePlot plot = new SimplePlot(
                Axis.linear(
                        "Distance from the peak, $\\sqrt{2\\ln(f_\\mathrm{max}/f)}$",
                        0,
                        1.08 * Math.max(zero, depths[2])),
                Axis.linear("Relative number", 0, 1.08),
                WIDTH,
                HEIGHT);
        double[] x = IntStream.range(0, 2 * counts.length)
                .mapToDouble(k -> start + width * ((k + 1) >> 1))
                .toArray();
        for (Marker marker : List.of(BODY, BEYOND)) {
            area(
                    plot,
                    x,
                    IntStream.range(0, x.length)
                            .mapToDouble(k -> start + width * ((k >> 1) + 0.5) > zero == marker.equals(BEYOND)
                                    ? counts[k / 2]
                                    : 0)
                            .toArray(),
                    marker);
        }
        plot.verticalLine(zero, ZERO);
        return plot;
    }
}
