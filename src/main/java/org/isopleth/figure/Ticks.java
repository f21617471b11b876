package org.isopleth.figure;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import org.isopleth.samples.Numbers;

/**
 * Round values along an axis, labelled so that no label touches another or leaves its panel.
 *
 * <p>A label shows (value − offset) / 10^exponent. Both are zero unless the plain numbers would be long.
 */
record Ticks(List<Tick> marks, BigDecimal offset, int exponent, double fontSize) {
    private static final int[] MANTISSAS = {10, 20, 25, 30, 40, 50, 60};
    private static final int MOST_DIGITS = 6;
    private static final double LABEL_GAP = 4;
    private static final double EDGE_GAP = 1.5;
    private static final double IDEAL_SPACING = 24;

    /** Up an axis there is always room for the text; across it, not always. */
    record Tick(double value, String text, boolean fitsAcross) {}

    /**
     * Chooses ticks for an axis of the given length in points.
     *
     * @param whole whether only whole numbers make sense
     */
    static Ticks choose(double lower, double upper, double length, double fontSize, boolean whole) {
        Ticks ticks = best(lower, upper, length, fontSize, whole);
        // One number alone gives no scale, so smaller type is the lesser evil.
        for (double size = 0.9 * fontSize; ticks.labels() < 2 && size > fontSize / 2; size *= 0.9) {
            ticks = best(lower, upper, length, size, whole);
        }
        return ticks;
    }

    private static Ticks best(double lower, double upper, double length, double fontSize, boolean whole) {
        int decade = (int) Math.floor(Math.log10(upper - lower));
        Ticks best = new Ticks(List.of(), BigDecimal.ZERO, 0, fontSize);
        double bestScore = Double.NEGATIVE_INFINITY;
        for (int power = decade - 2; power <= decade - 1; power++) {
            for (int mantissa : MANTISSAS) {
                BigDecimal step =
                        BigDecimal.valueOf(mantissa).scaleByPowerOfTen(power).stripTrailingZeros();
                if (whole && step.scale() > 0) {
                    continue;
                }
                Ticks all = withStep(lower, upper, step, fontSize);
                double spacing = length * step.doubleValue() / (upper - lower);
                double merit =
                        -Math.abs(Math.log(spacing / (IDEAL_SPACING * Math.sqrt(length / 80)))) - oddness(mantissa);
                for (int pattern = 0; pattern < 3; pattern++) { // Every tick labelled, or the odd or the even ones.
                    Ticks ticks = all.labelled(pattern).fitted(lower, upper, length);
                    long labels = ticks.labels();
                    double room = pattern == 0 ? spacing : 2 * spacing;
                    double score = merit
                            - (pattern == 0 ? 0 : 0.3)
                            - (labels >= 3 ? 0 : labels == 2 ? 0.3 : 10 - labels)
                            - (all.widest() + LABEL_GAP > room ? 100 : 0);
                    if (score > bestScore) {
                        bestScore = score;
                        best = ticks;
                    }
                }
            }
        }
        return best;
    }

    private static Ticks withStep(double lower, double upper, BigDecimal step, double fontSize) {
        BigDecimal low = BigDecimal.valueOf(lower);
        BigDecimal high = BigDecimal.valueOf(upper);
        BigDecimal largest = low.abs().max(high.abs());
        BigDecimal offset = BigDecimal.ZERO;
        if (Numbers.exponentOf(largest) + step.scale() >= MOST_DIGITS) {
            offset = low.add(high)
                    .divide(BigDecimal.valueOf(2))
                    .setScale(-Numbers.exponentOf(high.subtract(low)) - 1, RoundingMode.HALF_UP)
                    .stripTrailingZeros();
            largest = low.subtract(offset).abs().max(high.subtract(offset).abs());
        }
        int magnitude = Numbers.exponentOf(largest);
        int exponent = magnitude >= 5 || magnitude <= -4 || (magnitude < 0 && step.scale() > 4) ? magnitude : 0;
        List<Tick> marks = new ArrayList<>();
        BigDecimal shown =
                low.subtract(offset).divide(step, 0, RoundingMode.CEILING).multiply(step);
        for (; shown.add(offset).compareTo(high) <= 0; shown = shown.add(step)) {
            String text = shown.scaleByPowerOfTen(-exponent)
                    .setScale(Math.max(0, step.scale() + exponent), RoundingMode.UNNECESSARY)
                    .toPlainString();
            marks.add(new Tick(shown.add(offset).doubleValue(), text, true));
        }
        return new Ticks(marks, offset, exponent, fontSize);
    }

    private static double oddness(int mantissa) {
        return mantissa == 10 || mantissa == 20 || mantissa == 50 ? 0 : mantissa == 40 ? 0.35 : 0.9;
    }

    private Ticks labelled(int pattern) {
        List<Tick> thinned = new ArrayList<>();
        for (Tick tick : marks) {
            boolean kept = pattern == 0 || thinned.size() % 2 == pattern - 1;
            thinned.add(new Tick(tick.value, tick.text, kept));
        }
        return new Ticks(thinned, offset, exponent, fontSize);
    }

    /** Drops the ticks that would merge with the frame, and the labels that would stick out of it. */
    private Ticks fitted(double lower, double upper, double length) {
        List<Tick> kept = new ArrayList<>();
        for (Tick tick : marks) {
            double position = length * (tick.value - lower) / (upper - lower);
            double toEdge = Math.min(position, length - position) - EDGE_GAP;
            if (toEdge >= fontSize / 3) {
                kept.add(new Tick(tick.value, tick.text, tick.fitsAcross && toEdge >= width(tick.text) / 2));
            }
        }
        return new Ticks(List.copyOf(kept), offset, exponent, fontSize);
    }

    private long labels() {
        return marks.stream().filter(Tick::fitsAcross).count();
    }

    double widest() {
        return marks.stream().mapToDouble(tick -> width(tick.text)).max().orElse(0);
    }

    /** Computer Modern's digits are all half an em wide, so no candidate needs typesetting. */
    private double width(String number) {
        return fontSize
                * number.chars()
                        .mapToDouble(c -> c == '.' ? 0.278 : c == '-' ? 0.778 : 0.5)
                        .sum();
    }
}
