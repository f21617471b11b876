package org.isopleth.diagnostics;

/** The sampling error of the weighted mean of any quantity of order 1 that each row has. */
@FunctionalInterface
public interface MeanErrors {
    double of(double[] values);

    /** √Σ w²(x − x̄)² / Σ w. */
    static MeanErrors ofIndependent(double[] weights) {
        return values -> {
            double total = 0;
            double sum = 0;
            for (int row = 0; row < values.length; row++) {
                total += weights[row];
                sum += weights[row] * values[row];
            }
            double mean = sum / total;
            double squares = 0;
            for (int row = 0; row < values.length; row++) {
                double term = weights[row] * (values[row] - mean);
                squares += term * term;
            }
            return Math.sqrt(squares) / total;
        };
    }

    /** With the correlation along each chain, and any disagreement between them. NaN if they are too short to halve. */
    static MeanErrors ofChains(SplitChains chains) {
        return chains.isEmpty() ? values -> Double.NaN : chains::roughErrorOfMean;
    }

    /** 1 or 0 for each row: the quantity whose mean is the probability up to the limit. */
    static double[] atOrBelow(double[] values, double limit) {
        double[] flags = new double[values.length];
        for (int row = 0; row < flags.length; row++) {
            // By the sign of the difference, since a processor cannot guess a comparison. The sum turns −0 into 0.
            flags[row] = (int) (~Double.doubleToRawLongBits(limit - values[row] + 0.0) >>> 63);
        }
        return flags;
    }
}
