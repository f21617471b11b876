package org.isopleth.figure.axis;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import org.isopleth.core.Numbers;
import org.isopleth.drawing.Glyphs;
import org.isopleth.drawing.Typeface;
import org.isopleth.latex.Label;

/**
 * A set of round values along an axis. A number shows (value − offset) / 10^exponent; both are zero unless the plain
 * numbers would be long.
 *
 * @param minor plotted values of the small ticks that never have a text
 * @param oddness how much less round these values are than steps of 1, 2 or 5
 */
public record TickSet(List<Tick> ticks, List<Double> minor, BigDecimal offset, int exponent, double oddness) {
    static final TickSet NONE = new TickSet(List.of(), List.of(), BigDecimal.ZERO, 0, 0);

    private static final int[] MANTISSAS = {10, 20, 25, 30, 40, 50, 60};
    private static final int MAX_DIGITS = 6;
    private static final int PLAIN_DECADES = 3;

    /** A tick at a plotted value, with its text in LaTeX. */
    public record Tick(double at, String text) {}

    /** Returns all the sets that are worth trying. */
    static List<TickSet> candidates(AxisScale scale) {
        List<TickSet> sets = new ArrayList<>();
        double decades = scale.range().width();
        if (!scale.log() || decades < 1) {
            int decade = (int) Math.floor(Math.log10(scale.value(scale.range().upper())
                    - scale.value(scale.range().lower())));
            for (int power = decade - 2; power <= decade - 1; power++) {
                for (int mantissa : MANTISSAS) {
                    BigDecimal step = BigDecimal.valueOf(mantissa)
                            .scaleByPowerOfTen(power)
                            .stripTrailingZeros();
                    if (!scale.whole() || step.scale() <= 0) {
                        sets.add(evenly(
                                scale, step, List.of(10, 20, 50).contains(mantissa) ? 0 : mantissa == 40 ? 0.35 : 0.9));
                    }
                }
            }
        }
        if (scale.log() && decades > 0.5) {
            int stride = (int) Math.ceil(decades / 12);
            List.of(1, 2, 3, 5).forEach(factor -> sets.add(byDecades(scale.range(), factor * stride, List.of(1), 0)));
            if (decades < 4) {
                sets.add(byDecades(scale.range(), 1, List.of(1, 3), 0.8));
                sets.add(byDecades(scale.range(), 1, List.of(1, 2, 5), 0.8));
            }
        }
        return sets;
    }

    private static TickSet evenly(AxisScale scale, BigDecimal step, double oddness) {
        BigDecimal low = BigDecimal.valueOf(scale.value(scale.range().lower()));
        BigDecimal high = BigDecimal.valueOf(scale.value(scale.range().upper()));
        BigDecimal largest = low.abs().max(high.abs());
        BigDecimal offset = BigDecimal.ZERO;
        if (Numbers.exponentOf(largest) + step.scale() >= MAX_DIGITS) {
            offset = low.add(high)
                    .divide(BigDecimal.valueOf(2))
                    .setScale(-Numbers.exponentOf(high.subtract(low)) - 1, RoundingMode.HALF_UP)
                    .stripTrailingZeros();
            largest = low.subtract(offset).abs().max(high.subtract(offset).abs());
        }
        int magnitude = Numbers.exponentOf(largest);
        int exponent = magnitude >= 5 || magnitude <= -4 || (magnitude < 0 && step.scale() > 4) ? magnitude : 0;
        List<Tick> ticks = new ArrayList<>();
        BigDecimal shown =
                low.subtract(offset).divide(step, 0, RoundingMode.CEILING).multiply(step);
        for (; shown.add(offset).compareTo(high) <= 0; shown = shown.add(step)) {
            String text = shown.scaleByPowerOfTen(-exponent)
                    .setScale(Math.max(0, step.scale() + exponent), RoundingMode.UNNECESSARY)
                    .toPlainString();
            ticks.add(new Tick(scale.plotted(shown.add(offset).doubleValue()), text));
        }
        return new TickSet(ticks, List.of(), offset, exponent, oddness);
    }

    private static TickSet byDecades(AxisRange range, int stride, List<Integer> digits, double oddness) {
        boolean plain = range.lower() > -PLAIN_DECADES && range.upper() < PLAIN_DECADES + 1;
        List<Tick> ticks = new ArrayList<>();
        List<Double> minor = new ArrayList<>();
        for (int power = (int) Math.floor(range.lower()); power <= range.upper(); power++) {
            for (int digit = 1; digit < 10; digit++) {
                double at = power + Math.log10(digit);
                if (range.contains(at) && power % stride == 0 && digits.contains(digit)) {
                    String power10 = (digit == 1 ? "" : digit + "{\\cdot}") + "10^{" + power + "}";
                    ticks.add(new Tick(
                            at,
                            plain
                                    ? BigDecimal.valueOf(digit)
                                            .scaleByPowerOfTen(power)
                                            .toPlainString()
                                    : power10));
                } else if (range.contains(at) && (digit == 1 ? range.width() < 30 : stride == 1)) {
                    minor.add(at);
                }
            }
        }
        return new TickSet(ticks, minor, BigDecimal.ZERO, 0, oddness);
    }

    /** Returns the label of what the numbers show, such as (t − 2459000) / 10⁻³. */
    Glyphs withUnit(List<Label> label, Typeface face) {
        Glyphs glyphs = face.of(label);
        if (offset.signum() != 0) {
            glyphs =
                    glyphs.followedBy(face.math((offset.signum() > 0 ? "\\:{-}\\:" : "\\:{+}\\:") + tex(offset.abs())));
        }
        if (exponent == 0) {
            return glyphs;
        }
        if (offset.signum() != 0
                || label.stream()
                        .anyMatch(piece ->
                                piece.text().replaceAll("\\{[^{}]*}", "").matches(".*[-+/].*"))) {
            glyphs = face.math("(").followedBy(glyphs).followedBy(face.math(")"));
        }
        return glyphs.followedBy(face.math("\\,/\\,10^{" + exponent + "}"));
    }

    private static String tex(BigDecimal number) {
        int exponent = Numbers.exponentOf(number);
        return exponent > -5 && exponent < 11
                ? number.toPlainString()
                : number.scaleByPowerOfTen(-exponent).toPlainString() + "\\cdot 10^{" + exponent + "}";
    }
}
