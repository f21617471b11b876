package org.isopleth.density.repair;

import org.isopleth.density.Density1D;
import org.isopleth.density.GridAxis;
import org.isopleth.density.Histogram;
import org.isopleth.density.Marginal;

/**
 * The gap between the cumulative distributions of a curve and of its samples.
 *
 * @param oneSided the most probability that is moved past one point, as in the Kolmogorov-Smirnov test
 * @param twoSided the most that is moved into or out of one interval, as in Kuiper's test. It finds a blurred spike
 */
record CumulativeGap(double oneSided, double twoSided) {
    /** A one-sided gap that is allowed however many samples there are. A two-sided one may be half as large again. */
    private static final double ALLOWED = 0.008;

    /** The critical values of the two tests at 5%, times √N. */
    private static final double ONE_SIDED_NOISE = 1.36;

    private static final double TWO_SIDED_NOISE = 1.75;

    static CumulativeGap of(Density1D density, Marginal marginal) {
        GridAxis axis = density.axis();
        Histogram histogram = marginal.histogram(axis);
        double[] sampled = histogram.fractions()[0];
        double gap = 0;
        double highest = 0;
        double lowest = 0;
        for (int i = 0; i < sampled.length; i++) {
            gap += density.values()[i] * axis.step() * axis.stretch(i) * axis.allowed(i) - sampled[i];
            highest = Math.max(highest, gap);
            lowest = Math.min(lowest, gap);
        }
        double offGrid = 1 - histogram.coverage();
        return new CumulativeGap(Math.max(offGrid, Math.max(highest, -lowest)), highest - lowest);
    }

    /** Returns the larger gap, over what is allowed with so many effective samples. */
    double overAllowed(double samples) {
        double noise = 1 / Math.sqrt(samples);
        return Math.max(
                oneSided / (ALLOWED + ONE_SIDED_NOISE * noise), twoSided / (1.5 * ALLOWED + TWO_SIDED_NOISE * noise));
    }

    CumulativeGap allowingFor(double pointMass) {
        return new CumulativeGap(oneSided - pointMass / 2, twoSided - pointMass);
    }
}
