package org.isopleth.diagnostics;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Fits a generalised Pareto distribution to the largest importance weights: Vehtari et al. (2024), arXiv:1507.02646, with
 * the estimate of Zhang and Stephens (2009). Its shape k is a diagnostic: past 0.5 the weights have no finite variance, and
 * past 0.7 no practical number of samples makes up for it. Its quantiles can take the place of those weights.
 */
public final class ParetoTail {
    public static final double UNRELIABLE = 0.7;

    private static final int MIN_IN_TAIL = 5;
    /** A tail that ends within this factor of its start is harmless, and its ties and steps can give any k. */
    private static final double MIN_SPAN = 5;

    private static final double HEAVY = 0.5;
    private static final double PRIOR_SAMPLES = 10;

    /**
     * Log-factors whose tail has been smoothed.
     *
     * @param shape the k of the factors as they were. It is NaN if they have no tail, and are then unchanged
     */
    public record Smoothed(double[] logFactors, double shape) {}

    private record Fit(double shape, double scale) {
        double quantile(double fraction) {
            double log = -Math.log1p(-fraction);
            return scale * (shape == 0 ? log : Math.expm1(shape * log) / shape);
        }
    }

    private ParetoTail() {}

    /** Returns k, or NaN if the weights are too few or too even to have a tail. */
    public static double shape(double[] weights) {
        int size = tailSize(weights.length, 1);
        if (size < MIN_IN_TAIL) {
            return Double.NaN;
        }
        double[] sorted = weights.clone();
        Arrays.sort(sorted);
        double largest = sorted[sorted.length - 1];
        double threshold = sorted[sorted.length - 1 - size];
        double[] excesses = Arrays.stream(sorted, sorted.length - size, sorted.length)
                .map(weight -> (weight - threshold) / largest)
                .filter(excess -> excess > 0)
                .toArray();
        if (excesses.length < MIN_IN_TAIL) {
            return Double.NaN;
        }
        double[] equal = new double[excesses.length];
        Arrays.fill(equal, 1);
        double shape = fit(excesses, equal).shape;
        return shape > HEAVY && largest < MIN_SPAN * threshold ? Double.NaN : shape;
    }

    /**
     * Smooths the factors by which weighted rows are to be reweighted. The largest are replaced by the quantiles of the fit,
     * and none rises above the largest that there was.
     *
     * @param countRepeats whether the weights count the steps of a chain. If they do not, they are importance weights too,
     *     and it is their products with the factors that are smoothed
     * @param efficiency the effective samples for each row. Correlated rows get a longer tail
     */
    public static Smoothed smoothed(double[] logFactors, double[] weights, boolean countRepeats, double efficiency) {
        double[] logs = logFactors.clone();
        if (!countRepeats) {
            Arrays.setAll(logs, row -> logs[row] + Math.log(weights[row]));
        }
        int size = tailSize(logs.length, efficiency);
        if (size < MIN_IN_TAIL) {
            return new Smoothed(logFactors, Double.NaN);
        }
        double[] sorted = logs.clone();
        Arrays.sort(sorted);
        double largest = sorted[sorted.length - 1];
        double logThreshold = sorted[sorted.length - 1 - size];
        double threshold = Math.exp(logThreshold - largest);
        int[] tail = IntStream.range(0, logs.length)
                .filter(row -> logs[row] > logThreshold && Math.exp(logs[row] - largest) > threshold)
                .boxed()
                .sorted(Comparator.comparingDouble(row -> logs[row]))
                .mapToInt(row -> row)
                .toArray();
        if (tail.length < MIN_IN_TAIL) {
            // A few factors that leave all the others below the smallest double are the heaviest of tails.
            return new Smoothed(
                    logFactors,
                    threshold == 0 && Double.isFinite(logThreshold) ? Double.POSITIVE_INFINITY : Double.NaN);
        }
        double[] shares = Arrays.stream(tail)
                .mapToDouble(row -> countRepeats ? weights[row] : 1)
                .toArray();
        Fit fit = fit(
                Arrays.stream(tail)
                        .mapToDouble(row -> Math.exp(logs[row] - largest) - threshold)
                        .toArray(),
                shares);
        if (!(fit.scale > 0 && Double.isFinite(fit.shape))) {
            return new Smoothed(logFactors, fit.shape);
        }
        double[] result = logFactors.clone();
        double total = Arrays.stream(shares).sum();
        double below = 0;
        for (int rank = 0; rank < tail.length; rank++) {
            double factor = Math.min(1, threshold + fit.quantile((below + shares[rank] / 2) / total));
            result[tail[rank]] += Math.log(factor) + (largest - logs[tail[rank]]);
            below += shares[rank];
        }
        return new Smoothed(result, fit.shape);
    }

    private static int tailSize(int count, double efficiency) {
        return (int) Math.ceil(Math.min(count / 5.0, 3 * Math.sqrt(count / efficiency)));
    }

    /** Finds the posterior mean of θ = −k/σ over a fixed grid, and returns its σ and its k, shrunk a little towards ½. */
    private static Fit fit(double[] sorted, double[] shares) {
        int count = sorted.length;
        int points = 30 + (int) Math.sqrt(count);
        double quartile = Math.max(1e-300, sorted[(int) (count / 4.0 + 0.5) - 1]);
        double[] thetas = new double[points];
        double[] logLikelihoods = new double[points];
        for (int j = 0; j < points; j++) {
            thetas[j] = 1 / sorted[count - 1] + (1 - Math.sqrt(points / (j + 0.5))) / (3 * quartile);
            double shape = shapeAt(thetas[j], sorted, shares);
            logLikelihoods[j] = count * (Math.log(-thetas[j] / shape) - shape - 1);
        }
        double best =
                Arrays.stream(logLikelihoods).filter(Double::isFinite).max().orElse(0);
        double total = 0;
        double sum = 0;
        for (int j = 0; j < points; j++) {
            double weight = Double.isFinite(logLikelihoods[j]) ? Math.exp(logLikelihoods[j] - best) : 0;
            total += weight;
            sum += weight * thetas[j];
        }
        double shape = shapeAt(sum / total, sorted, shares);
        return new Fit((count * shape + PRIOR_SAMPLES * HEAVY) / (count + PRIOR_SAMPLES), -shape * total / sum);
    }

    private static double shapeAt(double theta, double[] excesses, double[] shares) {
        double sum = 0;
        double total = 0;
        for (int index = 0; index < excesses.length; index++) {
            sum += shares[index] * Math.log1p(-theta * excesses[index]);
            total += shares[index];
        }
        return sum / total;
    }
}
