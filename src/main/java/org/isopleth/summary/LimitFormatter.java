package org.isopleth.summary;

import static org.isopleth.summary.Rounding.exponentOf;
import static org.isopleth.summary.Rounding.factored;
import static org.isopleth.summary.Rounding.factoredExponent;
import static org.isopleth.summary.Rounding.scaled;
import static org.isopleth.summary.Rounding.toDecimals;
import static org.isopleth.summary.Rounding.toFigures;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.isopleth.density.Range;
import org.isopleth.summary.LimitNotation.Form;
import org.isopleth.summary.TwoTailFormatter.Digits;

/**
 * Writes a parameter's limits as LaTeX, with a suitable number of digits.
 *
 * @param centre the value that the distances to two limits are measured from
 * @param integer whether the parameter takes whole values, so that a limit is itself allowed
 * @param extent ends at the bounds, which close the open pieces of a split region
 * @param errorFigures the significant figures of an error, or 0 to choose them automatically
 */
record LimitFormatter(double centre, double sd, boolean integer, Range extent, IntervalRule rule, int errorFigures) {
    private static final double OPEN = Double.POSITIVE_INFINITY;
    private static final int MAX_FIGURES = 17;
    /** How many figures may be added so that the written limits nest. */
    private static final int MAX_EXTRA_FIGURES = 5;
    /** A wide piece of a union has at most this many more decimals than it needs, to match a narrow one. */
    private static final int MAX_SPARE_DECIMALS = 2;

    /**
     * Writes the limits of all levels, which must nest. If the usual rounding would put a limit inside that of a lower
     * level, all are written more finely.
     */
    List<LimitNotation> write(List<Limit> limits) {
        List<WrittenLimit> written = write(limits, new Digits(errorFigures, 0, true), true);
        if (anyEndsMerge(limits, written)) {
            written = write(limits, new Digits(errorFigures, 0, false), true);
        }
        double sharedError = limits.stream()
                .filter(limit -> !integer && limit.kind() == Limit.Kind.TWO_TAIL)
                .mapToDouble(limit -> TwoTailFormatter.nearerDistance(centre, limit))
                .min()
                .orElse(0);
        for (int extra = 0; extra <= MAX_EXTRA_FIGURES && !nest(limits, written); extra++) {
            Digits digits = new Digits((errorFigures == 0 ? 2 : errorFigures) + extra, sharedError, false);
            written = write(limits, digits, true);
            written = nest(limits, written) ? written : write(limits, digits, false);
        }
        List<LimitNotation> notations = new ArrayList<>();
        for (int k = 0; k < limits.size(); k++) {
            Limit limit = limits.get(k);
            notations.add(new LimitNotation(
                    written.get(k).latex(), written.get(k).form(), limit.upper() - centre, centre - limit.lower()));
        }
        return List.copyOf(notations);
    }

    /** Writes the limits of the parameter times a power of ten. */
    List<LimitNotation> writeTimes(List<Limit> limits, int power) {
        var scaled = new LimitFormatter(
                Rounding.times(centre, power),
                Rounding.times(sd, power),
                integer && power > 0,
                new Range(
                        Rounding.times(extent.lower(), power),
                        Rounding.times(extent.upper(), power),
                        extent.lowerBounded(),
                        extent.upperBounded()),
                rule,
                errorFigures);
        return scaled.write(limits.stream().map(limit -> limit.times(power)).toList()).stream()
                .map(each -> integer && each.form() == Form.INEQUALITY // The limit itself is still allowed.
                        ? new LimitNotation(
                                each.latex().replace("<", "\\leq").replace(">", "\\geq"),
                                each.form(),
                                each.above(),
                                each.below())
                        : each)
                .toList();
    }

    /** Returns whether two levels are written with the same end, though their ends differ. */
    private static boolean anyEndsMerge(List<Limit> limits, List<WrittenLimit> written) {
        return IntStream.range(0, limits.size())
                .anyMatch(one -> IntStream.range(0, one)
                        .anyMatch(other ->
                                (written.get(one).lower() == written.get(other).lower()
                                                && limits.get(one).lower()
                                                        != limits.get(other).lower())
                                        || (written.get(one).upper()
                                                        == written.get(other).upper()
                                                && limits.get(one).upper()
                                                        != limits.get(other).upper())));
    }

    private static boolean nest(List<Limit> limits, List<WrittenLimit> written) {
        return IntStream.range(0, limits.size())
                .allMatch(outer -> IntStream.range(0, limits.size())
                        .filter(inner ->
                                limits.get(inner).level() < limits.get(outer).level())
                        .allMatch(inner -> written.get(outer).contains(written.get(inner))));
    }

