package org.isopleth.density.adaptive;

import java.util.Arrays;
import org.isopleth.numerics.SkylineMatrix;

/**
 * The penalty on a spline: the integral of its squared fourth derivatives and a little of its third, by differences of
 * its coefficients. A quadratic costs nothing, and a cosine round a circle next to nothing.
 */
final class RoughnessPenalty {
    private static final int[][] DIFFERENCES = {{1}, {-1, 1}, {1, -2, 1}, {-1, 3, -3, 1}, {1, -4, 6, -4, 1}};
    private static final double THIRD_ORDER_SHARE = 0.1;
    /** The weight of the squared slope on a periodic axis, so that the stiffest spline is level there. */
    private static final double SLOPE_SHARE = 0.01;
    /** The precision of a cusp's power, which is then about ±1 until the samples say otherwise. */
    private static final double CUSP_PRECISION = 1;
    /** Keeps a coefficient that nothing else holds from making the matrix singular. */
    private static final double MIN_PRECISION = 1e-9;

    private final SplineBasis basis;
    private final SkylineMatrix matrix;
    private final int[] starts;

    RoughnessPenalty(SplineBasis basis) {
        this.basis = basis;
        matrix = new SkylineMatrix(basis.size);
        for (int order = 3; order <= 4; order++) {
            for (int across = 0; across <= (basis.depth == 1 ? 0 : order); across++) {
                double ways = Math.abs(DIFFERENCES[order][across]);
                addSquares(order - across, across, ways * (order == 3 ? THIRD_ORDER_SHARE : 1));
            }
        }
        if (basis.along.wraps) {
            addSquares(1, 0, SLOPE_SHARE);
        }
        if (basis.across.wraps && basis.depth > 1) {
            addSquares(0, 1, SLOPE_SHARE);
        }
        starts = matrix.starts();
    }

    /** Adds the square of every difference that has these orders along and across. */
    private void addSquares(int along, int across, double share) {
        double weight = share
                * Math.pow(basis.along.spacing(), 1 - 2 * along)
                * (basis.depth == 1 ? 1 : Math.pow(basis.across.spacing(), 1 - 2 * across));
        double[] first = differences(along, basis.along);
        double[] second = differences(across, basis.across);
        int[] indices = new int[(along + 1) * (across + 1)];
        double[] factors = new double[indices.length];
        Arrays.setAll(factors, k -> first[k / (across + 1)] * second[k % (across + 1)]);
        for (int i = 0; i < basis.along.size - (basis.along.wraps ? 0 : along); i++) {
            for (int j = 0; j < basis.depth - (basis.across.wraps ? 0 : across); j++) {
                for (int k = 0; k < indices.length; k++) {
                    indices[k] = basis.indexOf(i + k / (across + 1), j + k % (across + 1));
                    for (int other = 0; other <= k; other++) {
                        matrix.add(indices[k], indices[other], weight * factors[k] * factors[other]);
                    }
                }
            }
        }
    }

    /**
     * Returns the coefficients of a finite difference. On a periodic axis, the higher orders are changed so that they
     * vanish on the first harmonic.
     */
    private static double[] differences(int order, SplineKnots knots) {
        double[] factors = Arrays.stream(DIFFERENCES[order]).asDoubleStream().toArray();
        for (int k = 1; knots.wraps && order > 2 && k < order; k++) {
            factors[k] += (2 - 2 * Math.cos(2 * Math.PI / knots.size)) * DIFFERENCES[order - 2][k - 1];
        }
        return factors;
    }

    private double ridge(int index) {
        return index < basis.splines() ? MIN_PRECISION : CUSP_PRECISION;
    }

    /** Returns the matrix P of the penalty ½ cᵀPc. */
    SkylineMatrix matrix(double stiffness) {
        SkylineMatrix scaled = new SkylineMatrix(basis.size);
        for (int i = 0; i < basis.size; i++) {
            for (int j = starts[i]; j <= i; j++) {
                scaled.rows[i][j] = stiffness * matrix.rows[i][j];
            }
            scaled.rows[i][i] += ridge(i);
        }
        return scaled;
    }

    /** Returns Pc, the gradient of the penalty. */
    double[] gradient(double[] coefficients, double stiffness) {
        double[] gradient = new double[basis.size];
        for (int i = 0; i < gradient.length; i++) {
            double[] row = matrix.rows[i];
            gradient[i] =
                    stiffness * SkylineMatrix.dot(row, coefficients, starts[i], i + 1) + ridge(i) * coefficients[i];
            for (int j = starts[i]; j < i; j++) {
                gradient[j] += stiffness * row[j] * coefficients[i];
            }
        }
        return gradient;
    }
}
