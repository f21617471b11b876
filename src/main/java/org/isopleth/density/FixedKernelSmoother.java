package org.isopleth.density;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * Bins samples once, and smooths them with kernels that the caller chooses. With the axes and the kernel of an
 * automatic estimate, it gives that estimate. Nothing is checked against the samples, so it is for showing what a
 * kernel does.
 */
public final class FixedKernelSmoother {
    private final Histogram histogram;

    private FixedKernelSmoother(Histogram histogram) {
        this.histogram = histogram;
    }

    public static FixedKernelSmoother of(GridAxis axis, Marginal marginal) {
        return new FixedKernelSmoother(
                Histogram.of(axis, marginal.positions(), marginal.samples().weights()));
    }

    public static FixedKernelSmoother of(GridAxis x, GridAxis y, Marginal across, Marginal up) {
        double[] weights = across.samples().weightsSharedWith(up.samples());
        return new FixedKernelSmoother(Histogram.of(x, y, across.positions(), up.positions(), weights));
    }

    /** Returns a smoother for infinitely many samples of a density, so that the only error left is bias. */
    public static FixedKernelSmoother noiseless(GridAxis axis, DoubleUnaryOperator density) {
        double[] weights = new double[axis.size()];
        Arrays.setAll(weights, i -> density.applyAsDouble(axis.point(i)) * axis.allowed(i));
        return new FixedKernelSmoother(Histogram.of(axis, axis.points(), weights));
    }

    /** The orders are those of {@link KernelSettings}. */
    public Density1D curve(double width, int boundaryOrder, int biasRounds) {
        GridAxis axis = histogram.x();
        double resolved = Math.max(axis.step(), width);
        double[] values = KernelEstimate.of(
                histogram, new Bandwidth(resolved, 0, 0), PriorMask.EVERYWHERE, orders(boundaryOrder, biasRounds))[0];
        return new Density1D(axis, values, resolved, Double.NaN, histogram.coverage(), List.of());
    }

    public Density2D surface(Bandwidth bandwidth, PriorMask mask, int boundaryOrder, int biasRounds) {
        GridKernel kernel = new GridKernel(histogram.x(), histogram.y(), bandwidth, mask);
        double[][] values = KernelEstimate.of(histogram, kernel, orders(boundaryOrder, biasRounds));
        return new Density2D(
                histogram.x(),
                histogram.y(),
                values,
                bandwidth,
                Double.NaN,
                histogram.coverage(),
                List.of(),
                kernel.shares(),
                EstimateMethod.STANDARD);
    }

    private KernelSettings orders(int boundaryOrder, int biasRounds) {
        return new KernelSettings(histogram.x().size(), histogram.x().size(), 1, boundaryOrder, biasRounds);
    }
}
