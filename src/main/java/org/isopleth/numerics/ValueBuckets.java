package org.isopleth.numerics;

import java.util.Arrays;

/**
 * Groups the rows of a column into buckets of equal width, in one pass. The minimum and the maximum always fall in
 * different buckets, and a higher value never falls in a lower bucket.
 */
public final class ValueBuckets {
    public static final int NO_ROW = -1;
    private static final int MAX_BUCKETS = 2048;
    private static final int ROWS_PER_BUCKET = 8;
    private static final int MIN_BUCKETS = 8;

    /** Positions are found from halved values, whose differences cannot overflow. */
    private final double start;

    /** The scale is split in two factors, since it can be too large for a double. */
    private final double unit;

    private final double perUnit;
    private final double[] masses;
    private final int[] lastRows;
    private final int[] previousRows;

    /** The minimum must be below the maximum, and both must be finite. */
    public ValueBuckets(double[] values, double[] weights, double min, double max) {
        int count = Math.max(MIN_BUCKETS, Math.min(MAX_BUCKETS, values.length / ROWS_PER_BUCKET));
        start = min * 0.5;
        double range = max * 0.5 - start;
        unit = Math.scalb(1.0, -Math.max(-1000, Math.getExponent(range)));
        perUnit = (count - 1) / (range * unit);
        masses = new double[count];
        lastRows = new int[count];
        previousRows = new int[values.length];
        Arrays.fill(lastRows, NO_ROW);
        add(values, weights);
    }

    private void add(double[] values, double[] weights) {
        for (int row = 0; row < values.length; row++) {
            int bucket = (int) ((values[row] * 0.5 - start) * unit * perUnit);
            masses[bucket] += weights[row];
            previousRows[row] = lastRows[bucket];
            lastRows[bucket] = row;
        }
    }

    public int count() {
        return masses.length;
    }

    /** Returns the bucket of any value. One beyond the minimum or the maximum gets the first or the last. */
    public int bucketOf(double value) {
        return Math.max(0, Math.min(masses.length - 1, (int) ((value * 0.5 - start) * unit * perUnit)));
    }

    /** Returns the last row in a bucket, or {@link #NO_ROW}. */
    public int lastRow(int bucket) {
        return lastRows[bucket];
    }

    /** Returns the row before this one in its bucket, or {@link #NO_ROW}. */
    public int previousRow(int row) {
        return previousRows[row];
    }

    /** Returns the weight in the buckets from {@code from} up to {@code to}. */
    public double weightIn(int from, int to) {
        double sum = 0;
        for (int bucket = from; bucket < to; bucket++) {
            sum += masses[bucket];
        }
        return sum;
    }

    /** Returns the weight below each bucket, and then the total. */
    public double[] cumulativeWeights() {
        double[] sums = new double[masses.length + 1];
        double sum = 0;
        for (int bucket = 0; bucket < masses.length; bucket++) {
            sum += masses[bucket];
            sums[bucket + 1] = sum;
        }
        return sums;
    }

    public boolean hasWeight(int bucket) {
        return masses[bucket] > 0;
    }
}
