package org.isopleth.density;

/** Formulas for the derivatives of a Gaussian, which the curvature estimates need. */
final class GaussianDerivatives {
    /** Past this exponent the Gaussian makes a term negligible, for any power in use. */
    private static final double LAST_EXPONENT = 60;

    private static final int FRESH_EVERY = 32;

    private GaussianDerivatives() {}

    /** Returns (2n − 1)!!, the size of the 2n-th derivative of exp(−x²/2) at 0. */
    static double doubleFactorial(int n) {
        double product = 1;
        for (int factor = 3; factor < 2 * n; factor += 2) {
            product *= factor;
        }
        return product;
    }

    /** Returns ωⁿ exp(−ω² variance) at ω = 0, step, 2 step, …: at most {@code count} values, less those that vanish. */
    static double[] damped(double step, int power, double variance, int count) {
        double[] values = new double[(int) Math.min(count, Math.sqrt(LAST_EXPONENT / variance) / step + 2)];
        double rate = step * step * variance;
        double slowing = Math.exp(-2 * rate);
        double gaussian = 1;
        double ratio = 1;
        for (int k = 0; k < values.length; k++) {
            // Each Gaussian follows from the last by two products. It is found afresh before rounding can build up.
            if (k % FRESH_EVERY == 1) {
                gaussian = Math.exp(-rate * k * k);
                ratio = Math.exp(-rate * (2 * k + 1));
            }
            double value = gaussian;
            for (int n = 0; n < power; n++) {
                value *= k * step;
            }
            values[k] = value;
            gaussian *= ratio;
            ratio *= slowing;
        }
        return values;
    }
}
