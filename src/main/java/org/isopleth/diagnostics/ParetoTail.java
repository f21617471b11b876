package org.isopleth.diagnostics;

import java.util.Arrays;

/**
 * The Pareto k diagnostic: the shape k of a generalised Pareto distribution fitted to the largest importance weights:
 * Vehtari et al. (2024), arXiv:1507.02646, with the estimate of Zhang and Stephens (2009). Past 0.5 the weights have no
 * finite variance, and past 0.7 no practical number of samples makes up for it.
 */
public final class ParetoTail {
    public static final double UNRELIABLE = 0.7;

    private static final int MIN_IN_TAIL = 5;
    /** A tail that ends within this factor of its start is harmless, and its ties and steps can give any k. */
    private static final double MIN_SPAN = 5;

    private static final double HEAVY = 0.5;
    private static final double PRIOR_SAMPLES = 10;

    private ParetoTail() {}

    /** Returns k, or NaN if the weights are too few or too even to have a tail. */
    public static double shape(double[] weights) {
        int size = (int) Math.ceil(Math.min(weights.length / 5.0, 3 * Math.sqrt(weights.length)));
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
        double shape = excesses.length < MIN_IN_TAIL ? Double.NaN : fit(excesses);
        return shape > HEAVY && largest < MIN_SPAN * threshold ? Double.NaN : shape;
    }

    /** Finds the posterior mean of θ = −k/σ over a fixed grid, and returns its k, shrunk a little towards ½. */
    private static double fit(double[] sorted) {
        int count = sorted.length;
        int points = 30 + (int) Math.sqrt(count);
        double quartile = Math.max(1e-300, sorted[(int) (count / 4.0 + 0.5) - 1]);
        double[] thetas = new double[points];
        double[] logLikelihoods = new double[points];
        for (int j = 0; j < points; j++) {
            thetas[j] = 1 / sorted[count - 1] + (1 - Math.sqrt(points / (j + 0.5))) / (3 * quartile);
            double shape = shapeAt(thetas[j], sorted);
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
        return (count * shapeAt(sum / total, sorted) + PRIOR_SAMPLES * HEAVY) / (count + PRIOR_SAMPLES);
    }

    private static double shapeAt(double theta, double[] excesses) {
        return Arrays.stream(excesses)
                        .map(excess -> Math.log1p(-theta * excess))
                        .sum()
                / excesses.length;
    }
}
