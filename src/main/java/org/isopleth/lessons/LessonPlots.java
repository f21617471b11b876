package org.isopleth.lessons;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.isopleth.analysis.Analysis;
import org.isopleth.density.Bandwidth;
import org.isopleth.density.Density1D;
import org.isopleth.density.Density2D;
import org.isopleth.density.DensityHistogram;
import org.isopleth.density.GridAxis;
import org.isopleth.density.TabulatedDensity;
import org.isopleth.drawing.ColorMap;
import org.isopleth.drawing.Dash;
import org.isopleth.figure.chart.SimplePlot;
import org.isopleth.figure.chart.SimplePlot.Axis;
import org.isopleth.figure.chart.SimplePlot.Marker;
import org.isopleth.lab.Metropolis;
import org.isopleth.spec.FigureSpec;
import org.locationtech.jts.geom.Coordinate;

/** Helpers for the lessons' plots: their size, their colours, and how an estimate is drawn against the truth. */
final class LessonPlots {
    static final Color BLUE = Color.decode(FigureSpec.PALETTE.get(0));
    static final Color ORANGE = Color.decode(FigureSpec.PALETTE.get(1));
    static final Color PURPLE = Color.decode(FigureSpec.PALETTE.get(2));
    static final Color GREEN = Color.decode(FigureSpec.PALETTE.get(3));
    static final Color RED = Color.decode(FigureSpec.PALETTE.get(4));
    static final Color GREY = Color.decode(FigureSpec.PALETTE.get(5));

    static final Marker TRUTH = new Marker("Truth", Color.BLACK, 1.1, Dash.DASHED);
    static final Marker ESTIMATE = solid("Estimate", BLUE);
    static final Marker ERROR = patch("Error", ORANGE, 0.6);
    static final Marker HISTOGRAM = patch("Histogram", GREY, 0.28);
    static final Marker FORBIDDEN = patch("Forbidden", GREY, 0.16);
    static final Marker GUIDE = new Marker("", GREY, 0.7, Dash.SOLID);
    static final List<Double> LEVELS = List.of(0.68, 0.95);

    static final double WIDTH = 262;
    static final double HEIGHT = 176;
    private static final int LEGEND_LINES = 2;
    private static final int CURVE_POINTS = 500;

    /** An axis ends where the true density has fallen to this fraction of its peak. */
    private static final double VISIBLE = 0.003;

    /** The same fraction, for an axis that needs to hold only the 95% contour. */
    private static final double CONTOURED = 0.015;

    private LessonPlots() {}

    static Marker solid(String name, Color color) {
        return new Marker(name, color, 1.7, Dash.SOLID);
    }

    static Marker thin(String name, Color color, Dash dash) {
        return new Marker(name, color, 1.2, dash);
    }

    static Marker patch(String name, Color color, double opacity) {
        return new Marker(name, ColorMap.faded(color, opacity), 0, Dash.SOLID);
    }

    static Marker dot(String name, Color color, double size) {
        return new Marker(name, color, size, Dash.SOLID);
    }

    static SimplePlot newPlot(Axis across, Axis up) {
        return new SimplePlot(across, up, WIDTH, HEIGHT);
    }

    static LessonResult.Panel panel(String title, SimplePlot plot) {
        return new LessonResult.Panel(title, plot.finish(LEGEND_LINES), List.of());
    }

    /** Returns a panel over which the steps of a chain are animated. */
    static LessonResult.Panel panel(String title, SimplePlot plot, List<Metropolis.Move> moves) {
        SimplePlot.Layers layers = plot.finish(LEGEND_LINES);
        List<LessonResult.Proposal> walk = new ArrayList<>();
        for (Metropolis.Move move : moves) {
            double[] at = walk.isEmpty() ? move.point() : move.proposal();
            Coordinate place = plot.place(at[0], at[1]);
            walk.add(new LessonResult.Proposal(
                    Math.rint(10 * (layers.box().getX() + place.x)) / 10,
                    Math.rint(10 * (layers.box().getY() + place.y)) / 10,
                    walk.isEmpty() || move.accepted()));
        }
        return new LessonResult.Panel(title, layers, List.copyOf(walk));
    }

    /** Returns a plot whose axes follow the truth alone, so they hold still while a slider moves the estimate. */
    static SimplePlot forCurves(Density1D truth) {
        return forCurves(truth, WIDTH, HEIGHT);
    }

    static SimplePlot forCurves(Density1D truth, double width, double height) {
        return new SimplePlot(across("$x$", truth), densityAxis(truth), width, height);
    }

    static Axis densityAxis(Density1D truth) {
        return Axis.linear("Density", 0, 1.25 * truth.peak());
    }

    /** Returns the y axis, which is made taller if the estimate would run off the top. */
    static Axis densityAxis(Density1D truth, Density1D estimate) {
        return densityAxis(estimate.peak() > 1.2 * truth.peak() ? estimate : truth);
    }

    static Axis across(String label, Density1D truth) {
        return across(label, truth, VISIBLE);
    }

