package org.isopleth.density.repair;

import java.util.Arrays;

/**
 * A piecewise cubic function of a warped coordinate, given by its value and slope at each knot. Beyond the knots it
 * goes on in a straight line.
 *
 * @param coefficients for each knot, its value and then its slope times the span of all the knots
 */
record CubicCurve(AxisWarp warp, double[] knots, double[] coefficients) {
    static final CubicCurve ZERO = constant(0);

    static CubicCurve constant(double value) {
        return new CubicCurve(AxisWarp.NONE, new double[] {0, 1}, new double[] {value, 0, value, 0});
    }

    double at(double x) {
        double t = warp.forward(x);
        int last = knots.length - 1;
        double span = knots[last] - knots[0];
        if (t <= knots[0] || t >= knots[last]) {
            int end = t <= knots[0] ? 0 : last;
            return coefficients[2 * end] + coefficients[2 * end + 1] * ((t - knots[end]) / span);
        }
        int piece = pieceOf(knots, t);
        double width = knots[piece + 1] - knots[piece];
        double f = (t - knots[piece]) / width;
        double rise = coefficients[2 * piece + 2] - coefficients[2 * piece];
        double bend = (1 - f) * coefficients[2 * piece + 1] - f * coefficients[2 * piece + 3];
        return coefficients[2 * piece] + f * f * (3 - 2 * f) * rise + f * (1 - f) * bend * (width / span);
    }

    private static int pieceOf(double[] knots, double t) {
        int found = Arrays.binarySearch(knots, t);
        return Math.max(0, Math.min(knots.length - 2, found < 0 ? -found - 2 : found));
    }
}
