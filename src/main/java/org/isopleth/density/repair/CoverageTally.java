package org.isopleth.density.repair;

import java.util.Optional;
import org.isopleth.core.Numbers;
import org.isopleth.density.EstimateMethod.Misfit;

/**
 * Compares the probability that a density claims above each height with the weight of the samples that lie there.
 * Heights are tallied in narrow logarithmic classes, so nothing is sorted.
 */
final class CoverageTally {
    static final String MISPLACED = "puts probability in the wrong places";

    private static final double[] LEVELS = {0.68, 0.95, 0.99};

    /** Dropping this many bits of a height leaves 256 classes for each factor of 2. */
    private static final int DROPPED_BITS = 44;

    private static final int CLASSES = 256 * 24;

    /** A gap that is allowed however many samples there are. */
    private static final double ALLOWED_GAP = 0.01;

    private static final double STANDARD_ERRORS = 3;

    /** A region whose edge is this near the peak lies on a flat top, where noise orders the heights, so it is not tested. */
    private static final double FLAT_TOP = 0.75;

    private final long peakBits;
    private final double[] claimed = new double[CLASSES];
    private final double[] found = new double[CLASSES];

    CoverageTally(double peak) {
        peakBits = Double.doubleToRawLongBits(peak);
    }

    /** Adds a row of a density, whose cells have these relative widths and this relative height. */
    void claim(double[] heights, double[] widths, double depth) {
        for (int i = 0; i < heights.length; i++) {
            if (heights[i] > 0) {
                claimed[classOf(heights[i])] += heights[i] * widths[i] * depth;
            }
        }
    }

    /** Adds some samples. At each, the density without that sample has the given height. */
    void observe(double[] heights, double[] weights, int firstRow, int count) {
        for (int k = 0; k < count; k++) {
            found[heights[k] > 0 ? classOf(heights[k]) : CLASSES - 1] += weights[firstRow + k];
        }
    }

    private int classOf(double height) {
        int below = (int) ((peakBits - Double.doubleToRawLongBits(height)) >> DROPPED_BITS);
        return Math.max(0, Math.min(CLASSES - 1, below));
    }

    /** Turns the tallies into the fractions at or above each class. Nothing may be added afterwards. */
    void finish(double coverage) {
        accumulate(claimed, coverage);
        accumulate(found, 1);
    }

    private static void accumulate(double[] sums, double total) {
        for (int k = 1; k < sums.length; k++) {
            sums[k] += sums[k - 1];
        }
        double factor = total / sums[sums.length - 1];
        for (int k = 0; k < sums.length; k++) {
            sums[k] *= factor;
        }
    }

    /** Returns the height above which the density claims about this probability. */
    double height(double level) {
        return Double.longBitsToDouble(Math.max(1, peakBits - ((classReaching(level) + 1L) << DROPPED_BITS)));
    }

    private int classReaching(double level) {
        int k = 0;
        while (k < CLASSES - 2 && claimed[k] < level) {
            k++;
        }
        return k;
    }

    /**
     * Describes the first level whose region holds clearly more or less of the samples than it should.
     *
     * @param slack a further gap that is allowed
     * @param region what the region is called, such as "contour"
     */
    Optional<Misfit> misfit(double effectiveSamples, double slack, String region) {
        for (double level : LEVELS) {
            int k = classReaching(level);
            // A density whose grid misses some of the samples may not reach the level at all.
            double expected = Math.max(level, claimed[k]);
            double allowed = ALLOWED_GAP + slack + STANDARD_ERRORS * Math.sqrt(level * (1 - level) / effectiveSamples);
            boolean flat = height(level) > FLAT_TOP * Double.longBitsToDouble(peakBits);
            if (!flat && Math.abs(found[k] - expected) > allowed) {
                return Optional.of(new Misfit(
                        MISPLACED,
                        "has a " + Numbers.percent(level, 2) + " " + region + " that holds "
                                + Numbers.percent(found[k], found[k] > 0.9 ? 3 : 2) + " of the samples"));
            }
        }
        return Optional.empty();
    }
}
