package org.isopleth.lessons;

import org.isopleth.analysis.Analysis;
import org.isopleth.density.Density1D;
import org.isopleth.density.FixedKernelSmoother;
import org.isopleth.density.GridAxis;
import org.isopleth.figure.chart.SimplePlot;
import org.isopleth.lab.PaperTargets;
import org.isopleth.lab.TargetDistribution;

/** A unit Gaussian that a prior truncates below an edge. */
record CutGaussian(double edge) {
    private static final double SPILL = 2.5;
    private static final double TOP = 6.5;

    TargetDistribution target() {
        return PaperTargets.gaussianAbove(edge);
    }

    /** Returns a kernel estimate. With an order of −1 there is no boundary correction, so it spills over the edge. */
    Density1D estimate(Analysis samples, double width, int boundaryOrder) {
        boolean bounded = boundaryOrder >= 0;
        GridAxis axis =
                new GridAxis(bounded ? edge : edge - SPILL, TOP, 1024, GridAxis.Kind.CONTINUOUS, bounded, false);
        return FixedKernelSmoother.of(axis, samples.marginals().of("x")).curve(width, boundaryOrder, 0);
    }

    SimplePlot newPlot(Density1D truth) {
        SimplePlot.Axis allowed = LessonPlots.across("$x$", truth);
        double left = edge - 0.22 * (allowed.upper() - edge);
        SimplePlot.Axis densityAxis = LessonPlots.densityAxis(truth);
        SimplePlot plot =
                LessonPlots.newPlot(SimplePlot.Axis.linear(allowed.label(), left, allowed.upper()), densityAxis);
        plot.polygon(
                new double[] {left, edge, edge, left},
                new double[] {0, 0, densityAxis.upper(), densityAxis.upper()},
                LessonPlots.FORBIDDEN);
        plot.verticalLine(edge, LessonPlots.GUIDE);
        return plot;
    }
}
