package org.isopleth.work;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.isopleth.core.BackgroundThreads;
import org.isopleth.core.Failures;
import org.isopleth.core.JobMemory;
import org.isopleth.core.MemoryShortageException;
import org.isopleth.core.ParallelTasks;
import org.jspecify.annotations.Nullable;

/**
 * A bounded thread pool that takes one task from each owner in turn (round robin), so that a large figure cannot hold
 * up a small one. When its core threads are all busy, an owner who has none gets a spare one, so that a long task
 * cannot either. One owner's jobs run in their order, except that a long one lets the others pass.
 *
 * <p>A job holds its rows from start to end, so many jobs that all took turns could fill the heap. With spare threads,
 * only as many jobs are under way as there are threads, and others wait to start. Long jobs do not count. If the jobs
 * still hold more than their {@link HeapShare}, the largest is stopped.
 */
public final class WorkPool implements AutoCloseable {
    private static final long LONG_JOB_NANOSECONDS = 3_000_000_000L;
    private static final long PAUSE_POLL_NANOSECONDS = 5_000_000;

    private static final Object BACKGROUND = new Object();

    private final int coreThreads;
    private final int maxThreads;
    private final HeapShare heap;
    private final ExecutorService threads;
    /** For each owner, the jobs that have tasks waiting. */
    private final Map<Object, Set<Job>> waiting = new LinkedHashMap<>();
    /** The job of each task that is running. */
    private final List<Job> running = new ArrayList<>();
    /** The jobs that have started, and have tasks running or waiting. */
    private final Set<Job> underWay = new HashSet<>();

    private volatile boolean isPaused;

    private record Task(Job job, Runnable work) {}

    /**
     * A group of tasks that are cancelled together. A task that has started stops before its next result, and its
     * finished results stay cached.
     *
     * <p>A job that is stopped for lack of memory still runs its waiting tasks. Each fails at once, and so tells whoever waits for it.
     */
    public final class Job implements ParallelTasks.JobExecutor, JobMemory {
        private final Object owner;
        private final Deque<Runnable> tasks = new ArrayDeque<>();
        private MemoryLedger ledger = new MemoryLedger();
        private volatile boolean cancelled;
        private volatile @Nullable MemoryShortageException shortage;
        /** What the job will hold at its end, if the rest is like its last part. */
        private long expectedBytes;

        private boolean started;
        private long nanoseconds;

        private Job(Object owner) {
            this.owner = owner;
        }

        @Override
        public void execute(Runnable work) {
            enqueue(this, work);
        }

        public void cancel() {
            cancelled = true;
            dropTasksOf(this);
        }

        public boolean isCancelled() {
            return cancelled;
        }

        @Override
        public void checkRunning() {
            while (isPaused && !isEnding()) {
                LockSupport.parkNanos(PAUSE_POLL_NANOSECONDS);
            }
            throwIfEnding();
        }

        private void throwIfEnding() {
            MemoryShortageException known = shortage;
            if (known != null) {
                throw known;
            }
            if (cancelled) {
                throw new CancellationException();
            }
        }

        @Override
        public int size() {
            return coreThreads;
        }

        @Override
        public JobMemory memory() {
            return this;
        }

        @Override
        public void hold(Map<?, Long> bytesByKey, int moreLikeIt) {
            count(() -> ledger.add(bytesByKey), moreLikeIt);
        }

        @Override
        public void hold(long bytes, int moreLikeIt) {
            count(() -> ledger.addUnshared(bytes), moreLikeIt);
        }

        private void count(LongSupplier addToLedger, int moreLikeIt) {
            long heldByAll;
            synchronized (WorkPool.this) {
                throwIfEnding();
                long added = addToLedger.getAsLong();
                expectedBytes = ledger.bytes() + moreLikeIt * added;
                heldByAll = heldByAll();
                if (ledger.bytes() > heap.limit()) {
                    shortage = heap.refusal(expectedBytes);
                } else if (heldByAll > heap.limit()) {
                    stopLargestJob();
                }
            }
            checkRunning();
            heap.makeRoomFor(heldByAll);
        }

        @Override
        public void require(long bytes) {
            long heldByAll;
            synchronized (WorkPool.this) {
                throwIfEnding();
                heldByAll = heldByAll();
                if (ledger.bytes() + bytes > heap.limit()) {
                    shortage = heap.refusal(ledger.bytes() + bytes);
                }
            }
            checkRunning();
            heap.makeRoomFor(heldByAll + bytes);
        }

        @Override
        public <T> T releasedAfter(Supplier<T> work) {
            MemoryLedger before;
            synchronized (WorkPool.this) {
                before = ledger.copy();
            }
            try {
                return work.get();
            } finally {
                synchronized (WorkPool.this) {
                    ledger = before;
                    expectedBytes = before.bytes();
                }
            }
        }

        private boolean isBackground() {
            return owner.equals(BACKGROUND);
        }

        private boolean isLong() {
            return nanoseconds > LONG_JOB_NANOSECONDS;
        }

        private boolean isEnding() {
            return cancelled || shortage != null;
        }
    }

