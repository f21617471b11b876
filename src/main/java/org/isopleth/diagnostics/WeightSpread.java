package org.isopleth.diagnostics;

import java.util.Arrays;

/**
 * Measures of how concentrated the weights are.
 *
 * @param effectiveSamples (Σw)²/Σw², which ignores any correlation
 * @param heaviestShare the fraction of the total weight that is in the heaviest row
 * @param rowsForHalf the fewest rows that hold half of the weight
 */
public record WeightSpread(int rows, double effectiveSamples, double heaviestShare, int rowsForHalf) {
    public static WeightSpread of(double[] weights) {
        double[] sorted = weights.clone();
        Arrays.sort(sorted);
        double total = Arrays.stream(sorted).sum();
        int count = 0;
        for (double held = 0; held < total / 2 * (1 - 1e-12); count++) {
            held += sorted[sorted.length - 1 - count];
        }
        return new WeightSpread(
                weights.length, EffectiveSamples.ofIndependent(weights), sorted[sorted.length - 1] / total, count);
    }
}
