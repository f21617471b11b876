package org.isopleth.diagnostics;

import java.util.Arrays;
import org.hipparchus.special.Erf;
import org.isopleth.samples.Repeats;

/** Normal scores: each value replaced by the Gaussian quantile of its rank among all the steps, with ties averaged. */
final class Ranks {
    private Ranks() {}

    /** The rows from least to greatest. Row numbers ride in the low bits of the keys, so nothing is boxed. */
    static int[] order(double[] values) {
        int bits = Integer.SIZE - Integer.numberOfLeadingZeros(values.length);
        long low = (1L << bits) - 1;
        long[] keys = new long[values.length];
        Arrays.setAll(keys, row -> sortable(values[row]) & ~low | row);
        Arrays.sort(keys);
        for (int start = 0, end = 0; start < keys.length; start = end) {
            long high = keys[start] & ~low;
            for (; end < keys.length && (keys[end] & ~low) == high; end++) {
                int row = (int) (keys[end] & low);
                keys[end] = (sortable(values[row]) & low) << bits | row;
            }
            if (end - start > 1) {
                Arrays.sort(keys, start, end);
            }
        }
        return Arrays.stream(keys).mapToInt(key -> (int) (key & low)).toArray();
    }

    private static long sortable(double value) {
        long bits = Double.doubleToLongBits(value + 0.0);
        return bits ^ (bits >> 63 & Long.MAX_VALUE);
    }

    /** The same rows in the order of their distances, which fall and then rise along the order given. */
    static int[] folded(int[] order, double[] distances) {
        int[] folded = new int[order.length];
        int first = 0;
        int last = order.length - 1;
        for (int place = last; place >= 0; place--) {
            folded[place] = distances[order[first]] > distances[order[last]] ? order[first++] : order[last--];
        }
        return folded;
    }

    static double[] normalScores(double[] values, int[] order, double[] weights, Repeats repeats) {
        double total = 0;
        for (double weight : weights) {
            total += repeats.stepsIn(weight);
        }
        double[] scores = new double[values.length];
        double below = 0;
        for (int start = 0, end = 0; start < order.length; start = end) {
            double tied = 0;
            for (; end < order.length && values[order[end]] == values[order[start]]; end++) {
                tied += repeats.stepsIn(weights[order[end]]);
            }
            double fraction = (below + tied / 2 + 0.125) / (total + 0.25); // Blom's (r − 3/8) / (S + 1/4).
            double score = Math.sqrt(2) * Erf.erfInv(2 * Math.min(fraction, 1 - 1e-16) - 1);
            for (int place = start; place < end; place++) {
                scores[order[place]] = score;
            }
            below += tied;
        }
        return scores;
    }
}
