package org.isopleth.summary;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.isopleth.samples.Numbers;

/**
 * Writes a parameter's limits as LaTeX, with as many digits as they deserve.
 *
 * @param centre the value that the distances to two limits are measured from
 * @param integer whether the parameter takes whole values, so that a limit is itself allowed
 */
public record LimitText(double centre, double sd, boolean integer) {
    private static final int PLAIN_EXPONENTS = 4;
    private static final double ONE_SIGMA = 0.6827;
    /** In half-widths of the limits. A Gaussian would have 79% of its weight within so wide an sd. */
    private static final double WIDEST_SD = 1.25;

    /** The first level of a table may be written with ±. */
    public String latex(Limit limit, boolean firstLevel) {
        return switch (limit.kind()) {
            case NONE -> "---";
            case UPPER -> (integer ? "\\leq " : "< ") + oneTail(limit.upper());
            case LOWER -> (integer ? "\\geq " : "> ") + oneTail(limit.lower());
            case TWO_TAIL -> twoTails(limit, firstLevel);
        };
    }

    private String oneTail(double value) {
        if (integer) {
            return Long.toString((long) value);
        }
        // Three figures, or more if those would not tell the limit from the rest of the distribution.
        int figures = value == 0 ? 3 : Math.min(17, Math.max(3, exponentOf(value) - exponentOf(sd / 2) + 1));
        BigDecimal rounded = toFigures(BigDecimal.valueOf(value), figures);
        int exponent = factoredExponent(rounded.doubleValue());
        return rounded.scaleByPowerOfTen(-exponent).toPlainString() + powerOfTen(exponent);
    }

    private String twoTails(Limit limit, boolean firstLevel) {
        int exponent = factoredExponent(Math.max(Math.abs(limit.lower()), Math.abs(limit.upper())));
        double above = limit.upper() - centre;
        double below = centre - limit.lower();
        BigDecimal value = scaled(centre, exponent);
        String text;
        if (above == 0 && below == 0) {
            text = value.round(new MathContext(integer ? 15 : 6))
                    .stripTrailingZeros()
                    .toPlainString();
        } else if (firstLevel && Math.abs(above / below - 1) < 0.1) {
            double halfWidth = (above + below) / 2;
            // The sd stands for the limits only where it means the same: at 68%, and not under wild tails.
            boolean useSd = Math.abs(limit.level() - ONE_SIGMA) < 0.01 && sd < WIDEST_SD * halfWidth;
            BigDecimal exact = scaled(useSd ? sd : halfWidth, exponent);
            BigDecimal error = toFigures(exact, errorFigures(value, exact));
            text = toDecimals(value, error.scale()).toPlainString() + "\\pm " + error.toPlainString();
        } else {
            text = asymmetric(value, scaled(above, exponent), scaled(-below, exponent));
        }
        return exponent == 0 ? text : "\\left(\\," + text + "\\,\\right)" + powerOfTen(exponent);
    }

    private static String asymmetric(BigDecimal value, BigDecimal toUpper, BigDecimal toLower) {
        int figures = errorFigures(value, toUpper);
        BigDecimal upper = toFigures(toUpper, figures);
        BigDecimal lower = toFigures(toLower, figures);
        int decimals = Math.max(0, upper.signum() == 0 ? lower.scale() : upper.scale());
        while (decimals < lower.scale() && toDecimals(value, decimals).precision() < 3) {
            decimals++;
        }
        return toDecimals(value, decimals).toPlainString()
                + "^{" + (upper.signum() < 0 ? "" : "+") + upper.toPlainString() + "}"
                + "_{" + (lower.signum() < 0 ? "" : lower.signum() == 0 ? "-" : "+") + lower.toPlainString() + "}";
    }

    private static int errorFigures(BigDecimal value, BigDecimal error) {
        double size = value.doubleValue();
        return size >= 20 && error.doubleValue() >= 2 && error.doubleValue() > size / 10 ? 1 : 2;
    }

    private static BigDecimal toFigures(BigDecimal value, int figures) {
        if (value.signum() == 0) {
            return BigDecimal.ZERO;
        }
        BigDecimal rounded = value.round(new MathContext(figures, RoundingMode.HALF_UP));
        return rounded.setScale(rounded.scale() + figures - rounded.precision(), RoundingMode.UNNECESSARY);
    }

    private static BigDecimal toDecimals(BigDecimal value, int decimals) {
        return value.setScale(Math.max(0, decimals), RoundingMode.HALF_UP);
    }

    private static BigDecimal scaled(double value, int exponent) {
        return BigDecimal.valueOf(value).scaleByPowerOfTen(-exponent);
    }

    private static int factoredExponent(double value) {
        return value == 0 || Math.abs(exponentOf(value)) <= PLAIN_EXPONENTS ? 0 : exponentOf(value);
    }

    private static int exponentOf(double value) {
        return Numbers.exponentOf(BigDecimal.valueOf(value));
    }

    private static String powerOfTen(int exponent) {
        return exponent == 0 ? "" : "\\cdot 10^{" + exponent + "}";
    }
}
