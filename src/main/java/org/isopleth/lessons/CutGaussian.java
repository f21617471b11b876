package org.isopleth.lessons;

import org.isopleth.analysis.Analysis;
import org.isopleth.density.Axis;
import org.isopleth.density.Density1D;
import org.isopleth.density.Smoother;
import org.isopleth.figure.Sketch;
import org.isopleth.lab.PaperTargets;
import org.isopleth.lab.Target;

/** A unit Gaussian of which a prior keeps what lies above an edge. */
record CutGaussian(double edge) {
    private static final double SPILL = 2.5;
    private static final double TOP = 6.5;

    Target target() {
        return PaperTargets.gaussianAbove(edge);
    }

    /** With no correction, an order of −1, the estimate is not told of the edge, and spills over it. */
    Density1D estimate(Analysis samples, double width, int boundaryOrder) {
        boolean bounded = boundaryOrder >= 0;
        Axis axis = new Axis(bounded ? edge : edge - SPILL, TOP, 1024, Axis.Kind.CONTINUOUS, bounded, false);
        return Smoother.of(axis, samples.marginal("x")).curve(width, boundaryOrder, 0);
    }

    Sketch sketch(Density1D truth) {
        Sketch.Side allowed = Board.across("$x$", truth);
        double left = edge - 0.22 * (allowed.upper() - edge);
        Sketch.Side heights = Board.heights(truth);
        Sketch sketch = Board.sketch(Sketch.Side.linear(allowed.label(), left, allowed.upper()), heights);
        sketch.polygon(
                new double[] {left, edge, edge, left},
                new double[] {0, 0, heights.upper(), heights.upper()},
                Board.FORBIDDEN);
        sketch.upright(edge, Board.GUIDE);
        return sketch;
    }
}
