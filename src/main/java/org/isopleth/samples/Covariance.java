package org.isopleth.samples;

import java.util.List;
import org.isopleth.core.ParallelTasks;

/**
 * The weighted covariance of columns that vary, divided by the total weight. Sums are over standardised values, so
 * they hold at any scale or offset.
 */
public final class Covariance {
    /**
     * Rows are summed in up to this many parallel parts. The parts depend only on the number of rows, so every machine
     * rounds alike.
     */
    private static final int MAX_PARTS = 4;

    private static final int ROWS_IN_A_PART = 16_384;

    private Covariance() {}

    /** Returns the covariance matrix of columns from one set of samples. An entry is NaN if no row has both values. */
    public static double[][] of(List<WeightedValues> columns) {
        double[][] matrix = new double[columns.size()][columns.size()];
        List<CrossProducts> parts = productsOf(columns);
        for (int i = 0; i < matrix.length; i++) {
            ParallelTasks.stopIfCancelled();
            WeightedValues x = columns.get(i);
            matrix[i][i] = x.sd() * x.sd();
            for (int j = 0; j < i; j++) {
                WeightedValues y = columns.get(j);
                double standardised =
                        x.missing() + y.missing() == 0 ? sum(parts, i, j) / x.total() : overSharedRows(x, y);
                matrix[i][j] = standardised * x.sd() * y.sd();
                matrix[j][i] = matrix[i][j];
            }
        }
        return matrix;
    }

    private static List<CrossProducts> productsOf(List<WeightedValues> columns) {
        long rows = columns.isEmpty() ? 0 : columns.get(0).rows();
        int count = (int) Math.min(MAX_PARTS, rows / ROWS_IN_A_PART + 1);
        return ParallelTasks.map(count, part -> {
            CrossProducts products = new CrossProducts(columns.size());
            products.add(
                    columns,
                    new double[columns.size()],
                    (int) (rows * part / count),
                    (int) (rows * (part + 1) / count),
                    1);
            return products;
        });
    }

    private static double sum(List<CrossProducts> parts, int one, int other) {
        double sum = 0;
        for (CrossProducts part : parts) {
            sum += part.of(one, other);
        }
        return sum;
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
