package org.isopleth.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.isopleth.analysis.Posterior;
import org.isopleth.analysis.estimates.ParameterSummary;
import org.isopleth.analysis.estimates.Warning;
import org.isopleth.core.Numbers;
import org.isopleth.density.Density1D;
import org.isopleth.density.EstimateMethod;
import org.isopleth.latex.Label;
import org.isopleth.summary.Constraint;
import org.isopleth.summary.LimitDecision;
import org.isopleth.summary.LimitErrors;

/**
 * The text of "Why this limit?". It puts into words what was recorded when the limit was found, and decides nothing
 * itself.
 */
public record LimitExplanation(Label limit, String verdict, List<Step> steps, List<NamedValue> facts) {

    /** One step of the explanation. It is {@code decided} if it settled the kind of limit. */
    public record Step(String title, String text, boolean decided) {}

    public static LimitExplanation of(Posterior posterior, String name, int levelIndex) {
        ParameterSummary summary = posterior.summary(name);
        Constraint constraint = summary.constraint();
        if (constraint == null) {
            List<String> reasons =
                    summary.warnings().stream().map(Warning::text).toList();
            return new LimitExplanation(new Label("not found", false), String.join(" ", reasons), List.of(), List.of());
        }
        Density1D density = posterior.density(name);
        LimitSteps steps = new LimitSteps(summary.parameter(), density, constraint, levelIndex);
        LimitDecision decision = constraint.decisions().get(levelIndex);
        return new LimitExplanation(
                constraint.notations().get(levelIndex).label(),
                verdict(decision),
                steps.all(),
                facts(decision, constraint, density, summary.errorsAt(levelIndex)));
    }

    private static String verdict(LimitDecision decision) {
        String level = Numbers.percent(decision.limit().level(), 6);
        boolean upper = Double.isFinite(decision.limit().upper());
        if (decision.widened()) {
            return decision.limit().pieces().isEmpty()
                    ? "No " + level + " limit: a lower level has none."
                    : "The " + level + " limit is moved out to that of a lower level, which it would otherwise cross.";
        }
        LimitDecision.Correction correction = decision.correction();
        if (correction != null && correction.kind() == LimitDecision.Correction.Kind.EQUAL_TAILS) {
            return "Two " + level
                    + " limits with equal tails: the highest-density interval holds the wrong probability.";
        }
        return switch (decision.reason()) {
            case HIGH_AT_BOTH_BOUNDS ->
                "No " + level + " limit: the density is high "
                        + (decision.bounds().isEmpty() ? "all round the circle." : "at both prior bounds.");
            case REACHES_BOTH_BOUNDS ->
                "No " + level + " limit: the region of highest density reaches both prior bounds.";
            case FILLS_CIRCLE -> "No " + level + " limit: the density is high all round the circle.";
            case FLAT_ANGLE -> "No " + level + " limit: it is an angle, and is nearly flat over its whole range.";
            case FLAT_TOP -> "Two " + level + " limits with equal tails: the top is flat, so no part of it is densest.";
            case TAILS_WOULD_CROSS ->
                "The " + level + " highest-density interval: equal tails would cross a limit of another level.";
            case FLAT -> "No " + level + " limit: the density is flat, to within sampling noise.";
            case REACHES_ONE_BOUND ->
                (upper ? "An upper" : "A lower") + " limit at " + level + ": the region of highest density reaches the "
                        + (upper ? "lower" : "upper") + " prior bound.";
            case TAILS_ALIKE -> "Two " + level + " limits with equal tails: the density is similar at both.";
            case TAILS_UNLIKE ->
                "The " + level
                        + " highest-density interval: the density differs too much between the equal-tail limits.";
            case WHOLE_NUMBERS -> "Two " + level + " limits with equal tails, as always for whole numbers.";
            case OFF_THE_GRID ->
                "Two " + level + " limits with equal tails: the region of highest density has no end on one side.";
            case EQUAL_TAILS_CHOSEN -> "Two " + level + " limits with equal tails, as the interval setting asks.";
            case ONE_PIECE -> "The shortest interval that holds " + level + ", as the interval setting asks.";
            case SEPARATE_PEAKS ->
                "The shortest region that holds " + level + " is in "
                        + decision.limit().pieces().size() + " pieces, round separate peaks.";
            case TOO_MANY_PIECES ->
                "One " + level + " interval about the highest peak: the shortest region has too many pieces to list.";
        };
    }

    private static List<NamedValue> facts(
            LimitDecision decision, Constraint constraint, Density1D density, LimitErrors.Ends errors) {
        boolean exact = Double.isInfinite(density.effectiveSamples());
        List<NamedValue> facts = new ArrayList<>();
        facts.add(new NamedValue("Interval", StatsReport.inWords(decision.limit(), constraint)));
        if (!decision.limit().pieces().isEmpty()) {
            facts.add(new NamedValue(
                    exact ? "Probability inside" : "Sample weight inside", Numbers.percent(decision.share(), 4)));
        }
        if (!Double.isNaN(errors.largest())) {
            facts.add(new NamedValue("Sampling error", errors.inWords()));
        }
        String unsmoothed = exact ? "none: the density is exact" : "none: whole numbers are not smoothed";
        facts.add(
                !density.method().equals(EstimateMethod.STANDARD)
                        ? new NamedValue("Estimator", density.method().id())
                        : new NamedValue(
                                "Bandwidth",
                                density.bandwidth() > 0 ? Numbers.brief(density.bandwidth(), 3) : unsmoothed));
        if (!exact) {
            String count = String.format(Locale.ROOT, "%,.0f", density.effectiveSamples());
            facts.add(new NamedValue("N_eff for the density", count));
        }
        return List.copyOf(facts);
    }
}
