package org.isopleth.inference.loo;

import java.util.Arrays;
import org.isopleth.diagnostics.ParetoTail;

/**
 * How well a fit would predict one data point if it had been left out (Vehtari, Gelman and Gabry 2017, arXiv:1507.04544).
 *
 * <pre>elpd = ln (Σ wₛ rₛ pₛ / Σ wₛ rₛ),   rₛ ≈ 1/pₛ</pre>
 *
 * <p>pₛ is the likelihood of the point in sample s, and wₛ the weight of that sample. The largest ratios r are smoothed by a
 * Pareto fit.
 *
 * @param elpd the log predictive density of the point without it in the fit
 * @param fitted the same with it in the fit
 * @param paretoK NaN if the ratios have no tail, as when the likelihood hardly varies
 */
public record LeaveOneOut(double elpd, double fitted, double paretoK) {
    /** A sum over the data points, with its standard error over other data of the same kind. */
    public record Sum(double value, double error) {
        public static Sum of(double[] terms) {
            double sum = Arrays.stream(terms).sum();
            double mean = sum / terms.length;
            double squares = Arrays.stream(terms)
                    .map(term -> (term - mean) * (term - mean))
                    .sum();
            return new Sum(sum, Math.sqrt(squares * terms.length / (terms.length - 1)));
        }
    }

    /**
     * Leaves out the point that has these log-likelihoods, which must be finite.
     *
     * @param countRepeats whether the weights count the steps of a chain
     * @param efficiency the effective samples for each row
     */
    public static LeaveOneOut of(double[] logLikelihoods, double[] weights, boolean countRepeats, double efficiency) {
        ParetoTail.Smoothed ratios = ParetoTail.smoothed(
                Arrays.stream(logLikelihoods).map(value -> -value).toArray(), weights, countRepeats, efficiency);
        double[] products = new double[weights.length];
        Arrays.setAll(products, row -> ratios.logFactors()[row] + logLikelihoods[row]);
        return new LeaveOneOut(
                logMean(products, weights) - logMean(ratios.logFactors(), weights),
                logMean(logLikelihoods, weights),
                ratios.shape());
    }

    private static double logMean(double[] logs, double[] weights) {
        double largest = Arrays.stream(logs).max().orElseThrow();
        double sum = 0;
        double total = 0;
        for (int row = 0; row < logs.length; row++) {
            sum += weights[row] * Math.exp(logs[row] - largest);
            total += weights[row];
        }
        return largest + Math.log(sum / total);
    }
}
