package org.isopleth.work;

import java.util.function.LongSupplier;

/**
 * Frees a heap that is nearly full, whatever has filled it. It first drops cached results, and then stops the largest
 * job. This guards against memory that no job has reported.
 */
public final class HeapRelief {
    /** Above this share of the heap, the collector takes most of the time and any thread may fail to allocate. */
    public static final double NEARLY_FULL = 0.8;
    /** Results are dropped down to this share, so that the next few do not fill the heap again. */
    private static final double COMFORTABLE = 0.65;

    private static final double FULL = 0.95;
    private static final int MILLISECONDS_BETWEEN_POLLS = 10;
    private static final int MAX_POLLS = 200;

    private final HeapShare heap;
    private final WorkPool pool;
    private final LongSupplier cachedBytes;
    private final LongSupplier liveBytes;

    /** @param liveBytes collects the garbage, and returns the size of what is left */
    public HeapRelief(HeapShare heap, WorkPool pool, LongSupplier cachedBytes, LongSupplier liveBytes) {
        this.heap = heap;
        this.pool = pool;
        this.cachedBytes = cachedBytes;
        this.liveBytes = liveBytes;
    }

    /**
     * Frees what is needed. Jobs are paused meanwhile, since they can fill the rest of the heap faster than a stopped one ends.
     *
     * @return false if the heap is still full, and nothing is left to drop or stop
     */
    public boolean relieve() throws InterruptedException {
        pool.setPaused(true);
        try {
            long live;
            do {
                awaitEndingJobs();
                live = liveBytesAfterDroppingResults();
            } while (live > NEARLY_FULL * heap.heapBytes() && pool.stopLargestJob());
            return live <= FULL * heap.heapBytes() || pool.hasEndingJob();
        } finally {
            pool.setPaused(false);
        }
    }

    private long liveBytesAfterDroppingResults() {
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
        return live;
    }

    /** The wait is limited, since an ending job may itself wait for a paused one. */
    private void awaitEndingJobs() throws InterruptedException {
        for (int poll = 0; poll < MAX_POLLS && pool.hasEndingJob(); poll++) {
            Thread.sleep(MILLISECONDS_BETWEEN_POLLS);
        }
    }

    /** Running jobs always cache a little, which is not worth another collection. */
    private boolean hasCachedResults() {
        return cachedBytes.getAsLong() > heap.heapBytes() / 100;
    }
}
