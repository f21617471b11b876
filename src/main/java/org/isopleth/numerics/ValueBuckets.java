package org.isopleth.numerics;

import java.util.Arrays;

/**
 * Groups the rows of a column into buckets of equal width, in one pass. The minimum and the maximum always fall in
 * different buckets, and a higher value never falls in a lower bucket.
 */
public final class ValueBuckets {
    private static final int NO_ROW = -1;
    private static final int MAX_BUCKETS = 8192;
    private static final int ROWS_PER_BUCKET = 32;
    private static final int MIN_BUCKETS = 32;

    /** Positions are found from halved values, whose differences cannot overflow. */
    private final double start;

    /** The scale is split in two factors, since it can be too large for a double. */
    private final double unit;

    private final double perUnit;
    private final double[] masses;
    private final double[] cumulative;
    private final int[] lastRows;

    /** For each row, the row before it in its bucket. */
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
        // Two short loops are faster than one, in which each row would wait for the bucket of the row before.
        findBuckets(values, previousRows);
        link(weights);
        cumulative = cumulativeWeights();
    }

    private void findBuckets(double[] values, int[] buckets) {
        for (int row = 0; row < values.length; row++) {
            buckets[row] = (int) ((values[row] * 0.5 - start) * unit * perUnit);
        }
    }

    private void link(double[] weights) {
        for (int row = 0; row < previousRows.length; row++) {
            int bucket = previousRows[row];
            masses[bucket] += weights[row];
            previousRows[row] = lastRows[bucket];
            lastRows[bucket] = row;
        }
    }

    /** Returns the bucket of any value. One beyond the minimum or the maximum gets the first or the last. */
    public int bucketOf(double value) {
        return Math.max(0, Math.min(masses.length - 1, (int) ((value * 0.5 - start) * unit * perUnit)));
    }

    /** Returns the weight in the buckets from {@code from} up to {@code to}. */
    public double weightIn(int from, int to) {
        double sum = 0;
        for (int bucket = from; bucket < to; bucket++) {
            sum += masses[bucket];
        }
        return sum;
    }

    private double[] cumulativeWeights() {
        double[] sums = new double[masses.length + 1];
        double sum = 0;
        for (int bucket = 0; bucket < masses.length; bucket++) {
            sum += masses[bucket];
            sums[bucket + 1] = sum;
        }
        return sums;
    }

    public double total() {
        return cumulative[masses.length];
    }

    public double weightBelow(int bucket) {
        return cumulative[bucket];
    }

    /** Returns the first bucket with weight at which the target is reached, or else the last that has any weight. */
    public int bucketReaching(double target) {
        int bucket = 0;
        for (int high = masses.length - 1; bucket < high; ) {
            int middle = (bucket + high) >>> 1;
            if (cumulative[middle + 1] >= target) {
                high = middle;
            } else {
                bucket = middle + 1;
            }
        }
        while (bucket < masses.length - 1 && masses[bucket] == 0) {
            bucket++;
        }
        while (bucket > 0 && masses[bucket] == 0) {
            bucket--;
        }
        return bucket;
    }

    /** Returns the rows in a bucket, from the last to the first. */
    public int[] rowsIn(int bucket) {
        int[] rows = new int[ROWS_PER_BUCKET];
        int count = 0;
        for (int row = lastRows[bucket]; row != NO_ROW; row = previousRows[row]) {
            if (count == rows.length) {
                rows = Arrays.copyOf(rows, (int) Math.min(previousRows.length, 4L * count));
            }
            rows[count++] = row;
        }
        return Arrays.copyOf(rows, count);
    }
}
