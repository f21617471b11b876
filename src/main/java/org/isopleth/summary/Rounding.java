package org.isopleth.summary;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.isopleth.core.Numbers;

/**
 * Decimal rounding for print, with very large and very small powers of ten factored out as LaTeX. A large number that
 * is known to many figures, such as a GPS time, is written in full.
 */
public final class Rounding {
    /** The largest power of ten, of either sign, that is written out as zeros. */
    static final int PLAIN_EXPONENTS = 4;

    private Rounding() {}

    /** Writes a value to the decimal place at which a positive scale has that many significant figures. */
    public static String toScale(double value, double scale, int figures) {
        int exponent = factoredExponent(Math.max(Math.abs(value), scale), scale);
        int decimals = toFigures(scaled(scale, exponent), figures).scale();
        return toDecimals(scaled(value, exponent), decimals).toPlainString() + powerOfTen(exponent);
    }

    /** Writes a value and its error, as in {@code 0.785\pm 0.020}. With no error, the value has six figures. */
    public static String plusMinus(double value, double error, int figures) {
        int exponent = factoredExponent(Math.abs(value) + error, error);
        BigDecimal centre = scaled(value, exponent);
        BigDecimal rounded = toFigures(scaled(error, exponent), figures);
        BigDecimal shown = error == 0 ? toFigures(centre, 6) : toDecimals(centre, rounded.scale());
        return factored(shown.toPlainString() + "\\pm " + rounded.toPlainString(), exponent);
    }

    /** Writes a number of standard deviations with its sign: to two decimals, or from 10 on to three figures. */
    public static String shift(double sigmas) {
        BigDecimal exact = BigDecimal.valueOf(Math.max(-Double.MAX_VALUE, Math.min(Double.MAX_VALUE, sigmas)));
        BigDecimal rounded = Math.abs(sigmas) < 10 ? toDecimals(exact, 2) : toFigures(exact, 3);
        return (rounded.signum() > 0 ? "+" : "") + latex(rounded);
    }

    /** Rounds to that many significant figures, and keeps trailing zeros. */
    public static BigDecimal toFigures(BigDecimal value, int figures) {
        if (value.signum() == 0) {
            return BigDecimal.ZERO;
        }
        BigDecimal rounded = value.round(new MathContext(figures, RoundingMode.HALF_UP));
        return rounded.setScale(rounded.scale() + figures - rounded.precision(), RoundingMode.UNNECESSARY);
    }

    /** Writes a number that is already rounded. */
    public static String latex(BigDecimal value) {
        int exponent = factoredExponent(value.doubleValue(), 10 * value.ulp().doubleValue());
        return value.scaleByPowerOfTen(-exponent).toPlainString() + powerOfTen(exponent);
    }

    /** Rounds to a decimal place. As in GetDist, a number of up to five digits keeps its units. */
    static BigDecimal toDecimals(BigDecimal value, int decimals) {
        boolean large = value.signum() != 0 && Numbers.exponentOf(value) > PLAIN_EXPONENTS;
        return value.setScale(large ? decimals : Math.max(0, decimals), RoundingMode.HALF_UP);
    }

    /** Multiplies by a power of ten in decimal, so that 0.07 becomes 7 and not 7.000000000000001. */
    public static double times(double value, int power) {
        return power != 0 && Double.isFinite(value) ? scaled(value, -power).doubleValue() : value;
    }

    static BigDecimal scaled(double value, int exponent) {
        return BigDecimal.valueOf(value).scaleByPowerOfTen(-exponent);
    }

    /**
     * Returns the power of ten to factor out of a value, or 0. None is taken from a large value if that would only
     * give its error a row of leading zeros.
     */
    static int factoredExponent(double value, double error) {
        if (value == 0 || Math.abs(exponentOf(value)) <= PLAIN_EXPONENTS) {
            return 0;
        }
        int exponent = exponentOf(value);
        boolean inFull =
                exponent > 0 && error > 0 && exponentOf(error) <= Math.min(PLAIN_EXPONENTS, exponent - PLAIN_EXPONENTS);
        return inFull ? 0 : exponent;
    }

    static int exponentOf(double value) {
        return Numbers.exponentOf(BigDecimal.valueOf(value));
    }

    static String factored(String text, int exponent) {
        return exponent == 0 ? text : "\\left(\\," + text + "\\,\\right)" + powerOfTen(exponent);
    }

    private static String powerOfTen(int exponent) {
        return exponent == 0 ? "" : "\\cdot 10^{" + exponent + "}";
    }
}
