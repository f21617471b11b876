package org.isopleth.summary;

import static org.isopleth.summary.Rounding.exponentOf;
import static org.isopleth.summary.Rounding.factored;
import static org.isopleth.summary.Rounding.factoredExponent;
import static org.isopleth.summary.Rounding.scaled;
import static org.isopleth.summary.Rounding.toDecimals;
import static org.isopleth.summary.Rounding.toFigures;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.isopleth.core.Numbers;
import org.isopleth.density.Range;
import org.isopleth.summary.LimitNotation.Form;

/**
 * Writes a parameter's limits as LaTeX, with a suitable number of digits.
 *
 * @param centre the value that the distances to two limits are measured from
 * @param integer whether the parameter takes whole values, so that a limit is itself allowed
 * @param extent ends at the bounds, which close the open pieces of a split region
 * @param errorFigures the significant figures of an error, or 0 to choose them automatically
 */
record LimitFormatter(double centre, double sd, boolean integer, Range extent, IntervalRule rule, int errorFigures) {
    private static final double ONE_SIGMA = 0.6827;
    /**
     * The sd is written in place of the limits only if it is less than this many times their half-width. A Gaussian has
     * 79% of its weight within that many sd.
     */
    private static final double MAX_SD = 1.25;

    /** Two limits are written with ± if their distances from the centre differ by less than this fraction. */
    private static final double MAX_ASYMMETRY = 0.1;

    private record Written(String text, Form form) {}

    /** Under the paper's rule, only the first level of a table may be written with ±. */
    LimitNotation write(Limit limit, boolean firstLevel) {
        Written written = switch (limit.kind()) {
            case NONE -> new Written("---", Form.DASH);
            case UPPER -> new Written((integer ? "\\leq " : "< ") + oneTail(limit.upper()), Form.INEQUALITY);
            case LOWER -> new Written((integer ? "\\geq " : "> ") + oneTail(limit.lower()), Form.INEQUALITY);
            case SPLIT -> new Written(union(limit.pieces()), Form.UNION);
            case TWO_TAIL -> twoTails(limit, firstLevel);
        };
        return new LimitNotation(written.text(), written.form(), limit.upper() - centre, centre - limit.lower());
    }

    /**
     * Returns a warning if the sd that is written for the limits is far short of them, as happens between two peaks.
     */
    Optional<String> warningOn(LimitNotation notation, Limit limit) {
        double halfWidth = (notation.above() + notation.below()) / 2;
        return notation.form() == Form.PLUS_MINUS_SD && !integer && halfWidth > MAX_SD * sd
                ? Optional.of("its " + Numbers.percent(limit.level(), 6)
                        + " limits are written as ± its sd, as in GetDist, but they lie "
                        + Numbers.brief(halfWidth / sd, 2) + " times as far out.")
                : Optional.empty();
    }

    private String oneTail(double value) {
        if (integer) {
            return Long.toString((long) value);
        }
        // Three figures, or more if those would not tell the limit from the rest of the distribution.
        int needed = value == 0 ? 0 : exponentOf(value) - exponentOf(sd / 2) + Math.max(1, errorFigures);
        return Rounding.latex(toFigures(BigDecimal.valueOf(value), Math.min(17, Math.max(3, needed))));
    }

    private String union(List<Limit.Piece> pieces) {
        double[] ends = pieces.stream()
                .flatMapToDouble(piece -> DoubleStream.of(piece.lower(), piece.upper()))
                .map(end -> Double.isFinite(end) ? end : end < 0 ? extent.lower() : extent.upper())
                .toArray();
        int exponent = integer ? 0 : factoredExponent(Math.max(-ends[0], ends[ends.length - 1]));
        double finest = ends[ends.length - 1] - ends[0];
        for (int k = 1; k < ends.length; k++) {
            finest = ends[k] > ends[k - 1] ? Math.min(finest, ends[k] - ends[k - 1]) : finest;
        }
        int figures = errorFigures == 0 ? 2 : errorFigures;
        int decimals =
                integer ? 0 : toFigures(scaled(finest / 2, exponent), figures).scale();
        List<String> written = new ArrayList<>();
        for (int k = 0; k < ends.length; k += 2) {
            String lower = toDecimals(scaled(ends[k], exponent), decimals).toPlainString();
            String upper = toDecimals(scaled(ends[k + 1], exponent), decimals).toPlainString();
            written.add(lower.equals(upper) ? "\\{" + lower + "\\}" : "[" + lower + ",\\," + upper + "]");
        }
        return factored(String.join("\\cup ", written), exponent);
    }

