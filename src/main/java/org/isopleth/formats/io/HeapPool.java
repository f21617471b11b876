package org.isopleth.formats.io;

import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/**
 * The part of the heap that reads share, counted in values of 8 bytes.
 *
 * <p>Small reads take what is free, and large ones take turns. Only the read whose turn it is ever waits while it holds
 * memory, and those that it waits for never do, so there can be no deadlock.
 */
public final class HeapPool {
    private static final int SMALL_READS = 16;
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private final long heapBytes;
    private final int processors;
    private final boolean isShared;
    private final Duration patience;
    private final Semaphore turn = new Semaphore(1, true);
    private long lent;
    private boolean isAwaited;

    public HeapPool(long heapBytes, int processors, boolean isShared, Duration patience) {
        this.heapBytes = heapBytes;
        this.processors = processors;
        this.isShared = isShared;
        this.patience = patience;
    }

    static HeapPool ofThisProcess(boolean isShared) {
        Runtime runtime = Runtime.getRuntime();
        return new HeapPool(runtime.maxMemory(), runtime.availableProcessors(), isShared, PATIENCE);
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

    /** How many times larger the heap is. The analysis needs the rest. */
    int parts() {
        return isShared ? 4 : 2;
    }

    public long capacity() {
        return heapBytes / parts() / Double.BYTES;
    }

    /** The most that a read may hold out of turn. */
    public long smallRead() {
        return isShared ? capacity() / SMALL_READS : capacity();
    }

    synchronized boolean lendIfFree(long values) {
        boolean isFree = !isAwaited && lent + values <= capacity();
        lent += isFree ? values : 0;
        return isFree;
    }

    /** For the read whose turn it is. False if the others did not finish in time. */
    synchronized boolean lendWhenFree(long values) throws InterruptedException {
        long deadline = System.nanoTime() + patience.toNanos();
        isAwaited = true;
        try {
            while (lent + values > capacity()) {
                long left = deadline - System.nanoTime();
                if (left <= 0) {
                    return false;
                }
                TimeUnit.NANOSECONDS.timedWait(this, left);
            }
            lent += values;
            return true;
        } finally {
            isAwaited = false;
        }
    }

    synchronized void takeBack(long values) {
        lent -= values;
        notifyAll();
    }

    boolean takeTurnIfFree() {
        return !turn.hasQueuedThreads() && turn.tryAcquire();
    }

    /** For a read that holds nothing. False if its turn did not come in time. */
    boolean awaitTurn() throws InterruptedException {
        return turn.tryAcquire(patience.toNanos(), TimeUnit.NANOSECONDS);
    }

    void endTurn() {
        turn.release();
    }
}
