package org.isopleth.numerics;

import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.analysis.solvers.BrentSolver;

/**
 * Finds a root of a bandwidth equation, which may have several or none. It brackets the root in geometric steps, and
 * then uses Brent's method.
 */
public final class RootFinder {
    private static final double STEP_RATIO = 1.25;

    private RootFinder() {}

    /**
     * Returns the first root met on the way from one positive number to another, among those where the function rises.
     * Only those are stable fixed points. NaN counts as negative: it comes from a density with no curvature left.
     */
    public static OptionalDouble firstRising(DoubleUnaryOperator function, double from, double to) {
        DoubleUnaryOperator bounded = x -> {
            double value = function.applyAsDouble(x);
            return value > -1e6 ? value : -1e6;
        };
        boolean upwards = to > from;
        double previous = from;
        boolean wasPositive = bounded.applyAsDouble(from) > 0;
        while (previous != to) {
            double next = upwards ? Math.min(to, previous * STEP_RATIO) : Math.max(to, previous / STEP_RATIO);
            boolean positive = bounded.applyAsDouble(next) > 0;
            if (positive != wasPositive && positive == upwards) {
                BrentSolver solver = new BrentSolver(1e-7, 1e-7 * next, 0);
                return OptionalDouble.of(
                        solver.solve(200, bounded::applyAsDouble, Math.min(previous, next), Math.max(previous, next)));
            }
            previous = next;
            wasPositive = positive;
        }
        return OptionalDouble.empty();
    }
}
