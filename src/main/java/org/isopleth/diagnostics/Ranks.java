package org.isopleth.diagnostics;

import java.util.Arrays;
import org.isopleth.core.ParallelTasks;
import org.isopleth.numerics.NormalQuantiles;

/**
 * Sorts rows and computes normal scores: each value is replaced by the Gaussian quantile of its rank among all the
 * steps, with ties averaged.
 */
final class Ranks {
    private static final int ROW_BITS = 31;
    private static final long LOW = (1L << ROW_BITS) - 1;
    private static final int DIGIT_BITS = 11;

    private Ranks() {}

    /**
     * Returns the rows in increasing order of value, by a radix sort. Row numbers are stored in the low bits of the
     * keys, so nothing is boxed.
     */
    static int[] order(double[] values) {
        ParallelTasks.stopIfCancelled();
        long[] keys = new long[values.length];
        for (int row = 0; row < keys.length; row++) {
            keys[row] = sortable(values[row]) & ~LOW | row;
        }
        for (int shift = ROW_BITS; shift < Long.SIZE; shift += DIGIT_BITS) {
            keys = byDigit(keys, shift);
        }
        int[] order = new int[keys.length];
        for (int start = 0, end = 1; start < keys.length; start = end++) {
            while (end < keys.length && (keys[end] & ~LOW) == (keys[start] & ~LOW)) {
                end++;
            }
            if (end - start > 1) {
                breakTies(keys, start, end, values);
            }
            for (int index = start; index < end; index++) {
                order[index] = (int) (keys[index] & LOW);
            }
        }
        return order;
    }

    /** Does one pass of the radix sort. Flipping the sign bit puts negative keys first. */
    private static long[] byDigit(long[] keys, int shift) {
        ParallelTasks.stopIfCancelled();
        int mask = (1 << DIGIT_BITS) - 1;
        int[] starts = new int[mask + 2];
        for (long key : keys) {
            starts[((int) ((key ^ Long.MIN_VALUE) >>> shift) & mask) + 1]++;
        }
        for (int digit = 0; digit <= mask; digit++) {
            starts[digit + 1] += starts[digit];
        }
        long[] sorted = new long[keys.length];
        for (long key : keys) {
            sorted[starts[(int) ((key ^ Long.MIN_VALUE) >>> shift) & mask]++] = key;
        }
        return sorted;
    }

    private static void breakTies(long[] keys, int start, int end, double[] values) {
        for (int index = start; index < end; index++) {
            int row = (int) (keys[index] & LOW);
            keys[index] = (sortable(values[row]) & LOW) << ROW_BITS | row;
        }
        Arrays.sort(keys, start, end);
    }

    private static long sortable(double value) {
        long bits = Double.doubleToRawLongBits(value + 0.0);
        return bits ^ (bits >> 63 & Long.MAX_VALUE);
    }

    /** Returns the rows sorted by their distances, which must fall and then rise along the order given. */
    static int[] folded(int[] order, double[] distances) {
        int[] folded = new int[order.length];
        int first = 0;
        int last = order.length - 1;
        for (int index = last; index >= 0; index--) {
            folded[index] = distances[order[first]] > distances[order[last]] ? order[first++] : order[last--];
        }
        return folded;
    }

    static double[] normalScores(double[] values, int[] order, double[] steps) {
        double total = 0;
        for (double count : steps) {
            total += count;
        }
        ParallelTasks.stopIfCancelled();
        double[] scores = new double[values.length];
        NormalQuantiles normal = new NormalQuantiles();
        double below = 0;
        for (int start = 0, end = 0; start < order.length; start = end) {
            double tied = 0;
            for (; end < order.length && values[order[end]] == values[order[start]]; end++) {
                tied += steps[order[end]];
            }
            double fraction = (below + tied / 2 + 0.125) / (total + 0.25); // Blom's (r − 3/8) / (S + 1/4).
            double score = normal.at(fraction < 1 - 1e-16 ? fraction : 1 - 1e-16);
            for (int index = start; index < end; index++) {
                scores[order[index]] = score;
            }
            below += tied;
        }
        return scores;
    }
}
