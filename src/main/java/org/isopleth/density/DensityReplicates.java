package org.isopleth.density;

import java.util.Optional;
import java.util.stream.Stream;
import org.isopleth.diagnostics.HalfSamples;
import org.isopleth.numerics.VectorOps;

/** A density estimated again from other weights, with its own grid and kernel. */
public final class DensityReplicates {
    private final GridAxis x;
    private final GridAxis y;
    private final int[] columns;
    private final int[] rows;
    private final GridKernel kernel;
    private final KernelSettings settings;

    private DensityReplicates(
            GridAxis x, GridAxis y, int[] columns, int[] rows, GridKernel kernel, KernelSettings settings) {
        this.x = x;
        this.y = y;
        this.columns = columns;
        this.rows = rows;
        this.kernel = kernel;
        this.settings = settings;
    }

    /** @param widening of the kernel, for weights that keep only a few of the samples */
    public static DensityReplicates of(
            Marginal marginal, Density1D density, double widening, KernelSettings settings, PriorMask mask) {
        GridAxis axis = density.axis();
        int[] cells = axis.cellsOf(marginal.positions());
        Bandwidth bandwidth = new Bandwidth(widening * density.bandwidth(), 0, 0);
        return new DensityReplicates(
                axis,
                GridAxis.SINGLE,
                cells,
                new int[cells.length],
                new GridKernel(axis, GridAxis.SINGLE, bandwidth, mask),
                settings);
    }

    public static DensityReplicates of(
            Marginal x, Marginal y, Density2D density, KernelSettings settings, PriorMask mask) {
        return new DensityReplicates(
                density.x(),
                density.y(),
                density.x().cellsOf(x.positions()),
                density.y().cellsOf(y.positions()),
                new GridKernel(density.x(), density.y(), density.bandwidth(), mask),
                settings);
    }

    /** At the grid points, {@code [j][i]}; empty if no weight is on the grid. Only one thread may ask. */
    public Optional<double[][]> with(double[] weights) {
        return smoothed(Histogram.of(x, y, columns, rows, weights));
    }

    /** The same for each half of the samples that has weight on the grid, with one pass over the rows for them all. */
    public Stream<double[][]> with(HalfSamples halves, double[] weights) {
        int[] points = new int[columns.length];
        for (int row = 0; row < points.length; row++) {
            points[row] = (columns[row] | rows[row]) < 0 ? -1 : rows[row] * x.cells() + columns[row];
        }
        return halves.sums(points, x.cells() * y.cells(), weights)
                .flatMap(sums -> smoothed(Histogram.ofSums(x, y, VectorOps.cut(sums, x.cells()), 0)).stream());
    }

    private Optional<double[][]> smoothed(Histogram histogram) {
        return histogram.coverage() > 0
                ? Optional.of(KernelEstimate.of(histogram, kernel, settings))
                : Optional.empty();
    }
}
