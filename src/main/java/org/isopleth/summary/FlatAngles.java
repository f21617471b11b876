package org.isopleth.summary;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.isopleth.density.Range;

/**
 * Withholds the limits of an angle that is nearly flat. Noise would place them, or else the point at which its circle is
 * cut.
 */
final class FlatAngles {
    private FlatAngles() {}

    /** Returns the decisions with no limit at the levels where the angle has none. The samples lie from min to max. */
    static List<LimitDecision> withoutLimits(
            List<LimitDecision> decisions,
            ParameterDistribution distribution,
            LimitSettings settings,
            double min,
            double max) {
        boolean paper = settings.rule() == IntervalRule.PAPER;
        boolean periodic = distribution.isPeriodic();
        // Between two ends, equal tails are well defined whatever the shape.
        if (paper ? settings.forceTwoTail() : settings.rule() == IntervalRule.EQUAL_TAILS && !periodic) {
            return decisions;
        }
        Range circle = distribution.extent();
        Optional<CoarseShape> found = periodic
                ? CoarseShape.between(distribution, circle.lower(), circle.upper())
                : CoarseShape.ofUndeclaredAngle(distribution, min, max);
        if (found.isEmpty()) {
            return decisions;
        }
        CoarseShape shape = found.orElseThrow();
        return IntStream.range(0, decisions.size())
                .mapToObj(k -> {
                    LimitDecision decision = decisions.get(k);
                    // The paper's test of the density at both bounds, with the samples' ends as the bounds.
                    boolean flat = paper
                            ? (periodic ? shape.lowest() : shape.atEnds()) > settings.highAtBound(k)
                                    && (!periodic || shape.isNearlyFlat())
                            : shape.isNearlyFlat();
                    return flat && decision.limit().kind() != Limit.Kind.NONE
                            ? decision.withoutLimit(LimitDecision.Reason.FLAT_ANGLE)
                            : decision;
                })
                .toList();
    }
}
