package org.isopleth.inference.evidence;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.isopleth.numerics.VectorOps;

/**
 * The map v = M (x − centre), which gives a Gaussian unit covariance.
 *
 * @param axes the Gaussian's principal axes, as unit vectors
 * @param sds its standard deviation along each
 */
record AffineMap(double[] centre, double[][] axes, double[] sds) {
    /** A variance below this share of the largest is only rounding. */
    private static final double MIN_VARIANCE = 1e-15;

    /** Returns the map that gives the rows mean 0 and unit covariance. Its widest axis is first. */
    static AffineMap whitening(WeightedRows rows) {
        int size = rows.dimensions();
        double[] centre = Arrays.stream(rows.columns()).mapToDouble(rows::mean).toArray();
        double[][] covariance = new double[size][size];
        for (int i = 0; i < size; i++) {
            double[] weighted = Columns.product(rows.weights(), rows.columns()[i]);
            for (int j = 0; j <= i; j++) {
                covariance[i][j] = Columns.dot(weighted, rows.columns()[j]) - centre[i] * centre[j];
                covariance[j][i] = covariance[i][j];
            }
        }
        double[][] axes = new double[size][];
        double[] variances = eigenvalues(covariance, axes);
        return new AffineMap(
                centre,
                axes,
                Arrays.stream(variances)
                        .map(variance -> Math.sqrt(Math.max(variance, MIN_VARIANCE * variances[0])))
                        .toArray());
    }

    /** Returns the eigenvalues of a symmetric matrix from the largest down, and fills in its unit eigenvectors. */
    static double[] eigenvalues(double[][] matrix, double[][] vectors) {
        var decomposition = DecompositionFactory_DDRM.eig(matrix.length, true, true);
        if (!decomposition.decompose(new DMatrixRMaj(matrix))) {
            throw new ArithmeticException("A symmetric matrix has no eigenvectors");
        }
        List<Integer> order = IntStream.range(0, matrix.length)
                .boxed()
                .sorted(Comparator.comparingDouble(index -> -decomposition.getEigenvalue(index).real))
                .toList();
        Arrays.setAll(vectors, rank -> decomposition.getEigenVector(order.get(rank)).data);
        return order.stream()
                .mapToDouble(index -> decomposition.getEigenvalue(index).real)
                .toArray();
    }

    /** Returns the logarithm of the map's determinant. */
    double logJacobian() {
        return -Arrays.stream(sds).map(Math::log).sum();
    }

    /** Maps each row. The matrix is symmetric, so that each new axis stays close to an old one. */
    double[][] forward(double[][] columns) {
        double[][] mapped = new double[centre.length][];
        for (int i = 0; i < mapped.length; i++) {
            double[] row = matrixRow(i, -1);
            mapped[i] = Columns.combination(row, columns);
            VectorOps.shift(mapped[i], -Columns.dot(row, centre));
        }
        return mapped;
    }

    double[][] inverse(double[][] mapped) {
        double[][] columns = new double[centre.length][];
        for (int i = 0; i < columns.length; i++) {
            columns[i] = Columns.combination(matrixRow(i, 1), mapped);
            VectorOps.shift(columns[i], centre[i]);
        }
        return columns;
    }

    /** Returns each row's place along the principal axes, in standard deviations. */
    double[][] toAxes(double[][] columns) {
        double[][] mapped = new double[axes.length][];
        for (int axis = 0; axis < axes.length; axis++) {
            mapped[axis] = Columns.combination(axes[axis], columns);
            VectorOps.shift(mapped[axis], -Columns.dot(axes[axis], centre));
            VectorOps.divide(mapped[axis], sds[axis]);
        }
        return mapped;
    }

    double[][] fromAxes(double[][] mapped) {
        double[][] transposed = VectorOps.transposed(axes);
        double[][] columns = new double[axes.length][];
        for (int i = 0; i < columns.length; i++) {
            columns[i] = Columns.combination(Columns.product(transposed[i], sds), mapped);
            VectorOps.shift(columns[i], centre[i]);
        }
        return columns;
    }

    /** Returns a row of the square root of the covariance, or of its inverse if the power is −1. */
    double[] matrixRow(int index, int power) {
        double[] row = new double[centre.length];
        for (int axis = 0; axis < axes.length; axis++) {
            Columns.addMultiple(row, axes[axis][index] * (power < 0 ? 1 / sds[axis] : sds[axis]), axes[axis]);
        }
        return row;
    }
}
