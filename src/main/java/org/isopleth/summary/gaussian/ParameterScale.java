package org.isopleth.summary.gaussian;

import java.util.function.DoubleUnaryOperator;

/**
 * The scale, linear or logarithmic, on which a Gaussian's parameter is shown. A logarithm shows only the part above
 * zero.
 */
public enum ParameterScale {
    LINEAR,
    LOG10;

    private static final double LN_10 = Math.log(10);
    private static final double REACH_IN_SD = 8;
    private static final double NEAREST_TO_ZERO_IN_SD = 1e-10;
    private static final int NODES = 200;

    double coordinate(double value) {
        return this == LINEAR ? value : Math.log10(value);
    }

    double value(double coordinate) {
        return this == LINEAR ? coordinate : Math.pow(10, coordinate);
    }

    /** Returns the derivative of the value with respect to the coordinate. */
    double jacobian(double value) {
        return this == LINEAR ? 1 : LN_10 * value;
    }

    /**
     * Integrates a function of the value under a Gaussian, by the midpoint rule. Even steps in the coordinate make a
     * logarithm smooth.
     */
    double integrate(double mean, double sd, DoubleUnaryOperator function) {
        double lower = Math.max(
                mean - REACH_IN_SD * sd, this == LINEAR ? Double.NEGATIVE_INFINITY : NEAREST_TO_ZERO_IN_SD * sd);
        double upper = mean + REACH_IN_SD * sd;
        if (upper <= lower) {
            return 0;
        }
        double start = coordinate(lower);
        double step = (coordinate(upper) - start) / NODES;
        double sum = 0;
        for (int node = 0; node < NODES; node++) {
            double value = value(start + (node + 0.5) * step);
            double z = (value - mean) / sd;
            sum += Math.exp(-z * z / 2) * jacobian(value) * function.applyAsDouble(value);
        }
        return sum * step / sd / Math.sqrt(2 * Math.PI);
    }
}
