package org.isopleth.density;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.isopleth.samples.Bounds;
import org.isopleth.samples.WeightedValues;

/**
 * Finds the ends at which samples stop short while their density is still high, as they do at a prior bound.
 *
 * <p>In a tail, each band of equal weight is much wider than the next one in. At an edge it is not. This compares the
 * widths of bands, and so needs no kernel, which would blur the edge that it looks for.
 */
public final class Edges {
    /** In each band, which fixes its width to about a seventh. */
    private static final double BAND_SAMPLES = 50;

    private static final double THINNEST_BAND = 0.005;
    private static final double THICKEST_BAND = 0.25;

    /** A flat edge has 1, a density that falls to zero in a straight line 2.4, and a Gaussian tail 3 or more. */
    private static final double MOST_WIDENING = 1.7;

    /** The outermost part of the outer band, in which a small separate peak shows that it has a tail. */
    private static final double RIM = 0.2;

    private static final double MOST_RIM_WIDENING = 2;

    /** Of the peak. A lower edge changes no limit. */
    private static final double LEAST_HEIGHT = 0.05;

    /** The gap between a bound and the last sample is more than this many mean spacings once in 400 runs. */
    private static final double MOST_SPACINGS = 6;

    private Edges() {}

    /** A round number just beyond each such end that has no active bound. */
    public static Bounds undeclared(Marginal marginal, Density1D density) {
        double band = Math.max(THINNEST_BAND, BAND_SAMPLES / density.effectiveSamples());
        if (marginal.kind() != Axis.Kind.CONTINUOUS || !(band <= THICKEST_BAND)) {
            return Bounds.NONE;
        }
        WeightedValues samples = marginal.samples();
        double[] q = samples.quantiles(RIM * band, band, 2 * band, 1 - RIM * band, 1 - band, 1 - 2 * band);
        double lower = marginal.range().lowerBounded()
                ? Double.NEGATIVE_INFINITY
                : boundBelow(samples.min(), new double[] {q[0], q[1], q[2]}, band, density);
        double upper = marginal.range().upperBounded()
                ? Double.POSITIVE_INFINITY
                : 0 - boundBelow(-samples.max(), new double[] {-q[3], -q[4], -q[5]}, band, density);
        return new Bounds(lower, upper);
    }

    /** @param inner the inner ends of the rim, the outer band and the next one */
    private static double boundBelow(double least, double[] inner, double band, Density1D density) {
        double outer = inner[1] - least;
        boolean isEdge = outer <= MOST_WIDENING * (inner[2] - inner[1])
                && inner[0] - least <= MOST_RIM_WIDENING * RIM * outer
                && band >= LEAST_HEIGHT * density.peak() * outer;
        double spacing = outer / (band * density.effectiveSamples());
        return isEdge ? roundest(least - MOST_SPACINGS * spacing, least) : Double.NEGATIVE_INFINITY;
    }

    private static double roundest(double from, double to) {
        if (from <= 0 && to >= 0) {
            return 0;
        }
        for (int figures = 1; figures < 17; figures++) {
            double rounded = BigDecimal.valueOf(to)
                    .round(new MathContext(figures, RoundingMode.FLOOR))
                    .doubleValue();
            if (rounded >= from) {
                return rounded;
            }
        }
        return to;
    }
}
