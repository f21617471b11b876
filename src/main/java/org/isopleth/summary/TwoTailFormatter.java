package org.isopleth.summary;

import static org.isopleth.summary.Rounding.exponentOf;
import static org.isopleth.summary.Rounding.factored;
import static org.isopleth.summary.Rounding.factoredExponent;
import static org.isopleth.summary.Rounding.scaled;
import static org.isopleth.summary.Rounding.toDecimals;
import static org.isopleth.summary.Rounding.toFigures;

import java.math.BigDecimal;
import org.isopleth.summary.LimitNotation.Form;

/** Writes two limits that differ as LaTeX: a centre, and its distances to them. */
final class TwoTailFormatter {
    private static final double ONE_SIGMA = 0.6827;
    /**
     * The sd is written in place of the limits only if it is within this factor of their half-width. A Gaussian has 79%
     * of its weight within that many sd.
     */
    private static final double MAX_SD_RATIO = 1.25;

    /** Two limits are written with ± if their distances from the centre differ by less than this fraction. */
    private static final double MAX_ASYMMETRY = 0.1;

    /** An end that is this many times as far out as the centre and the other end does not choose the power of ten. */
    private static final double LONG_TAIL = 10;

    /** One figure is given up if it moves an end by more than this share of its distance from the centre. */
    private static final double MAX_MOVE = 0.2;

    private final double centre;
    private final double level;
    private final double above;
    private final double below;
    private final Digits digits;
    private final int exponent;
    /** Whether each number has its own power of ten, since no one power suits them all. */
    private final boolean ownPowers;

    /**
     * How finely to round.
     *
     * @param errorFigures the significant figures of an error, or 0 to choose them automatically
     * @param sharedError if positive, the centre is rounded as this error is, so that all levels give it alike
     * @param mayUseOne whether the automatic choice may be one figure
     */
    record Digits(int errorFigures, double sharedError, boolean mayUseOne) {
        int figuresOrTwo() {
            return errorFigures == 0 ? 2 : errorFigures;
        }
    }

    TwoTailFormatter(double centre, Limit limit, Digits digits) {
        this.centre = centre;
        this.digits = digits;
        level = limit.level();
        above = limit.upper() - centre;
        below = centre - limit.lower();
        double nearer = nearerDistance(centre, limit);
        double farther = Math.max(Math.abs(above), Math.abs(below));
        double largest = Math.max(Math.abs(limit.lower()), Math.abs(limit.upper()));
        double core = Math.max(Math.abs(centre), nearer);
        boolean longTail = farther > LONG_TAIL * core;
        // One end just above 10⁻⁴ would otherwise leave a much smaller number as a row of zeros.
        boolean tiny = core < 1e-4 && largest >= 1e-4 && Math.min(Math.abs(centre), nearer) < 1e-5;
        int common = factoredExponent(longTail || tiny ? core : largest, nearer);
        exponent = exponentOf(farther) - common >= Rounding.PLAIN_EXPONENTS ? 0 : common;
        ownPowers = exponent == 0 && (longTail || exponentOf(farther) > Rounding.PLAIN_EXPONENTS);
    }

    /** Returns the smaller of the distances from the centre to the two limits, unless that is zero. */
    static double nearerDistance(double centre, Limit limit) {
        double above = Math.abs(limit.upper() - centre);
        double below = Math.abs(centre - limit.lower());
        return Math.min(above, below) > 0 ? Math.min(above, below) : Math.max(above, below);
    }

    /** Follows GetDist, which may write ± at the first level, except where its one figure would misplace an end. */
    WrittenLimit asGetDist(double sd, boolean firstLevel, boolean mayUsePlusMinus) {
        WrittenLimit usual = asGetDist(sd, firstLevel, mayUsePlusMinus, digits.mayUseOne());
        boolean ofSd = usual.form() == Form.PLUS_MINUS_SD;
        boolean faithful =
                isNear(usual.upper() - centre, ofSd ? sd : above) && isNear(centre - usual.lower(), ofSd ? sd : below);
        return faithful ? usual : asGetDist(sd, firstLevel, mayUsePlusMinus, false);
    }

