package org.isopleth.density;

import java.util.Optional;
import java.util.OptionalDouble;
import org.ejml.data.DMatrix2x2;
import org.isopleth.numerics.Fourier;
import org.isopleth.samples.WeightedQuantiles;

/**
 * Chooses the elliptical kernel for a plain 2D estimate (arXiv:1910.13970, section III E).
 *
 * <p>Curvatures are measured with round kernels, so correlated samples are first sheared to be uncorrelated, unless
 * that would tilt a bound. Where the curvatures cannot be trusted, the kernel is the one that is best for a Gaussian.
 *
 * @param samples the effective number of samples
 * @param histograms keeps the histogram of the one pair for which this is used
 * @param shaped whether the prior has an edge besides the bounds
 */
record BandwidthSelector2D(
        double samples, int bins, double largestCorrelation, boolean shaped, HistogramMemo histograms) {
    private static final double WORTH_SHEARING = 0.2;
    private static final double TIGHT_BETWEEN_BOUNDS = 0.8;
    private static final double BORDER = 0.1;
    private static final int MAX_REFINEMENT = 4;

    /** Returns whether the pair is so correlated that the method prescribes the rule of thumb. */
    boolean isTooCorrelated(MarginalPair pair) {
        double strength = Math.abs(pair.correlation());
        return strength > largestCorrelation || (areBothBounded(pair) && strength > TIGHT_BETWEEN_BOUNDS);
    }

    Bandwidth ruleOfThumb(MarginalPair pair) {
        double factor = Math.pow(samples, -1.0 / 6);
        return new Bandwidth(pair.x().sigma() * factor, pair.y().sigma() * factor, pair.correlation());
    }

    /** Returns the kernel that minimises the AMISE, or empty if the search fails. */
    Optional<Bandwidth> optimise(MarginalPair pair) {
        if (Math.abs(pair.correlation()) <= WORTH_SHEARING || areBothBounded(pair)) {
            return unsheared(pair);
        }
        return pair.y().extent().isBounded() ? sheared(pair.transposed()).map(Bandwidth::transposed) : sheared(pair);
    }

    private static boolean areBothBounded(MarginalPair pair) {
        return pair.x().extent().isBounded() && pair.y().extent().isBounded();
    }

    private Optional<Bandwidth> unsheared(MarginalPair pair) {
        GridAxis x = axis(pair.x().extent(), pair.x().refinement());
        GridAxis y = axis(pair.y().extent(), pair.y().refinement());
        Histogram histogram = histograms.of(x, y, pair);
        double narrowest = Math.min(pair.x().sigma() / x.span(), pair.y().sigma() / y.span());
        double plugIn = narrowest * narrowest * Math.pow(samples, -1.0 / 3);
        CurvatureFunctionals curvatures = new CurvatureFunctionals(histogram, samples);
        double variance = curvatures.fixedPoint().orElse(plugIn);
        if (variance > 0.01 && variance > 2 * plugIn) {
            variance = plugIn;
        }
        return minimise(histogram, curvatures, variance, pair.correlation()).map(h -> h.scaled(x.span(), y.span()));
    }

    private Optional<Bandwidth> sheared(MarginalPair pair) {
        double[] residuals = pair.residuals();
        Range kept = pair.x().extent();
        GridAxis x = axis(
                spanning(pair.x().positions(), pair.weights(), kept), pair.x().refinement());
        GridAxis y = axis(
                spanning(residuals, pair.weights(), new Range(0, 0, false, false)),
                pair.y().refinement());
        if (!(x.span() > 0 && y.span() > 0)) {
            return Optional.empty();
        }
        Histogram histogram = Histogram.of(x, y, pair.x().positions(), residuals, pair.weights());
        CurvatureFunctionals curvatures = new CurvatureFunctionals(histogram, samples);
        OptionalDouble variance = curvatures.fixedPoint();
        if (variance.isEmpty()) {
            return Optional.empty();
        }
        DMatrix2x2 cholesky = new DMatrix2x2(1, 0, pair.correlation(), pair.thinness());
        return minimise(histogram, curvatures, variance.getAsDouble(), 0)
                .map(h -> h.scaled(x.span() / pair.xMoments().sd(), y.span())
                        .transformed(cholesky)
                        .scaled(pair.xMoments().sd(), pair.yMoments().sd()));
    }

    /**
     * Returns the range of the values, without far outliers and with a border. It ends at a bound where there is one.
     */
    private static Range spanning(double[] values, double[] weights, Range bounds) {
        double[] ends = WeightedQuantiles.of(values, weights, 0.001, 0.999);
        Range core = new Range(
                bounds.lowerBounded() ? bounds.lower() : ends[0],
                bounds.upperBounded() ? bounds.upper() : ends[1],
                bounds.lowerBounded(),
                bounds.upperBounded());
        Range all = core.stretchedTo(values, RangeFinder.GRID_REACH * core.width());
        return all.widened(BORDER * all.width());
    }

    private GridAxis axis(Range range, int refinement) {
        return range.axis(Fourier.fastSize(
                Math.max(bins, Math.min(1024, bins * Math.min(refinement, MAX_REFINEMENT)))));
    }

    private Optional<Bandwidth> minimise(
            Histogram histogram, CurvatureFunctionals curvatures, double variance, double correlation) {
        boolean hasEdge = shaped || histogram.x().hasBoundary() || histogram.y().hasBoundary();
        Amise error = new Amise(hasEdge ? curvatures.even(4, variance) : curvatures.withOdd(variance), samples);
        Bandwidth diagonal = error.diagonal();
        if (!(diagonal.x() > 0 && diagonal.y() > 0 && Double.isFinite(diagonal.x() + diagonal.y()))) {
            return Optional.empty();
        }
        return Optional.of(hasEdge ? diagonal : error.minimum(correlation, largestCorrelation));
    }
}
