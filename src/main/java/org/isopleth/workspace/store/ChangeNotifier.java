package org.isopleth.workspace.store;

import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.isopleth.core.BackgroundThreads;
import org.isopleth.workspace.model.Subscription;
import org.isopleth.workspace.model.Topic;

/**
 * Tells open pages that something stored has changed, if it is about one of their topics. It does not say what, so each
 * page must query again under its own rights.
 */
public final class ChangeNotifier implements AutoCloseable {
    private final Set<Listener> listeners = new CopyOnWriteArraySet<>();
    private final AtomicLong count = new AtomicLong();
    private final Set<Topic> pending = new HashSet<>();
    private final ExecutorService executor =
            Executors.newSingleThreadExecutor(BackgroundThreads.daemons("isopleth-changes"));

    /** This is no record, since two subscriptions with the same action must end separately. */
    private static final class Listener {
        private final Supplier<Set<Topic>> interests;
        private final Runnable action;

        Listener(Supplier<Set<Topic>> interests, Runnable action) {
            this.interests = interests;
            this.action = action;
        }

        void hear(Set<Topic> changed) {
            if (changed.containsAll(Topic.EVERYTHING)
                    || interests.get().stream()
                            .anyMatch(interest -> changed.stream().anyMatch(interest::overlaps))) {
                action.run();
            }
        }
    }

    /** Listens to every change. */
    public Subscription listen(Runnable action) {
        return listen(() -> Topic.EVERYTHING, action);
    }

    /** Listens to the changes about some topics, which are asked for anew after each change. */
    public Subscription listen(Supplier<Set<Topic>> interests, Runnable action) {
        var listener = new Listener(interests, action);
        listeners.add(listener);
        return () -> listeners.remove(listener);
    }

    public boolean hasListeners() {
        return !listeners.isEmpty();
    }

    /** Returns the number of changes so far. It has already increased when a transaction of this server returns. */
    public long count() {
        return count.get();
    }

    /** Announces a change that could be about anything. */
    public void announce() {
        announce(Topic.EVERYTHING);
    }

    public synchronized void announce(Set<Topic> topics) {
        if (topics.isEmpty() || executor.isShutdown()) {
            return;
        }
        count.incrementAndGet();
        if (pending.isEmpty()) {
            executor.execute(this::deliver);
        }
        pending.addAll(topics);
    }

    private void deliver() {
        Set<Topic> changed = takePending();
        listeners.forEach(listener -> BackgroundThreads.runLogged(() -> listener.hear(changed)));
    }

    private synchronized Set<Topic> takePending() {
        Set<Topic> taken = Set.copyOf(pending);
        pending.clear();
        return taken;
    }

    @Override
    public synchronized void close() {
        executor.shutdown();
    }
}
