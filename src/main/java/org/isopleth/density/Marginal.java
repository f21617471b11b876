package org.isopleth.density;

import java.util.Arrays;
import java.util.List;
import org.isopleth.diagnostics.EffectiveSamples;
import org.isopleth.numerics.Fourier;
import org.isopleth.samples.SharedColumn;
import org.isopleth.samples.WeightedValues;

/**
 * The samples, scale and range of one parameter, which its 1D density and all its 2D densities share.
 *
 * @param samples unwrapped, if the parameter is periodic
 * @param binned the values to bin. If they are the samples' own, no copy of them is kept
 * @param sigma a robust scale: the sd of a Gaussian, less for heavy tails
 * @param range holds all but the far tails; for a periodic parameter, its bounds
 * @param extent what a grid covers; for a periodic parameter, one turn of the unwrapped samples
 */
public record Marginal(
        GridAxis.Kind kind,
        WeightedValues samples,
        SharedColumn binned,
        double sigma,
        Range range,
        Range extent,
        List<String> warnings,
        HistogramMemo histograms) {
    private static final double FIDUCIAL_WIDTH = 0.2;
    /** The extent, in σ, that the usual number of bins resolves well. */
    private static final double RESOLVED_EXTENT = 64;

    private static final int MAX_REFINEMENT = 64;

    public Marginal(
            GridAxis.Kind kind,
            WeightedValues samples,
            double[] positions,
            double sigma,
            Range range,
            Range extent,
            List<String> warnings) {
        this(
                kind,
                samples,
                positions == samples.values() ? samples.column() : SharedColumn.of(positions),
                sigma,
                range,
                extent,
                warnings,
                new HistogramMemo());
    }

    /** Returns the values to bin. */
    public double[] positions() {
        return binned.array();
    }

    /** Returns the samples binned on an axis. It must not be changed. */
    public Histogram histogram(GridAxis axis) {
        return histograms.of(axis, GridAxis.SINGLE, () -> Histogram.of(axis, positions(), samples.weights()));
    }

    /** Returns N_eff for a kernel estimate, given the correlation length in rows. */
    public double effectiveSamples(double correlationRows) {
        return EffectiveSamples.ofCorrelated(
                new double[][] {samples.values()}, FIDUCIAL_WIDTH * sigma, samples.weights(), correlationRows);
    }

    /** Returns the power of two by which long tails, or modes far apart, call for more bins than usual. */
    public int refinement() {
        int factor = 1;
        while (factor < MAX_REFINEMENT && extent.width() > factor * RESOLVED_EXTENT * sigma) {
            factor *= 2;
        }
        return factor;
    }

    /** Returns whether the values lie on a lattice, from which the positions are spread. */
    public boolean isRounded() {
        return binned != samples.column() && !Arrays.equals(positions(), samples.values());
    }

    /** Returns the grid of a density, with about this many points. */
    GridAxis axis(int size) {
        double roundingStep = 4 * Math.ulp(Math.max(-extent.lower(), extent.upper()));
        int distinct = (int) Math.max(8, Math.min(size, extent.width() / roundingStep));
        return switch (kind) {
            case CONTINUOUS -> extent.axis(distinct);
            case PERIODIC -> new GridAxis(range.lower(), range.upper(), Fourier.fastSize(size) + 1, kind, false, false);
            case INTEGER -> new GridAxis(extent.lower(), extent.upper(), (int) extent.width() + 1, kind, false, false);
        };
    }
}
