package org.isopleth.density;

import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Detects and jitters values that are whole numbers, or rounded to a few decimals. Binned as they are, they would give
 * a row of spikes.
 */
final class ValueLattice {
    /** A lattice with a step below this fraction of σ is finer than any kernel. */
    private static final double FINEST_STEP = 1e-3;

    private ValueLattice() {}

    static boolean isWhole(double[] values) {
        return Arrays.stream(values).allMatch(value -> value == Math.rint(value) && Math.abs(value) < 1e15);
    }

    /**
     * Returns the largest power of ten that divides all the values, up to σ unless they are whole, or 0 if it is too
     * small to matter.
     */
    static double step(double[] values, double sigma) {
        for (int exponent = (int) Math.floor(Math.log10(sigma)); ; exponent--) {
            double step = Math.pow(10, exponent);
            if (step < 1 && isWhole(values)) {
                return 1;
            }
            if (!(step > FINEST_STEP * sigma)) {
                return 0;
            }
            if (Arrays.stream(values).allMatch(value -> Math.abs(value / step - Math.rint(value / step)) < 1e-6)) {
                return step;
            }
        }
    }

    /** Spreads the values evenly over the cells they were rounded from, reflecting any that would leave the range. */
    static double[] spread(double[] values, double step, Range allowed) {
        if (step == 0) {
            return values;
        }
        // Seeded by the column: repeatable, yet unrelated to the shifts of another, which would streak their 2D cells.
        SplittableRandom random = new SplittableRandom(Arrays.hashCode(values));
        double[] spread = new double[values.length];
        for (int row = 0; row < spread.length; row++) {
            double shift = step * (random.nextDouble() - 0.5);
            spread[row] = allowed.contains(values[row] + shift) ? values[row] + shift : values[row] - shift;
        }
        return spread;
    }
}
