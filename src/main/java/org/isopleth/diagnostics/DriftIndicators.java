package org.isopleth.diagnostics;

import java.util.Arrays;
import org.isopleth.samples.WeightedValues;

/**
 * Quick signs that chains drift. They need no sort, so they can be checked beside every result.
 *
 * @param rHat the split R̂ of the values themselves, not of their ranks
 * @param farthestStart the largest distance of any chain's first row from the mean, in sd
 */
public record DriftIndicators(double rHat, double farthestStart) {
    /** The threshold of Gelman and Rubin (1992), which only a serious failure exceeds. */
    private static final double CLEAR_R_HAT = 1.1;

    private static final double SLIGHT_R_HAT = 1.01;
    private static final double FAR_START = 4;

    public static DriftIndicators of(WeightedValues column, SplitChains chains, int[] chainStarts) {
        double[] values = column.standardised();
        return new DriftIndicators(
                chains.rHat(values),
                Arrays.stream(chainStarts, 0, chainStarts.length - 1)
                        .mapToDouble(row -> Math.abs(values[row]))
                        .max()
                        .orElse(0));
    }

    public boolean isClearDrift() {
        return rHat > CLEAR_R_HAT;
    }

    /**
     * Returns whether an {@link InitialTransient} is worth looking for. Chains that share a poor start agree, so R−1
     * gives no sign of one.
     */
    public boolean suggestsPoorStart() {
        return rHat > SLIGHT_R_HAT || farthestStart > FAR_START;
    }
}
