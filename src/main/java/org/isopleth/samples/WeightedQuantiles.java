package org.isopleth.samples;

import java.lang.ref.WeakReference;
import java.util.Arrays;
import org.isopleth.numerics.ValueBuckets;
import org.jspecify.annotations.Nullable;

/**
 * Finds exact weighted quantiles, and the weight in an interval, without a sort. It groups the rows into {@link
 * ValueBuckets}, and then looks again only inside the buckets that matter.
 *
 * <p>The buckets take half the memory of the column, so they are kept only until the next garbage collection. It is
 * thread-safe.
 */
public final class WeightedQuantiles {
    private final SharedColumn column;
    private final double[] weights;
    private final double min;
    private final double max;
    private volatile @Nullable WeakReference<ValueBuckets> buckets;

    WeightedQuantiles(SharedColumn column, double[] weights, double min, double max) {
        this.column = column;
        this.weights = weights;
        this.min = min;
        this.max = max;
    }

    public static double[] of(double[] values, double[] weights, double... fractions) {
        return over(values, weights).at(fractions);
    }

    private static WeightedQuantiles over(double[] values, double[] weights) {
        double min = values[0];
        double max = values[0];
        for (double value : values) {
            min = value < min ? value : min;
            max = value > max ? value : max;
        }
        return new WeightedQuantiles(SharedColumn.of(values), weights, min, max);
    }

    /** Returns, for each fraction, the first sorted value with weight whose cumulative weight reaches it. */
    double[] at(double... fractions) {
        if (isOneValue()) {
            double[] same = new double[fractions.length];
            Arrays.fill(same, column.at(0));
            return same;
        }
        double[] values = column.array();
        ValueBuckets all = buckets(values);
        double[] found = new double[fractions.length];
        for (int k = 0; k < found.length; k++) {
            // The margin keeps a target that is exactly on a step, such as 0.16 × 100, from rounding past it.
            found[k] = select(values, all, fractions[k] * all.total() * (1 - 1e-13));
        }
        return found;
    }

    /** Returns the weight from {@code from} to {@code to}, both included. */
    double weightBetween(double from, double to) {
        if (!(from <= to && from <= max && to >= min)) {
            return 0;
        }
        double[] values = column.array();
        if (isOneValue()) {
            return weightBetween(values, weights, from, to);
        }
        ValueBuckets all = buckets(values);
        int first = all.bucketOf(from);
        int last = all.bucketOf(to);
        return weightInBucket(values, all, first, from, to)
                + all.weightIn(first + 1, last)
                + (last > first ? weightInBucket(values, all, last, from, to) : 0);
    }

    /** Does the same by a pass over all the rows. */
    static double weightBetween(double[] values, double[] weights, double from, double to) {
        double sum = 0;
        for (int row = 0; row < values.length; row++) {
            sum += values[row] >= from && values[row] <= to ? weights[row] : 0;
        }
        return sum;
    }

    private double weightInBucket(double[] values, ValueBuckets all, int bucket, double from, double to) {
        double sum = 0;
        for (int row : all.rowsIn(bucket)) {
            sum += values[row] >= from && values[row] <= to ? weights[row] : 0;
        }
        return sum;
    }

    private boolean isOneValue() {
        if (!Double.isFinite(min) || !Double.isFinite(max)) {
            // The search would never narrow.
            throw new IllegalArgumentException("Quantiles need finite values, not " + min + " to " + max);
        }
        return max * 0.5 == min * 0.5;
    }

    private ValueBuckets buckets(double[] values) {
        WeakReference<ValueBuckets> known = buckets;
        ValueBuckets all = known == null ? null : known.get();
        if (all == null) {
            all = new ValueBuckets(values, weights, min, max);
            buckets = new WeakReference<>(all);
        }
        return all;
    }

    private double select(double[] values, ValueBuckets all, double target) {
        int bucket = all.bucketReaching(target);
        int[] rows = all.rowsIn(bucket);
        double[] members = Samples.pick(values, rows);
        WeightedQuantiles inside = over(members, Samples.pick(weights, rows));
        return inside.isOneValue()
                ? members[0]
                : inside.select(members, inside.buckets(members), target - all.weightBelow(bucket));
    }
}
