package org.isopleth.inference.evidence;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.isopleth.numerics.VectorOps;

/**
 * Fits a quadratic to the values of ln P at mapped samples, by conjugate gradients. Those values have no sampling noise, so a
 * short chain gives a much better Gaussian this way than by its moments.
 */
final class LogPosteriorFit {
    private static final int MAX_ROWS = 4000;
    private static final int STEPS = 16;
    /** Along a flat direction the Gaussian would have no end, so its precision is kept from falling below this. */
    private static final double MIN_PRECISION = 0.35;

    private static final double MAX_SHIFT = 1.5;

    /** The scores, and then a column of ones. A quadratic is then a symmetric matrix between two of these. */
    private final double[][] columns;

    private final double[] weights;

    private LogPosteriorFit(double[][] columns, double[] weights) {
        this.columns = columns;
        this.weights = weights;
    }

    /** Returns the map that makes the fitted Gaussian a unit one, or empty if there are too few rows. */
    static Optional<AffineMap> of(WeightedRows rows, TriangularMap.Mapped mapped) {
        int size = rows.dimensions();
        double[] squares = Columns.squaredLengths(mapped.scores());
        double edge = rows.quantiles(squares, 0.9)[0];
        int stride = 1 + rows.rows() / Math.max(MAX_ROWS, 2 * size * size);
        int[] kept = IntStream.range(0, rows.rows())
                .filter(row -> row % stride == 0 && squares[row] <= edge)
                .toArray();
        if (kept.length < (size + 1) * (size + 2)) {
            return Optional.empty();
        }
        double[][] columns = Arrays.copyOf(WeightedRows.pick(mapped.scores(), kept), size + 1);
        columns[size] = Columns.filled(kept.length, 1);
        double[] weights = WeightedRows.pick(rows.weights(), kept);
        VectorOps.divide(weights, VectorOps.sum(weights));
        double[] misfit = Arrays.stream(kept)
                .mapToDouble(row -> rows.logPosterior()[row] - mapped.logJacobian()[row] + squares[row] / 2)
                .toArray();
        double[] quadratic = new LogPosteriorFit(columns, weights).solve(misfit);
        return Arrays.stream(quadratic).allMatch(Double::isFinite)
                ? Optional.of(gaussian(quadratic, size))
                : Optional.empty();
    }

    /** The constant is left free by keeping every column of residuals at mean 0. */
    private double[] solve(double[] misfit) {
        double[] residuals = centred(misfit);
        double[] solution = new double[columns.length * columns.length];
        double[] direction = gradient(residuals);
        double square = Columns.dot(direction, direction);
        for (int step = 0; step < STEPS && square > 1e-12; step++) {
            double[] change = centred(valuesOf(direction));
            double length = square / Columns.dot(Columns.product(weights, change), change);
            Columns.addMultiple(solution, length, direction);
            Columns.addMultiple(residuals, -length, change);
            double[] gradient = gradient(residuals);
            double next = Columns.dot(gradient, gradient);
            VectorOps.scale(direction, next / square);
            Columns.addMultiple(direction, 1, gradient);
            square = next;
        }
        return solution;
    }

    private double[] centred(double[] values) {
        VectorOps.shift(values, -Columns.dot(weights, values));
        return values;
    }

    /** The matrix is stored by rows, and only its lower triangle is used. */
    private double[] valuesOf(double[] matrix) {
        double[] values = new double[weights.length];
        for (int i = 0; i < columns.length; i++) {
            double[] row = Arrays.copyOfRange(matrix, i * columns.length, i * columns.length + i + 1);
            Columns.addMultiple(values, 1, Columns.product(Columns.combination(row, columns), columns[i]));
        }
        return values;
    }

    private double[] gradient(double[] residuals) {
        double[] weighted = Columns.product(weights, residuals);
        double[] matrix = new double[columns.length * columns.length];
        for (int i = 0; i < columns.length; i++) {
            double[] partial = Columns.product(weighted, columns[i]);
            for (int j = 0; j <= i; j++) {
                matrix[i * columns.length + j] = Columns.dot(partial, columns[j]);
            }
        }
        return matrix;
    }

    private static AffineMap gaussian(double[] quadratic, int size) {
        double[][] precision = new double[size][size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                double coefficient = quadratic[i * (size + 1) + j];
                precision[i][j] = i == j ? 1 - 2 * coefficient : -coefficient;
                precision[j][i] = precision[i][j];
            }
        }
        double[] slopes = Arrays.copyOfRange(quadratic, size * (size + 1), size * (size + 2));
        double[][] axes = new double[size][];
        double[] sds = Arrays.stream(AffineMap.eigenvalues(precision, axes))
                .map(value -> 1 / Math.sqrt(Math.max(MIN_PRECISION, value)))
                .toArray();
        double[] centre = new double[size];
        for (int axis = 0; axis < size; axis++) {
            double shift = Columns.dot(axes[axis], slopes) * sds[axis] * sds[axis];
            Columns.addMultiple(centre, Math.max(-MAX_SHIFT, Math.min(MAX_SHIFT, shift)), axes[axis]);
        }
        return new AffineMap(centre, axes, sds);
    }
}
