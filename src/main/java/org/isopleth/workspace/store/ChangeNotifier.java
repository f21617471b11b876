package org.isopleth.workspace.store;

import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import org.isopleth.core.BackgroundThreads;
import org.isopleth.workspace.model.Subscription;

/**
 * Tells open pages that something stored has changed. It does not say what, so each page must query again under its own
 * rights.
 */
public final class ChangeNotifier implements AutoCloseable {
    private final Set<Runnable> listeners = new CopyOnWriteArraySet<>();
    private final AtomicLong count = new AtomicLong();
    private final AtomicBoolean isScheduled = new AtomicBoolean();
    private final ExecutorService executor =
            Executors.newSingleThreadExecutor(BackgroundThreads.daemons("isopleth-changes"));

    public Subscription listen(Runnable listener) {
        listeners.add(listener);
        return () -> listeners.remove(listener);
    }

    public boolean hasListeners() {
        return !listeners.isEmpty();
    }

    /** Returns the number of transactions so far. It has already increased when a transaction returns. */
    public long count() {
        return count.get();
    }

    public synchronized void announce() {
        count.incrementAndGet();
        if (!executor.isShutdown() && isScheduled.compareAndSet(false, true)) {
            executor.execute(() -> {
                isScheduled.set(false);
                listeners.forEach(BackgroundThreads::runLogged);
            });
        }
    }

    @Override
    public synchronized void close() {
        executor.shutdown();
    }
}
