package org.isopleth.numerics;

import org.hipparchus.special.Erf;

/**
 * The Gaussian quantile function, made fast for a series of fractions that lie close together. It is a Taylor series
 * about the nearest point of a table, and is right to 1e-12. Only one thread may use an instance.
 */
public final class NormalQuantiles {
    private static final int POINTS_PER_SD = 200;

    /** The table reaches 4 sd each way. The few quantiles beyond are computed in full. */
    private static final int MIDDLE = 4 * POINTS_PER_SD;

    private static final double[] FRACTIONS = new double[2 * MIDDLE + 1];
    private static final double[] SLOPES = new double[FRACTIONS.length];

    /** The fraction up to which each point is the nearest. */
    private static final double[] LIMITS = new double[FRACTIONS.length];

    static {
        for (int point = 0; point <= MIDDLE; point++) {
            double z = quantileOf(point);
            FRACTIONS[point] = Erf.erfc(-z / Math.sqrt(2)) / 2;
            FRACTIONS[2 * MIDDLE - point] = 1 - FRACTIONS[point];
            SLOPES[point] = Math.sqrt(2 * Math.PI) * Math.exp(z * z / 2);
            SLOPES[2 * MIDDLE - point] = SLOPES[point];
        }
        for (int point = 0; point < LIMITS.length; point++) {
            LIMITS[point] = (FRACTIONS[point] + FRACTIONS[Math.min(point + 1, 2 * MIDDLE)]) / 2;
        }
    }

    private int nearest;

    private static double quantileOf(int point) {
        return (point - MIDDLE) * (1.0 / POINTS_PER_SD);
    }

    public double at(double fraction) {
        if (!(fraction >= FRACTIONS[0] && fraction <= FRACTIONS[2 * MIDDLE])) {
            return Math.sqrt(2) * Erf.erfInv(2 * fraction - 1);
        }
        int point = nearest;
        while (fraction > LIMITS[point]) {
            point++;
        }
        while (point > 0 && fraction <= LIMITS[point - 1]) {
            point--;
        }
        nearest = point;
        double z = quantileOf(point);
        double u = (fraction - FRACTIONS[point]) * SLOPES[point];
        double square = z * z;
        double fifth = (7 + square * (46 + 24 * square)) * (1.0 / 120);
        double fourth = z * (7 + 6 * square) * (1.0 / 24);
        return z + u * (1 + u * (z / 2 + u * ((1 + 2 * square) * (1.0 / 6) + u * (fourth + u * fifth))));
    }
}
