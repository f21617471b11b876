package org.isopleth.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isopleth.analysis.estimates.SurfaceFunction;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.density.Density1D;
import org.isopleth.density.Marginal;
import org.isopleth.edits.EditText;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.ToyRun;
import org.isopleth.summary.DensitySurface;
import org.isopleth.summary.GridSurface;
import org.isopleth.work.ResultCache;
import org.isopleth.work.TestKey;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

// A deadlock here would ignore an interrupt, so the deadline is kept from another thread.
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ResultCacheTest {
    private static final int WAITERS = 6;

    private final AtomicInteger computations = new AtomicInteger();

    private record Identity() implements SurfaceFunction<DensitySurface> {
        @Override
        public DensitySurface apply(DensitySurface surface) {
            return surface;
        }

        @Override
        public long sizeOf(DensitySurface surface) {
            return 0;
        }
    }

    static List<ResultCache> caches() {
        return List.of(ResultCache.unbounded(), ResultCache.boundedTo(1 << 20));
    }

    private String get(ResultCache cache, String key, Supplier<String> compute) {
        Supplier<String> counted = () -> {
            computations.incrementAndGet();
            return compute.get();
        };
        return cache.get(new TestKey<>(key), counted, String::length);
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
                new TestKey<>(key), computations::incrementAndGet, value -> key.equals("huge") ? 4_000_000 : 1_000_000);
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
                        new TestKey<>(key),
                        computations::incrementAndGet,
                        value -> key.equals("small") ? 10_000 : 1_000_000));
        assertThat(computations).hasValue(5);
    }

    @Test
    void letsGoOfARunsColumnsWhenTheRunLeaves() {
        ResultCache cache = ResultCache.boundedTo(3_000_000);
        double[] values = IntStream.range(0, 20_000).mapToDouble(Math::sin).toArray();
        ToyRun toy = ToyRun.of(values);
        IntStream.range(0, 10).forEach(index -> toy.with(Parameter.named("p" + index), values));
        Analysis first = Analysis.open("first", toy::run, Settings.DEFAULTS, cache);
        Marginal marginal = first.marginals().of("x");
        Density1D density = first.density("x");
        assertThat(Analysis.open("first", toy::run, Settings.DEFAULTS, cache)
                        .marginals()
                        .of("x"))
                .isSameAs(marginal);

        cache.get(new TestKey<>("other"), () -> "", text -> 700_000);

        Analysis again = Analysis.open("first", toy::run, Settings.DEFAULTS, cache);
        assertThat(again.run()).isNotSameAs(first.run());
        assertThat(again.edited()).isNotSameAs(first.edited());
        assertThat(again.marginals().of("x")).isNotSameAs(marginal);
        assertThat(again.density("x")).isSameAs(density);
    }

    @Test
    void keepsWhatIsMadeFromADensityAfterTheDensityHasLeft() {
        ResultCache cache = ResultCache.boundedTo(1_000_000);
        double[] x = IntStream.range(0, 500).mapToDouble(Math::sin).toArray();
        ToyRun toy = ToyRun.of(
                x,
                IntStream.range(0, 500).mapToDouble(row -> Math.cos(0.3 * row)).toArray());
        Analysis analysis = Analysis.open("run", toy::run, Settings.STANDARD, cache);
        Function<Analysis, GridSurface> made = of -> (GridSurface) of.fromSurface("x", "y", new Identity());
        GridSurface first = made.apply(analysis);

        cache.get(new TestKey<>("other"), () -> "", text -> 600_000);

        assertThat(made.apply(analysis)).isSameAs(first);
        assertThat(analysis.densities2D().of("x", "y")).isNotSameAs(first.grid());
        assertThat(made.apply(Analysis.open("run", toy::run, ToyRun.settings("estimator=adaptive"), cache))
                        .grid()
                        .adaptive())
                .isTrue();
    }

    @Test
    void forgetsTheResultsOfARunAndOfThoseCombinedWithIt() {
        ResultCache cache = ResultCache.unbounded();
        BiFunction<String, Settings, Analysis> open = (id, settings) -> Analysis.open(
                id, ToyRun.of(new Random(id.hashCode()).doubles(500).toArray())::run, settings, cache);
        Supplier<Analysis> alone = () -> open.apply("kept", Settings.DEFAULTS);
        Supplier<Analysis> combined = () -> alone.get().withEdits(List.of(EditText.parse("combine live:1")), open);
        Density1D ofAlone = alone.get().density("x");
        Density1D ofCombined = combined.get().density("x");
        assertThat(combined.get().density("x")).isSameAs(ofCombined);

        cache.forget("live:");

        assertThat(alone.get().density("x")).isSameAs(ofAlone);
        assertThat(combined.get().density("x")).isNotSameAs(ofCombined);
    }
}
