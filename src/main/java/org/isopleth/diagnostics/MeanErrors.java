package org.isopleth.diagnostics;

import java.util.Arrays;
import org.isopleth.samples.WeightedValues;

/** Estimates the sampling error of the weighted mean of any quantity of order 1 that has a value in each row. */
@FunctionalInterface
public interface MeanErrors {
    double of(double[] values);

    /** Returns the error of a column's mean, over its sd. */
    default double inSd(WeightedValues column) {
        return of(column.standardised());
    }

    /** Returns the error of the probability up to each limit. */
    default double[] upTo(double[] values, double... limits) {
        return Arrays.stream(limits).map(limit -> of(atOrBelow(values, limit))).toArray();
    }

    /** Returns the estimator for independent rows: √Σ w²(x − x̄)² / Σ w. */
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

    /**
     * Returns the estimator for chains. It allows for the correlation along each chain, and for any disagreement
     * between them. It gives NaN if they are too short to halve.
     */
    static MeanErrors ofChains(SplitChains chains) {
        if (chains.isEmpty()) {
            return values -> Double.NaN;
        }
        return new MeanErrors() {
            @Override
            public double of(double[] values) {
                return chains.roughErrorOfMean(values);
            }

            @Override
            public double inSd(WeightedValues column) {
                return chains.roughErrorOfMean(column);
            }

            @Override
            public double[] upTo(double[] values, double... limits) {
                return chains.roughErrorsUpTo(values, limits);
            }
        };
    }

    /** Returns 1 for each value at or below the limit, and else 0. Their mean is the probability up to the limit. */
    static double[] atOrBelow(double[] values, double limit) {
        double[] flags = new double[values.length];
        for (int row = 0; row < flags.length; row++) {
            // The sign of the difference avoids a branch that cannot be predicted. The sum turns −0 into 0.
            flags[row] = (int) (~Double.doubleToRawLongBits(limit - values[row] + 0.0) >>> 63);
        }
        return flags;
    }
}
