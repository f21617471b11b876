package org.isopleth.density;

import java.util.Optional;

/** A density estimated again from other weights, with its own grid and kernel. */
public final class Replicas {
    private final Axis x;
    private final Axis y;
    private final int[] columns;
    private final int[] rows;
    private final GridKernel kernel;
    private final KernelSettings settings;

    private Replicas(Axis x, Axis y, int[] columns, int[] rows, GridKernel kernel, KernelSettings settings) {
        this.x = x;
        this.y = y;
        this.columns = columns;
        this.rows = rows;
        this.kernel = kernel;
        this.settings = settings;
    }

    /** @param widening of the kernel, for weights that keep only a few of the samples */
    public static Replicas of(
            Marginal marginal, Density1D density, double widening, KernelSettings settings, PriorMask mask) {
        Axis axis = density.axis();
        int[] cells = axis.cellsOf(marginal.positions());
        Bandwidth bandwidth = new Bandwidth(widening * density.bandwidth(), 0, 0);
        return new Replicas(
                axis,
                Axis.SINGLE,
                cells,
                new int[cells.length],
                new GridKernel(axis, Axis.SINGLE, bandwidth, mask),
                settings);
    }

    public static Replicas of(Marginal x, Marginal y, Density2D density, KernelSettings settings, PriorMask mask) {
        return new Replicas(
                density.x(),
                density.y(),
                density.x().cellsOf(x.positions()),
                density.y().cellsOf(y.positions()),
                new GridKernel(density.x(), density.y(), density.bandwidth(), mask),
                settings);
    }

    /** At the grid points, {@code [j][i]}; empty if no weight is on the grid. Only one thread may ask. */
    public Optional<double[][]> with(double[] weights) {
        Histogram histogram = Histogram.of(x, y, columns, rows, weights);
        return histogram.coverage() > 0
                ? Optional.of(KernelEstimate.of(histogram, kernel, settings))
                : Optional.empty();
    }
}
