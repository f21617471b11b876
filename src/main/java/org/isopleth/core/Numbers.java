package org.isopleth.core;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Parses numbers and formats them for messages, whatever the locale. */
public final class Numbers {
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eEdD][+-]?\\d+)?");

    /** A number with more figures than this was computed, and its last ones may be rounding. */
    private static final int MAX_TYPED_FIGURES = 14;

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
        // A large number with all its digits, such as a GPS time, is written in full.
        boolean inFull = exponent > 8 && exponent <= 15 && rounded.scale() >= -2;
        return (exponent >= -5 && exponent <= 8) || inFull
                ? rounded.toPlainString()
                : rounded.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
    }

    /**
     * Returns a number that was given, such as a bound or a fixed value. It has all its digits if it looks typed, and
     * else that many figures, or as many as keep four decimals of a large number.
     */
    public static String given(double value, int figures) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal digits = BigDecimal.valueOf(value).stripTrailingZeros();
        if (digits.precision() <= MAX_TYPED_FIGURES) {
            return exact(value);
        }
        int toFourDecimals = exponentOf(digits) + 5;
        return brief(value, toFourDecimals > MAX_TYPED_FIGURES + 1 ? figures : Math.max(figures, toFourDecimals));
    }

    /** Returns the values to that many figures, or to as many more as show how they differ. */
    public static List<String> toldApart(List<Double> values, int figures) {
        DoubleSummaryStatistics finite = values.stream()
                .mapToDouble(Double::doubleValue)
                .filter(Double::isFinite)
                .summaryStatistics();
        double spread = finite.getMax() - finite.getMin();
        double size = Math.max(finite.getMax(), -finite.getMin());
        int needed = spread > 0 ? (int) Math.min(17, Math.log10(size / spread) + 3) : 0;
        return values.stream()
                .map(value -> brief(value, needed > figures + 1 ? needed : figures))
                .toList();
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

    /** Returns the number with the fewest digits that lies within a tolerance of a value. */
    public static double shortestDecimal(double value, double tolerance) {
        for (int figures = 0; figures < 17; figures++) {
            double rounded = figures == 0 ? 0 : Double.parseDouble(brief(value, figures));
            if (Math.abs(rounded - value) <= tolerance) {
                return rounded;
            }
        }
        return value;
    }
}
