package org.isopleth.analysis;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;

/** A bounded pool that takes one task from each owner in turn, so that a large figure cannot hold up a small one. */
public final class WorkPool implements AutoCloseable {
    private final ExecutorService threads;
    private final Map<Object, Deque<Task>> waiting = new LinkedHashMap<>();

    private record Task(Job job, Runnable work) {}

    /** Tasks that are cancelled together. A task that has started runs to its end, and its results stay cached. */
    public final class Job implements Executor {
        private final Object owner;
        private volatile boolean cancelled;

        private Job(Object owner) {
            this.owner = owner;
        }

        @Override
        public void execute(Runnable work) {
            enqueue(new Task(this, work));
        }

        public void cancel() {
            cancelled = true;
            dropTasksOf(this);
        }

        public boolean isCancelled() {
            return cancelled;
        }
    }

    public WorkPool(int threadCount) {
        threads = Executors.newFixedThreadPool(threadCount, work -> {
            Thread thread = new Thread(work, "isopleth-work");
            thread.setDaemon(true);
            return thread;
        });
    }

    public Job newJob(Object owner) {
        return new Job(owner);
    }

    @Override
    public synchronized void close() {
        threads.shutdownNow();
    }

    private synchronized void enqueue(Task task) {
        if (!task.job().isCancelled() && !threads.isShutdown()) {
            waiting.computeIfAbsent(task.job().owner, owner -> new ArrayDeque<>())
                    .add(task);
            threads.execute(this::runNext);
        }
    }

    private synchronized void dropTasksOf(Job job) {
        waiting.computeIfPresent(job.owner, (owner, tasks) -> {
            tasks.removeIf(task -> task.job() == job);
            return tasks.isEmpty() ? null : tasks;
        });
    }

    private void runNext() {
        Task task = takeNext();
        if (task != null) {
            task.work().run();
        }
    }

    private synchronized @Nullable Task takeNext() {
        Iterator<Deque<Task>> owners = waiting.values().iterator();
        if (!owners.hasNext()) {
            return null;
        }
        Deque<Task> tasks = owners.next();
        owners.remove();
        Task task = tasks.remove();
        if (!tasks.isEmpty()) {
            waiting.put(task.job().owner, tasks);
        }
        return task;
    }
}