    public WorkPool(int threadCount) {
        this(threadCount, 0);
    }

    public WorkPool(int coreThreads, int spareThreads) {
        this(coreThreads, spareThreads, HeapShare.UNLIMITED);
    }

    public WorkPool(int coreThreads, int spareThreads, HeapShare heap) {
        this.coreThreads = coreThreads;
        this.heap = heap;
        maxThreads = coreThreads + spareThreads;
        threads = Executors.newFixedThreadPool(maxThreads, BackgroundThreads.daemons("isopleth-work"));
    }

    public Job newJob(Object owner) {
        return new Job(owner);
    }

    /** Returns a job whose tasks start only while nobody else has work. It is also the first to give up its memory. */
    public Job newBackgroundJob() {
        return new Job(BACKGROUND);
    }

    /**
     * Stops the job that holds the most memory. If none has reported much, it stops the one that has worked longest. A job that would not fit even alone is told so.
     *
     * @return whether there was a job to stop
     */
    synchronized boolean stopLargestJob() {
        long much = heap.limit() / 8;
        Optional<Job> largest = stoppable()
                .max(Comparator.comparing(Job::isBackground)
                        .thenComparingLong(job -> Math.max(much, job.ledger.bytes()))
                        .thenComparingLong(job -> job.nanoseconds));
        largest.ifPresent(job -> job.shortage = job.expectedBytes > heap.limit()
                ? heap.refusal(job.expectedBytes)
                : MemoryShortageException.heapFull());
        return largest.isPresent();
    }

    /** Returns whether a job that was cancelled or stopped has not yet let go of its memory. */
    synchronized boolean hasEndingJob() {
        return underWay.stream().anyMatch(Job::isEnding);
    }

    /** Sets whether all jobs, except those that are ending, wait before their next result. */
    void setPaused(boolean paused) {
        isPaused = paused;
    }

    private long heldByAll() {
        return MemoryLedger.union(stoppable().map(job -> job.ledger).toList());
    }

    private Stream<Job> stoppable() {
        return underWay.stream().filter(job -> !job.isEnding());
    }

    @Override
    public synchronized void close() {
        threads.shutdownNow();
    }

    private synchronized void enqueue(Job job, Runnable work) {
        if (!job.isCancelled() && !threads.isShutdown()) {
            job.tasks.add(work);
            waiting.computeIfAbsent(job.owner, owner -> new LinkedHashSet<>()).add(job);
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
        job.tasks.clear();
        waiting.computeIfPresent(job.owner, (owner, jobs) -> {
            jobs.remove(job);
            return jobs.isEmpty() ? null : jobs;
        });
        forgetIfIdle(job);
        startThreads();
    }

    private void forgetIfIdle(Job job) {
        if (job.tasks.isEmpty() && !running.contains(job)) {
            underWay.remove(job);
        }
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
                Failures.log("A task failed", error);
            }
            task = afterFinishing(task.job(), System.nanoTime() - start);
        }
    }

    private synchronized @Nullable Task afterFinishing(Job job, long nanoseconds) {
        running.remove(job);
        job.nanoseconds += nanoseconds;
        forgetIfIdle(job);
        Task next = takeNext();
        startThreads();
        return next;
    }

    private @Nullable Task takeNext() {
        if (threads.isShutdown() || running.size() == maxThreads) {
            return null;
        }
        for (Map.Entry<Object, Set<Job>> queue : waiting.entrySet()) {
            Object owner = queue.getKey();
            boolean hasThread =
                    running.size() < coreThreads || running.stream().noneMatch(other -> other.owner.equals(owner));
            Optional<Job> next = hasThread ? nextOf(queue.getValue()) : Optional.empty();
            if (next.isPresent()) {
                return take(next.get());
            }
        }
        return null;
    }

    /** A stopped job goes first, since its memory is wanted. */
    private Optional<Job> nextOf(Set<Job> jobsOfOwner) {
        return jobsOfOwner.stream()
                .filter(this::mayRun)
                .min(Comparator.comparingInt(job -> job.isEnding() ? 0 : job.isLong() ? 2 : 1));
    }

    /** Takes a job's first task, and sends its owner to the back of the queue. */
    private Task take(Job job) {
        Set<Job> jobs = Objects.requireNonNull(waiting.remove(job.owner));
        Runnable work = job.tasks.remove();
        if (job.tasks.isEmpty()) {
            jobs.remove(job);
        }
        if (!jobs.isEmpty()) {
            waiting.put(job.owner, jobs);
        }
        running.add(job);
        underWay.add(job);
        job.started = true;
        return new Task(job, work);
    }

    /** An owner's new job must never block the queue of one that is under way. */
    private boolean mayRun(Job job) {
        if (job.isBackground()) {
            return waiting.size() == 1 && running.stream().allMatch(Job::isBackground);
        }
        if (job.started || maxThreads == coreThreads) {
            return true;
        }
        List<Job> shortJobs = stoppable().filter(other -> !other.isLong()).toList();
        return shortJobs.size() < maxThreads || shortJobs.stream().anyMatch(other -> other.owner.equals(job.owner));
    }
}
