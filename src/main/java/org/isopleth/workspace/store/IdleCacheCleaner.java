package org.isopleth.workspace.store;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.BooleanSupplier;
import org.isopleth.work.ResultCache;

/** Gives the memory of samples and results back to the machine: all of it once everyone has left, and else what is long unused. */
public final class IdleCacheCleaner {
    public static final int SECONDS_BETWEEN_POLLS = 10;
    static final int POLLS_WHEN_ALONE = 6;
    static final int POLLS_WHEN_UNUSED = 180;

    /** Less than this is not worth a collection, or the wait of whoever comes next. */
    private static final long LEAST_BYTES = 32 << 20;

    private final ResultCache cache;
    private final BooleanSupplier anyPageIsOpen;
    private final Runnable collect;
    private final Deque<Long> questionsAtPolls = new ArrayDeque<>();
    private int quietPolls;
    private long mostSinceCollection;

    /** @param collect makes Java hand back what is free, which an idle one never does by itself */
    public IdleCacheCleaner(ResultCache cache, BooleanSupplier anyPageIsOpen, Runnable collect) {
        this.cache = cache;
        this.anyPageIsOpen = anyPageIsOpen;
        this.collect = collect;
    }

    public void poll() {
        long questions = cache.requestCount();
        boolean isIdle = Long.valueOf(questions).equals(questionsAtPolls.peekLast());
        quietPolls = isIdle && !anyPageIsOpen.getAsBoolean() ? quietPolls + 1 : 0;
        mostSinceCollection = Math.max(mostSinceCollection, cache.bytes());
        questionsAtPolls.add(questions);
        if (questionsAtPolls.size() > POLLS_WHEN_UNUSED) {
            cache.forgetUnusedSince(questionsAtPolls.remove());
        }
        if (quietPolls >= POLLS_WHEN_ALONE && mostSinceCollection >= LEAST_BYTES) {
            cache.forgetUnusedSince(questions);
        }
        if (isIdle && mostSinceCollection - cache.bytes() >= LEAST_BYTES) {
            mostSinceCollection = 0;
            collect.run();
        }
    }
}
