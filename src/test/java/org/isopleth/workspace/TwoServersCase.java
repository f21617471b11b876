package org.isopleth.workspace;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Phaser;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/** Gives each test a group on PostgreSQL, and a second {@link Storage} on the same folder and database. */
abstract class TwoServersCase extends GroupCase {
    Storage second;

    @BeforeEach
    void startBoth() throws IOException {
        DatabaseEngine.requirePostgres();
        start(DatabaseEngine.POSTGRESQL);
        second = group.anotherServer();
    }

    @AfterEach
    void stopSecond() {
        Optional.ofNullable(second).ifPresent(Storage::close);
    }

    Workspace onSecond(CallerKind who) {
        return second.as(group.caller(who));
    }

    /** Runs the tasks at once, and returns how each ended: with its result, or with its failure. */
    static List<Object> atOnce(List<Supplier<Object>> tasks) {
        var start = new Phaser(tasks.size());
        List<CompletableFuture<Object>> running = tasks.stream()
                .map(task -> CompletableFuture.supplyAsync(
                                () -> {
                                    start.arriveAndAwaitAdvance();
                                    return task.get();
                                },
                                work -> new Thread(work).start())
                        .exceptionally(Throwable::getCause))
                .toList();
        return running.stream().map(CompletableFuture::join).toList();
    }

    static void waitFor(String what, BooleanSupplier condition) {
        Instant deadline = Instant.now().plusSeconds(60);
        while (!condition.getAsBoolean()) {
            assertThat(Instant.now()).as("the wait for " + what).isBefore(deadline);
            LockSupport.parkNanos(10_000_000);
        }
    }
}
