package org.isopleth.core;

import java.util.List;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.FutureTask;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Work on many items at once. On a thread of a {@link Crew} the crew's other threads help, in their turn, and the work
 * stops if it is cancelled. Elsewhere it is a parallel stream.
 */
public final class ParallelTasks {
    private static final ThreadLocal<JobExecutor> CREW = new ThreadLocal<>();

    /** The threads that one job may use. */
    public interface JobExecutor extends Executor {
        boolean isCancelled();

        int size();
    }

    private ParallelTasks() {}

    public static void runAs(JobExecutor crew, Runnable work) {
        CREW.set(crew);
        try {
            work.run();
        } finally {
            CREW.remove();
        }
    }

    /** Throws a {@link CancellationException} if nobody waits for this thread's work any more. */
    public static void stopIfCancelled() {
        JobExecutor crew = CREW.get();
        if (crew != null && crew.isCancelled()) {
            throw new CancellationException();
        }
    }

    public static <T, R> List<R> map(List<T> items, Function<T, R> function) {
        return map(items.size(), index -> function.apply(items.get(index)));
    }

    /** The results for 0, 1, 2, … */
    public static <R> List<R> map(int count, IntFunction<R> function) {
        JobExecutor crew = CREW.get();
        if (crew == null) {
            return IntStream.range(0, count).parallel().mapToObj(function).toList();
        }
        List<FutureTask<R>> tasks = IntStream.range(0, count)
                .mapToObj(index -> new FutureTask<>(() -> function.apply(index)))
                .toList();
        Queue<FutureTask<R>> waiting = new ConcurrentLinkedQueue<>(tasks);
        for (int helper = 1; helper < Math.min(count, crew.size()); helper++) {
            help(crew, waiting);
        }
        // This thread takes all that is left, so it waits only for what is under way.
        for (FutureTask<R> task = waiting.poll(); task != null; task = waiting.poll()) {
            stopIfCancelled();
            task.run();
        }
        return tasks.stream().map(ParallelTasks::outcomeOf).toList();
    }

    /** One item at a time, so that other jobs get their turns. */
    private static <R> void help(JobExecutor crew, Queue<FutureTask<R>> waiting) {
        crew.execute(() -> {
            FutureTask<R> task = waiting.poll();
            if (task != null) {
                task.run();
                help(crew, waiting);
            }
        });
    }

    /** Waits for it, and throws what it threw. */
    public static <R> R outcomeOf(FutureTask<R> task) {
        try {
            return task.get();
        } catch (ExecutionException | InterruptedException failure) {
            if (failure.getCause() instanceof Error error) {
                throw error;
            }
            throw failure.getCause() instanceof RuntimeException fault ? fault : new IllegalStateException(failure);
        }
    }
}
