package org.isopleth.inference.tension;

import java.util.Arrays;

/**
 * One Gaussian of a mixture.
 *
 * @param root the lower Cholesky factor of the covariance
 */
record Component(double weight, double[] mean, double[][] covariance, double[][] root) {
    /** A direction is given at least this share of its parameter's variance, so that every root can be inverted. */
    private static final double LEAST_VARIANCE = 1e-12;

    static Component of(double weight, double[] mean, double[][] covariance) {
        double[][] root = new double[mean.length][mean.length];
        for (int i = 0; i < mean.length; i++) {
            for (int j = 0; j <= i; j++) {
                double rest = covariance[i][j];
                for (int k = 0; k < j; k++) {
                    rest -= root[i][k] * root[j][k];
                }
                root[i][j] = i == j
                        ? Math.sqrt(Math.max(rest, LEAST_VARIANCE * covariance[i][i] + Double.MIN_NORMAL))
                        : rest / root[j][j];
            }
        }
        return new Component(weight, mean, covariance, root);
    }

    /** Returns the Gaussian with the total weight, the mean and the covariance of these rows. */
    static Component fitted(double[][] columns, double[] weights) {
        int size = columns.length;
        double total = Math.max(Double.MIN_NORMAL, Arrays.stream(weights).sum());
        double[] mean = new double[size];
        double[][] covariance = new double[size][size];
        double[] weighted = new double[weights.length];
        for (int i = 0; i < size; i++) {
            double[] column = columns[i];
            double centre = dot(weights, column, 0) / total;
            mean[i] = centre;
            for (int row = 0; row < weights.length; row++) {
                weighted[row] = weights[row] * (column[row] - centre);
            }
            for (int j = 0; j <= i; j++) {
                covariance[i][j] = dot(weighted, columns[j], mean[j]) / total;
                covariance[j][i] = covariance[i][j];
            }
        }
        return of(total, mean, covariance);
    }

    /** Returns Σ a (b − centre). Four sums are kept, since one would make each step wait for the last. */
    static double dot(double[] a, double[] b, double centre) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        int row = 0;
        for (; row + 3 < a.length; row += 4) {
            s0 += a[row] * (b[row] - centre);
            s1 += a[row + 1] * (b[row + 1] - centre);
            s2 += a[row + 2] * (b[row + 2] - centre);
            s3 += a[row + 3] * (b[row + 3] - centre);
        }
        for (; row < a.length; row++) {
            s0 += a[row] * (b[row] - centre);
        }
        return s0 + s1 + s2 + s3;
    }

    double sd(int axis) {
        return Math.sqrt(covariance[axis][axis]);
    }

    /** Returns half the logarithm of the covariance's determinant. */
    double logVolume() {
        double sum = 0;
        for (int i = 0; i < mean.length; i++) {
            sum += Math.log(root[i][i]);
        }
        return sum;
    }

    Component withWeight(double other) {
        return new Component(other, mean, covariance, root);
    }

    Component moved(int axis, double distance) {
        double[] other = mean.clone();
        other[axis] += distance;
        return new Component(weight, other, covariance, root);
    }

    /** Returns this with a multiple of a matrix added to its covariance. */
    Component widened(double factor, double[][] more) {
        return of(weight, mean, sum(covariance, factor, more));
    }

    /** Returns the distribution of a draw from this less an independent draw from the other. */
    Component minus(Component other) {
        double[] difference = new double[mean.length];
        Arrays.setAll(difference, i -> mean[i] - other.mean[i]);
        return of(weight * other.weight, difference, sum(covariance, 1, other.covariance));
    }

    static double[][] sum(double[][] matrix, double factor, double[][] more) {
        double[][] sum = new double[matrix.length][matrix.length];
        for (int i = 0; i < sum.length; i++) {
            for (int j = 0; j < sum.length; j++) {
                sum[i][j] = matrix[i][j] + factor * more[i][j];
            }
        }
        return sum;
    }

    /** Writes the rows in coordinates in which this is a unit Gaussian. */
    void whiten(double[][] columns, double[][] into) {
        for (int i = 0; i < mean.length; i++) {
            double[] z = into[i];
            double[] x = columns[i];
            double centre = mean[i];
            double scale = 1 / root[i][i];
            for (int row = 0; row < z.length; row++) {
                z[row] = (x[row] - centre) * scale;
            }
            for (int j = 0; j < i; j++) {
                double[] earlier = into[j];
                double factor = root[i][j] * scale;
                for (int row = 0; row < z.length; row++) {
                    z[row] -= factor * earlier[row];
                }
            }
        }
    }

    /** Writes ln (weight × density) at each row. The scratch columns have the shape of the others. */
    void logDensity(double[][] columns, double[][] scratch, double[] into) {
        whiten(columns, scratch);
        Arrays.fill(into, Math.log(weight) - logVolume() - mean.length * Math.log(2 * Math.PI) / 2);
        for (double[] z : scratch) {
            for (int row = 0; row < z.length; row++) {
                into[row] -= 0.5 * z[row] * z[row];
            }
        }
    }
}
