package org.isopleth.density;

import java.util.Optional;
import java.util.stream.Stream;
import org.isopleth.diagnostics.HalfSamples;
import org.isopleth.numerics.VectorOps;

/** Repeats a density estimate with other weights, on the same grid and with the same kernel. */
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

    /**
     * Prepares replicates of a 1D density.
     *
     * @param widening the factor by which the kernel is widened, for weights that keep only a few of the samples
     */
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

    /**
     * Returns the density at the grid points, {@code [j][i]}, or empty if no weight is on the grid. It is not
     * thread-safe.
     */
    public Optional<double[][]> with(double[] weights) {
        return smoothed(Histogram.of(x, y, columns, rows, weights));
    }

    /** Returns the density of each half-sample that has weight on the grid. One pass over the rows serves them all. */
    public Stream<double[][]> with(HalfSamples halves, double[] weights) {
        int[] points = new int[columns.length];
        for (int row = 0; row < points.length; row++) {
            points[row] = (columns[row] | rows[row]) < 0 ? -1 : rows[row] * x.cells() + columns[row];
        }
        return halves.sums(points, x.cells() * y.cells(), weights)
                .flatMap(sums -> smoothed(Histogram.ofSums(x, y, VectorOps.toRows(sums, x.cells()), 0)).stream());
    }

    private Optional<double[][]> smoothed(Histogram histogram) {
        return histogram.coverage() > 0
                ? Optional.of(KernelEstimate.of(histogram, kernel, settings))
                : Optional.empty();
    }
}
