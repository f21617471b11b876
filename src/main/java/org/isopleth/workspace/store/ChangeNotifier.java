package org.isopleth.workspace.store;

import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import org.isopleth.workspace.model.Subscription;

/** Tells open pages that something stored has changed. It says no more, so each must ask again, under its own rights. */
public final class ChangeNotifier implements AutoCloseable {
    private final Set<Runnable> listeners = new CopyOnWriteArraySet<>();
    private final AtomicLong count = new AtomicLong();
    private final AtomicBoolean due = new AtomicBoolean();
    private final ExecutorService crier = Executors.newSingleThreadExecutor(daemons("isopleth-changes"));

    public static ThreadFactory daemons(String name) {
        return work -> {
            Thread thread = new Thread(work, name);
            thread.setDaemon(true);
            return thread;
        };
    }

    /** So that one failure ends neither the others nor their thread. */
    public static void runLogged(Runnable work) {
        try {
            work.run();
        } catch (RuntimeException | OutOfMemoryError fault) {
            System.getLogger("org.isopleth").log(System.Logger.Level.ERROR, "Background work failed", fault);
        }
    }

    public Subscription listen(Runnable listener) {
        listeners.add(listener);
        return () -> listeners.remove(listener);
    }

    public boolean isListenedTo() {
        return !listeners.isEmpty();
    }

    /** It has moved on by the time that a change is confirmed. */
    public long count() {
        return count.get();
    }

    public synchronized void announce() {
        count.incrementAndGet();
        if (!crier.isShutdown() && due.compareAndSet(false, true)) {
            crier.execute(() -> {
                due.set(false);
                listeners.forEach(ChangeNotifier::runLogged);
            });
        }
    }

    @Override
    public synchronized void close() {
        crier.shutdown();
    }
}
