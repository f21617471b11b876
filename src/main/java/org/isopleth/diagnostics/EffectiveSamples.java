package org.isopleth.diagnostics;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.isopleth.numerics.VectorOps;

/**
 * The number of independent, equally weighted samples that would give as good a kernel density estimate
 * (arXiv:1910.13970, section III D).
 *
 * <pre>N_eff = (Σ wᵢ)² / (Σ wᵢ² + 2 Σₖ Σᵢ [wᵢ wᵢ₊ₖ exp(−dᵢₖ² / 4) − μ])</pre>
 *
 * <p>dᵢₖ is the distance from row i to row i + k in kernel widths, and μ what a pair of unrelated rows gives. The result
 * is at least 1, and at most that for independent samples. Weights must be of order 1.
 */
public final class EffectiveSamples {
    private static final double NEGLIGIBLE = 0.05;
    private static final int BASELINE_LAGS = 5;
    /** Past this lag the terms change slowly, so they are sampled in growing steps and summed as trapezoids. */
    private static final int EXACT_LAGS = 16;

    private EffectiveSamples() {}

    public static double ofIndependent(double[] weights) {
        double total = VectorOps.sum(weights);
        return total * total / VectorOps.sumOfSquares(weights);
    }

    /**
     * Returns N_eff for rows in chain order.
     *
     * @param coordinates one or two uncorrelated columns
     * @param width that of the kernel, in each coordinate
     * @param correlationRows the correlation length in rows, which bounds the lags worth summing
     */
    public static double ofCorrelated(double[][] coordinates, double width, double[] weights, double correlationRows) {
        int rows = weights.length;
        int lastLag = (int) Math.min(1.5 * correlationRows + 4, rows / 10.0);
        if (lastLag < 1) {
            return ofIndependent(weights);
        }
        var overlap = new KernelOverlap(coordinates, width, weights);
        int[] far = IntStream.range(rows / 2, rows / 2 + BASELINE_LAGS).toArray();
        double baseline = VectorOps.sum(overlap.atLags(far))
                / Arrays.stream(far).mapToDouble(lag -> rows - lag).sum();
        double squares = VectorOps.sumOfSquares(weights);
        double excess = sumTerms(overlap, lagsUpTo(lastLag), lag -> (rows - lag) * baseline, NEGLIGIBLE * squares);
        double total = VectorOps.sum(weights);
        return Math.max(1, total * total / (squares + 2 * excess));
    }

    private static int[] lagsUpTo(int last) {
        IntUnaryOperator next = lag -> lag == last ? 0 : Math.min(last, lag + (lag < EXACT_LAGS ? 1 : lag / 4));
        return IntStream.iterate(1, lag -> lag > 0, next).toArray();
    }

    private static double sumTerms(
            KernelOverlap overlap, int[] lags, IntToDoubleFunction unrelated, double negligible) {
        double sum = 0;
        double previous = 0;
        double[] overlaps = {};
        for (int k = 0; k < lags.length; k++) {
            if (k % KernelOverlap.LAGS_AT_ONCE == 0) {
                overlaps = overlap.atLags(
                        Arrays.copyOfRange(lags, k, Math.min(lags.length, k + KernelOverlap.LAGS_AT_ONCE)));
            }
            int step = k == 0 ? 1 : lags[k] - lags[k - 1];
            double term = overlaps[k % KernelOverlap.LAGS_AT_ONCE] - unrelated.applyAsDouble(lags[k]);
            if (term < negligible) {
                return sum + (step - 1) * negligible / 2;
            }
            sum += term + (step - 1) * (previous + term) / 2;
            previous = term;
        }
        return sum;
    }
}
