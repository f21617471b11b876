package org.isopleth.library;

import java.util.List;
import java.util.function.BooleanSupplier;
import org.isopleth.analysis.ResultCache;

/** Gives the memory of samples and results back to the machine, once nobody has used the server for a minute. */
final class IdleMemory {
    static final int SECONDS_BETWEEN_LOOKS = 10;

    private static final int QUIET_LOOKS = 6;
    /** Less than this is not worth the wait of whoever comes next. */
    private static final long LEAST_BYTES = 64 << 20;

    private final List<ResultCache> caches;
    private final BooleanSupplier anyPageIsOpen;
    private final Runnable collect;
    private long questions;
    private int quietLooks;

    /** @param collect makes Java hand back what is free, which an idle one never does by itself */
    IdleMemory(List<ResultCache> caches, BooleanSupplier anyPageIsOpen, Runnable collect) {
        this.caches = caches;
        this.anyPageIsOpen = anyPageIsOpen;
        this.collect = collect;
    }

    void look() {
        long before = questions;
        questions = caches.stream().mapToLong(ResultCache::questions).sum();
        quietLooks = questions != before || anyPageIsOpen.getAsBoolean() ? 0 : quietLooks + 1;
        if (quietLooks == QUIET_LOOKS) {
            caches.stream().filter(cache -> cache.bytes() >= LEAST_BYTES).forEach(ResultCache::clear);
            collect.run();
        }
    }
}
