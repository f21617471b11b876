package org.isopleth.summary;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import org.isopleth.summary.Limit.Piece;
import org.isopleth.summary.LimitDecision.Correction;

/**
 * Checks the limits that are read from a density against the samples, and corrects those that the samples contradict.
 * A limit that is a quantile needs no check.
 */
record LimitCheck(ParameterDistribution distribution) {
    /** A gap in the weight that is allowed however many samples there are: this much, or a part of what lies outside. */
    private static final double MAX_ALLOWED_GAP = 0.02;

    private static final double ALLOWED_PART = 0.05;
    private static final double STANDARD_ERRORS = 3;

    /** With fewer samples than this expected outside a limit, it may well lie beyond them all. */
    private static final double MIN_SAMPLES_OUTSIDE = 10;

    /** The most weight that trimming an end may leave out. */
    private static final double MAX_TRIMMED = 5e-4;

    private static final int HALVINGS = 40;
    private static final double LOWEST_CUT = 1e-30;

    /**
     * Returns a highest-density interval that holds its level, or the same decision if it does so or no cut gives one.
     *
     * @param intervalAt gives the interval for a cut, unless that runs off the grid
     */
    LimitDecision resized(LimitDecision decision, DoubleFunction<Optional<Limit>> intervalAt) {
        double level = decision.limit().level();
        if (isBorneOut(decision)) {
            return decision;
        }
        double enough = LOWEST_CUT;
        double tooHigh = 1;
        for (int halving = 0; halving < HALVINGS; halving++) {
            double cut = Math.sqrt(enough * tooHigh);
            if (intervalAt.apply(cut).map(this::share).orElse(1.0) >= level) {
                enough = cut;
            } else {
                tooHigh = cut;
            }
        }
        double cut = enough;
        return intervalAt
                .apply(cut)
                .filter(limit -> holds(share(limit), level, false))
                .map(limit -> corrected(decision, limit, cut, Correction.Kind.RESIZED))
                .orElse(decision);
    }

    LimitDecision orEqualTails(LimitDecision decision, Limit equalTails) {
        return isBorneOut(decision)
                ? decision
                : corrected(decision, equalTails, decision.cut(), Correction.Kind.EQUAL_TAILS);
    }

    private LimitDecision corrected(LimitDecision decision, Limit limit, double cut, Correction.Kind kind) {
        boolean large = !holds(decision.share(), limit.level(), true);
        return decision.correctedTo(limit, cut, share(limit), new Correction(kind, decision.share(), large));
    }

    private boolean isBorneOut(LimitDecision decision) {
        return holds(
                decision.share(),
                decision.limit().level(),
                !distribution.density().method().isRepaired());
    }

    /** The test is lenient for a limit that is GetDist's, which is changed only if it is clearly wrong. */
    private boolean holds(double share, double level, boolean lenient) {
        double error = Math.sqrt(level * (1 - level) / distribution.samplesForShares());
        double allowed = Math.min(MAX_ALLOWED_GAP, ALLOWED_PART * (1 - level)) + STANDARD_ERRORS * error;
        return Math.abs(share - level) <= (lenient ? allowed : allowed / 3);
    }

    /**
     * Moves an end that lies beyond every sample in to the last sample but one. On the very last, the rounding of a file
     * could still put it outside.
     */
    LimitDecision trimmed(LimitDecision decision) {
        Limit limit = decision.limit();
        double outside = (1 - limit.level()) * distribution.density().effectiveSamples();
        if (limit.method() != Limit.Method.HIGHEST_DENSITY
                || distribution.isPeriodic()
                || outside < MIN_SAMPLES_OUTSIDE) {
            return decision;
        }
        double lost = Math.min(MAX_TRIMMED, 1.5 / distribution.density().effectiveSamples());
        double[] ends = distribution.quantiles().apply(new double[] {0, lost, 1 - lost, 1});
        List<Piece> pieces = limit.pieces().stream()
                .map(piece -> new Piece(within(piece.lower(), ends), within(piece.upper(), ends)))
                .toList();
        Limit trimmed = new Limit(limit.level(), limit.method(), pieces);
        // Rounded values stand for cells that reach beyond them, so trimming would lose some of their weight.
        return trimmed.equals(limit) || share(trimmed) < decision.share() - 2 * lost
                ? decision
                : decision.correctedTo(
                        trimmed,
                        decision.cut(),
                        share(trimmed),
                        new Correction(Correction.Kind.TRIMMED, decision.share(), false));
    }

    /** The samples are the first, the second, the last but one and the last. */
    private static double within(double end, double[] samples) {
        return Double.isInfinite(end) ? end : end < samples[0] ? samples[1] : end > samples[3] ? samples[2] : end;
    }

    private double share(Limit limit) {
        return distribution.share(limit.pieces());
    }
}
