package org.isopleth.numerics;

import org.hipparchus.special.Erf;

/**
 * The Gaussian quantile function, made fast for a series of fractions that lie close together. A Taylor series about
 * the last one that was computed in full gives those near it, to within rounding.
 */
public final class NormalQuantiles {
    /** How far the series is used, in sd at the centre. The first term left out is then below 1e-15. */
    private static final double REACH = 0.004;

    private double anchor = Double.NaN;
    private double z;
    private double slope;

    public double at(double fraction) {
        double u = (fraction - anchor) * slope;
        if (!(Math.abs(u) * (1 + Math.abs(z)) < REACH)) {
            return computeExactly(fraction);
        }
        double square = z * z;
        double fifth = (7 + square * (46 + 24 * square)) * (1.0 / 120);
        double fourth = z * (7 + 6 * square) * (1.0 / 24);
        return z + u * (1 + u * (z / 2 + u * ((1 + 2 * square) * (1.0 / 6) + u * (fourth + u * fifth))));
    }

    private double computeExactly(double fraction) {
        anchor = fraction;
        z = Math.sqrt(2) * Erf.erfInv(2 * fraction - 1);
        slope = Math.sqrt(2 * Math.PI) * Math.exp(z * z / 2);
        return z;
    }
}
