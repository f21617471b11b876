package org.isopleth.density;

import java.util.Arrays;
import org.isopleth.numerics.VectorOps;
import org.isopleth.samples.WeightedQuantiles;

/**
 * Finds the heights below which a density on a grid holds given parts of its probability. The cells are tallied in
 * narrow logarithmic classes, and only those in the class that holds a quantile are looked at again.
 */
public final class HeightQuantiles {
    /** Dropping this many bits of a height leaves 64 classes for each factor of 2. */
    private static final int DROPPED_BITS = 46;

    /** The lowest class also holds everything below it. */
    private static final int CLASSES = 64 * 16;

    private final double[][] heights;
    private final double[] widths;
    private final double[] depths;
    private final double peak;
    private final long lowestClass;
    private final double[] masses = new double[CLASSES];
    private final int[] sizes = new int[CLASSES];

    /** The cell {@code [j][i]} has the probability height × {@code widths[i]} × {@code depths[j]}. */
    public HeightQuantiles(double[][] heights, double[] widths, double[] depths) {
        this.heights = heights;
        this.widths = widths;
        this.depths = depths;
        peak = VectorOps.max(heights);
        if (!Double.isFinite(peak)) {
            throw new IllegalArgumentException("Quantiles need finite values, not " + peak);
        }
        lowestClass = Math.max(0, (Double.doubleToRawLongBits(peak) >> DROPPED_BITS) - (CLASSES - 1));
        for (int j = 0; j < heights.length; j++) {
            tally(heights[j], depths[j]);
        }
    }

    private void tally(double[] row, double depth) {
        double secondClass = startOf(1);
        double low = 0;
        for (int i = 0; i < row.length; i++) {
            double mass = row[i] * depth * widths[i];
            if (row[i] >= secondClass) {
                int place = (int) ((Double.doubleToRawLongBits(row[i]) >> DROPPED_BITS) - lowestClass);
                masses[place] += mass;
                sizes[place]++;
            } else {
                low += mass;
            }
        }
        masses[0] += low;
        sizes[0] += row.length;
    }

    private double startOf(int place) {
        return place == 0 ? Double.MIN_VALUE : Double.longBitsToDouble((lowestClass + place) << DROPPED_BITS);
    }

    /** Returns the lowest height of a cell with probability at which the cumulative probability reaches the fraction. */
    public double at(double fraction) {
        double total = VectorOps.sum(masses);
        if (!(total > 0)) {
            return peak;
        }
        // The margin keeps a target that is exactly on a step from rounding past it.
        double target = fraction * total * (1 - 1e-13);
        int chosen = 0;
        double below = 0;
        double reached = 0;
        for (int place = 0; place < CLASSES && !(reached > 0 && reached >= target); place++) {
            if (masses[place] > 0) {
                chosen = place;
                below = reached;
                reached += masses[place];
            }
        }
        return within(chosen, (target - below) / masses[chosen]);
    }

    private double within(int place, double fraction) {
        double[] members = new double[sizes[place]];
        double[] weights = new double[members.length];
        int count = 0;
        for (int j = 0; j < heights.length; j++) {
            count = collect(heights[j], depths[j], place, members, weights, count);
        }
        return WeightedQuantiles.of(Arrays.copyOf(members, count), Arrays.copyOf(weights, count), fraction)[0];
    }

    private int collect(double[] row, double depth, int place, double[] members, double[] weights, int collected) {
        double from = startOf(place);
        double to = startOf(place + 1);
        int count = collected;
        for (int i = 0; i < row.length; i++) {
            if (row[i] >= from && row[i] < to) {
                members[count] = row[i];
                weights[count++] = row[i] * depth * widths[i];
            }
        }
        return count;
    }
}
