package org.isopleth.inference.evidence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A weighted least-squares fit to which columns are added one at a time. Each extends a Cholesky factor. */
final class LeastSquares {
    /** A column is redundant if the others explain all but this share of its mean square. */
    private static final double REDUNDANT = 1e-13;

    private final double[] weights;
    private final List<double[]> columns = new ArrayList<>();
    private final List<double[]> factor = new ArrayList<>();

    LeastSquares(double[] weights) {
        this.weights = weights;
    }

    /** Adds a column and returns true, unless it is redundant. */
    boolean add(double[] column) {
        double[] weighted = Columns.product(weights, column);
        double[] row = Arrays.copyOf(projections(weighted), columns.size() + 1);
        double square = Columns.dot(weighted, column);
        double left = square - Columns.dot(row, row);
        if (!(left > REDUNDANT * square)) {
            return false;
        }
        row[columns.size()] = Math.sqrt(left);
        columns.add(column);
        factor.add(row);
        return true;
    }

    private double[] projections(double[] weighted) {
        double[] solved = new double[columns.size()];
        for (int i = 0; i < solved.length; i++) {
            double sum = Columns.dot(weighted, columns.get(i));
            for (int j = 0; j < i; j++) {
                sum -= factor.get(i)[j] * solved[j];
            }
            solved[i] = sum / factor.get(i)[i];
        }
        return solved;
    }

    /** Returns the coefficient of each column. */
    double[] solve(double[] target) {
        double[] solved = projections(Columns.product(weights, target));
        for (int i = solved.length - 1; i >= 0; i--) {
            for (int j = i + 1; j < solved.length; j++) {
                solved[i] -= factor.get(j)[i] * solved[j];
            }
            solved[i] /= factor.get(i)[i];
        }
        return solved;
    }

    double[] fitted(double[] coefficients) {
        return Columns.combination(coefficients, columns.toArray(double[][]::new));
    }

    double[] residuals(double[] target) {
        double[] residuals = target.clone();
        Columns.addMultiple(residuals, -1, fitted(solve(target)));
        return residuals;
    }
}
