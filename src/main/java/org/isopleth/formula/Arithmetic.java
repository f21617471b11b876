package org.isopleth.formula;

import java.util.function.DoubleBinaryOperator;

/** The operators of a formula. Each also has a loop of its own over many values, which the compiler can vectorise. */
enum Arithmetic implements DoubleBinaryOperator {
    ADD,
    SUBTRACT,
    MULTIPLY,
    DIVIDE,
    POWER;

    private static final int MAX_MULTIPLIED_POWER = 4;

    @Override
    public double applyAsDouble(double a, double b) {
        return switch (this) {
            case ADD -> a + b;
            case SUBTRACT -> a - b;
            case MULTIPLY -> a * b;
            case DIVIDE -> a / b;
            case POWER -> StrictMath.pow(a, b);
        };
    }

    /** Writes the first {@code count} results, to an array that may be one of the operands. */
    void apply(double[] a, double[] b, double[] into, int count) {
        switch (this) {
            case ADD -> {
                for (int k = 0; k < count; k++) {
                    into[k] = a[k] + b[k];
                }
            }
            case SUBTRACT -> {
                for (int k = 0; k < count; k++) {
                    into[k] = a[k] - b[k];
                }
            }
            case MULTIPLY -> {
                for (int k = 0; k < count; k++) {
                    into[k] = a[k] * b[k];
                }
            }
            case DIVIDE -> {
                for (int k = 0; k < count; k++) {
                    into[k] = a[k] / b[k];
                }
            }
            case POWER -> raise(a, b, into, count);
        }
    }

    /**
     * Raises to powers several times faster than {@link StrictMath#pow}, and within about 10⁻¹³ of it. The logarithm of
     * a base is kept while the base stays the same, as 1 + z does in all rows.
     */
    private static void raise(double[] bases, double[] exponents, double[] into, int count) {
        double known = 1;
        double logarithm = 0;
        for (int k = 0; k < count; k++) {
            double base = bases[k];
            double exponent = exponents[k];
            int whole = (int) exponent;
            if (whole == exponent && whole >= 1 && whole <= MAX_MULTIPLIED_POWER) {
                double product = base;
                for (int factor = 1; factor < whole; factor++) {
                    product *= base;
                }
                into[k] = product;
            } else if (whole != exponent && base > 0) {
                if (base != known) {
                    known = base;
                    logarithm = StrictMath.log(base);
                }
                into[k] = StrictMath.exp(exponent * logarithm);
            } else {
                into[k] = StrictMath.pow(base, exponent);
            }
        }
    }
}
