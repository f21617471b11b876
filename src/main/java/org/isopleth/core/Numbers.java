package org.isopleth.core;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.regex.Pattern;

/** Parses numbers and formats them for messages, whatever the locale. */
public final class Numbers {
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eEdD][+-]?\\d+)?");

    private Numbers() {}

    /**
     * Parses a finite number as a user types it. Anything else throws an IllegalArgumentException that says what is
     * expected.
     */
    public static double parse(String text) {
        double value = NUMBER.matcher(text).matches()
                ? Double.parseDouble(text.replace('d', 'e').replace('D', 'e'))
                : Double.NaN;
        if (!Double.isFinite(value)) {
            throw new IllegalArgumentException("a number");
        }
        return value;
    }

    /** Returns the value to at most that many significant figures, with no trailing zeros. */
    public static String brief(double value, int figures) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal rounded =
                BigDecimal.valueOf(value).round(new MathContext(figures)).stripTrailingZeros();
        int exponent = exponentOf(rounded);
        return exponent >= -5 && exponent <= 8
                ? rounded.toPlainString()
                : rounded.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
    }

    /** Returns the power of ten of the leading digit. */
    public static int exponentOf(BigDecimal value) {
        return value.precision() - value.scale() - 1;
    }

    /** Returns text that reads back as the same number. */
    public static String exact(double value) {
        return brief(value, 17);
    }

    public static String percent(double fraction, int figures) {
        return brief(100 * fraction, figures) + "%";
    }

    /** Returns a count with its noun, as in "1 chain" and "12,000 rows". */
    public static String count(long count, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
    }
}
