package org.isopleth.inference.evidence;

import java.util.Arrays;

/**
 * The map y = ln(1 + κx) / κ of one standardised axis. It removes skewness, and makes a log-normal Gaussian.
 *
 * @param kappa κ; 0 leaves the axis as it is
 */
record ShiftedLog(double kappa) {
    static final ShiftedLog NONE = new ShiftedLog(0);

    /** The values of κ that are tried, as shares of the one that would send the last sample to infinity. */
    private static final double[] SHARES = {0.1, 0.2, 0.35, 0.5, 0.65, 0.75, 0.83, 0.89, 0.93, 0.96, 0.98, 0.995, 0.9995
    };

    /** The gain in log-likelihood, over all effective samples, that a map must bring. */
    private static final double MIN_GAIN = 4;

    /** Returns the map after which a Gaussian fits the values best. */
    static ShiftedLog fit(WeightedRows rows, double[] values) {
        var range = Arrays.stream(values).summaryStatistics();
        double end = rows.standardMoment(values, 3) > 0 ? range.getMin() : range.getMax();
        if (end * (rows.mean(values) - end) >= 0) {
            // The origin is not within the samples, as in one peak of several.
            return NONE;
        }
        ShiftedLog best = NONE;
        double bestFit = -Math.log(rows.variance(values)) / 2;
        double needed = bestFit + MIN_GAIN / rows.effective();
        for (double share : SHARES) {
            var map = new ShiftedLog(-share / end);
            double[] logJacobian = new double[values.length];
            double fit = -Math.log(rows.variance(map.forward(values, logJacobian))) / 2 + rows.mean(logJacobian);
            if (!(fit > bestFit)) {
                break;
            }
            best = map;
            bestFit = fit;
        }
        return bestFit > needed ? best : NONE;
    }

    /** Returns the mapped values, and adds ln dy/dx to the sums. A value beyond the map's range gives NaN. */
    double[] forward(double[] values, double[] logJacobian) {
        if (kappa == 0) {
            return values;
        }
        double[] mapped = new double[values.length];
        for (int row = 0; row < values.length; row++) {
            double log = Math.log(1 + kappa * values[row]);
            mapped[row] = log / kappa;
            logJacobian[row] -= log;
        }
        return mapped;
    }

    double[] inverse(double[] mapped) {
        return kappa == 0
                ? mapped
                : Arrays.stream(mapped)
                        .map(y -> (Math.exp(kappa * y) - 1) / kappa)
                        .toArray();
    }
}
