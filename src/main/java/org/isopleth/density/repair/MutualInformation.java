package org.isopleth.density.repair;

import java.util.Arrays;

/** Tests whether two coordinates of equally weighted points are independent, from the counts in classes of their ranks. */
final class MutualInformation {
    private static final int MAX_CLASSES = 10;
    private static final double POINTS_PER_CELL = 10;

    private MutualInformation() {}

    /**
     * Returns the information that the coordinates share, in nats, less what noise could give. It is negative if they
     * are independent, but for one time in thirty.
     *
     * @param values one coordinate, in the order of the other
     * @param sorted the same values, sorted
     */
    static double beyondNoise(double[] values, double[] sorted) {
        int count = values.length;
        int classes = (int) Math.max(2, Math.min(MAX_CLASSES, Math.sqrt(count / POINTS_PER_CELL)));
        int[] cells = new int[classes * classes];
        for (int k = 0; k < count; k++) {
            int rank = Arrays.binarySearch(sorted, values[k]);
            cells[k * classes / count * classes + rank * classes / count]++;
        }
        double information = 0;
        for (int inCell : cells) {
            information += inCell == 0 ? 0 : inCell * Math.log((double) inCell * cells.length / count) / count;
        }
        double freedom = (classes - 1.0) * (classes - 1);
        return information - (freedom + 2 * Math.sqrt(2 * freedom)) / (2 * count);
    }
}