    private Written twoTails(Limit limit, boolean firstLevel) {
        int exponent = factoredExponent(Math.max(Math.abs(limit.lower()), Math.abs(limit.upper())));
        Written written;
        if (limit.upper() == centre && limit.lower() == centre) {
            BigDecimal value = scaled(centre, exponent).round(new MathContext(integer ? 15 : 6));
            written = new Written(value.stripTrailingZeros().toPlainString(), Form.ONE_VALUE);
        } else {
            written = rule == IntervalRule.PAPER
                    ? asGetDist(limit, firstLevel, exponent)
                    : withExactEnds(limit, exponent);
        }
        return new Written(factored(written.text(), exponent), written.form());
    }

    private Written asGetDist(Limit limit, boolean firstLevel, int exponent) {
        double above = limit.upper() - centre;
        double below = centre - limit.lower();
        BigDecimal value = scaled(centre, exponent);
        if (firstLevel && Math.abs(above / below - 1) < MAX_ASYMMETRY) {
            double halfWidth = (above + below) / 2;
            // The sd stands for the limits only where it means the same: at 68%, and not under very long tails.
            Form form = Math.abs(limit.level() - ONE_SIGMA) >= 0.01
                    ? Form.PLUS_MINUS_AT_OTHER_LEVEL
                    : sd < MAX_SD * halfWidth ? Form.PLUS_MINUS_SD : Form.PLUS_MINUS_UNDER_LONG_TAILS;
            BigDecimal exact = scaled(form == Form.PLUS_MINUS_SD ? sd : halfWidth, exponent);
            BigDecimal error = toFigures(exact, figuresOf(exact, value));
            return new Written(plusMinus(toDecimals(value, error.scale()), error), form);
        }
        int figures = figuresOf(scaled(above, exponent), value);
        BigDecimal upper = toFigures(scaled(above, exponent), figures);
        BigDecimal lower = toFigures(scaled(below, exponent), figures);
        int decimals = Math.max(0, upper.signum() == 0 ? lower.scale() : upper.scale());
        while (decimals < lower.scale()
                && (errorFigures > 0 || toDecimals(value, decimals).precision() < 3)) {
            decimals++;
        }
        return new Written(
                distances(toDecimals(value, decimals), upper, lower),
                firstLevel ? Form.UNLIKE_DISTANCES : Form.LATER_LEVEL);
    }

    /** Writes the limits so that both ends can be read back, to the last figure of their own distances. */
    private Written withExactEnds(Limit limit, int exponent) {
        BigDecimal upper = distance(limit.upper() - centre, exponent);
        BigDecimal lower = distance(centre - limit.lower(), exponent);
        BigDecimal value = toDecimals(scaled(centre, exponent), Math.max(upper.scale(), lower.scale()));
        return upper.compareTo(lower) == 0
                ? new Written(plusMinus(value, upper), Form.PLUS_MINUS_BOTH)
                : new Written(distances(value, upper, lower), Form.UNLIKE_DISTANCES);
    }

    private BigDecimal distance(double distance, int exponent) {
        return integer
                ? BigDecimal.valueOf(Math.round(distance), exponent)
                : toFigures(scaled(distance, exponent), errorFigures == 0 ? 2 : errorFigures);
    }

    /** Returns the significant figures of an error: two, or one for a large error on a large value, as in 24 ± 3. */
    private int figuresOf(BigDecimal error, BigDecimal value) {
        if (errorFigures > 0) {
            return errorFigures;
        }
        double size = value.doubleValue();
        return size >= 20 && error.doubleValue() >= 2 && error.doubleValue() > size / 10 ? 1 : 2;
    }

    private static String plusMinus(BigDecimal value, BigDecimal error) {
        return value.toPlainString() + "\\pm " + error.toPlainString();
    }

    private static String distances(BigDecimal value, BigDecimal above, BigDecimal below) {
        return value.toPlainString()
                + "^{" + (above.signum() < 0 ? "-" : "+") + above.abs().toPlainString() + "}"
                + "_{" + (below.signum() < 0 ? "+" : "-") + below.abs().toPlainString() + "}";
    }
}
