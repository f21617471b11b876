package org.isopleth.work;

import java.util.function.LongSupplier;

/**
 * Frees a heap that is nearly full, whatever has filled it. It first drops cached results, and then stops the largest
 * job. This guards against memory that no job has reported.
 */
public final class HeapRelief {
    /** Above this share of the heap, the collector takes most of the time and any thread may fail to allocate. */
    public static final double NEARLY_FULL = 0.85;
    /** Results are dropped down to this share, so that the next few do not fill the heap again. */
    private static final double COMFORTABLE = 0.7;

    private static final double FULL = 0.95;

    private final HeapShare heap;
    private final WorkPool pool;
    private final LongSupplier cachedBytes;
    private final LongSupplier liveBytes;

    /** What one attempt has achieved. */
    public enum Outcome {
        ENOUGH_ROOM,
        /** A job is ending, so try again soon. */
        WAITING,
        /** The heap is full, and nothing is left to drop or stop. */
        EXHAUSTED
    }

    /** @param liveBytes collects the garbage, and returns the size of what is left */
    public HeapRelief(HeapShare heap, WorkPool pool, LongSupplier cachedBytes, LongSupplier liveBytes) {
        this.heap = heap;
        this.pool = pool;
        this.cachedBytes = cachedBytes;
        this.liveBytes = liveBytes;
    }

    public Outcome attempt() {
        long live = liveBytes.getAsLong();
        long comfortable = (long) (COMFORTABLE * heap.heapBytes());
        if (live > comfortable && hasCachedResults()) {
            heap.shrinkCacheTo().accept(cachedBytes.getAsLong() - (live - comfortable));
            live = liveBytes.getAsLong();
        }
        // The results that were dropped may still be held by a job, so the others go too before any job is stopped.
        if (live > NEARLY_FULL * heap.heapBytes() && hasCachedResults()) {
            heap.shrinkCacheTo().accept(0);
            live = liveBytes.getAsLong();
        }
        if (live <= NEARLY_FULL * heap.heapBytes()) {
            return Outcome.ENOUGH_ROOM;
        }
        if (pool.hasEndingJob() || pool.stopLargestJob()) {
            return Outcome.WAITING;
        }
        return live > FULL * heap.heapBytes() ? Outcome.EXHAUSTED : Outcome.ENOUGH_ROOM;
    }

    /** Running jobs always cache a little, which is not worth another collection. */
    private boolean hasCachedResults() {
        return cachedBytes.getAsLong() > heap.heapBytes() / 100;
    }
}
