package org.isopleth.formats.io;

import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/**
 * The part of the heap that reads share, counted in values of 8 bytes.
 *
 * <p>Small reads take what is free, and a large read must hold a lock. Only the holder of that lock ever waits while it
 * holds memory, and the reads that it waits for never do, so there can be no deadlock.
 */
public final class HeapPool {
    private static final int SMALL_READS = 16;
    private static final Duration TIMEOUT = Duration.ofSeconds(30);

    private final long heapBytes;
    private final int processors;
    private final boolean isShared;
    private final Duration timeout;
    private final Semaphore largeReadLock = new Semaphore(1, true);
    private long reserved;
    private boolean isAwaited;

    public HeapPool(long heapBytes, int processors, boolean isShared, Duration timeout) {
        this.heapBytes = heapBytes;
        this.processors = processors;
        this.isShared = isShared;
        this.timeout = timeout;
    }

    static HeapPool ofThisProcess(boolean isShared) {
        Runtime runtime = Runtime.getRuntime();
        return new HeapPool(runtime.maxMemory(), runtime.availableProcessors(), isShared, TIMEOUT);
    }

    long heapBytes() {
        return heapBytes;
    }

    int processors() {
        return processors;
    }

    boolean isShared() {
        return isShared;
    }

    /** Returns how many times larger the heap is than this pool. The analysis needs the rest. */
    int parts() {
        return isShared ? 4 : 2;
    }

    public long capacity() {
        return heapBytes / parts() / Double.BYTES;
    }

    /** Returns the maximum that a read may reserve without the lock. */
    public long smallReadLimit() {
        return isShared ? capacity() / SMALL_READS : capacity();
    }

    synchronized boolean reserveIfFree(long values) {
        boolean isFree = !isAwaited && reserved + values <= capacity();
        reserved += isFree ? values : 0;
        return isFree;
    }

    /**
     * Waits for memory and reserves it, or returns false after the timeout. Only the holder of the lock may call this.
     */
    synchronized boolean reserveWhenFree(long values) throws InterruptedException {
        long deadline = System.nanoTime() + timeout.toNanos();
        isAwaited = true;
        try {
            while (reserved + values > capacity()) {
                long left = deadline - System.nanoTime();
                if (left <= 0) {
                    return false;
                }
                TimeUnit.NANOSECONDS.timedWait(this, left);
            }
            reserved += values;
            return true;
        } finally {
            isAwaited = false;
        }
    }

    synchronized void release(long values) {
        reserved -= values;
        notifyAll();
    }

    boolean tryLockForLargeRead() {
        return !largeReadLock.hasQueuedThreads() && largeReadLock.tryAcquire();
    }

    /** Waits for the lock, or returns false after the timeout. The caller must hold no memory. */
    boolean awaitLockForLargeRead() throws InterruptedException {
        return largeReadLock.tryAcquire(timeout.toNanos(), TimeUnit.NANOSECONDS);
    }

    void unlockForLargeRead() {
        largeReadLock.release();
    }
}
