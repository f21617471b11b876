package org.isopleth.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.isopleth.core.Numbers;
import org.isopleth.density.Density1D;
import org.isopleth.density.GridAxis;
import org.isopleth.report.LimitExplanation.Step;
import org.isopleth.samples.Parameter;
import org.isopleth.summary.Constraint;
import org.isopleth.summary.IntervalRule;
import org.isopleth.summary.Limit;
import org.isopleth.summary.LimitDecision;
import org.isopleth.summary.LimitDecision.Bound;
import org.isopleth.summary.LimitDecision.Reason;
import org.isopleth.summary.LimitNotation;

/**
 * Writes the steps that led to one limit in plain words. Those of the paper's rule keep their numbers from
 * arXiv:1910.13970, section V.
 */
final class LimitSteps {
    private final Parameter parameter;
    private final Density1D density;
    private final Constraint constraint;
    private final LimitDecision decision;
    private final LimitNotation notation;
    private final Limit limit;
    private final String level;
    private final boolean exact;

    LimitSteps(Parameter parameter, Density1D density, Constraint constraint, int levelIndex) {
        this.parameter = parameter;
        this.density = density;
        this.constraint = constraint;
        decision = constraint.decisions().get(levelIndex);
        notation = constraint.notations().get(levelIndex);
        limit = decision.limit();
        level = Numbers.percent(limit.level(), 6);
        exact = Double.isInfinite(density.effectiveSamples());
    }

    List<Step> all() {
        LimitDecision.Tests tests = decision.tests();
        LimitDecision.Peaks peaks = decision.peaks();
        if (decision.reason() == Reason.FLAT_ANGLE) {
            return flatAngle();
        }
        List<Step> steps =
                new ArrayList<>(tests != null ? paper(tests) : peaks != null ? shortest(peaks) : equalTails());
        LimitDecision.Correction correction = decision.correction();
        if (correction != null) {
            steps.add(new Step("Check against the samples", corrected(correction), false));
        }
        if (decision.widened()) {
            steps.add(new Step(
                    "Lower levels",
                    "That limit would lie inside the one of a lower level, so it is moved out to meet it.",
                    false));
        }
        if (limit.kind() != Limit.Kind.NONE) {
            steps.add(new Step("How it is written", written(), false));
        }
        return List.copyOf(steps);
    }

    private String corrected(LimitDecision.Correction correction) {
        String held = "That interval holds " + Numbers.percent(correction.formerShare(), 3) + " of " + weight();
        return switch (correction.kind()) {
            case RESIZED -> held + ", so its ends are moved along the density until it holds " + level + ".";
            case EQUAL_TAILS -> held + ", as happens when it spans a gap between peaks. So equal tails are given.";
            case TRIMMED -> "One end lies beyond every sample, so it is moved to the outermost sample.";
        };
    }

    private List<Step> flatAngle() {
        String range = density.axis().kind() == GridAxis.Kind.PERIODIC
                ? bounds()
                : "Its bounds are not both declared, but its samples fill the range of an angle, such as 0 to 2π, and"
                        + " stop there. So those ends are taken as the prior's.";
        return List.of(
                new Step("Prior bounds", range, false),
                new Step(
                        "Is it nearly flat?",
                        "A histogram of the samples is high from one end to the other, so there is no limit.",
                        true));
    }

    private List<Step> paper(LimitDecision.Tests tests) {
        Reason reason = decision.reason();
        List<Step> steps = new ArrayList<>();
        steps.add(new Step("Steps 1–2: range and prior bounds", bounds(), false));
        steps.add(new Step("Step 3: density", smoothing(), false));
        steps.add(new Step(
                "Steps 4–6: is it high at both bounds?", bothBounds(tests), reason == Reason.HIGH_AT_BOTH_BOUNDS));
        if (reason == Reason.HIGH_AT_BOTH_BOUNDS) {
            return steps;
        }
        boolean twoTails = limit.kind() == Limit.Kind.TWO_TAIL;
        steps.add(new Step("Step 7: region of highest density", region(), false));
        String forced = "force_twotail is set, so two limits are given in any case.";
        steps.add(new Step("Step 8: one tail?", tests.twoTailsForced() ? forced : oneTail(), !twoTails));
        if (twoTails) {
            steps.add(new Step("Step 9: equal tails or highest density?", twoTails(tests), true));
        }
        return steps;
    }

