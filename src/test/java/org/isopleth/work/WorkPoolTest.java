package org.isopleth.work;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Phaser;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.isopleth.core.ParallelTasks;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

// A deadlock here would ignore an interrupt, so the deadline is kept from another thread.
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class WorkPoolTest {
    private final WorkPool pool = new WorkPool(1);
    private final List<String> done = new CopyOnWriteArrayList<>();
    private final CompletableFuture<Void> gate = new CompletableFuture<>();

    @AfterEach
    void closePool() {
        gate.complete(null);
        pool.close();
    }

    /** Holds the only thread, so that later tasks queue up. */
    private void occupyWith(WorkPool.Job job) throws InterruptedException {
        CountDownLatch started = new CountDownLatch(1);
        job.execute(() -> {
            started.countDown();
            gate.join();
            done.add("running");
        });
        started.await();
    }

    private CompletableFuture<Void> submit(WorkPool.Job job, String name) {
        return CompletableFuture.runAsync(() -> done.add(name), job);
    }

    @Test
    void backgroundWorkWaitsForAllOtherWorkEvenWithAThreadFree() throws InterruptedException {
        try (var wide = new WorkPool(2, 1)) {
            occupyWith(wide.newJob("first"));
            CompletableFuture<Void> background = submit(wide.newBackgroundJob(), "background");
            submit(wide.newJob("second"), "later").join();
            assertThat(done).containsExactly("later");
            gate.complete(null);
            background.join();
        }
        assertThat(done).containsExactly("later", "running", "background");
    }

    @Test
    void takesOneTaskFromEachOwnerInTurn() throws InterruptedException {
        occupyWith(pool.newJob("other"));
        submit(pool.newJob("large"), "a1");
        submit(pool.newJob("large"), "a2");
        submit(pool.newJob("large"), "a3");
        CompletableFuture<Void> last = submit(pool.newJob("large"), "a4");
        submit(pool.newJob("small"), "b1");
        submit(pool.newJob("small"), "b2");
        gate.complete(null);
        last.join();

        assertThat(done).containsExactly("running", "a1", "b1", "a2", "b2", "a3", "a4");
    }

    @Test
    void cancelsOnlyTheWaitingTasksOfOneJob() throws InterruptedException {
        WorkPool.Job stale = pool.newJob("owner");
        WorkPool.Job fresh = pool.newJob("owner");
        occupyWith(stale);
        submit(stale, "queued");
        submit(fresh, "kept");
        stale.cancel();
        submit(stale, "late");
        CompletableFuture<Void> last = submit(fresh, "last");
        gate.complete(null);
        last.join();

        assertThat(done).containsExactly("running", "kept", "last");
        assertThat(List.of(stale.isCancelled(), fresh.isCancelled())).containsExactly(true, false);
    }

    @Test
    void outlivesATaskThatThrows() {
        WorkPool.Job job = pool.newJob("owner");
        job.execute(() -> {
            Thread.currentThread().setUncaughtExceptionHandler((thread, fault) -> {});
            throw new IllegalStateException();
        });
        submit(job, "next").join();

        assertThat(done).containsExactly("next");
    }

    @Test
    void ignoresTasksOnceClosed() {
        pool.close();

        assertThat(submit(pool.newJob("owner"), "late")).isNotDone();
    }

    @Test
    void aSpareThreadGoesOnlyToAnOwnerWhoHasNone() throws InterruptedException {
        try (var roomy = new WorkPool(1, 1)) {
            occupyWith(roomy.newJob("heavy"));
            CompletableFuture<Void> more = submit(roomy.newJob("heavy"), "more");
            submit(roomy.newJob("light"), "light").join();
            assertThat(done).containsExactly("light");
            gate.complete(null);
            more.join();
        }
    }

    @Test
    void aCancelledTaskStopsBeforeItsNextItemAndItsNextResult() {
        for (boolean together : List.of(true, false)) {
            WorkPool.Job job = pool.newJob("owner");
            ResultCache cache = ResultCache.unbounded();
            IntFunction<Boolean> step = index -> {
                job.cancel();
                return done.add("step " + index);
            };
            CompletableFuture<?> all = CompletableFuture.supplyAsync(
                    () -> together
                            ? ParallelTasks.map(3, step)
                            : IntStream.range(0, 3)
                                    .mapToObj(index ->
                                            cache.get(new TestKey<>(index), () -> step.apply(index), value -> 0))
                                    .toList(),
                    job);
            assertThatThrownBy(all::join).hasCauseInstanceOf(CancellationException.class);
        }
        assertThat(done).containsExactly("step 0", "step 0");
    }

    @Test
    void aTaskIsHelpedByTheOtherThreadsAndKeepsItsOrder() {
        try (var two = new WorkPool(2)) {
            var bothStarted = new Phaser(2);
            assertThat(CompletableFuture.supplyAsync(
                                    () -> ParallelTasks.map(4, index -> {
                                        bothStarted.arriveAndAwaitAdvance();
                                        return index;
                                    }),
                                    two.newJob("owner"))
                            .join())
                    .containsExactly(0, 1, 2, 3);
        }
    }

    @Test
    void aCrowdStartsAFewAtATime() throws InterruptedException {
        try (var roomy = new WorkPool(1, 1)) {
            occupyWith(roomy.newJob("first"));
            CompletableFuture<Void> arrived = new CompletableFuture<>();
            WorkPool.Job second = roomy.newJob("second");
            second.execute(arrived::join);
            submit(second, "b1");
            submit(second, "b2");
            CompletableFuture<Void> last = submit(roomy.newJob("third"), "c");
            arrived.complete(null);
            last.join();
            assertThat(done).containsExactly("b1", "b2", "c");
        }
    }

    @Test
    void aNewJobDoesNotBlockItsOwnersOldOneInAFullPool() throws InterruptedException {
        try (var roomy = new WorkPool(1, 1)) {
            List<CompletableFuture<Void>> rest = new ArrayList<>();
            for (String owner : List.of("one", "other")) {
                WorkPool.Job old = roomy.newJob(owner);
                occupyWith(old);
                submit(roomy.newJob(owner), "new");
                rest.add(submit(old, "old"));
            }
            gate.complete(null);
            rest.forEach(CompletableFuture::join);

            assertThat(done).filteredOn("old"::equals).hasSize(2);
        }
    }
}
