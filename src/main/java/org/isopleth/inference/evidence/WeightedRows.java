package org.isopleth.inference.evidence;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.isopleth.numerics.VectorOps;
import org.isopleth.samples.WeightedQuantiles;

/**
 * Some rows of a run, in columns, from which a density is learned.
 *
 * @param weights add up to 1
 * @param logPosterior the unnormalised ln P of each row
 * @param effective the number of independent samples that the rows are worth
 */
record WeightedRows(double[][] columns, double[] weights, double[] logPosterior, double effective) {

    int rows() {
        return weights.length;
    }

    int dimensions() {
        return columns.length;
    }

    /** Returns the rows that pass, which are worth their share of the effective samples. */
    WeightedRows where(IntPredicate passes) {
        int[] kept = IntStream.range(0, rows()).filter(passes).toArray();
        double[] picked = pick(weights, kept);
        double share = VectorOps.sum(picked);
        VectorOps.divide(picked, share);
        return new WeightedRows(pick(columns, kept), picked, pick(logPosterior, kept), effective * share);
    }

    static double[][] pick(double[][] columns, int[] rows) {
        return Arrays.stream(columns).map(column -> pick(column, rows)).toArray(double[][]::new);
    }

    static double[] pick(double[] values, int[] rows) {
        double[] picked = new double[rows.length];
        for (int index = 0; index < rows.length; index++) {
            picked[index] = values[rows[index]];
        }
        return picked;
    }

    double mean(double[] values) {
        return Columns.dot(weights, values);
    }

    double variance(double[] values) {
        double mean = mean(values);
        double sum = 0;
        for (int row = 0; row < values.length; row++) {
            sum += weights[row] * (values[row] - mean) * (values[row] - mean);
        }
        return sum;
    }

    /** Returns the mean of this power of the values, after they are shifted and scaled to mean 0 and variance 1. */
    double standardMoment(double[] values, int power) {
        double mean = mean(values);
        double sd = Math.sqrt(variance(values));
        double sum = 0;
        for (int row = 0; row < values.length; row++) {
            double term = weights[row];
            for (int factor = 0; factor < power; factor++) {
                term *= (values[row] - mean) / sd;
            }
            sum += term;
        }
        return sum;
    }

    double[] quantiles(double[] values, double... fractions) {
        return WeightedQuantiles.of(values, weights, fractions);
    }
}
