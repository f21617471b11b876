package org.isopleth.summary;

import java.util.ArrayList;
import java.util.List;
import org.isopleth.core.Numbers;
import org.isopleth.summary.Limit.Method;
import org.isopleth.summary.Limit.Piece;
import org.isopleth.summary.LimitDecision.Reason;

/**
 * The shortest-interval rule for limits: the mode, and the region of highest density, which is the shortest that holds
 * each level.
 *
 * <p>The density gives the region its shape, and the samples its size: the cut is lowered until the weight inside
 * reaches the level. So too wide a smoothing cannot make a region hold the wrong probability.
 */
final class ShortestRule {
    private static final int MAX_PIECES = 6;
    private static final int MAX_HALVINGS = 48;
    /** The tolerance on the level, as a fraction of the probability left outside. */
    private static final double TOLERANCE = 1e-5;
    /** A Gaussian's cut is at 0.66 of its peak for this level, and lower for any higher one. */
    private static final double MAIN_LEVEL = 0.6;

    private static final double NEAR_THE_PEAK = 0.85;

    private final ParameterDistribution distribution;
    private final FineDensity fine;
    private final PeakFinder peakFinder;
    private final FineDensity monotone;
    private final boolean flat;

    ShortestRule(ParameterDistribution distribution) {
        this.distribution = distribution;
        fine = distribution.isPeriodic()
                ? FineDensity.of(distribution).fromLowestPoint()
                : FineDensity.of(distribution);
        peakFinder = new PeakFinder(fine);
        monotone = peakFinder.monotone();
        flat = fine.extent().lowerBounded() && fine.extent().upperBounded() && peakFinder.isFlat();
    }

    RuleResult find(List<Double> levels, double median) {
        List<LimitDecision> decisions = levels.stream().map(this::decide).toList();
        List<String> warnings = decisions.stream()
                .map(this::warningOn)
                .filter(warning -> !warning.isEmpty())
                .limit(1)
                .toList();
        // The highest point of a flat density is noise.
        return new RuleResult(flat ? median : fine.point(fine.highest()), decisions, warnings);
    }

    private String warningOn(LimitDecision decision) {
        String level = Numbers.percent(decision.limit().level(), 6);
        if (decision.reason() == Reason.TOO_MANY_PIECES) {
            return "its shortest " + level + " region is in over " + MAX_PIECES + " pieces, so one interval about its"
                    + " highest peak is given.";
        }
        if (decision.reason() == Reason.OFF_THE_GRID) {
            return "its shortest " + level + " region runs off the grid of its density, so equal tails are given.";
        }
        boolean flatTop = decision.limit().kind() != Limit.Kind.NONE
                && !distribution.isInteger()
                && decision.limit().level() >= MAIN_LEVEL
                && decision.cut() > NEAR_THE_PEAK
                && peakFinder.isLevelWithPeak(decision.cut());
        return flatTop
                ? "its top is flat, so noise decides its mode and the position of its " + level + " interval."
                : "";
    }

    private LimitDecision decide(double level) {
        if (flat) {
            return decision(Limit.none(level), Reason.FLAT, monotone, fine.cuts(List.of(level))[0]);
        }
        FineDensity shape = monotone;
        double cut = cutHolding(level, shape);
        boolean tooMany = above(cut, shape).size() > MAX_PIECES;
        if (tooMany) {
            shape = peakFinder.unimodal();
            cut = cutHolding(level, shape);
        }
        if (cut == 0) {
            return decision(tails(level).equal(), Reason.OFF_THE_GRID, shape, cut);
        }
        List<Piece> pieces = above(cut, shape);
        Limit region = new Limit(level, Method.HIGHEST_DENSITY, pieces);
        Limit limit = switch (region.kind()) {
            case NONE -> Limit.none(level);
            case UPPER -> tails(level).upperOnly();
            case LOWER -> tails(level).lowerOnly();
            case TWO_TAIL, SPLIT -> region;
        };
        Reason reason = switch (region.kind()) {
            case NONE -> Reason.REACHES_BOTH_BOUNDS;
            case UPPER, LOWER -> Reason.REACHES_ONE_BOUND;
            case TWO_TAIL -> Reason.ONE_PIECE;
            case SPLIT -> Reason.SEPARATE_PEAKS;
        };
        return decision(limit, tooMany ? Reason.TOO_MANY_PIECES : reason, shape, cut);
    }

    private ParameterDistribution.Tails tails(double level) {
        return distribution.tails(List.of(level)).get(0);
    }

    private LimitDecision decision(Limit limit, Reason reason, FineDensity shape, double cut) {
        double share = distribution.share(limit.pieces());
        return new LimitDecision(limit, reason, shape.bounds(cut), cut, share, null, peakFinder.counts());
    }

    /** Returns the highest cut with at least this weight above it, or 0 if there is none. */
    private double cutHolding(double level, FineDensity shape) {
        double enough = 0;
        double tooHigh = 2;
        for (int halving = 0; halving < MAX_HALVINGS; halving++) {
            double cut = (enough + tooHigh) / 2;
            List<Piece> pieces = above(cut, shape);
            // The margin keeps a sum of weights that is exactly the level from rounding below it.
            double excess = (pieces.isEmpty() ? 0 : distribution.share(pieces)) - level * (1 - 1e-13);
            if (excess < 0) {
                tooHigh = cut;
            } else if (excess < TOLERANCE * (1 - level)) {
                return cut;
            } else {
                enough = cut;
            }
        }
        return enough;
    }

    private List<Piece> above(double cut, FineDensity shape) {
        double[] heights = shape.heights();
        List<Piece> pieces = new ArrayList<>();
        int first = 0;
        for (int index = 0; index <= shape.last(); index++) {
            if (heights[index] < cut) {
                first = index + 1;
            } else if (index == shape.last() || heights[index + 1] < cut) {
                pieces.add(new Piece(end(shape, first, -1, cut), end(shape, index, 1, cut)));
            }
        }
        return pieces;
    }

    private double end(FineDensity shape, int inside, int outward, double cut) {
        int outside = inside + outward;
        if (outside >= 0 && outside <= shape.last()) {
            return distribution.isInteger() ? shape.point(inside) : shape.crossing(inside, outside, cut);
        }
        boolean bounded =
                outward < 0 ? shape.extent().lowerBounded() : shape.extent().upperBounded();
        return bounded && !distribution.isPeriodic() ? outward * Double.POSITIVE_INFINITY : shape.point(inside);
    }
}
