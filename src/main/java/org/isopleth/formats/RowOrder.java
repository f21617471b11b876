package org.isopleth.formats;

import java.util.Arrays;
import java.util.List;
import org.isopleth.samples.SamplerKind;

/** Tells from the order of its rows what made a single file that does not say. */
final class RowOrder {
    private static final int FEWEST_STEPS = 20;

    /** A Markov chain moves up as often as down. Not 1, as the last live points of a nested run may be unsorted. */
    private static final double SORTED_SHARE = 0.9;

    /** Σ|wᵢ − wᵢ₋₁| / Σwᵢ is about 1 / (live points) for a nested run, and about 1 for repeat counts. */
    private static final double SMOOTH_VARIATION = 0.25;

    private RowOrder() {}

    /** Nested if the rows are sorted by likelihood and the weights vary smoothly; otherwise MCMC. */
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

    private static boolean isSorted(double[] values) {
        int falls = 0;
        int rises = 0;
        for (int row = 1; row < values.length; row++) {
            falls += values[row] < values[row - 1] ? 1 : 0;
            rises += values[row] > values[row - 1] ? 1 : 0;
        }
        int steps = falls + rises;
        return steps >= FEWEST_STEPS && Math.max(falls, rises) >= SORTED_SHARE * steps;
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
