package org.isopleth.core;

import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Applies a function to many items in parallel. On a thread of a {@link JobExecutor} it uses that executor, which
 * shares its threads fairly between jobs, and it stops if the job is cancelled. On any other thread it uses threads that the whole process shares.
 * Items are taken one at a time, since the large shares of a parallel stream leave cores idle at the end.
 */
public final class ParallelTasks {
    private static final ThreadLocal<JobExecutor> CURRENT_EXECUTOR = new ThreadLocal<>();

    private static final int CORES = Runtime.getRuntime().availableProcessors();
    private static final Executor SHARED_THREADS =
            Executors.newFixedThreadPool(CORES, BackgroundThreads.daemons("isopleth-parallel"));

    /** The threads that one job may use. */
    public interface JobExecutor extends Executor {
        /** Throws a {@link CancellationException} if the job has been cancelled or stopped. */
        void checkRunning();

        int size();

        JobMemory memory();
    }

    private ParallelTasks() {}

    public static void runAs(JobExecutor executor, Runnable work) {
        CURRENT_EXECUTOR.set(executor);
        try {
            work.run();
        } finally {
            CURRENT_EXECUTOR.remove();
        }
    }

    static Optional<JobExecutor> currentExecutor() {
        return Optional.ofNullable(CURRENT_EXECUTOR.get());
    }

    /** Throws a {@link CancellationException} if nobody waits for this thread's work any more, or the heap has no room for it. It waits while a full heap is being freed, so call it before each large allocation in long work. */
    public static void stopIfCancelled() {
        currentExecutor().ifPresent(JobExecutor::checkRunning);
    }

    public static <T, R> List<R> map(List<T> items, Function<T, R> function) {
        return map(items.size(), index -> function.apply(items.get(index)));
    }

    /** Returns the function's results for 0, 1, 2, … in that order. */
    public static <R> List<R> map(int count, IntFunction<R> function) {
        JobExecutor executor = CURRENT_EXECUTOR.get();
        List<FutureTask<R>> tasks = IntStream.range(0, count)
                .mapToObj(index -> new FutureTask<>(() -> function.apply(index)))
                .toList();
        Queue<FutureTask<R>> waiting = new ConcurrentLinkedQueue<>(tasks);
        for (int worker = 1; worker < Math.min(count, executor == null ? CORES : executor.size()); worker++) {
            addWorker(executor == null ? SHARED_THREADS : executor, waiting);
        }
        // This thread takes all that is left, so it waits only for what is under way.
        for (FutureTask<R> task = waiting.poll(); task != null; task = waiting.poll()) {
            stopIfCancelled();
            task.run();
        }
        return tasks.stream().map(ParallelTasks::outcomeOf).toList();
    }

    /** Returns a result, while other work that fills a cache runs beside it. */
    public static <R> R alongside(Runnable other, Supplier<R> result) {
        List<Optional<R>> both = map(2, index -> {
            if (index == 0) {
                return Optional.of(result.get());
            }
            other.run();
            return Optional.empty();
        });
        return both.get(0).orElseThrow();
    }

    /** Adds a worker that takes one item and then queues again, so that other jobs also get to run. */
    private static <R> void addWorker(Executor executor, Queue<FutureTask<R>> waiting) {
        executor.execute(() -> {
            if (executor instanceof JobExecutor job) {
                job.checkRunning();
            }
            FutureTask<R> task = waiting.poll();
            if (task != null) {
                task.run();
                addWorker(executor, waiting);
            }
        });
    }

    /** Waits for a task and returns its result, or throws what it threw. */
    public static <R> R outcomeOf(FutureTask<R> task) {
        try {
            return task.get();
        } catch (ExecutionException | InterruptedException failure) {
            if (failure.getCause() instanceof Error error) {
                throw error;
            }
            throw failure.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(failure);
        }
    }
}