    private WrittenLimit asGetDist(double sd, boolean firstLevel, boolean mayUsePlusMinus, boolean mayUseOne) {
        BigDecimal value = scaled(centre, exponent);
        boolean alike = Math.abs(above / below - 1) < MAX_ASYMMETRY;
        if (firstLevel && alike && mayUsePlusMinus) {
            double halfWidth = (above + below) / 2;
            Form form = plusMinusForm(sd, halfWidth);
            BigDecimal exact = scaled(form == Form.PLUS_MINUS_SD ? sd : halfWidth, exponent);
            BigDecimal error = toFigures(exact, figuresOf(exact, value, mayUseOne));
            return plusMinus(centreTo(error.scale()), error, form);
        }
        int figures = figuresOf(scaled(above, exponent), value, mayUseOne);
        BigDecimal upper = toFigures(scaled(above, exponent), figures);
        BigDecimal lower = toFigures(scaled(below, exponent), figures);
        int decimals = upper.signum() == 0 ? lower.scale() : upper.scale();
        // The centre reaches at least the first figure of the lower error, or that limit could not be read back.
        while (decimals < lower.scale()
                && (digits.errorFigures() > 0
                        || decimals <= lower.scale() - figures
                        || toDecimals(value, decimals).precision() < 3)) {
            decimals++;
        }
        Form form = !firstLevel ? Form.LATER_LEVEL : alike ? Form.CLOSE_TO_NEXT_LEVEL : Form.UNLIKE_DISTANCES;
        return distances(centreTo(decimals), upper, lower, form);
    }

    private static boolean isNear(double written, double distance) {
        return Math.abs(written - distance) <= MAX_MOVE * Math.abs(distance);
    }

    /** The sd stands for the limits only where it means the same: at 68%, and for a shape not far from a Gaussian. */
    private Form plusMinusForm(double sd, double halfWidth) {
        if (Math.abs(level - ONE_SIGMA) >= 0.01) {
            return Form.PLUS_MINUS_AT_OTHER_LEVEL;
        }
        if (sd >= MAX_SD_RATIO * halfWidth) {
            return Form.PLUS_MINUS_UNDER_LONG_TAILS;
        }
        return halfWidth > MAX_SD_RATIO * sd ? Form.PLUS_MINUS_BEYOND_SD : Form.PLUS_MINUS_SD;
    }

    /** Writes the limits so that both ends can be read back, to the last figure of their own distances. */
    WrittenLimit withExactEnds(boolean integer) {
        BigDecimal upper = distance(above, integer);
        BigDecimal lower = distance(below, integer);
        int decimals = upper.signum() == 0
                ? lower.scale()
                : lower.signum() == 0 ? upper.scale() : Math.max(upper.scale(), lower.scale());
        BigDecimal value = centreTo(decimals);
        return upper.compareTo(lower) == 0
                ? plusMinus(value, upper, Form.PLUS_MINUS_BOTH)
                : distances(value, upper, lower, Form.UNLIKE_DISTANCES);
    }

    private BigDecimal distance(double distance, boolean integer) {
        return integer
                ? BigDecimal.valueOf(Math.round(distance), exponent)
                : toFigures(scaled(distance, exponent), digits.figuresOrTwo());
    }

    private BigDecimal centreTo(int decimals) {
        int shared = digits.sharedError() > 0
                ? toFigures(scaled(digits.sharedError(), exponent), digits.figuresOrTwo())
                        .scale()
                : decimals;
        return toDecimals(scaled(centre, exponent), Math.max(decimals, shared));
    }

    /** Returns the significant figures of an error: two, or one for a large error on a large value, as in 24 ± 3. */
    private int figuresOf(BigDecimal error, BigDecimal value, boolean mayUseOne) {
        if (digits.errorFigures() > 0 || !mayUseOne) {
            return digits.figuresOrTwo();
        }
        double size = value.doubleValue();
        return size >= 20 && error.doubleValue() >= 2 && error.doubleValue() > size / 10 ? 1 : 2;
    }

    private WrittenLimit plusMinus(BigDecimal value, BigDecimal error, Form form) {
        return written(number(value) + "\\pm " + number(error), form, value.subtract(error), value.add(error));
    }

    private WrittenLimit distances(BigDecimal value, BigDecimal up, BigDecimal down, Form form) {
        String middle = number(value);
        String text = (middle.contains("^") ? "\\left(" + middle + "\\right)" : middle)
                + "^{" + (up.signum() < 0 ? "-" : "+") + number(up.abs()) + "}"
                + "_{" + (down.signum() < 0 ? "+" : "-") + number(down.abs()) + "}";
        return written(text, form, value.subtract(down), value.add(up));
    }

    private String number(BigDecimal rounded) {
        return !ownPowers ? rounded.toPlainString() : rounded.signum() == 0 ? "0" : Rounding.latex(rounded);
    }

    private WrittenLimit written(String text, Form form, BigDecimal lower, BigDecimal upper) {
        return new WrittenLimit(
                factored(text, exponent),
                form,
                lower.scaleByPowerOfTen(exponent).doubleValue(),
                upper.scaleByPowerOfTen(exponent).doubleValue());
    }
}
