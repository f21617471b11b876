package org.isopleth.analysis;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.Scheduler;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import org.isopleth.samples.Run;
import org.isopleth.samples.Together;
import org.jspecify.annotations.Nullable;

/**
 * Immutable results by all that they depend on. The first thread to ask computes one, and any other waits for it, so
 * each is computed once and no thread waits for work that has not started.
 */
public final class ResultCache {
    private static final int KILOBYTE = 1024;
    private static final Duration LONGEST_UNUSED = Duration.ofMinutes(30);

    private final ConcurrentMap<Object, CompletableFuture<Entry>> entries;

    private final AtomicLong questions;
    private final @Nullable Runnable onPutOff;

    /** Without a value, the computation failed, and each caller meets the failure for itself. */
    private record Entry(@Nullable Object value, long bytes) {}

    private ResultCache(ConcurrentMap<Object, CompletableFuture<Entry>> entries) {
        this(entries, new AtomicLong(), null);
    }

    private ResultCache(
            ConcurrentMap<Object, CompletableFuture<Entry>> entries,
            AtomicLong questions,
            @Nullable Runnable onPutOff) {
        this.entries = entries;
        this.questions = questions;
        this.onPutOff = onPutOff;
    }

    /** For one command, whose results all live until it ends. */
    public static ResultCache unbounded() {
        return new ResultCache(new ConcurrentHashMap<>());
    }

    public static ResultCache boundedTo(long bytes) {
        return new ResultCache(Caffeine.newBuilder()
                .maximumWeight(bytes / KILOBYTE)
                .expireAfterAccess(LONGEST_UNUSED)
                .scheduler(Scheduler.systemScheduler())
                .weigher((Object key, Entry entry) -> (int) (entry.bytes() / KILOBYTE) + 1)
                .<Object, Entry>buildAsync()
                .asMap());
    }

    /** The same results, for a caller that would rather not wait for slow ones. It is told each time it goes without. */
    ResultCache hurried(Runnable told) {
        return new ResultCache(entries, questions, told);
    }

    /** Whether the caller is in a hurry and this result is not ready. */
    boolean putsOff(Object key) {
        CompletableFuture<Entry> entry = entries.get(key);
        if (onPutOff == null || (entry != null && entry.isDone())) {
            return false;
        }
        onPutOff.run();
        return true;
    }

    /** Of the results that are ready. */
    public long bytes() {
        return entries.values().stream()
                .filter(CompletableFuture::isDone)
                .mapToLong(entry -> entry.join().bytes())
                .sum();
    }

    /** How often it has been asked for a result. */
    public long questions() {
        return questions.get();
    }

    public void clear() {
        entries.clear();
    }

    /** Drops each result whose key is, or holds in its lists, a text that starts so. */
    public void forget(String start) {
        entries.keySet().removeIf(key -> mentions(key, start));
    }

    private static boolean mentions(Object key, String start) {
        return key instanceof List<?> parts
                ? parts.stream().anyMatch(part -> mentions(part, start))
                : key instanceof String text && text.startsWith(start);
    }

    /** A run that is read only once for its key, which must determine it. */
    public Analysis open(String key, Supplier<Run> reader, Settings settings) {
        return new Analysis(
                key, get(key, Run.class, reader, run -> run.samples().bytes()), settings, this);
    }

    /** The key must determine the value, and so its type. */
    public <T> T get(Object key, Class<T> type, Supplier<T> compute, ToLongFunction<T> bytes) {
        questions.incrementAndGet();
        while (true) {
            Together.stopIfCancelled();
            CompletableFuture<Entry> mine = new CompletableFuture<>();
            CompletableFuture<Entry> earlier = entries.putIfAbsent(key, mine);
            if (earlier == null) {
                try {
                    T value = compute.get();
                    mine.complete(new Entry(value, bytes.applyAsLong(value)));
                    return value;
                } finally {
                    if (!mine.isDone()) {
                        entries.remove(key, mine);
                        mine.complete(new Entry(null, 0));
                    }
                }
            }
            Object value = earlier.join().value();
            if (value != null) {
                return type.cast(value);
            }
        }
    }
}