    private List<WrittenLimit> write(List<Limit> limits, Digits digits, boolean mayUsePlusMinus) {
        List<WrittenLimit> written = new ArrayList<>();
        for (Limit limit : limits) {
            written.add(
                    switch (limit.kind()) {
                        case NONE -> new WrittenLimit("---", Form.DASH, -OPEN, OPEN);
                        case UPPER, LOWER -> oneTail(limit, digits);
                        case SPLIT -> union(limit, digits);
                        case TWO_TAIL -> twoTails(limit, digits, written.isEmpty(), mayUsePlusMinus);
                    });
        }
        return written;
    }

    private WrittenLimit twoTails(Limit limit, Digits digits, boolean firstLevel, boolean mayUsePlusMinus) {
        if (limit.upper() == centre && limit.lower() == centre) {
            BigDecimal value = rounded(centre, sd / 2, 6, 2).stripTrailingZeros();
            return new WrittenLimit(alone(value), Form.ONE_VALUE, value.doubleValue(), value.doubleValue());
        }
        TwoTailFormatter formatter = new TwoTailFormatter(centre, limit, digits);
        return rule == IntervalRule.PAPER
                ? formatter.asGetDist(sd, firstLevel, mayUsePlusMinus)
                : formatter.withExactEnds(integer);
    }

    /** Gives three figures, or more if those would not tell the limit from the rest of the distribution. */
    private WrittenLimit oneTail(Limit limit, Digits digits) {
        boolean upper = limit.kind() == Limit.Kind.UPPER;
        double end = upper ? limit.upper() : limit.lower();
        // A long tail makes the sd far larger than the distance from the bound.
        double fromBound = upper ? end - extent.lower() : extent.upper() - end;
        double scale = (fromBound > 0 ? Math.min(sd, fromBound) : sd) / 2;
        BigDecimal value = rounded(end, scale, 3, Math.max(1, digits.errorFigures()));
        return upper
                ? new WrittenLimit(
                        (integer ? "\\leq " : "< ") + alone(value), Form.INEQUALITY, -OPEN, value.doubleValue())
                : new WrittenLimit(
                        (integer ? "\\geq " : "> ") + alone(value), Form.INEQUALITY, value.doubleValue(), OPEN);
    }

    /** Rounds a value to the place of a figure of the scale, but to no fewer than so many figures of its own. */
    private BigDecimal rounded(double value, double scale, int minFigures, int figuresOfScale) {
        if (integer) {
            return BigDecimal.valueOf(Math.round(value));
        }
        int needed = value == 0 ? 0 : exponentOf(value) - exponentOf(scale) + figuresOfScale;
        return toFigures(BigDecimal.valueOf(value), Math.min(MAX_FIGURES, Math.max(minFigures, needed)));
    }

    private String alone(BigDecimal value) {
        return integer ? value.toPlainString() : Rounding.latex(value);
    }

    private WrittenLimit union(Limit limit, Digits digits) {
        double[] ends = limit.pieces().stream()
                .flatMapToDouble(piece -> DoubleStream.of(piece.lower(), piece.upper()))
                .map(end -> Double.isFinite(end) ? end : end < 0 ? extent.lower() : extent.upper())
                .toArray();
        int last = ends.length - 1;
        double finest = finestStep(ends, 0, last);
        int exponent = integer ? 0 : factoredExponent(Math.max(-ends[0], ends[last]), finest / 2);
        int common =
                toFigures(scaled(finest / 2, exponent), digits.figuresOrTwo()).scale();
        BigDecimal[] shown = new BigDecimal[ends.length];
        List<String> pieces = new ArrayList<>();
        for (int k = 0; k < last; k += 2) {
            double step = finestStep(ends, Math.max(0, k - 1), Math.min(last, k + 2));
            int own =
                    toFigures(scaled(step / 2, exponent), digits.figuresOrTwo()).scale();
            int decimals = integer ? 0 : Math.min(common, own + MAX_SPARE_DECIMALS);
            shown[k] = toDecimals(scaled(ends[k], exponent), decimals);
            shown[k + 1] = toDecimals(scaled(ends[k + 1], exponent), decimals);
            String lower = shown[k].toPlainString();
            String upper = shown[k + 1].toPlainString();
            pieces.add(lower.equals(upper) ? "\\{" + lower + "\\}" : "[" + lower + ",\\," + upper + "]");
        }
        double[] read = Arrays.stream(shown)
                .mapToDouble(end -> end.scaleByPowerOfTen(exponent).doubleValue())
                .toArray();
        // An end at a prior bound is no limit, so there is nothing beyond it for a higher level to take in.
        return new WrittenLimit(
                factored(String.join("\\cup ", pieces), exponent),
                Form.UNION,
                Double.isFinite(limit.lower()) ? read[0] : -OPEN,
                Double.isFinite(limit.upper()) ? read[last] : OPEN);
    }

    /** Returns the smallest positive step between neighbouring ends, from one index to another. */
    private static double finestStep(double[] ends, int from, int to) {
        return IntStream.range(from, to)
                .mapToDouble(k -> ends[k + 1] - ends[k])
                .filter(step -> step > 0)
                .min()
                .orElse(0);
    }
}
