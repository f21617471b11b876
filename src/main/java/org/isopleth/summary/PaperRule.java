package org.isopleth.summary;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.isopleth.core.Numbers;
import org.isopleth.density.Density1D;
import org.isopleth.summary.Limit.Method;
import org.isopleth.summary.LimitDecision.Reason;

/**
 * GetDist's rule for limits, which chooses between two limits, one and none: steps 4 to 9 of arXiv:1910.13970, section
 * V.
 *
 * <p>The density decides the kind of limit. The limits themselves are quantiles of the samples, unless the two tails
 * are so unlike that the highest-density interval is the fairer summary.
 */
final class PaperRule {
    /** How far the weight outside an interval may be from what it should be, as a fraction of that. */
    private static final double MAX_TAIL_ERROR = 0.25;

    /** Peaks are separate if the density between them falls to this fraction of the cut. */
    private static final double EMPTY_GAP = 0.03;

    private final ParameterDistribution distribution;
    private final Density1D density;
    private final LimitSettings settings;
    private final FineDensity fine;

    private record Choice(Limit limit, Reason reason) {}

    PaperRule(ParameterDistribution distribution, LimitSettings settings) {
        this.distribution = distribution;
        this.settings = settings;
        density = distribution.density();
        fine = FineDensity.of(distribution);
    }

    RuleResult find(double median) {
        double[] cuts = fine.cuts(settings.levels());
        List<ParameterDistribution.Tails> tails = distribution.tails(settings.levels());
        List<LimitDecision> decisions = new ArrayList<>();
        for (int k = 0; k < cuts.length; k++) {
            decisions.add(decide(tails.get(k), cuts[k], settings.highAtBound(k)));
        }
        uncross(decisions);
        List<String> warnings = new ArrayList<>();

        decisions.stream()
                .filter(this::holdsTheWrongShare)
                .findFirst()
                .ifPresent(
                        decision -> warnings.add(
                                "its "
                                        + Numbers.percent(decision.limit().level(), 6) + " limits hold "
                                        + Numbers.percent(decision.share(), 2)
                                        + (distribution.isExact()
                                                ? " of the probability, since they span several peaks."
                                                : " of the samples' weight. Look for several peaks, a flat top or too wide a smoothing.")));
        double mean = distribution.mean();
        boolean meanOutside = decisions.stream()
                .map(LimitDecision::limit)
                .anyMatch(limit -> limit.kind() == Limit.Kind.TWO_TAIL
                        && limit.level() > 0.6
                        && (mean < limit.lower() || mean > limit.upper()));
        if (meanOutside) {
            warnings.add("its mean lies outside its limits, so they are written about the median.");
        }
        return new RuleResult(meanOutside ? median : mean, decisions, warnings);
    }

    private LimitDecision decide(ParameterDistribution.Tails tails, double cut, double highAtBound) {
        Limit equalTails = tails.equal();
        double imbalance = Math.abs(density.at(equalTails.lower()) - density.at(equalTails.upper())) / density.peak();
        LimitDecision.Tests tests = new LimitDecision.Tests(
                highAtBound, settings.forceTwoTail(), equalTails, imbalance, settings.credibleIntervalThreshold());
        Choice choice = choose(tails, cut, tests);
        LimitDecision decision = new LimitDecision(
                choice.limit(),
                choice.reason(),
                fine.bounds(cut),
                cut,
                distribution.share(choice.limit().pieces()),
                tests,
                null);
        Limit limit = decision.limit();
        boolean flatTop = holdsTheWrongShare(decision)
                && CoarseShape.between(distribution, limit.lower(), limit.upper())
                        .filter(CoarseShape::isNearlyFlat)
                        .isPresent();
        if (flatTop) {
            return decision.replacedBy(equalTails, Reason.FLAT_TOP, distribution.share(equalTails.pieces()));
        }
        return settings.checked() && !distribution.isExact() && decision.reason() == Reason.TAILS_UNLIKE
                ? checked(decision, equalTails)
                : decision;
    }

    /** Corrects a highest-density interval that holds the wrong weight. */
    private LimitDecision checked(LimitDecision decision, Limit equalTails) {
        boolean repaired = density.method().isRepaired();
        double dip = deepestDip(decision.cut());
        if (!repaired && dip < 1 && dip > EMPTY_GAP) {
            // The paper's rule means to span the dip between peaks that overlap, and a warning gives the weight inside.
            return decision;
        }
        LimitCheck check = new LimitCheck(distribution);
        // An interval across a gap cannot be resized, since it would then cut into its peaks.
        LimitDecision resized =
                dip < 1 ? decision : check.resized(decision, cut -> highestDensity(equalTails.level(), cut));
        // Without a gap, only a value that many samples share can keep a standard interval from holding its level.
        return resized.correction() == null && (repaired || dip < 1)
                ? check.orEqualTails(decision, equalTails)
                : resized;
    }

