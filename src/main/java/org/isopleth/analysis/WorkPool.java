package org.isopleth.analysis;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.isopleth.samples.Together;
import org.jspecify.annotations.Nullable;

/**
 * A bounded pool that takes one task from each owner in turn, so that a large figure cannot hold up a small one. When
 * its usual threads are all busy, an owner who has none gets a spare one, so that a long task cannot either.
 */
public final class WorkPool implements AutoCloseable {
    private final int usual;
    private final int most;
    private final ExecutorService threads;
    private final Map<Object, Deque<Task>> waiting = new LinkedHashMap<>();
    /** The owner of each task under way. */
    private final List<Object> running = new ArrayList<>();

    private record Task(Job job, Runnable work) {}

    /** Tasks that are cancelled together. One that has started stops before its next result; those it has stay cached. */
    public final class Job implements Together.Crew {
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

        @Override
        public boolean isCancelled() {
            return cancelled;
        }

        @Override
        public int size() {
            return usual;
        }
    }

    public WorkPool(int threadCount) {
        this(threadCount, 0);
    }

    public WorkPool(int usual, int spare) {
        this.usual = usual;
        most = usual + spare;
        threads = Executors.newFixedThreadPool(most, work -> {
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
            Task first = takeNext();
            if (first != null) {
                threads.execute(() -> runFrom(first));
            }
        }
    }

    private synchronized void dropTasksOf(Job job) {
        waiting.computeIfPresent(job.owner, (owner, tasks) -> {
            tasks.removeIf(task -> task.job() == job);
            return tasks.isEmpty() ? null : tasks;
        });
    }

    /** The same thread goes on to the next, since waking another takes as long as a small task does. */
    private void runFrom(Task first) {
        for (Task task = first; task != null; task = afterFinishing(task)) {
            try {
                Together.runAs(task.job(), task.work());
            } catch (CancellationException unwanted) {
                // Nobody waits for it.
            } catch (RuntimeException | Error fault) {
                Thread.currentThread().getUncaughtExceptionHandler().uncaughtException(Thread.currentThread(), fault);
            }
        }
    }

    private synchronized @Nullable Task afterFinishing(Task task) {
        running.remove(task.job().owner);
        return threads.isShutdown() ? null : takeNext();
    }

    private @Nullable Task takeNext() {
        for (Object owner : waiting.keySet()) {
            if (running.size() < (running.contains(owner) ? usual : most)) {
                Deque<Task> tasks = Objects.requireNonNull(waiting.remove(owner));
                Task task = tasks.remove();
                if (!tasks.isEmpty()) {
                    waiting.put(owner, tasks);
                }
                running.add(owner);
                return task;
            }
        }
        return null;
    }
}
