package org.isopleth.summary;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A limit, with the reason for its kind and the numbers that decided it. Densities are fractions of the peak.
 *
 * @param bounds the active prior bounds; none for a periodic parameter
 * @param cut the density above which the highest-density region lies
 * @param share the weight of the samples inside the limit, or the exact probability
 * @param tests null except under the paper's rule
 * @param peaks null except under the shortest rule
 * @param widened whether the limit was then moved out, to contain that of a lower level
 * @param correction null unless the samples contradicted the limit that the density gave
 */
public record LimitDecision(
        Limit limit,
        Reason reason,
        List<Bound> bounds,
        double cut,
        double share,
        @Nullable Tests tests,
        @Nullable Peaks peaks,
        boolean widened,
        @Nullable Correction correction) {

    LimitDecision(
            Limit limit,
            Reason reason,
            List<Bound> bounds,
            double cut,
            double share,
            @Nullable Tests tests,
            @Nullable Peaks peaks) {
        this(limit, reason, bounds, cut, share, tests, peaks, false, null);
    }

    LimitDecision replacedBy(Limit newLimit, Reason newReason, double newShare) {
        return new LimitDecision(newLimit, newReason, bounds, cut, newShare, tests, peaks, widened, correction);
    }

    LimitDecision widenedTo(Limit wider, double newShare) {
        return new LimitDecision(wider, reason, bounds, cut, newShare, tests, peaks, true, correction);
    }

    LimitDecision correctedTo(Limit newLimit, double newCut, double newShare, Correction made) {
        return new LimitDecision(
                newLimit,
                reason,
                bounds,
                newCut,
                newShare,
                tests,
                peaks,
                widened,
                correction == null ? made : correction);
    }

    /**
     * What was done to a limit that the samples contradicted.
     *
     * @param formerShare the weight of the samples that it held
     * @param large whether that was clearly wrong, and not merely a little off
     */
    public record Correction(Kind kind, double formerShare, boolean large) {
        public enum Kind {
            /** The cut was moved until the interval held its level. */
            RESIZED,
            /** The interval spans a gap between peaks, or no cut gives one that holds the level. */
            EQUAL_TAILS,
            /** An end lay beyond every sample, and was moved in to them. */
            TRIMMED
        }
    }

    LimitDecision withoutLimit(Reason newReason) {
        return replacedBy(Limit.none(limit.level()), newReason, 1);
    }

    public enum Reason {
        HIGH_AT_BOTH_BOUNDS,
        REACHES_BOTH_BOUNDS,
        REACHES_ONE_BOUND,
        /** A periodic parameter is likely even at the emptiest part of its circle. */
        FILLS_CIRCLE,
        /** An angle is nearly as likely in one direction as in another, whether or not its bounds are declared. */
        FLAT_ANGLE,
        TAILS_ALIKE,
        /** The tails are alike, but equal tails would not nest with the limits of another level. */
        TAILS_WOULD_CROSS,
        /** Noise places the highest-density region on a flat top, so equal tails are used instead. */
        FLAT_TOP,
        TAILS_UNLIKE,
        WHOLE_NUMBERS,
        /** The highest-density region runs to the end of the grid, so equal tails are used instead. */
        OFF_THE_GRID,
        EQUAL_TAILS_CHOSEN,
        FLAT,
        ONE_PIECE,
        SEPARATE_PEAKS,
        TOO_MANY_PIECES
    }

    /** An active prior bound. It is {@code reached} if the density there is at or above the cut. */
    public record Bound(boolean upper, double value, double density, boolean reached) {}

    /**
     * The paper's thresholds, and the values that were compared with them.
     *
     * @param highAtBound {@code max_frac_twotail} at this level
     * @param imbalance the difference between the densities at the two equal-tail limits
     * @param allowedImbalance {@code credible_interval_threshold}
     */
    public record Tests(
            double highAtBound, boolean twoTailsForced, Limit equalTails, double imbalance, double allowedImbalance) {}

    /** The numbers of local maxima of the density: those that are clear of sampling noise, and the rest. */
    public record Peaks(int distinct, int spurious) {}
}
