package org.isopleth.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

@Timeout(60) // Only so that a deadlock fails the build rather than hang it.
class ResultCacheTest {
    private static final int WAITERS = 6;

    private final AtomicInteger computations = new AtomicInteger();

    static List<ResultCache> caches() {
        return List.of(ResultCache.unbounded(), ResultCache.boundedTo(1 << 20));
    }

    private String get(ResultCache cache, String key, Supplier<String> compute) {
        Supplier<String> counted = () -> {
            computations.incrementAndGet();
            return compute.get();
        };
        return cache.get(key, String.class, counted, String::length);
    }

    /** Returns once each of the threads is blocked on the cache, or has wrongly got past it. */
    private void startWaiters(ResultCache cache, List<FutureTask<String>> waiters) {
        for (int count = 0; count < WAITERS; count++) {
            FutureTask<String> waiter = new FutureTask<>(() -> get(cache, "key", () -> "waiter's"));
            waiters.add(waiter);
            Thread thread = new Thread(waiter);
            thread.start();
            while (thread.isAlive() && thread.getState() != Thread.State.WAITING) {
                Thread.yield();
            }
        }
    }

    @ParameterizedTest
    @MethodSource("caches")
    void computesOnceWhileOthersWait(ResultCache cache) throws Exception {
        List<FutureTask<String>> waiters = new ArrayList<>();
        get(cache, "key", () -> {
            startWaiters(cache, waiters);
            return "first";
        });

        for (FutureTask<String> waiter : waiters) {
            assertThat(waiter.get()).isEqualTo("first");
        }
        assertThat(computations).hasValue(1);
    }

    @ParameterizedTest
    @MethodSource("caches")
    void letsOneWaiterTryAgainAfterAFailure(ResultCache cache) throws Exception {
        List<FutureTask<String>> waiters = new ArrayList<>();
        Supplier<String> failing = () -> {
            startWaiters(cache, waiters);
            throw new OutOfMemoryError("pretended");
        };

        assertThatThrownBy(() -> get(cache, "key", failing)).hasMessage("pretended");
        for (FutureTask<String> waiter : waiters) {
            assertThat(waiter.get()).isEqualTo("waiter's");
        }
        assertThat(computations).hasValue(2);
    }

    @ParameterizedTest
    @MethodSource("caches")
    void letsOneResultAskForAnother(ResultCache cache) {
        assertThat(get(cache, "outer", () -> get(cache, "inner", () -> "a") + "b"))
                .isEqualTo("ab");
        assertThat(get(cache, "inner", () -> "again")).isEqualTo("a");
    }

    @Test
    void dropsWhatWasUsedLongestAgoHoweverOften() {
        ResultCache cache = ResultCache.boundedTo(3_500_000);
        Consumer<String> ask = key -> cache.get(
                key, Integer.class, computations::incrementAndGet, value -> key.equals("huge") ? 4_000_000 : 1_000_000);
        Stream.of("a", "a", "a", "b", "c", "b", "d", "huge", "b", "c", "d").forEach(ask);
        assertThat(computations).hasValue(5);
        ask.accept("a");
        assertThat(computations).hasValue(6);
        assertThat(cache.bytes()).isBetween(3_000_000L, 3_500_000L);
    }

    @Test
    void dropsALargeResultBeforeASmallOneThatIsLittleOlder() {
        ResultCache cache = ResultCache.boundedTo(3_500_000);
        Stream.of("small", "a", "b", "c", "d", "small")
                .forEach(key -> cache.get(
                        key,
                        Integer.class,
                        computations::incrementAndGet,
                        value -> key.equals("small") ? 10_000 : 1_000_000));
        assertThat(computations).hasValue(5);
    }
}
