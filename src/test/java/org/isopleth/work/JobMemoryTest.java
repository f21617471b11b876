package org.isopleth.work;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import org.isopleth.core.JobMemory;
import org.isopleth.core.MemoryShortageException;
import org.isopleth.core.ParallelTasks;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class JobMemoryTest {
    private static final long MIB = 1 << 20;

    private final AtomicLong cached = new AtomicLong();
    /** Jobs may hold half of 264 − 64 MiB. */
    private final HeapShare heap =
            new HeapShare(264 * MIB, 0.5, bytes -> cached.updateAndGet(old -> Math.max(0, Math.min(old, bytes))));

    private final WorkPool pool = new WorkPool(3, 0, heap);
    private final CompletableFuture<Void> release = new CompletableFuture<>();

    @AfterEach
    void closePool() {
        release.complete(null);
        pool.close();
    }

    /** Starts a job that holds this much, and goes on to its next result once it is released. */
    private CompletableFuture<Void> hold(String key, long mebibytes) {
        var holding = new CompletableFuture<Void>();
        CompletableFuture<Void> job = CompletableFuture.runAsync(
                () -> {
                    try {
                        JobMemory.current().hold(Map.of(key, mebibytes * MIB), 0);
                    } finally {
                        holding.complete(null);
                    }
                    release.join();
                    ParallelTasks.stopIfCancelled();
                },
                pool.newJob(new Object()));
        holding.join();
        return job;
    }

    private static MemoryShortageException shortageOf(CompletableFuture<?> job) {
        return (MemoryShortageException) catchThrowable(job::join).getCause();
    }

    @Test
    void aJobThatCannotFitIsToldTheNeedOfAllItsParts() {
        List<Integer> held = new ArrayList<>();
        MemoryShortageException refusal = shortageOf(CompletableFuture.runAsync(
                () -> {
                    for (int part = 0; part < 10; part++) {
                        JobMemory.current().hold(30 * MIB, 9 - part);
                        held.add(part);
                    }
                },
                pool.newJob("owner")));

        assertThat(held).containsExactly(0, 1, 2);
        assertThat(refusal).hasMessageContainingAll("about 300 MiB", "only 100 MiB", "heap of 264 MiB", "-Xmx896m");
        assertThat(refusal.isTemporary()).isFalse();
    }

    @Test
    void whenJobsDoNotFitTogetherOnlyTheLargestIsStopped() {
        CompletableFuture<Void> small = hold("small", 20);
        CompletableFuture<Void> large = hold("large", 60);
        CompletableFuture<Void> last = hold("last", 30);
        release.complete(null);

        assertThat(shortageOf(large).isTemporary()).isTrue();
        CompletableFuture.allOf(small, last).join();
    }

    @Test
    void aRunThatJobsShareCountsOnce() {
        List<CompletableFuture<Void>> jobs = List.of(hold("run", 90), hold("run", 90), hold("other", 5));
        release.complete(null);

        assertThat(jobs)
                .allSatisfy(job -> assertThat(
                                job.handle((result, failure) -> failure).join())
                        .isNull());
    }

    @Test
    void theWaitingTasksOfAStoppedJobFailSoThatNobodyWaitsForEver() {
        WorkPool.Job job = pool.newJob("owner");
        shortageOf(CompletableFuture.runAsync(() -> JobMemory.current().require(101 * MIB), job));

        assertThat(shortageOf(CompletableFuture.supplyAsync(() -> ParallelTasks.map(9, index -> index), job)))
                .hasMessageContaining("101 MiB");
    }

    @Test
    void cachedResultsMakeRoomForALargeArray() {
        cached.set(100 * MIB);
        CompletableFuture.runAsync(() -> JobMemory.current().require(90 * MIB), pool.newJob("owner"))
                .join();

        assertThat(cached.get() / MIB).isEqualTo(57);
    }

    @Test
    void aFullHeapLosesCachedResultsBeforeAnyJob() throws InterruptedException {
        CompletableFuture<Void> job = hold("run", 50);
        cached.set(100 * MIB);

        assertThat(new HeapRelief(heap, pool, cached::get, () -> 150 * MIB + cached.get()).relieve())
                .isTrue();
        assertThat(cached.get()).isBetween(20 * MIB, 25 * MIB);
        release.complete(null);
        job.join();
    }

    @Test
    void aHeapThatStaysFullLosesOnlyItsLargestJobWhileTheOthersWait() throws InterruptedException {
        CompletableFuture<Void> small = hold("small", 20);
        CompletableFuture<Void> large = hold("large", 60);
        List<Boolean> smallHadEnded = new ArrayList<>();
        var relief = new HeapRelief(heap, pool, cached::get, () -> {
            release.complete(null);
            smallHadEnded.add(small.isDone());
            return (large.isDone() ? 200 : 260) * MIB;
        });

        assertThat(relief.relieve()).isTrue();
        assertThat(smallHadEnded).containsExactly(false, false);
        assertThat(shortageOf(large)).hasMessageContaining("nearly full");
        small.join();
    }

    @Test
    void aFullHeapWithNoJobCannotBeRelieved() throws InterruptedException {
        assertThat(new HeapRelief(heap, pool, cached::get, () -> 260 * MIB).relieve())
                .isFalse();
    }
}
