package org.isopleth.density.repair;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.isopleth.numerics.VectorOps;

/**
 * Resamples weighted rows to equal weights, with one draw from each equal part of the total weight. The draws are
 * repeatable. Each has its own offset, since a fixed stride could pick the same walker of an ensemble every time.
 */
final class StratifiedDraws {
    private static final long SEED = 19_101_397;

    private StratifiedDraws() {}

    /** Returns the rows that are drawn, in order. A heavy row may be drawn more than once. */
    static int[] rows(double[] weights, int count) {
        SplittableRandom random = new SplittableRandom(SEED);
        double part = VectorOps.sum(weights) / count;
        int[] rows = new int[count];
        int last = weights.length - 1;
        while (last > 0 && weights[last] == 0) {
            last--;
        }
        int row = 0;
        double reached = weights[0];
        for (int k = 0; k < count; k++) {
            double target = (k + random.nextDouble()) * part;
            while (reached <= target && row < last) {
                reached += weights[++row];
            }
            rows[k] = row;
        }
        return rows;
    }

    static double[] pick(double[] values, int[] rows) {
        double[] picked = new double[rows.length];
        for (int k = 0; k < rows.length; k++) {
            picked[k] = values[rows[k]];
        }
        return picked;
    }

    static double[] sorted(double[] values, double[] weights, int count) {
        double[] drawn = pick(values, rows(weights, count));
        Arrays.sort(drawn);
        return drawn;
    }
}
