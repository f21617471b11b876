package org.isopleth.samples;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The weighted covariance of columns that vary, divided by the total weight. Sums are over standardised values, so
 * they hold at any scale or offset, and their order does not depend on the number of threads.
 */
public final class Covariance {
    /** Few enough rows that hundreds of columns stay in the processor's cache while each meets all the others. */
    private static final int BLOCK = 1024;

    private Covariance() {}

    /** The columns come from one set of samples. An entry is NaN if no row has both values. */
    public static double[][] of(List<WeightedValues> columns) {
        double[][] matrix = sumsOfProducts(columns);
        IntStream.range(0, columns.size()).parallel().forEach(i -> {
            WeightedValues x = columns.get(i);
            matrix[i][i] = x.sd() * x.sd();
            for (int j = 0; j < i; j++) {
                WeightedValues y = columns.get(j);
                double standardised = x.missing() + y.missing() == 0 ? matrix[i][j] / x.total() : overSharedRows(x, y);
                matrix[i][j] = standardised * x.sd() * y.sd();
                matrix[j][i] = matrix[i][j];
            }
        });
        return matrix;
    }

    /** Fills the part below the diagonal. */
    private static double[][] sumsOfProducts(List<WeightedValues> columns) {
        int count = columns.size();
        double[][] sums = new double[count][count];
        double[][] block = new double[count][BLOCK];
        int rows = count == 0 ? 0 : columns.get(0).rows();
        for (long start = 0; start < rows; start += BLOCK) {
            int first = (int) start;
            indices(count).forEach(i -> fill(block[i], columns.get(i), first));
            indices(count).forEach(i -> {
                for (int j = 0; j < i; j++) {
                    sums[i][j] += dot(block[i], block[j]);
                }
            });
        }
        return sums;
    }

    private static IntStream indices(int count) {
        return count < 32
                ? IntStream.range(0, count)
                : IntStream.range(0, count).parallel();
    }

    private static void fill(double[] block, WeightedValues column, int first) {
        int length = Math.min(BLOCK, column.rows() - first);
        for (int k = 0; k < length; k++) {
            block[k] = Math.sqrt(column.weights()[first + k]) * column.standardised(first + k);
        }
        Arrays.fill(block, length, BLOCK, 0);
    }

    /** Four sums, so that one addition need not wait for the last. */
    private static double dot(double[] x, double[] y) {
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        for (int k = 0; k < BLOCK; k += 4) {
            a += x[k] * y[k];
            b += x[k + 1] * y[k + 1];
            c += x[k + 2] * y[k + 2];
            d += x[k + 3] * y[k + 3];
        }
        return a + b + c + d;
    }

    private static double overSharedRows(WeightedValues x, WeightedValues y) {
        double[] weights = x.weightsSharedWith(y);
        double total = 0;
        double xSum = 0;
        double ySum = 0;
        for (int row = 0; row < weights.length; row++) {
            total += weights[row];
            xSum += weights[row] * x.standardised(row);
            ySum += weights[row] * y.standardised(row);
        }
        double sum = 0;
        for (int row = 0; row < weights.length; row++) {
            sum += weights[row] * (x.standardised(row) - xSum / total) * (y.standardised(row) - ySum / total);
        }
        return sum / total;
    }
}
