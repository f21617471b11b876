package org.isopleth.inference.nested;

import java.util.Arrays;
import java.util.Optional;
import org.isopleth.core.Numbers;
import org.isopleth.samples.DeadPoints;

/** Tells whether a nested run went far enough to have passed the bulk of its posterior. */
public final class Completion {
    /** The best points are this share of the live points, so that the volume inside them is hardly explored. */
    private static final double BEST_SHARE = 0.02;

    private static final int MIN_BEST = 3;
    /** With an even likelihood at the end, the best points have about their own share of what is left, and no more. */
    private static final double MAX_MASS_OF_BEST = 0.2;
    /** Without its live points a run lacks about as much of Z as its last n points hold, or more. */
    private static final double MAX_MASS_WITHOUT_LIVE = 0.05;

    private Completion() {}

    /** Returns why the points do not give the evidence yet, as sentences, or nothing if they do. */
    public static Optional<String> whyUnfinished(DeadPoints points) {
        double[] weights = points.posteriorWeights();
        double[] counts = points.liveCounts().clone();
        Arrays.sort(counts);
        double usual = Math.min(points.liveCounts()[0], counts[counts.length / 2]);
        if (lacksLivePoints(points, usual) && massOfLast(weights, usual) > MAX_MASS_WITHOUT_LIVE) {
            return Optional.of(
                    "The last live points of this nested run are missing, and its posterior has not fallen to zero"
                            + " by the last dead point. Add the file of live points, or let the run finish.");
        }
        int best = (int) Math.max(MIN_BEST, BEST_SHARE * usual);
        double mass = massOfLast(weights, best);
        return mass > MAX_MASS_OF_BEST
                ? Optional.of("This nested run stopped before it had passed the bulk of the posterior: its best " + best
                        + " points hold " + Numbers.percent(mass, 2)
                        + " of the weight. Let the sampler run for longer.")
                : Optional.empty();
    }

    /** In a whole run, all the live points outlast the last birth. */
    private static boolean lacksLivePoints(DeadPoints points, double usualCount) {
        double lastBirth = Arrays.stream(points.births()).max().orElse(Double.NEGATIVE_INFINITY);
        return lastBirth > Double.NEGATIVE_INFINITY && points.size() - points.nearest(lastBirth) < usualCount / 3;
    }

    private static double massOfLast(double[] weights, double count) {
        return Arrays.stream(weights, (int) Math.max(0, weights.length - count), weights.length)
                .sum();
    }
}
