package org.isopleth.workspace.store;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.BooleanSupplier;
import org.isopleth.work.ResultCache;

/**
 * Returns a cache's memory to the operating system. It drops everything once all pages are closed, and otherwise only
 * what has long been unused.
 */
public final class IdleCacheCleaner {
    public static final int SECONDS_BETWEEN_POLLS = 10;
    static final int POLLS_WITH_NO_PAGE_OPEN = 6;
    static final int POLLS_UNTIL_UNUSED = 180;

    /** Less than this is not worth a garbage collection, or the time that the next user would wait. */
    private static final long MIN_BYTES = 32 << 20;

    private final ResultCache cache;
    private final BooleanSupplier anyPageIsOpen;
    private final Runnable collect;
    private final Deque<Long> requestsAtPolls = new ArrayDeque<>();
    private int quietPolls;
    private long maxBytesSinceCollection;

    /**
     * Makes a cleaner for one cache.
     *
     * @param collect runs a garbage collection, since an idle JVM never returns free memory by itself
     */
    public IdleCacheCleaner(ResultCache cache, BooleanSupplier anyPageIsOpen, Runnable collect) {
        this.cache = cache;
        this.anyPageIsOpen = anyPageIsOpen;
        this.collect = collect;
    }

    public void poll() {
        long requests = cache.requestCount();
        boolean isIdle = Long.valueOf(requests).equals(requestsAtPolls.peekLast());
        quietPolls = isIdle && !anyPageIsOpen.getAsBoolean() ? quietPolls + 1 : 0;
        maxBytesSinceCollection = Math.max(maxBytesSinceCollection, cache.bytes());
        requestsAtPolls.add(requests);
        if (requestsAtPolls.size() > POLLS_UNTIL_UNUSED) {
            cache.forgetUnusedSince(requestsAtPolls.remove());
        }
        if (quietPolls >= POLLS_WITH_NO_PAGE_OPEN && maxBytesSinceCollection >= MIN_BYTES) {
            cache.forgetUnusedSince(requests);
        }
        if (isIdle && maxBytesSinceCollection - cache.bytes() >= MIN_BYTES) {
            maxBytesSinceCollection = 0;
            collect.run();
        }
    }
}
