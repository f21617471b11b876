package org.isopleth.report.table;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.isopleth.analysis.Posterior;
import org.isopleth.analysis.estimates.ParameterSummary;
import org.isopleth.analysis.settings.Setting;
import org.isopleth.core.Numbers;
import org.isopleth.diagnostics.RankTests;
import org.isopleth.report.ShiftBasis;
import org.isopleth.samples.BestFit;
import org.isopleth.summary.Constraint;
import org.isopleth.summary.Limit;
import org.isopleth.summary.PublishedValue;
import org.isopleth.summary.Rounding;
import org.jspecify.annotations.Nullable;

/**
 * The numbers of one parameter in one run of a table, before any scale. An absent number is NaN.
 *
 * @param summary null unless the parameter varies
 * @param levels those that are printed, which follow one another among the summary's
 * @param first the index of the first of them in the summary
 * @param power of the ten by which the numbers are multiplied for print
 * @param figures of the sd, to whose last place the best fit is rounded
 * @param ranks empty unless they were asked for
 */
record TableEntry(
        @Nullable ParameterSummary summary,
        List<Double> levels,
        int first,
        int power,
        double fixed,
        double bestFit,
        double shift,
        int figures,
        Optional<RankTests> ranks,
        Optional<PublishedValue> published) {

    /** The levels are the first few of the run's own. */
    static TableEntry of(
            Posterior posterior, String name, Optional<BestFit> fit, List<Double> setLevels, TableStyle style) {
        List<Double> levels = style.hasOneLevel() ? List.of(oneLevel(posterior, name, setLevels, style)) : setLevels;
        int power = style.of(name).power();
        if (!posterior.varies(name)) {
            return new TableEntry(
                    null,
                    levels,
                    0,
                    power,
                    posterior.fixed().getOrDefault(name, Double.NaN),
                    Double.NaN,
                    Double.NaN,
                    0,
                    Optional.empty(),
                    Optional.ofNullable(posterior.published().get(name)));
        }
        int first = posterior.settings().levels().indexOf(levels.get(0));
        ParameterSummary summary = first >= 0
                ? posterior.summary(name)
                : posterior
                        .withLimitSettings(Map.of(Setting.CONTOURS.key(), Numbers.exact(levels.get(0))))
                        .summary(name);
        double best = fit.map(known -> known.values().get(name)).orElse(Double.NaN);
        Constraint constraint = summary.constraint();
        if (constraint != null
                && summary.parameter().periodic()) { // A periodic best fit is moved into the same period as its limits.
            double period = summary.parameter().bounds().width();
            best -= period * Math.rint((best - constraint.centre()) / period);
        }
        int figures = Math.max(2, (int) posterior.settings().number(Setting.ERROR_FIGURES));
        Optional<RankTests> ranks = posterior
                .sampled()
                .filter(run -> style.has(TableStyle.Part.DIAGNOSTICS))
                .map(run -> run.convergence().ofParameter(name).ranks());
        return new TableEntry(
                summary,
                levels,
                Math.max(0, first),
                power,
                Double.NaN,
                best,
                Double.NaN,
                figures,
                ranks,
                Optional.empty());
    }

    private static double oneLevel(Posterior posterior, String name, List<Double> setLevels, TableStyle style) {
        OptionalDouble own = style.of(name).level();
        if (own.isPresent()
                || style.levels() != TableStyle.Levels.MIXED
                || setLevels.size() < 2
                || !posterior.varies(name)) {
            return own.orElse(setLevels.get(0));
        }
        Constraint constraint = posterior.summary(name).constraint();
        boolean oneTail = constraint != null
                && List.of(Limit.Kind.UPPER, Limit.Kind.LOWER)
                        .contains(constraint.limits().get(1).kind());
        return setLevels.get(oneTail ? 1 : 0);
    }

    @Nullable
    Constraint constraint() {
        return summary == null ? null : summary.constraint();
    }

    /** Returns a number as it is printed. */
    double scaled(double value) {
        return Rounding.times(value, power);
    }

    /** Returns this entry with its shift. The basis has the reference run first, and this entry's run second. */
    TableEntry shiftedOn(ShiftBasis basis, String name) {
        Constraint other = basis.runs().get(0).summary(name).constraint();
        Constraint own = basis.runs().get(1).summary(name).constraint();
        if (own == null || other == null || !hasCentre(own) || !hasCentre(other)) {
            return this;
        }
        double sigmas = basis.difference(other.centre(), own.centre()) / other.sd();
        return new TableEntry(summary, levels, first, power, fixed, bestFit, sigmas, figures, ranks, published);
    }

    /** Returns whether a central value is printed. If not, the mean is the prior's or lies between modes. */
    private static boolean hasCentre(Constraint constraint) {
        return constraint.limits().get(0).kind() == Limit.Kind.TWO_TAIL;
    }

    /** Returns the first printed limit that is written about a median in place of the rule's own centre, or empty. */
    OptionalInt levelWithMedian() {
        Constraint constraint = constraint();
        return constraint == null || !constraint.hasMedianInstead()
                ? OptionalInt.empty()
                : IntStream.range(0, levels.size())
                        .filter(k -> constraint.limits().get(first + k).kind() == Limit.Kind.TWO_TAIL)
                        .findFirst();
    }
}
