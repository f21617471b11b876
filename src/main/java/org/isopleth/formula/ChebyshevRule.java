package org.isopleth.formula;

import java.util.Arrays;

/**
 * The Clenshaw–Curtis rule of 17 points on [0, 1]: the integral of the polynomial through the values at
 * tₖ = (1 − cos(kπ/16))/2 (Trefethen 2008, SIAM Review 50, 67).
 *
 * <p>The error is estimated from the polynomial's last four Chebyshev coefficients. Unlike the difference of two rules,
 * these do not all vanish by accident. The ends are among the points, so no step in the integrand can hide beside one.
 */
final class ChebyshevRule {
    static final int POINTS = 17;

    private static final int DEGREE = POINTS - 1;
    private static final int TAIL = 4;
    private static final double[] NODES = new double[POINTS];

    /** Row j turns the values into the coefficient of Tⱼ(1 − 2t). */
    private static final double[][] TO_COEFFICIENTS = new double[POINTS][POINTS];

    static {
        Arrays.setAll(NODES, k -> (1 - StrictMath.cos(k * Math.PI / DEGREE)) / 2);
        for (int j = 0; j < POINTS; j++) {
            for (int k = 0; k < POINTS; k++) {
                double halving = (j % DEGREE == 0 ? 0.5 : 1) * (k % DEGREE == 0 ? 0.5 : 1);
                TO_COEFFICIENTS[j][k] = halving * 2 / DEGREE * StrictMath.cos(j * k * Math.PI / DEGREE);
            }
        }
    }

    private static final double[] WEIGHTS = weightsUpTo(1);

    private ChebyshevRule() {}

    /** Returns the position of a point between two ends, which are themselves met exactly. */
    static double node(int index, double from, double to) {
        return index == DEGREE ? to : from + (to - from) * NODES[index];
    }

    /** Returns the weights of the values in the integral from 0 to {@code t}. */
    static double[] weightsUpTo(double t) {
        double angle = StrictMath.acos(Math.max(-1, Math.min(1, 1 - 2 * t)));
        double[] weights = new double[POINTS];
        for (int j = 0; j < POINTS; j++) {
            // This is the integral of cos(jθ) sin(θ)/2 from 0 to the angle.
            double integral = (sineIntegral(j + 1, angle) - sineIntegral(j - 1, angle)) / 4;
            for (int k = 0; k < POINTS; k++) {
                weights[k] += integral * TO_COEFFICIENTS[j][k];
            }
        }
        return weights;
    }

    private static double sineIntegral(int frequency, double angle) {
        double half = StrictMath.sin(frequency * angle / 2);
        return frequency == 0 ? 0 : 2 * half * half / frequency;
    }

    static double mean(double[] values) {
        return dot(WEIGHTS, values);
    }

    static double meanSize(double[] values) {
        double sum = 0;
        for (int k = 0; k < POINTS; k++) {
            sum += WEIGHTS[k] * Math.abs(values[k]);
        }
        return sum;
    }

    /** Returns a generous estimate of how far the polynomial is from the function. */
    static double error(double[] values) {
        double sum = 0;
        for (int j = POINTS - TAIL; j < POINTS; j++) {
            sum += Math.abs(dot(TO_COEFFICIENTS[j], values));
        }
        return sum;
    }

    static double dot(double[] weights, double[] values) {
        double sum = 0;
        for (int k = 0; k < POINTS; k++) {
            sum += weights[k] * values[k];
        }
        return sum;
    }
}
