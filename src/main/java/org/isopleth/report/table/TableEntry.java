package org.isopleth.report.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.isopleth.analysis.Posterior;
import org.isopleth.analysis.estimates.ParameterSummary;
import org.isopleth.analysis.settings.Setting;
import org.isopleth.core.Numbers;
import org.isopleth.latex.Label;
import org.isopleth.report.ShiftBasis;
import org.isopleth.report.StatsReport;
import org.isopleth.samples.BestFit;
import org.isopleth.summary.Constraint;
import org.isopleth.summary.Limit;
import org.isopleth.summary.LimitErrors;
import org.isopleth.summary.LimitNotation;
import org.isopleth.summary.PublishedValue;
import org.isopleth.summary.Rounding;
import org.jspecify.annotations.Nullable;

/**
 * The numbers of one parameter in one run of a table. An absent number is NaN.
 *
 * @param summary null unless the parameter varies
 * @param figures of the sd, to whose last place the best fit is rounded
 */
record TableEntry(
        @Nullable ParameterSummary summary,
        double fixed,
        double bestFit,
        double shift,
        int figures,
        Optional<PublishedValue> published) {

    static TableEntry of(Posterior posterior, String name, Optional<BestFit> fit) {
        if (!posterior.varies(name)) {
            return new TableEntry(
                    null,
                    posterior.fixed().getOrDefault(name, Double.NaN),
                    Double.NaN,
                    Double.NaN,
                    0,
                    Optional.ofNullable(posterior.published().get(name)));
        }
        ParameterSummary summary = posterior.summary(name);
        double best = fit.map(known -> known.values().get(name)).orElse(Double.NaN);
        Constraint constraint = summary.constraint();
        if (constraint != null
                && summary.parameter().periodic()) { // A periodic best fit is moved into the same period as its limits.
            double period = summary.parameter().bounds().width();
            best -= period * Math.rint((best - constraint.centre()) / period);
        }
        int figures = Math.max(2, (int) posterior.settings().number(Setting.ERROR_FIGURES));
        return new TableEntry(summary, Double.NaN, best, Double.NaN, figures, Optional.empty());
    }

    @Nullable
    Constraint constraint() {
        return summary == null ? null : summary.constraint();
    }

    /** Returns this entry with its shift. The basis has the reference run first, and this entry's run second. */
    TableEntry shiftedOn(ShiftBasis basis, String name) {
        Constraint other = basis.runs().get(0).summary(name).constraint();
        Constraint own = basis.runs().get(1).summary(name).constraint();
        if (own == null || other == null || !hasCentre(own) || !hasCentre(other)) {
            return this;
        }
        return new TableEntry(
                summary,
                fixed,
                bestFit,
                basis.difference(other.centre(), own.centre()) / other.sd(),
                figures,
                published);
    }

    /** Returns whether a central value is printed. If not, the mean is the prior's or lies between modes. */
    private static boolean hasCentre(Constraint constraint) {
        return constraint.limits().get(0).kind() == Limit.Kind.TWO_TAIL;
    }

    LimitTable.Entry entry(List<Double> levels) {
        return published.map(value -> entryOf(value, levels)).orElseGet(() -> entry(levels.size()));
    }

    /** A published value fills one cell: that of its level, or else one in a column of its own. */
    private static LimitTable.Entry entryOf(PublishedValue value, List<Double> levels) {
        List<Label> cells = new ArrayList<>(Collections.nCopies(levels.size(), Label.EMPTY));
        Label text = new Label(value.latexAmong(levels), true);
        value.placeAmong(levels).ifPresent(place -> cells.set(place, text));
        return new LimitTable.Entry(
                List.copyOf(cells),
                cells.stream().map(cell -> new LimitTable.Noise(cell, "")).toList(),
                false,
                Label.EMPTY,
                Label.EMPTY,
                cells.contains(text) ? Label.EMPTY : text);
    }

    private LimitTable.Entry entry(int levels) {
        Constraint constraint = constraint();
        if (constraint == null) {
            Label instead = summary != null ? new Label("not found", false) : fixedLabel();
            return new LimitTable.Entry(
                    Collections.nCopies(levels, instead),
                    Collections.nCopies(levels, new LimitTable.Noise(instead, "")),
                    summary != null,
                    Label.EMPTY,
                    Label.EMPTY,
                    Label.EMPTY);
        }
        List<Label> limits = IntStream.range(0, levels)
                .mapToObj(k -> marked(constraint.notations().get(k).label(), k))
                .toList();
        return new LimitTable.Entry(
                limits,
                IntStream.range(0, limits.size())
                        .mapToObj(k -> noise(constraint.notations().get(k), k))
                        .toList(),
                true,
                bestFitLabel(constraint),
                shiftLabel(),
                Label.EMPTY);
    }

    /** Returns the first level that is written about a median in place of the rule's own centre, or empty. */
    OptionalInt levelWithMedian(int levels) {
        Constraint constraint = constraint();
        return constraint == null || !constraint.hasMedianInstead()
                ? OptionalInt.empty()
                : IntStream.range(0, levels)
                        .filter(k -> constraint.limits().get(k).kind() == Limit.Kind.TWO_TAIL)
                        .findFirst();
    }

    /** A cell names such a median itself, since a table or a title may be printed without its caption. */
    private Label marked(Label limit, int level) {
        return levelWithMedian(level + 1).equals(OptionalInt.of(level))
                ? new Label(limit.text() + "\\;\\mathrm{(median)}", true)
                : limit;
    }

    private LimitTable.Noise noise(LimitNotation notation, int level) {
        LimitErrors errors = summary == null ? null : summary.errors();
        Label plain = marked(notation.label(), level);
        if (errors == null || Double.isNaN(errors.ends().get(level).largest())) {
            return new LimitTable.Noise(plain, "");
        }
        LimitErrors.Ends ends = errors.ends().get(level);
        return new LimitTable.Noise(
                marked(new Label(NoiseDigits.underlined(notation, errors.centre(), ends), plain.math()), level),
                ends.inWords());
    }

    private Label fixedLabel() {
        if (!Double.isFinite(fixed)) {
            return Label.EMPTY;
        }
        String number = Numbers.given(fixed, 8).replaceFirst("e(.*)", "\\\\cdot 10^{$1}");
        return new Label(number + "\\,\\mathrm{(fixed)}", true);
    }

    private Label bestFitLabel(Constraint constraint) {
        if (!Double.isFinite(bestFit)) {
            return Label.EMPTY;
        }
        Limit first = constraint.limits().get(0);
        double scale = StatsReport.scaleOf(first, 2 * constraint.sd()) / 2;
        return new Label(Rounding.toScale(bestFit, scale, figures), true);
    }

    private Label shiftLabel() {
        if (!Double.isFinite(shift)) {
            return Label.EMPTY;
        }
        return new Label(Rounding.shift(shift) + "\\,\\sigma", true);
    }
}
