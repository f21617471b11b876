package org.isopleth.inference.nested;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.isopleth.samples.DeadPoints;

/**
 * Tests whether a nested sampler drew its new points evenly from inside each contour (arXiv:2006.03371). If it did, a new
 * point is equally likely to take any rank among the live points.
 *
 * <p>A rank r among n points is spread at random over [r/n, (r + 1)/n), and over all the ranks that it ties with. That
 * makes it exactly uniform, whatever the count of live points, so the Kolmogorov-Smirnov law holds. The seed is fixed.
 *
 * @param probability the chance of so large a distance from a correct sampler
 * @param distance the largest gap between the distribution of the ranks and the uniform one
 * @param meanRank from 0 to 1; a correct sampler gives ½
 */
public record InsertionRanks(double probability, double distance, int insertions, double meanRank) {
    /** A smaller probability gets a warning. */
    public static final double SUSPECT = 0.01;

    private static final long SEED = 2006_03371L;
    private static final int MIN_INSERTIONS = 20;

    /** Returns the test, or nothing if the births are not known, or if too few points were born inside a contour. */
    public static Optional<InsertionRanks> of(DeadPoints points) {
        double[] ranks = ranks(points);
        if (ranks.length < MIN_INSERTIONS) {
            return Optional.empty();
        }
        Arrays.sort(ranks);
        double distance = IntStream.range(0, ranks.length)
                .mapToDouble(index -> Math.abs(ranks[index] - (index + 0.5) / ranks.length) + 0.5 / ranks.length)
                .max()
                .orElseThrow();
        double root = Math.sqrt(ranks.length);
        return Optional.of(new InsertionRanks(
                kolmogorovTail((root + 0.12 + 0.11 / root) * distance), // Stephens (1970).
                distance,
                ranks.length,
                Arrays.stream(ranks).average().orElseThrow()));
    }

    /** Returns the rank at birth of each point that was not drawn from the whole prior, from 0 to 1. */
    private static double[] ranks(DeadPoints points) {
        double[] births = points.births();
        double[] logLikelihoods = points.logLikelihoods();
        var random = new SplittableRandom(SEED);
        // Points that are born on one contour enter in a random order, and not in that of their likelihoods.
        double[] turns = random.doubles(births.length).toArray();
        int[] byBirth = IntStream.range(0, births.length)
                .boxed()
                .sorted(Comparator.<Integer>comparingDouble(point -> births[point])
                        .thenComparingDouble(point -> turns[point]))
                .mapToInt(point -> point)
                .toArray();
        var born = new PrefixCounts(births.length);
        double[] ranks = new double[births.length];
        int count = 0;
        for (int turn = 0; turn < byBirth.length; turn++) {
            int point = byBirth[turn];
            born.add(point);
            if (births[point] > Double.NEGATIVE_INFINITY && logLikelihoods[point] > births[point]) {
                int dead = born.before(firstAbove(logLikelihoods, births[point]));
                int below = born.before(firstAbove(logLikelihoods, Math.nextDown(logLikelihoods[point])));
                int tied = born.before(firstAbove(logLikelihoods, logLikelihoods[point])) - below;
                ranks[count++] = (below - dead + tied * random.nextDouble()) / (turn + 1 - dead);
            }
        }
        return Arrays.copyOf(ranks, count);
    }

    private static int firstAbove(double[] sorted, double value) {
        int low = 0;
        for (int high = sorted.length; low < high; ) {
            int middle = (low + high) >>> 1;
            if (sorted[middle] > value) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }

    private static double kolmogorovTail(double scaledDistance) {
        if (scaledDistance < 0.2) {
            return 1;
        }
        double sum = 0;
        for (int term = 40; term >= 1; term--) {
            sum = Math.exp(-2 * Math.pow(term * scaledDistance, 2)) - sum;
        }
        return Math.min(1, 2 * sum);
    }

    /** Counts the indices that have been added below a given one, in logarithmic time (Fenwick 1994). */
    private static final class PrefixCounts {
        private final int[] tree;

        PrefixCounts(int size) {
            tree = new int[size + 1];
        }

        void add(int index) {
            for (int node = index + 1; node < tree.length; node += node & -node) {
                tree[node]++;
            }
        }

        int before(int index) {
            int count = 0;
            for (int node = index; node > 0; node -= node & -node) {
                count += tree[node];
            }
            return count;
        }
    }
}
