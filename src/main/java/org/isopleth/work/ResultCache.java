package org.isopleth.work;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.SelectedColumns;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.core.ParallelTasks;
import org.isopleth.density.Marginal;
import org.isopleth.samples.Run;
import org.jspecify.annotations.Nullable;

/**
 * Immutable results by all that they depend on. The first thread to ask computes one, and any other waits for it, so
 * each is computed once and no thread waits for work that has not started.
 *
 * <p>When it is full, those used longest ago go, and large ones sooner: a density takes fifty times the room of its
 * contours, which are all that most changes need. Favouring the most often used would turn away the very figure
 * that someone has just opened.
 */
public final class ResultCache {
    /** For its key, and for the small results that state no size. */
    private static final int BYTES_OF_AN_ENTRY = 1024;

    /** What is left after making room, so that the entries are not sorted for each new one. */
    private static final double AFTER_TRIMMING = 0.9;

    /** These hold columns of their run, whose memory they do not count. So they go when it does. */
    private static final Set<Class<?>> BORROWERS = Set.of(SelectedColumns.class, Marginal.class);

    private final Store store;
    private final @Nullable Runnable onPutOff;

    private static final class Entry {
        /** Empty if the computation failed. Each caller then meets the failure for itself. */
        private final CompletableFuture<Optional<Object>> value = new CompletableFuture<>();

        private final Class<?> type;
        private volatile long lastUse;
        /** 0 until it is counted. */
        private long bytes;

        Entry(Class<?> type) {
            this.type = type;
        }
    }

    private static final class Store {
        private final ConcurrentMap<Object, Entry> entries = new ConcurrentHashMap<>();
        private final AtomicLong questions = new AtomicLong();
        private final long mostBytes;
        private long bytes;

        Store(long mostBytes) {
            this.mostBytes = mostBytes;
        }

        synchronized void count(Object key, Entry entry, long size) {
            if (entries.get(key) != entry) {
                return;
            }
            entry.bytes = size + BYTES_OF_AN_ENTRY;
            bytes += entry.bytes;
            if (entry.bytes > mostBytes) {
                drop(key);
            } else if (bytes > mostBytes) {
                trim();
            }
        }

        private void trim() {
            long now = questions.get();
            // The scores are copied, since other threads go on using the entries.
            List<Map.Entry<Object, Double>> scored = new ArrayList<>();
            entries.forEach((key, entry) -> {
                if (entry.bytes > 0) {
                    scored.add(Map.entry(key, (now - entry.lastUse) * Math.sqrt(entry.bytes)));
                }
            });
            scored.sort(Map.Entry.comparingByValue());
            for (int place = scored.size() - 1; place >= 0 && bytes > AFTER_TRIMMING * mostBytes; place--) {
                drop(scored.get(place).getKey());
            }
        }

        synchronized void dropIf(BiPredicate<Object, Entry> goes) {
            entries.forEach((key, entry) -> {
                if (goes.test(key, entry)) {
                    drop(key);
                }
            });
        }

        private void drop(Object key) {
            Entry dropped = entries.remove(key);
            bytes -= dropped == null ? 0 : dropped.bytes;
            if (dropped != null && dropped.type == Run.class) {
                dropIf((other, entry) -> BORROWERS.contains(entry.type) && mentions(other, key::equals));
            }
        }

        synchronized long bytes() {
            return bytes;
        }
    }

    private ResultCache(Store store, @Nullable Runnable onPutOff) {
        this.store = store;
        this.onPutOff = onPutOff;
    }

    /** For one command, whose results all live until it ends. */
    public static ResultCache unbounded() {
        return boundedTo(Long.MAX_VALUE);
    }

    public static ResultCache boundedTo(long bytes) {
        return new ResultCache(new Store(bytes), null);
    }

    /** The same results, for a caller that would rather not wait for slow ones. It is told each time it goes without. */
    public ResultCache hurried(Runnable told) {
        return new ResultCache(store, told);
    }

    /** Whether the caller is in a hurry and this result is not ready. */
    public boolean putsOff(Object key) {
        Entry entry = store.entries.get(key);
        if (onPutOff == null || (entry != null && entry.value.isDone())) {
            return false;
        }
        onPutOff.run();
        return true;
    }

    public long bytes() {
        return store.bytes();
    }

    /** How often it has been asked for a result. */
    public long questions() {
        return store.questions.get();
    }

    /** Drops what has not been asked for since {@link #questions} gave that number. */
    public void forgetUnusedSince(long questions) {
        store.dropIf((key, entry) -> entry.bytes > 0 && entry.lastUse <= questions);
    }

    /** Drops each result whose key is, or holds in its lists, a text that starts so. */
    public void forget(String start) {
        store.dropIf((key, entry) -> mentions(key, part -> part instanceof String text && text.startsWith(start)));
    }

    private static boolean mentions(Object key, Predicate<Object> wanted) {
        return key instanceof List<?> parts
                ? parts.stream().anyMatch(part -> mentions(part, wanted))
                : wanted.test(key);
    }

    /** A run that is read only once for its key, which must determine it. */
    public Analysis open(String key, Supplier<Run> reader, Settings settings) {
        return new Analysis(
                key, get(key, Run.class, reader, run -> run.samples().bytes()), settings, this);
    }

    /** The key must determine the value, and so its type. */
    public <T> T get(Object key, Class<T> type, Supplier<T> compute, ToLongFunction<T> bytes) {
        while (true) {
            ParallelTasks.stopIfCancelled();
            Entry earlier = store.entries.get(key);
            if (earlier == null) {
                Entry mine = new Entry(type);
                earlier = store.entries.putIfAbsent(key, mine);
                if (earlier == null) {
                    return fill(key, mine, compute, bytes);
                }
            }
            earlier.lastUse = store.questions.incrementAndGet();
            Optional<Object> value = earlier.value.join();
            if (value.isPresent()) {
                return type.cast(value.orElseThrow());
            }
        }
    }

    private <T> T fill(Object key, Entry entry, Supplier<T> compute, ToLongFunction<T> bytes) {
        try {
            T value = compute.get();
            entry.lastUse = store.questions.incrementAndGet();
            store.count(key, entry, bytes.applyAsLong(value));
            entry.value.complete(Optional.of(value));
            return value;
        } finally {
            if (!entry.value.isDone()) {
                store.entries.remove(key, entry);
                entry.value.complete(Optional.empty());
            }
        }
    }
}