    private static Axis across(String label, Density1D truth, double minFraction) {
        double floor = minFraction * truth.peak();
        IntSummaryStatistics seen = IntStream.range(0, truth.axis().size())
                .filter(i -> truth.values()[i] > floor)
                .summaryStatistics();
        GridAxis axis = truth.axis();
        return Axis.linear(
                label,
                axis.point(Math.max(0, seen.getMin() - 1)),
                axis.point(Math.min(axis.size() - 1, seen.getMax() + 1)));
    }

    static SimplePlot forContours(Density2D truth, double width, double height) {
        return new SimplePlot(
                across("$x$", TabulatedDensity.marginalOfX(truth)),
                across("$y$", TabulatedDensity.marginalOfX(truth.transposed())),
                width,
                height);
    }

    /** Returns a plot with equal scales in x and y, so that what is round looks round. */
    static SimplePlot toScale(Density2D truth, double width) {
        Axis x = across("$x$", TabulatedDensity.marginalOfX(truth), CONTOURED);
        Axis y = across("$y$", TabulatedDensity.marginalOfX(truth.transposed()), CONTOURED);
        double unit = Math.max(x.length() / width, y.length() / HEIGHT);
        return new SimplePlot(resized(x, unit * width), resized(y, unit * HEIGHT), width, HEIGHT);
    }

    private static Axis resized(Axis side, double length) {
        double middle = (side.lower() + side.upper()) / 2;
        return Axis.linear(side.label(), middle - length / 2, middle + length / 2);
    }

    static void compare(SimplePlot plot, Density1D truth, Density1D estimate) {
        compare(plot, truth, estimate, ESTIMATE);
    }

    static void compare(SimplePlot plot, Density1D truth, Density1D estimate, Marker marker) {
        double[] x = DoubleStream.concat(Arrays.stream(pointsOf(truth)), Arrays.stream(pointsOf(estimate)))
                .sorted()
                .toArray();
        plot.between(
                x,
                Arrays.stream(x).map(truth::at).toArray(),
                Arrays.stream(x).map(estimate::at).toArray(),
                ERROR);
        curve(plot, estimate, marker);
        curve(plot, truth, TRUTH);
    }

    static void curve(SimplePlot plot, Density1D density, Marker marker) {
        double[] x = pointsOf(density);
        plot.curve(x, Arrays.stream(x).map(density::at).toArray(), marker);
    }

    private static double[] pointsOf(Density1D density) {
        return evenly(density.axis().start(), density.axis().end(), CURVE_POINTS);
    }

    static double[] evenly(double from, double to, int count) {
        return new GridAxis(from, to, count, GridAxis.Kind.CONTINUOUS, false, false).points();
    }

    static void compare(SimplePlot plot, Density2D truth, Density2D estimate) {
        SimplePlot.Regions estimated = plot.regions(estimate, LEVELS);
        SimplePlot.Regions exact = plot.regions(truth, LEVELS);
        estimated.shade(patch("", BLUE, 0.13));
        estimated.shadeGapTo(exact, ERROR);
        estimated.outline(thin(ESTIMATE.name(), BLUE, Dash.SOLID));
        exact.outline(new Marker(TRUTH.name(), TRUTH.color(), 0.9, TRUTH.dash()));
    }

    /**
     * Returns a histogram of the values between two ends. A bin edge is at 0, so that the bins stay put as samples are
     * added.
     */
    static DensityHistogram unweighted(double[] values, double binWidth, double from, double to) {
        double first = Math.floor(from / binWidth);
        int count = (int) (Math.floor(to / binWidth) - first) + 1;
        double[] heights = new double[count];
        for (double value : values) {
            if (value >= from && value <= to) {
                heights[(int) (Math.floor(value / binWidth) - first)] += 1 / binWidth / values.length;
            }
        }
        return new DensityHistogram(evenly(first * binWidth, (first + count) * binWidth, count + 1), heights);
    }

    /** Draws the ellipse at a Mahalanobis distance of 1 from a centre. */
    static void ellipse(SimplePlot plot, double x, double y, Bandwidth shape, Marker marker) {
        double[] angles = evenly(0, 2 * Math.PI, 97);
        plot.curve(
                Arrays.stream(angles)
                        .map(angle -> x + shape.x() * Math.cos(angle))
                        .toArray(),
                Arrays.stream(angles)
                        .map(angle -> y
                                + shape.y()
                                        * (shape.correlation() * Math.cos(angle) + shape.thinness() * Math.sin(angle)))
                        .toArray(),
                marker);
    }

    /** Draws x at each step of one chain, or at every few steps if there are more than can be seen. */
    static void trace(SimplePlot plot, Analysis run, int chain, int steps, Marker marker) {
        int stride = Math.max(1, steps / 400);
        double[] at =
                IntStream.range(0, steps / stride).mapToDouble(k -> k * stride).toArray();
        double[] values = new double[at.length];
        int row = run.samples().chainStarts()[chain];
        double passed = 0;
        for (int k = 0; k < at.length; k++) {
            while (passed + run.stepWeight().stepsIn(run.samples().weights()[row]) <= at[k]) {
                passed += run.stepWeight().stepsIn(run.samples().weights()[row++]);
            }
            values[k] = run.column("x").values()[row];
        }
        plot.line(at, values, marker);
    }
}
