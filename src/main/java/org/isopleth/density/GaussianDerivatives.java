package org.isopleth.density;

/** What the curvature estimates need of the derivatives of a Gaussian. */
final class GaussianDerivatives {
    /** Past this exponent the Gaussian has beaten any power in use by many digits. */
    private static final double LAST_EXPONENT = 60;

    private GaussianDerivatives() {}

    /** (2n − 1)!!, the size of the 2n-th derivative of exp(−x²/2) at 0. */
    static double oddFactorial(int n) {
        double product = 1;
        for (int factor = 3; factor < 2 * n; factor += 2) {
            product *= factor;
        }
        return product;
    }

    /** ωⁿ exp(−ω² variance) at ω = 0, step, 2 step, …: at most {@code count} values, less those that vanish. */
    static double[] damped(double step, int power, double variance, int count) {
        double[] values = new double[(int) Math.min(count, Math.sqrt(LAST_EXPONENT / variance) / step + 2)];
        for (int k = 0; k < values.length; k++) {
            double frequency = k * step;
            values[k] = Math.pow(frequency, power) * Math.exp(-frequency * frequency * variance);
        }
        return values;
    }
}