    private List<Step> equalTails() {
        String tail = Numbers.percent((1 - limit.level()) / 2, 6);
        String reached = decision.bounds().stream().anyMatch(Bound::reached)
                ? " " + densityAtBounds() + " Equal tails leave out those likely values; a one-tail limit would not."
                : "";
        return List.of(
                new Step("Prior bounds", bounds() + reached, false),
                new Step(
                        "Equal tails",
                        "The limits are the quantiles that leave " + tail + " of " + weight()
                                + " on each side. The density plays no part.",
                        true));
    }

    private List<Step> shortest(LimitDecision.Peaks peaks) {
        Reason reason = decision.reason();
        List<Step> steps = new ArrayList<>();
        steps.add(new Step("Prior bounds", bounds(), false));
        steps.add(new Step("Density", smoothing(), false));
        if (reason == Reason.FLAT) {
            steps.add(new Step(
                    "Peaks",
                    "No part of the density is higher than another by more than sampling noise, so"
                            + " no interval is shorter than the rest.",
                    true));
            return steps;
        }
        String wiggles = peaks.spurious() == 0 || exact
                ? ""
                : " Ignored as sampling noise, or because they hold under 1%: "
                        + Numbers.count(peaks.spurious(), "wiggle") + ".";
        boolean split = reason == Reason.SEPARATE_PEAKS || reason == Reason.TOO_MANY_PIECES;
        boolean atBound = reason == Reason.REACHES_ONE_BOUND || reason == Reason.REACHES_BOTH_BOUNDS;
        steps.add(new Step(
                "Peaks", "The density has " + Numbers.count(peaks.distinct(), "distinct peak") + "." + wiggles, split));
        steps.add(new Step(
                "Region of highest density",
                reason == Reason.OFF_THE_GRID
                        ? "Less than " + level + " of " + weight()
                                + " is on the density's grid, so equal tails are given."
                        : region(),
                !split && !atBound));
        if (atBound) {
            steps.add(new Step("One tail?", oneTail(), true));
        }
        return steps;
    }

    private String bounds() {
        if (density.axis().kind() == GridAxis.Kind.PERIODIC) {
            return "It is periodic, so it has no bounds. Its range is taken to start where its density is lowest.";
        }
        if (parameter.periodic()) {
            return "It is periodic, but its samples stay away from the ends of its period.";
        }
        return (bound(false, parameter.bounds().lower()) + " "
                + bound(true, parameter.bounds().upper()));
    }

    private String bound(boolean upper, double declared) {
        String side = upper ? "upper" : "lower";
        return decision.bounds().stream()
                .filter(bound -> bound.upper() == upper)
                .map(bound -> "The " + side + " bound, " + Numbers.given(bound.value(), 8) + ", is active.")
                .findFirst()
                .orElse(
                        Double.isFinite(declared)
                                ? "The " + side + " bound, " + Numbers.given(declared, 8)
                                        + ", is ignored: the samples do not end near it."
                                : "There is no " + side + " bound.");
    }

    private String smoothing() {
        if (exact) {
            return "The density is known exactly, so nothing is smoothed.";
        }
        if (density.method().isRepaired()) {
            return density.method().explanation().orElseThrow();
        }
        if (density.adaptive()) {
            return "The density is the adaptive estimator's: a blend of smooth curves that are fitted to the samples.";
        }
        return density.bandwidth() == 0
                ? "Its values are whole numbers, so the density is the share of the weight on each."
                : "The samples are smoothed with a kernel of width " + Numbers.brief(density.bandwidth(), 3) + ".";
    }

    private String bothBounds(LimitDecision.Tests tests) {
        if (tests.twoTailsForced()) {
            return "force_twotail is set, so this is not tested.";
        }
        String threshold = "the threshold of " + figure(tests.highAtBound()) + " (the setting max_frac_twotail)";
        if (decision.reason() == Reason.HIGH_AT_BOTH_BOUNDS) {
            return densityAtBounds() + " That is above " + threshold + ", so there is no limit.";
        }
        return switch (decision.bounds().size()) {
            case 0 ->
                density.axis().kind() == GridAxis.Kind.PERIODIC
                        ? "At the emptiest part of the circle the density is not above " + threshold + "."
                        : "No bound is active, so this test does not apply.";
            case 1 ->
                densityAtBounds() + " There is no limit only if the density at both bounds is above " + threshold + ".";
            default -> densityAtBounds() + " They are not both above " + threshold + ", so there may be a limit.";
        };
    }

    private String densityAtBounds() {
        return decision.bounds().isEmpty()
                ? "The density is high even at the emptiest part of the circle."
                : "The density is "
                        + eachBound(" and ", bound -> figure(bound.density()) + " of its peak at the " + side(bound))
                        + ".";
    }

