package org.isopleth.formats.parsed;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.isopleth.samples.SamplerKind;

/** Infers the kind of sampler from the order of the rows, for a single file that does not name it. */
public final class RowOrder {
    private static final int MIN_STEPS = 20;

    /**
     * The share of steps in one direction that counts as sorted. A Markov chain moves up as often as down. It is below
     * 1 because the last live points of a nested run may be unsorted.
     */
    private static final double SORTED_SHARE = 0.9;

    /** Σ|wᵢ − wᵢ₋₁| / Σwᵢ is about 1 / (live points) for a nested run, and about 1 for repeat counts. */
    private static final double SMOOTH_VARIATION = 0.25;

    /**
     * The step in the second column that counts as large. It is well above the step in ln X, which is 1 / (live
     * points).
     */
    private static final double LEAP = 0.1;

    private RowOrder() {}

    /** Returns NESTED if the rows are sorted by likelihood and the weights vary smoothly, and otherwise MCMC. */
    static SamplerKind sampler(String file, double[] weights, double[] minusLogPosterior, List<String> warnings) {
        if (!isSorted(minusLogPosterior)) {
            return SamplerKind.MCMC;
        }
        if (varySmoothly(weights)) {
            return SamplerKind.NESTED;
        }
        warnings.add(file + ": the rows are sorted by likelihood, which those of a Markov chain are not."
                + " Removing burn-in would bias the results, and convergence tests do not apply.");
        return SamplerKind.MCMC;
    }

    /**
     * Returns whether a nested run's second column is −2 ln L. Its weights are L ΔX, and where L leaps from row to row
     * ΔX hardly changes, so ln w moves by half as much as such a column does.
     */
    public static boolean isTwiceLogLikelihood(double[] weights, double[] second) {
        if (!isSorted(second)) {
            return false;
        }
        double[] slopes = IntStream.range(1, weights.length)
                .filter(row ->
                        weights[row] > 0 && weights[row - 1] > 0 && Math.abs(second[row] - second[row - 1]) > LEAP)
                .mapToDouble(row -> -Math.log(weights[row] / weights[row - 1]) / (second[row] - second[row - 1]))
                .sorted()
                .toArray();
        return slopes.length >= MIN_STEPS
                && Math.abs(slopes[slopes.length / 4] - 0.5) < 0.1
                && Math.abs(slopes[3 * slopes.length / 4] - 0.5) < 0.1;
    }

    private static boolean isSorted(double[] values) {
        int falls = 0;
        int rises = 0;
        for (int row = 1; row < values.length; row++) {
            falls += values[row] < values[row - 1] ? 1 : 0;
            rises += values[row] > values[row - 1] ? 1 : 0;
        }
        int steps = falls + rises;
        return steps >= MIN_STEPS && Math.max(falls, rises) >= SORTED_SHARE * steps;
    }

    private static boolean varySmoothly(double[] weights) {
        double largest = Arrays.stream(weights).max().orElse(1);
        double total = weights[0] / largest;
        double variation = 0;
        for (int row = 1; row < weights.length; row++) {
            total += weights[row] / largest;
            variation += Math.abs(weights[row] - weights[row - 1]) / largest;
        }
        return variation > 0 && variation <= SMOOTH_VARIATION * total;
    }
}