    /**
     * Where equal tails at one level cross a limit of the next, puts the highest-density interval in their place. It
     * holds the same probability, and such intervals always nest.
     */
    private void uncross(List<LimitDecision> decisions) {
        List<Integer> order = LimitNesting.byLevel(decisions);
        for (int k = 1; k < order.size(); k++) {
            LimitDecision inner = decisions.get(order.get(k - 1));
            LimitDecision outer = decisions.get(order.get(k));
            if (outer.limit().contains(inner.limit())) {
                continue;
            }
            LimitDecision newOuter = asHighestDensity(outer);
            LimitDecision newInner = asHighestDensity(inner);
            if (newOuter.limit().contains(inner.limit())) {
                decisions.set(order.get(k), newOuter);
            } else if (outer.limit().contains(newInner.limit())) {
                decisions.set(order.get(k - 1), newInner);
            }
        }
    }

    /** Replaces equal tails by the highest-density interval, if the samples bear out the probability in it. */
    private LimitDecision asHighestDensity(LimitDecision decision) {
        if (decision.reason() != Reason.TAILS_ALIKE) {
            return decision;
        }
        double level = decision.limit().level();
        return highestDensity(level, decision.cut())
                .map(limit -> decision.replacedBy(limit, Reason.TAILS_WOULD_CROSS, distribution.share(limit.pieces())))
                .filter(replaced -> Math.abs(replaced.share() - level) < MAX_TAIL_ERROR * (1 - level))
                .orElse(decision);
    }

    private Choice choose(ParameterDistribution.Tails tails, double cut, LimitDecision.Tests tests) {
        double level = tails.equal().level();
        double[] heights = fine.heights();
        double atLower = tests.twoTailsForced() || !fine.extent().lowerBounded() ? -1 : heights[0];
        double atUpper = tests.twoTailsForced() || !fine.extent().upperBounded() ? -1 : heights[fine.last()];
        if (atLower > tests.highAtBound() && atUpper > tests.highAtBound()) {
            return new Choice(Limit.none(level), Reason.HIGH_AT_BOTH_BOUNDS);
        }
        boolean openBelow = atLower >= cut;
        boolean openAbove = atUpper >= cut;
        if (!openBelow && !openAbove) {
            return twoTails(cut, tests);
        }
        if (distribution.isPeriodic()) {
            return new Choice(Limit.none(level), Reason.FILLS_CIRCLE);
        }
        if (openBelow && openAbove) {
            return new Choice(Limit.none(level), Reason.REACHES_BOTH_BOUNDS);
        }
        return new Choice(openBelow ? tails.upperOnly() : tails.lowerOnly(), Reason.REACHES_ONE_BOUND);
    }

    private Choice twoTails(double cut, LimitDecision.Tests tests) {
        if (distribution.isInteger()) {
            return new Choice(tests.equalTails(), Reason.WHOLE_NUMBERS);
        }
        if (tests.imbalance() < tests.allowedImbalance()) {
            return new Choice(tests.equalTails(), Reason.TAILS_ALIKE);
        }
        // If two tails were forced, the region may reach a bound. That cannot serve as a limit, but a quantile can.
        return highestDensity(tests.equalTails().level(), cut)
                .map(limit -> new Choice(limit, Reason.TAILS_UNLIKE))
                .orElse(new Choice(tests.equalTails(), Reason.OFF_THE_GRID));
    }

    /** Returns the lowest density between the pieces of the region above a cut, over that cut. It is 1 for one piece. */
    private double deepestDip(double cut) {
        double lowestInGaps = cut;
        double lowest = cut;
        boolean started = false;
        for (double height : fine.heights()) {
            lowest = started ? Math.min(lowest, height) : cut;
            if (height >= cut) {
                started = true;
                lowestInGaps = lowest;
            }
        }
        return lowestInGaps < cut ? lowestInGaps / cut : 1;
    }

    /** Returns the outermost ends of the region above the cut, or empty if it reaches an end of the grid. */
    private Optional<Limit> highestDensity(double level, double cut) {
        int first = 0;
        int last = fine.last();
        while (first < last && fine.heights()[first] < cut) {
            first++;
        }
        while (last > first && fine.heights()[last] < cut) {
            last--;
        }
        if (first == 0 || last == fine.last()) {
            return Optional.empty();
        }
        return Optional.of(Limit.between(
                level,
                Method.HIGHEST_DENSITY,
                fine.crossing(first, first - 1, cut),
                fine.crossing(last, last + 1, cut)));
    }

    /** The outermost crossings also enclose every dip between them, and depend on a density that may be wrong. */
    private boolean holdsTheWrongShare(LimitDecision decision) {
        return decision.reason() == Reason.TAILS_UNLIKE
                && decision.correction() == null
                && Math.abs(decision.share() - decision.limit().level())
                        > 0.04 + 1.5 / Math.sqrt(density.effectiveSamples());
    }
}
