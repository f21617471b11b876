package org.isopleth.work;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.isopleth.core.ParallelTasks;
import org.jspecify.annotations.Nullable;

/**
 * A bounded thread pool that takes one task from each owner in turn (round robin), so that a large figure cannot hold
 * up a small one. When its core threads are all busy, an owner who has none gets a spare one, so that a long task
 * cannot either.
 *
 * <p>A job holds its rows from start to end, so many jobs that all took turns could fill the heap. With spare threads,
 * only as many jobs are under way as there are threads, and others wait to start. Long jobs do not count.
 */
public final class WorkPool implements AutoCloseable {
    private static final long LONG_JOB_NANOSECONDS = 3_000_000_000L;

    private final int coreThreads;
    private final int maxThreads;
    private final ExecutorService threads;
    private final Map<Object, Deque<Task>> waiting = new LinkedHashMap<>();
    /** The job of each task that is running. */
    private final List<Job> running = new ArrayList<>();

    private final Set<Job> shortJobs = new HashSet<>();

    private record Task(Job job, Runnable work) {}

    /**
     * A group of tasks that are cancelled together. A task that has started stops before its next result, and its
     * finished results stay cached.
     */
    public final class Job implements ParallelTasks.JobExecutor {
        private final Object owner;
        private volatile boolean cancelled;
        private boolean started;
        private int unfinished;
        private long nanoseconds;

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
            return coreThreads;
        }
    }

    public WorkPool(int threadCount) {
        this(threadCount, 0);
    }

    public WorkPool(int coreThreads, int spareThreads) {
        this.coreThreads = coreThreads;
        maxThreads = coreThreads + spareThreads;
        threads = Executors.newFixedThreadPool(maxThreads, work -> {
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
            task.job().unfinished++;
            startThreads();
        }
    }

    private void startThreads() {
        for (Task next = takeNext(); next != null; next = takeNext()) {
            Task first = next;
            threads.execute(() -> runFrom(first));
        }
    }

    private synchronized void dropTasksOf(Job job) {
        waiting.computeIfPresent(job.owner, (owner, tasks) -> {
            tasks.removeIf(task -> task.job() == job);
            return tasks.isEmpty() ? null : tasks;
        });
        shortJobs.remove(job);
        startThreads();
    }

    /**
     * Runs tasks on this thread until none is ready, since waking another thread takes as long as a small task does.
     */
    private void runFrom(Task first) {
        for (Task task = first; task != null; ) {
            long start = System.nanoTime();
            try {
                ParallelTasks.runAs(task.job(), task.work());
            } catch (CancellationException unwanted) {
                // Nobody waits for it.
            } catch (RuntimeException | Error error) {
                Thread.currentThread().getUncaughtExceptionHandler().uncaughtException(Thread.currentThread(), error);
            }
            task = afterFinishing(task.job(), System.nanoTime() - start);
        }
    }

    private synchronized @Nullable Task afterFinishing(Job job, long nanoseconds) {
        running.remove(job);
        job.nanoseconds += nanoseconds;
        if (--job.unfinished == 0 || job.nanoseconds > LONG_JOB_NANOSECONDS) {
            shortJobs.remove(job);
        }
        Task next = takeNext();
        startThreads();
        return next;
    }

    private @Nullable Task takeNext() {
        if (threads.isShutdown() || running.size() == maxThreads) {
            return null;
        }
        for (Map.Entry<Object, Deque<Task>> queue : waiting.entrySet()) {
            Object owner = queue.getKey();
            Job job = queue.getValue().element().job();
            boolean hasThread =
                    running.size() < coreThreads || running.stream().noneMatch(other -> other.owner.equals(owner));
            if (hasThread && mayRun(job)) {
                Deque<Task> tasks = Objects.requireNonNull(waiting.remove(owner));
                Task task = tasks.remove();
                if (!tasks.isEmpty()) {
                    waiting.put(owner, tasks);
                }
                running.add(job);
                job.started = true;
                if (job.nanoseconds <= LONG_JOB_NANOSECONDS) {
                    shortJobs.add(job);
                }
                return task;
            }
        }
        return null;
    }

    /** An owner's new job must never block the queue of one that is under way. */
    private boolean mayRun(Job job) {
        return job.started
                || maxThreads == coreThreads
                || shortJobs.size() < maxThreads
                || shortJobs.stream().anyMatch(other -> other.owner.equals(job.owner));
    }
}
