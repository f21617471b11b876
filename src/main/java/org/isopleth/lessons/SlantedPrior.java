package org.isopleth.lessons;

import java.util.Arrays;
import java.util.Random;
import org.isopleth.analysis.Analysis;
import org.isopleth.core.Numbers;
import org.isopleth.density.Bandwidth;
import org.isopleth.density.Density2D;
import org.isopleth.density.FixedKernelSmoother;
import org.isopleth.density.GridAxis;
import org.isopleth.density.PriorMask;
import org.isopleth.density.TabulatedDensity;
import org.isopleth.edits.Edit;
import org.isopleth.edits.EditText;
import org.isopleth.figure.chart.SimplePlot;
import org.isopleth.lab.TargetDistribution;
import org.isopleth.samples.Run;
import org.isopleth.summary.DensitySurface;
import org.isopleth.summary.GridSurface;

/**
 * A tilted Gaussian that a prior truncates along a straight line.
 *
 * @param degrees the direction, from the x axis, in which the forbidden side lies
 * @param distance of the line from the peak, in that direction
 */
record SlantedPrior(double degrees, double distance) {
    private static final TargetDistribution GAUSSIAN = TargetDistribution.of2D(
            "slanted", "Gaussian under a slanted prior", new TargetDistribution.Part(1, 0, 0, 1, 0.85, 0.4));
    private static final GridAxis X = new GridAxis(-4.8, 4.8, 161, GridAxis.Kind.CONTINUOUS, false, false);
    private static final GridAxis Y = new GridAxis(-4.2, 4.2, 141, GridAxis.Kind.CONTINUOUS, false, false);
    private static final double FAR = 12;
    private static final double JUST_INSIDE = 0.1;

    /**
     * Returns the cosine of the direction, rounded so that the cut which gives the Explorer this edge is short and
     * exact.
     */
    private double cosine() {
        return Math.rint(1e4 * StrictMath.cos(Math.toRadians(degrees))) / 1e4;
    }

    private double sine() {
        return Math.rint(1e4 * StrictMath.sin(Math.toRadians(degrees))) / 1e4;
    }

    PriorMask mask() {
        double cosine = cosine();
        double sine = sine();
        return (x, y) -> cosine * x + sine * y < distance;
    }

    Run draw(int rows, Random random) {
        return GAUSSIAN.draw(rows, random, mask());
    }

    Edit asCut() {
        return EditText.parse("cut " + Numbers.exact(cosine()) + " * x " + (sine() < 0 ? "- " : "+ ")
                + Numbers.exact(Math.abs(sine())) + " * y < " + Numbers.exact(distance));
    }

    Density2D truth() {
        return truth(X, Y);
    }

    Density2D truth(GridAxis x, GridAxis y) {
        return TabulatedDensity.surface(x, y, GAUSSIAN::shape, mask());
    }

    /** Returns a kernel estimate. With an order of −1 there is no boundary correction, so it spills over the edge. */
    Density2D estimate(Analysis samples, double width, int boundaryOrder) {
        return FixedKernelSmoother.of(
                        X, Y, samples.marginals().of("x"), samples.marginals().of("y"))
                .surface(
                        new Bandwidth(width, width, 0),
                        boundaryOrder < 0 ? PriorMask.EVERYWHERE : mask(),
                        boundaryOrder,
                        0);
    }

    /** Returns the sum of the density along a line just inside the edge, where the edge cuts no cell of the grid. */
    double alongEdge(Density2D density) {
        DensitySurface surface = new GridSurface(density, 0);
        double out = distance - JUST_INSIDE;
        return Arrays.stream(LessonPlots.evenly(-4, 4, 161))
                .map(along -> surface.at(out * cosine() - along * sine(), out * sine() + along * cosine()))
                .sum();
    }

    SimplePlot newPlot() {
        double up = 2.7;
        double across = up * LessonPlots.WIDTH / LessonPlots.HEIGHT;
        SimplePlot plot = LessonPlots.newPlot(
                SimplePlot.Axis.linear("$x$", -across, across), SimplePlot.Axis.linear("$y$", -up, up));
        double[] x = new double[4];
        double[] y = new double[4];
        for (int corner = 0; corner < 4; corner++) {
            double out = corner < 2 ? distance : FAR;
            double along = corner % 3 == 0 ? -FAR : FAR;
            x[corner] = out * cosine() - along * sine();
            y[corner] = out * sine() + along * cosine();
        }
        plot.polygon(x, y, LessonPlots.FORBIDDEN);
        plot.line(Arrays.copyOf(x, 2), Arrays.copyOf(y, 2), LessonPlots.GUIDE);
        return plot;
    }
}
