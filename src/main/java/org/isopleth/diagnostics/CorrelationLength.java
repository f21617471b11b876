package org.isopleth.diagnostics;

import java.util.Arrays;
import org.isopleth.diagnostics.series.LaggedProducts;
import org.isopleth.numerics.Fourier;
import org.isopleth.samples.WeightedValues;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * The correlation length: how far apart two samples must be to count as independent in a mean (arXiv:1910.13970,
 * section IV).
 *
 * <pre>L = n / (N σ²) · [C(0) + 2 Σₖ C(k)]</pre>
 *
 * <p>C is the autocovariance of weight × (value − chain mean), n the number of rows and N their total weight. The sum
 * stops where C falls to 5% of C(0).
 *
 * @param inWeights the length in the unit of the weights
 * @param effectiveSamples N / L, the number of independent samples that would give as good a mean
 * @param meanError the sampling error of the mean, σ / √(N / L)
 * @param resolved false if C had not fallen by a tenth of the longest chain: the true length is then greater
 */
public record CorrelationLength(
        double inWeights, double inRows, double effectiveSamples, double meanError, boolean resolved) {
    private static final double NEGLIGIBLE = 0.05;
    /** Up to this lag, summing lag by lag and stopping early is faster than an FFT. */
    private static final int DIRECT_LAGS = 96;

    private static final int AT_ONCE = LaggedProducts.LAGS;

    public static CorrelationLength ofChains(WeightedValues column, int[] chainStarts) {
        double[][] chains = new double[chainStarts.length - 1][];
        Arrays.setAll(chains, chain -> deviations(column, chainStarts[chain], chainStarts[chain + 1]));
        int lastLag =
                Arrays.stream(chains).mapToInt(chain -> chain.length / 10).max().orElse(0);
        double[] terms = directSums(chains, 0);
        double atZero = terms[0];
        if (atZero <= 1e-20 * column.total()) {
            // No chain moves, so each is worth one sample at most.
            return of(column, column.total() / chains.length, false);
        }

        double sum = atZero;
        for (int lag = 1; lag <= lastLag; lag++) {
            if (lag == DIRECT_LAGS) {
                terms = transformedSums(chains, lastLag);
            } else if (lag < DIRECT_LAGS && lag % AT_ONCE == 0) {
                terms = directSums(chains, lag);
            }
            double term = terms[lag < DIRECT_LAGS ? lag % AT_ONCE : lag];
            if (term <= NEGLIGIBLE * atZero) {
                return of(column, sum / column.total(), true);
            }
            sum += 2 * term;
        }
        return of(column, sum / column.total(), false);
    }

    /** Computes it for independent rows, where only unequal weights reduce the effective samples. */
    public static CorrelationLength ofIndependent(WeightedValues column) {
        double[][] all = {deviations(column, 0, column.rows())};
        return of(column, directSums(all, 0)[0] / column.total(), true);
    }

    private static CorrelationLength of(WeightedValues column, double length, boolean resolved) {
        double effective = column.total() / length;
        return new CorrelationLength(
                length, column.rows() / effective, effective, column.sd() / Math.sqrt(effective), resolved);
    }

    /** Returns weight × (value − chain mean), in units of the sd of all samples. */
    private static double[] deviations(WeightedValues column, int from, int to) {
        double[] weights = column.weights();
        double[] deviations = new double[to - from];
        column.standardise(from, to - from, deviations);
        weigh(deviations, meanOf(deviations, weights, from), weights, from);
        return deviations;
    }

    private static double meanOf(double[] values, double[] weights, int from) {
        double total = 0;
        double sum = 0;
        for (int k = 0; k < values.length; k++) {
            total += weights[from + k];
            sum += weights[from + k] * values[k];
        }
        return total > 0 ? sum / total : 0;
    }

    private static void weigh(double[] values, double centre, double[] weights, int from) {
        for (int k = 0; k < values.length; k++) {
            values[k] = weights[from + k] * (values[k] - centre);
        }
    }

    /** Returns Σ n C(lag) for some consecutive lags, each over the chains that are long enough to measure it. */
    private static double[] directSums(double[][] chains, int firstLag) {
        double[] totals = new double[AT_ONCE];
        for (double[] chain : chains) {
            double[] sums =
                    firstLag <= chain.length / 10 ? LaggedProducts.of(chain, 0, chain.length, firstLag) : new double[0];
            for (int k = 0; k < AT_ONCE && firstLag + k <= chain.length / 10; k++) {
                totals[k] += sums[k] * chain.length / (chain.length - firstLag - k);
            }
        }
        return totals;
    }

    private static double[] transformedSums(double[][] chains, int lastLag) {
        double[] totals = new double[lastLag + 1];
        for (double[] chain : chains) {
            int size = Fourier.fastSize(chain.length + chain.length / 10 + 1);
            double[] data = Arrays.copyOf(chain, size);
            DoubleFFT_1D transform = Fourier.transform(size);
            transform.realForward(data);
            data[0] *= data[0];
            data[1] *= data[1];
            for (int k = 2; k < size; k += 2) {
                data[k] = data[k] * data[k] + data[k + 1] * data[k + 1];
                data[k + 1] = 0;
            }
            transform.realInverse(data, true);
            for (int lag = 0; lag <= chain.length / 10; lag++) {
                totals[lag] += data[lag] * chain.length / (chain.length - lag);
            }
        }
        return totals;
    }
}
