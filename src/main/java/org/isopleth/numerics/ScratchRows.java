package org.isopleth.numerics;

import java.util.Arrays;

/**
 * The two arrays in which a thread transforms the halves of a grid. Their rows are used again for the next transform,
 * while they are still in the processor's cache. They may be longer than was asked, and hold any old values.
 */
record ScratchRows(double[][] left, double[][] right) {
    /** Arrays of more values than this are not kept, so that a thread holds 4 MiB at most. */
    private static final int MAX_KEPT = 1 << 18;

    private static final ThreadLocal<ScratchRows> KEPT = ThreadLocal.withInitial(() -> allocate(1, 1));

    /** Returns arrays with exactly this many rows. They are valid until the same thread asks again. */
    static ScratchRows of(int rows, int columns) {
        ScratchRows kept = KEPT.get();
        if (rows > kept.left.length || columns > kept.left[0].length) {
            int moreRows = Math.max(rows, kept.left.length);
            int moreColumns = Math.max(columns, kept.left[0].length);
            if ((long) moreRows * moreColumns > MAX_KEPT) {
                return allocate(rows, columns);
            }
            kept = allocate(moreRows, moreColumns);
            KEPT.set(kept);
        }
        return new ScratchRows(Arrays.copyOf(kept.left, rows), Arrays.copyOf(kept.right, rows));
    }

    private static ScratchRows allocate(int rows, int columns) {
        int length = VectorOps.aligned(columns);
        return new ScratchRows(new double[rows][length], new double[rows][length]);
    }
}
