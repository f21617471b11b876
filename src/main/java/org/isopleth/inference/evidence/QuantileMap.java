package org.isopleth.inference.evidence;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.special.Erf;

/**
 * A piecewise linear map that takes the quantiles of some values to those of a unit Gaussian.
 *
 * @param knots the values that are mapped to the scores
 */
record QuantileMap(double[] knots, double[] scores) {
    private static final double[] SCORES = {-2.2, -1.6, -1.1, -0.7, -0.35, 0, 0.35, 0.7, 1.1, 1.6, 2.2};
    /** The gain in log-likelihood, over all effective samples, that the knots must bring. */
    private static final double MIN_GAIN = 20;

    /** Returns the map with knots if the values are clearly not Gaussian, and else the one that only standardises them. */
    static QuantileMap fit(WeightedRows rows, double[] values) {
        double mean = rows.mean(values);
        var plain = new QuantileMap(new double[] {mean, mean + Math.sqrt(rows.variance(values))}, new double[] {0, 1});
        double[] knots = rows.quantiles(
                values,
                Arrays.stream(SCORES)
                        .map(score -> Erf.erfc(-score / Math.sqrt(2)) / 2)
                        .toArray());
        if (!IntStream.range(1, knots.length).allMatch(knot -> knots[knot] > knots[knot - 1])) {
            return plain;
        }
        var bent = new QuantileMap(knots, SCORES);
        double gain = bent.logLikelihood(rows, values) - plain.logLikelihood(rows, values);
        return gain * rows.effective() > MIN_GAIN ? bent : plain;
    }

    private double logLikelihood(WeightedRows rows, double[] values) {
        double[] logJacobian = new double[values.length];
        double[] mapped = forward(values, logJacobian);
        // The far tails are cut off later, so they must not decide.
        return rows.mean(logJacobian)
                - rows.mean(Arrays.stream(mapped)
                                .map(score -> Math.min(score * score, 9))
                                .toArray())
                        / 2;
    }

    /** Returns the scores, and adds the logarithm of the slope to the sums. */
    double[] forward(double[] values, double[] logJacobian) {
        double[] slopes = new double[knots.length - 1];
        Arrays.setAll(slopes, piece -> (scores[piece + 1] - scores[piece]) / (knots[piece + 1] - knots[piece]));
        double[] logSlopes = Arrays.stream(slopes).map(Math::log).toArray();
        double[] mapped = new double[values.length];
        for (int row = 0; row < values.length; row++) {
            int piece = 0;
            for (int knot = 1; knot < slopes.length; knot++) {
                piece += values[row] > knots[knot] ? 1 : 0;
            }
            mapped[row] = scores[piece] + slopes[piece] * (values[row] - knots[piece]);
            logJacobian[row] += logSlopes[piece];
        }
        return mapped;
    }

    double[] inverse(double[] mapped) {
        return new QuantileMap(scores, knots).forward(mapped, new double[mapped.length]);
    }
}