    private String region() {
        String cut =
                "The densest " + level + " lies where the density is above " + figure(decision.cut()) + " of its peak.";
        if (decision.reason() == Reason.FILLS_CIRCLE) {
            return cut + " That includes even the emptiest part of the circle.";
        }
        return cut
                + eachBound(
                        "",
                        bound -> " At the " + side(bound) + " it is " + figure(bound.density())
                                + (bound.reached()
                                        ? ", so the region reaches that bound."
                                        : ", so the region stops short of it."));
    }

    private String oneTail() {
        return switch (limit.kind()) {
            case UPPER ->
                "The lower end is the prior's, so the limit is the value with " + level + " of " + weight()
                        + " below it.";
            case LOWER ->
                "The upper end is the prior's, so the limit is the value with " + level + " of " + weight()
                        + " above it.";
            case NONE -> "Neither end is set by the data, so there is no limit.";
            case TWO_TAIL, SPLIT -> "The region reaches no bound, so there are two limits.";
        };
    }

    private String twoTails(LimitDecision.Tests tests) {
        String ends = "The equal-tail interval is " + StatsReport.inWords(tests.equalTails(), constraint) + ".";
        if (decision.reason() == Reason.WHOLE_NUMBERS) {
            return ends + " Whole numbers always use this interval.";
        }
        String compared = ends + " The densities at its ends differ by " + figure(tests.imbalance())
                + " of the peak, which is "
                + (tests.imbalance() < tests.allowedImbalance() ? "below" : "not below") + " the threshold of "
                + figure(tests.allowedImbalance()) + " (the setting credible_interval_threshold). ";
        return compared
                + switch (decision.reason()) {
                    case TAILS_UNLIKE -> "So the limits are the outermost ends of the region of step 7.";
                    case TAILS_WOULD_CROSS ->
                        "But it would cross a limit of another level, so the limits are the ends of the region of step 7.";
                    case FLAT_TOP ->
                        "But the top is flat, so noise decides where the region of step 7 lies, and equal tails are"
                                + " kept.";
                    case OFF_THE_GRID -> "But the region of step 7 has no end on one side, so equal tails are kept.";
                    default -> "So it is kept.";
                };
    }

    private String written() {
        String centre =
                constraint.centreName() + (constraint.hasMedianInstead() ? " (the mean lies outside its limits)" : "");
        String distances = "The limits are " + Numbers.brief(notation.above(), 3) + " above the " + centre + " and "
                + Numbers.brief(notation.below(), 3) + " below it. ";
        String alike = distances + "Those are within 10% of each other, so it is written with ± ";
        return switch (notation.form()) {
            case DASH -> "As a dash.";
            case INEQUALITY -> "As an inequality, with no central value.";
            case UNION -> "As a union of intervals. One that reaches a prior bound ends there.";
            case ONE_VALUE -> "Both limits are the same, so it is written as that value.";
            case PLUS_MINUS_SD -> alike + "the standard deviation, " + Numbers.brief(constraint.sd(), 3) + ".";
            case PLUS_MINUS_AT_OTHER_LEVEL -> alike + "their average. The standard deviation is used only for 68%.";
            case PLUS_MINUS_UNDER_LONG_TAILS ->
                alike + "their average, since long tails raise the standard deviation to "
                        + Numbers.brief(constraint.sd(), 3) + ".";
            case PLUS_MINUS_BEYOND_SD ->
                alike + "their average, since the standard deviation is only " + Numbers.brief(constraint.sd(), 3)
                        + ".";
            case CLOSE_TO_NEXT_LEVEL ->
                distances + "Both are written, since ± would reach past a higher level's limit.";
            case PLUS_MINUS_BOTH -> distances + "Those round to the same number, so it is written with ±.";
            case UNLIKE_DISTANCES ->
                distances + (constraint.rule() == IntervalRule.PAPER ? "Those differ by 10% or more" : "Those differ")
                        + ", so both are written.";
            case LATER_LEVEL -> distances + "Both are written, since ± is used only for the first level.";
        };
    }

    private String eachBound(String separator, Function<Bound, String> phrase) {
        return decision.bounds().stream().map(phrase).collect(Collectors.joining(separator));
    }

    private String weight() {
        return exact ? "the probability" : "the samples' weight";
    }

    private static String side(Bound bound) {
        return bound.upper() ? "upper bound" : "lower bound";
    }

    /** Formats a density as a fraction of the peak, without the digits far below it, which are noise. */
    private static String figure(double fraction) {
        return Numbers.percent(Math.rint(fraction * 1e6) / 1e6, 3);
    }
}
