package org.isopleth.formats.io;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.FutureTask;
import java.util.function.Function;
import org.isopleth.core.ParallelTasks;

/**
 * Reads several files at once, on threads of its own. In a common pool, a read that waits for memory would hold up the
 * very reads that it waits for.
 */
public final class ParallelReads {
    private ParallelReads() {}

    /**
     * Reads each file. If several fail, the error of the first file is reported, not that of the fastest thread. No
     * thread is still reading when this returns.
     */
    public static <T> List<T> read(List<InputFile> files, Function<InputFile, T> reader) {
        List<FutureTask<T>> reads = files.stream()
                .map(file -> new FutureTask<>(() -> reader.apply(file)))
                .toList();
        Runnable work = () -> reads.forEach(FutureTask::run); // Each is run only by the first thread to reach it.
        int threads = Math.min(files.size(), Runtime.getRuntime().availableProcessors());
        List<CompletableFuture<Void>> workers = new ArrayList<>();
        try {
            while (workers.size() < threads - 1) {
                workers.add(CompletableFuture.runAsync(work, task -> new Thread(task, "chain reader").start()));
            }
            work.run();
        } finally {
            workers.forEach(CompletableFuture::join);
        }
        return reads.stream().map(ParallelTasks::outcomeOf).toList();
    }
}
