package org.isopleth.formats.io;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.isopleth.core.BadInputException;
import org.isopleth.core.ByteSizes;
import org.jspecify.annotations.Nullable;

/** The memory that one run may take while its files are read, counted in values of 8 bytes. */
public final class HeapBudget {
    private static final long MIB = 1 << 20;

    /** Covers a low estimate, blocks that are not full, and the part of -Xmx that a collector keeps to itself. */
    private static final double HEADROOM = 1.35;

    /** What the convergence tests take for each value of a column while they work on it, as measured. */
    private static final double WORK_BYTES_PER_VALUE = 96;

    private static volatile @Nullable HeapPool shared;

    private final HeapPool pool;
    private final String source;
    private boolean holdsLock;
    private boolean mustQueue;
    private long taken;
    private long reserved;
    private double copies = 1;
    private Supplier<Size> sampleSize = () -> Size.NONE;
    private @Nullable BadInputException refusal;

    /** The size of some samples, in values and in rows. */
    public record Size(long values, long rows) {
        public static final Size NONE = new Size(0, 0);

        /** Returns the size after adding more columns of the same rows. */
        public Size beside(Size other) {
            return new Size(values + other.values, Math.max(rows, other.rows));
        }

        /** Returns the size after adding more rows of the same columns. */
        public Size above(Size other) {
            return new Size(values + other.values, rows + other.rows);
        }

        /**
         * Returns how many values are analysed at once. Each processor works on one column at a time, and there are
         * always at least two threads.
         */
        long valuesAtWork(int processors) {
            return Math.min(values, Math.max(2, processors) * rows);
        }
    }

    private HeapBudget(HeapPool pool, String source, boolean holdsLock) {
        this.pool = pool;
        this.source = source;
        this.holdsLock = holdsLock;
    }

    /** Makes all concurrent reads share a quarter of the heap. Until this is called, each may take half. */
    public static synchronized void shareWithOthers() {
        if (shared == null) {
            shared = HeapPool.ofThisProcess(true);
        }
    }

    public static HeapPool pool() {
        HeapPool common = shared;
        return common == null ? HeapPool.ofThisProcess(false) : common;
    }

    /**
     * Runs a read within a budget. If it has to wait for other reads, it first releases all its memory, and is then run
     * again.
     */
    public static <T> T spend(HeapPool pool, String source, Function<HeapBudget, T> read) {
        var first = new HeapBudget(pool, source, false);
        try {
            return first.spendOn(read);
        } catch (BadInputException failure) {
            if (!first.mustQueue) {
                throw failure;
            }
        }
        try {
            if (pool.awaitLockForLargeRead()) {
                return new HeapBudget(pool, source, true).spendOn(read);
            }
        } catch (InterruptedException cancelled) {
            Thread.currentThread().interrupt();
        }
        throw first.busy();
    }

    private <T> T spendOn(Function<HeapBudget, T> read) {
        try {
            return read.apply(this);
        } catch (OutOfMemoryError full) { // Runs that were read before may still hold the memory that was counted on.
            throw tooLarge("which is more than is free", 2 * pool.heapBytes());
        } finally {
            close();
        }
    }

    private synchronized void close() {
        refusal = busy(); // A thread that outlives a failed read must not reserve what nobody would release.
        pool.release(reserved);
        if (holdsLock) {
            pool.unlockForLargeRead();
        }
    }

    /**
     * Sets how to find the size of all the samples, for the message of a refusal, and how many copies of them are held.
     */
    public synchronized void estimateBy(Supplier<Size> size, double copiesHeld) {
        sampleSize = size;
        copies = copiesHeld;
    }

    /** Does the same as {@link #estimateBy} for a known size, and refuses it at once if it is too large. */
    public synchronized void expect(Size size, int copiesHeld) {
        estimateBy(() -> size, copiesHeld);
        refuseIfOver((double) size.values() * copiesHeld);
    }

    long capacity() {
        return pool.capacity();
    }

    synchronized void refuseIfOver(double values) {
        if (refusal == null && values > pool.capacity()) {
            refusal = tooLarge("but a run may take only " + (pool.isShared() ? "a quarter" : "half"), 0);
        }
        if (refusal != null) {
            throw refusal;
        }
    }

    /**
     * Refuses a run with too many rows for a server. With few columns it may fit, but testing its convergence would
     * fill the heap.
     */
    public synchronized void refuseIfTooLong(long rows) {
        double work = WORK_BYTES_PER_VALUE * rows;
        if (pool.isShared() && work * pool.parts() > pool.heapBytes()) {
            throw tooLarge(
                    "and " + mebibytes(work) + " MiB to test one parameter, but a run may take only a quarter",
                    heapToTest(rows));
        }
    }

    private long heapToTest(long rows) {
        return pool.isShared() ? Math.round(HEADROOM * WORK_BYTES_PER_VALUE * rows * pool.parts()) : 0;
    }

    /** Reserves memory for this many values. Call this before allocating them. */
    public synchronized void take(long values) {
        taken += values;
        refuseIfOver(taken);
        if (!reserve(values)) {
            refusal = busy();
            throw refusal;
        }
        reserved += values;
    }

    /**
     * Reads what a run can do without, after all that it needs. The result is empty if that is damaged or too large,
     * and the listener is told why.
     */
    public <T> Optional<T> ifPossible(Supplier<Optional<T>> read, Consumer<String> onFailure) {
        try {
            return read.get();
        } catch (BadInputException failure) {
            if (mustQueue || Thread.currentThread().isInterrupted()) {
                throw failure;
            }
            onFailure.accept(String.valueOf(failure.getMessage()));
            return Optional.empty();
        }
    }

    private boolean reserve(long values) {
        if (!holdsLock && taken <= pool.smallReadLimit() && pool.reserveIfFree(values)) {
            return true;
        }
        holdsLock = holdsLock || pool.tryLockForLargeRead();
        mustQueue = !holdsLock;
        try {
            return holdsLock && pool.reserveWhenFree(values);
        } catch (InterruptedException cancelled) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    private BadInputException busy() {
        return new BadInputException(
                source + " was not read: the server is busy reading other large runs. Try again in a moment.");
    }

    private synchronized BadInputException tooLarge(String reason, long minHeapBytes) {
        Size size = sampleSize.get();
        double bytes = (double) Double.BYTES * Math.max(size.values(), taken / copies);
        double toRead = HEADROOM * bytes * copies * pool.parts();
        double toAnalyse = HEADROOM * bytes + WORK_BYTES_PER_VALUE * size.valuesAtWork(pool.processors());
        double heap = Math.max(Math.max(minHeapBytes, heapToTest(size.rows())), Math.max(toRead, toAnalyse));
        return new BadInputException(source + ": the samples do not fit in memory. They take about "
                + mebibytes(bytes) + " MiB"
                + (copies == 1 ? "" : ", and " + mebibytes(bytes * copies) + " MiB with the room to work on them")
                + ", " + reason + " of Java's heap of " + pool.heapBytes() / MIB + " MiB. Start Java with "
                + ByteSizes.heapOption(heap) + ", or thin the chains.");
    }

    private static long mebibytes(double bytes) {
        return Math.max(1, Math.round(bytes / MIB));
    }
}
