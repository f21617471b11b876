package org.isopleth.inference.evidence;

import java.util.Arrays;
import java.util.List;

/**
 * The distribution of one axis given the earlier ones: y = mean + exp(log-scale) × residual. The mean and the log-scale are
 * polynomials in the inputs, which are each earlier axis and then its Gaussian score.
 */
record Conditional(Polynomial mean, Polynomial logScale, QuantileMap residual) {

    /** A sum of terms. Each term lists the inputs whose product it is. */
    record Polynomial(List<List<Integer>> terms, double[] coefficients) {
        double[] at(List<double[]> inputs, int rows) {
            double[] sums = new double[rows];
            for (int term = 0; term < coefficients.length; term++) {
                Columns.addMultiple(sums, coefficients[term], valuesOf(terms.get(term), inputs, rows));
            }
            return sums;
        }

        static double[] valuesOf(List<Integer> term, List<double[]> inputs, int rows) {
            return term.stream().map(inputs::get).reduce(Columns::product).orElseGet(() -> Columns.filled(rows, 1));
        }
    }

    /** Returns the Gaussian scores of the values, and adds the logarithm of their derivative to the sums. */
    double[] forward(double[] values, List<double[]> inputs, double[] logJacobian) {
        return residual.forward(residuals(mean, logScale, values, inputs, logJacobian), logJacobian);
    }

    static double[] residuals(
            Polynomial mean, Polynomial logScale, double[] values, List<double[]> inputs, double[] logJacobian) {
        double[] residuals = values.clone();
        Columns.addMultiple(residuals, -1, mean.at(inputs, values.length));
        if (!logScale.terms.isEmpty()) {
            double[] logs = logScale.at(inputs, values.length);
            Arrays.setAll(residuals, row -> residuals[row] * Math.exp(-logs[row]));
            Columns.addMultiple(logJacobian, -1, logs);
        }
        return residuals;
    }

    double[] inverse(double[] scores, List<double[]> inputs) {
        double[] values = residual.inverse(scores);
        if (!logScale.terms.isEmpty()) {
            double[] logs = logScale.at(inputs, values.length);
            Arrays.setAll(values, row -> values[row] * Math.exp(logs[row]));
        }
        Columns.addMultiple(values, 1, mean.at(inputs, values.length));
        return values;
    }
}
