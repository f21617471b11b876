package org.isopleth.samples;

import java.lang.ref.WeakReference;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.isopleth.core.ParallelTasks;
import org.jspecify.annotations.Nullable;

/**
 * A column that is a whole array, or a view of some ranges of one. A burn-in then copies only the columns that are
 * asked for as whole arrays, and keeps the copies only while they are in use. Any thread may read it.
 */
public final class SharedColumn {
    private final double[] source;
    private final @Nullable RowRanges ranges;
    private volatile @Nullable WeakReference<double[]> joined;

    /**
     * The ranges of consecutive rows that a view keeps.
     *
     * @param firstRows the first row of each range, and then the number of rows
     * @param sourceStarts the index in the source at which each range starts
     */
    record RowRanges(int[] firstRows, int[] sourceStarts) {
        /** Returns the ranges that cover these indices, which must be in increasing order. */
        static RowRanges of(int[] kept) {
            IntStream.Builder starts = IntStream.builder().add(0);
            for (int row = 1; row < kept.length; row++) {
                if (kept[row] != kept[row - 1] + 1) {
                    starts.add(row);
                }
            }
            int[] firstRows = starts.add(kept.length).build().toArray();
            return new RowRanges(
                    firstRows,
                    Arrays.stream(firstRows, 0, firstRows.length - 1)
                            .map(row -> kept[row])
                            .toArray());
        }

        int count() {
            return sourceStarts.length;
        }

        private int indexOfRow(int row) {
            int found = Arrays.binarySearch(firstRows, row);
            return found >= 0 ? found : -found - 2;
        }
    }

    /** Some consecutive rows. The value of a row is at {@code row + offset} in the array, which must not be changed. */
    public record Slice(double[] array, int offset) {}

    private SharedColumn(double[] source, @Nullable RowRanges ranges) {
        this.source = source;
        this.ranges = ranges;
    }

    /** The array is shared, and must not change. */
    public static SharedColumn of(double[] values) {
        return new SharedColumn(values, null);
    }

    SharedColumn viewOf(RowRanges kept) {
        return new SharedColumn(array(), kept);
    }

    int rows() {
        return ranges == null ? source.length : ranges.firstRows[ranges.count()];
    }

    /** Returns the array that this column keeps in memory. */
    double[] source() {
        return source;
    }

    public double at(int row) {
        if (ranges == null) {
            return source[row];
        }
        int range = ranges.indexOfRow(row);
        return source[ranges.sourceStarts[range] + row - ranges.firstRows[range]];
    }

    /** Returns the rows from {@code from} up to {@code to}. They are copied only if they do not follow on in the source. */
    public Slice slice(int from, int to) {
        if (ranges == null) {
            return new Slice(source, 0);
        }
        int range = ranges.indexOfRow(from);
        return from < to && to <= ranges.firstRows[range + 1]
                ? new Slice(source, ranges.sourceStarts[range] - ranges.firstRows[range])
                : new Slice(array(), 0);
    }

    /** Copies some rows to the start of an array. */
    void copy(int first, int count, double[] into) {
        if (ranges == null) {
            System.arraycopy(source, first, into, 0, count);
            return;
        }
        for (int row = first, range = ranges.indexOfRow(first); row < first + count; range++) {
            int length = Math.min(first + count, ranges.firstRows[range + 1]) - row;
            int start = ranges.sourceStarts[range] + row - ranges.firstRows[range];
            System.arraycopy(source, start, into, row - first, length);
            row += length;
        }
    }

    /**
     * Returns the values as one array, which must not be changed. It is the same array for as long as anyone holds it.
     */
    public double[] array() {
        double[] known = ranges == null ? source : ifJoined();
        if (known != null) {
            return known;
        }
        ParallelTasks.stopIfCancelled();
        return join();
    }

    private double @Nullable [] ifJoined() {
        WeakReference<double[]> known = joined;
        return known == null ? null : known.get();
    }

    private synchronized double[] join() {
        double[] all = ifJoined();
        if (all == null) {
            all = new double[rows()];
            copy(0, all.length, all);
            joined = new WeakReference<>(all);
        }
        return all;
    }
}
