package org.isopleth.diagnostics;

/**
 * Sums the overlap exp(−d² / 4) of the kernels of two rows. The exponential comes from a table and a short series, to
 * 1e-12, since a run needs it some hundred million times.
 */
final class KernelOverlap {
    /** Beyond this d² the overlap is below 1e-6, and counts as 0. */
    private static final int MAX_SQUARED = 60;

    private static final long MAX_SQUARED_BITS = Double.doubleToRawLongBits(MAX_SQUARED);
    private static final int STEPS = 16;
    private static final double[] AT_MIDDLES = new double[MAX_SQUARED * STEPS + 1];

    static {
        for (int step = 0; step < MAX_SQUARED * STEPS; step++) {
            AT_MIDDLES[step] = Math.exp(-(step + 0.5) / STEPS / 4);
        }
    }

    private KernelOverlap() {}

    /**
     * Returns Σ wᵢ wᵢ₊ₖ exp(−d² / 4), where k is the lag and d the distance between the two rows, in one or two
     * coordinates.
     */
    static double atLag(double[][] coordinates, double[] weights, int lag) {
        double[] x = coordinates[0];
        double[] y = coordinates[coordinates.length - 1];
        double share = coordinates.length == 1 ? 0.5 : 1;
        double sum = 0;
        for (int row = lag; row < weights.length; row++) {
            double across = x[row] - x[row - lag];
            double up = y[row] - y[row - lag];
            double squared = share * (across * across + up * up);
            // Positive numbers are ordered as their bits are. That needs no branch, and makes NaN far.
            long past = (Double.doubleToRawLongBits(squared) & Long.MAX_VALUE) - MAX_SQUARED_BITS;
            double place = Double.longBitsToDouble(MAX_SQUARED_BITS + (past & past >> 63)) * STEPS;
            int step = (int) place;
            double rest = (step + 0.5 - place) * (0.25 / STEPS);
            sum += weights[row]
                    * weights[row - lag]
                    * AT_MIDDLES[step]
                    * (1 + rest + rest * rest * (0.5 + rest * (1.0 / 6 + rest * (1.0 / 24))));
        }
        return sum;
    }
}
