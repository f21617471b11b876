package org.isopleth.report.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.isopleth.analysis.estimates.ParameterSummary;
import org.isopleth.core.Numbers;
import org.isopleth.diagnostics.RankTests;
import org.isopleth.latex.Label;
import org.isopleth.report.ResultTable.Cell;
import org.isopleth.report.StatsReport;
import org.isopleth.summary.Constraint;
import org.isopleth.summary.LimitErrors;
import org.isopleth.summary.LimitNotation;
import org.isopleth.summary.PublishedValue;
import org.isopleth.summary.Rounding;

/**
 * Scales, rounds and writes the numbers of one parameter in one run.
 *
 * @param headings the levels that head its limits
 * @param setLevels the levels that were set
 */
record EntryWriter(TableEntry numbers, List<Double> headings, List<Double> setLevels, TableStyle style) {

    LimitTable.Entry entry() {
        Constraint constraint = numbers.constraint();
        if (constraint == null) {
            Label instead = numbers.summary() != null ? new Label("not found", false) : fixedLabel();
            return numbers.published()
                    .map(value -> published(value.times(numbers.power())))
                    .orElseGet(() -> withoutLimits(Collections.nCopies(headings.size(), instead), Label.EMPTY));
        }
        List<LimitNotation> notations =
                constraint.notationsTimes(numbers.power()).subList(numbers.first(), numbers.first() + headings.size());
        return new LimitTable.Entry(
                IntStream.range(0, notations.size())
                        .mapToObj(k -> marked(notations.get(k).label(), k))
                        .toList(),
                IntStream.range(0, notations.size())
                        .mapToObj(k -> noise(notations.get(k), k))
                        .toList(),
                true,
                setLevels.indexOf(numbers.levels().get(0)),
                bestFitLabel(constraint),
                Double.isFinite(numbers.shift())
                        ? new Label(Rounding.shift(numbers.shift()) + "\\,\\sigma", true)
                        : Label.EMPTY,
                Label.EMPTY,
                statistics());
    }

    /** A published value fills one cell: the only one, or that of its level, or else one in a column of its own. */
    private LimitTable.Entry published(PublishedValue value) {
        List<Label> cells = new ArrayList<>(Collections.nCopies(headings.size(), Label.EMPTY));
        Label text = new Label(value.latexAmong(headings), true);
        (style.hasOneLevel() ? OptionalInt.of(0) : value.placeAmong(headings))
                .ifPresent(place -> cells.set(place, text));
        return withoutLimits(List.copyOf(cells), cells.contains(text) ? Label.EMPTY : text);
    }

    private LimitTable.Entry withoutLimits(List<Label> cells, Label atOtherLevel) {
        return new LimitTable.Entry(
                cells,
                cells.stream().map(cell -> new LimitTable.Noise(cell, "")).toList(),
                numbers.summary() != null,
                setLevels.indexOf(numbers.levels().get(0)),
                Label.EMPTY,
                Label.EMPTY,
                atOtherLevel,
                statistics());
    }

    /** A cell itself names a median, and a level that is not its heading's, since a table may be printed without its caption. */
    private Label marked(Label limit, int k) {
        String marks = (numbers.levelWithMedian().equals(OptionalInt.of(k)) ? "\\;\\mathrm{(median)}" : "")
                + (numbers.levels().get(k).equals(headings.get(k))
                        ? ""
                        : "\\;(" + Numbers.percent(numbers.levels().get(k), 6).replace("%", "\\%") + ")");
        return marks.isEmpty()
                ? limit
                : new Label((limit.math() ? limit.text() : "\\mbox{" + limit.text() + "}") + marks, true);
    }

    private LimitTable.Noise noise(LimitNotation notation, int k) {
        ParameterSummary summary = numbers.summary();
        LimitErrors errors = summary == null ? null : summary.errors();
        if (errors == null
                || Double.isNaN(errors.ends().get(numbers.first() + k).largest())) {
            return new LimitTable.Noise(marked(notation.label(), k), "");
        }
        LimitErrors.Ends ends = errors.ends().get(numbers.first() + k).times(numbers.power());
        String underlined = NoiseDigits.underlined(notation, numbers.scaled(errors.centre()), ends);
        return new LimitTable.Noise(
                marked(new Label(underlined, notation.label().math()), k), ends.inWords());
    }

    private Label fixedLabel() {
        if (!Double.isFinite(numbers.fixed())) {
            return Label.EMPTY;
        }
        String number = Numbers.given(numbers.scaled(numbers.fixed()), 8).replaceFirst("e(.*)", "\\\\cdot 10^{$1}");
        return new Label(number + "\\,\\mathrm{(fixed)}", true);
    }

    private Label bestFitLabel(Constraint constraint) {
        return rounded(
                numbers.bestFit(), StatsReport.scaleOf(constraint.limits().get(0), 2 * constraint.sd()) / 2);
    }

    private Label rounded(double value, double scale) {
        return Double.isFinite(value) && Double.isFinite(scale) && scale > 0
                ? new Label(Rounding.toScale(numbers.scaled(value), numbers.scaled(scale), numbers.figures()), true)
                : Label.EMPTY;
    }

    private LimitTable.Statistics statistics() {
        Constraint constraint = numbers.constraint();
        boolean hasMoments = style.has(TableStyle.Part.MOMENTS);
        return new LimitTable.Statistics(
                hasMoments && constraint != null ? rounded(constraint.mean(), constraint.sd()) : Label.EMPTY,
                hasMoments && constraint != null ? rounded(constraint.sd(), constraint.sd()) : Label.EMPTY,
                ofRanks(ranks -> RunStatistic.rHat(ranks.rHat())),
                ofRanks(ranks -> Cell.number(ranks.essBulk(), 0)),
                ofRanks(ranks -> Cell.number(ranks.essTail(), 0)));
    }

    private Label ofRanks(Function<RankTests, Cell> cell) {
        return numbers.ranks().map(cell).orElse(Cell.EMPTY).pieces().get(0);
    }
}
