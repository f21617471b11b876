package org.isopleth.work;

import java.util.function.LongConsumer;
import org.isopleth.core.MemoryShortageException;

/**
 * The part of the heap that the jobs of one pool may hold together.
 *
 * @param fraction of what the idle server leaves free
 * @param shrinkCacheTo evicts cached results until they take at most that many bytes
 */
public record HeapShare(long heapBytes, double fraction, LongConsumer shrinkCacheTo) {
    public static final HeapShare UNLIMITED = new HeapShare(Long.MAX_VALUE, 1, bytes -> {});

    /** What the web framework and the database take, as measured. */
    private static final long IDLE_SERVER_BYTES = 64 << 20;
    /** An estimate from the first part of a job may be this much too low. */
    private static final double HEADROOM = 1.3;

    long limit() {
        return (long) (fraction * Math.max(heapBytes - IDLE_SERVER_BYTES, heapBytes / 4));
    }

    /** Drops cached results until they fit beside jobs of this size. */
    void makeRoomFor(long jobBytes) {
        shrinkCacheTo.accept((long) (HeapRelief.NEARLY_FULL * heapBytes) - IDLE_SERVER_BYTES - jobBytes);
    }

    MemoryShortageException refusal(long neededBytes) {
        return MemoryShortageException.tooLarge(
                neededBytes, limit(), heapBytes, (long) (HEADROOM * neededBytes / fraction) + IDLE_SERVER_BYTES);
    }
}
