package org.isopleth.server;

import org.isopleth.work.HeapRelief;
import org.isopleth.work.HeapShare;
import org.isopleth.work.ResultCache;
import org.isopleth.work.WorkPool;
import org.isopleth.workspace.Storage;
import org.springframework.boot.ApplicationRunner;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** Makes the pool of worker threads, and keeps its jobs within the heap. */
@Configuration(proxyBeanMethods = false)
class WorkConfiguration {
    /** This many people can each run a long task, besides the tasks that fill the cores, before anyone has to wait. */
    private static final int SPARE_THREADS = 3;
    /** The rest is for the pages, the collector, and the arrays that a task needs only briefly. */
    private static final double HEAP_FRACTION_FOR_JOBS = 0.75;

    private final ResultCache cache;
    private final HeapShare heap;

    WorkConfiguration(Storage storage) {
        cache = storage.sharedCache();
        heap = new HeapShare(Runtime.getRuntime().maxMemory(), HEAP_FRACTION_FOR_JOBS, cache::shrinkTo);
    }

    @Bean
    WorkPool workPool(Storage storage) {
        var pool = new WorkPool(Math.max(2, Runtime.getRuntime().availableProcessors()), SPARE_THREADS, heap);
        storage.startSummaries(pool); // The host's folders are then searched while the rest of the server starts.
        return pool;
    }

    @Bean
    ApplicationRunner guardTheProcess(WorkPool pool) {
        return arguments -> {
            ExitOnDamage.install();
            HeapWatcher.start(new HeapRelief(heap, pool, cache::bytes, HeapWatcher::liveBytes));
        };
    }
}
