package org.isopleth.work;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiPredicate;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import org.isopleth.core.ParallelTasks;

/**
 * A cache of immutable results, bounded in bytes. The first thread that asks for a result computes it and the others
 * wait, so each result is computed once and no thread waits for work that has not started.
 *
 * <p>Eviction is least-recently-used, weighted by size: a density takes fifty times the memory of its contours, and
 * most changes need only the contours. Eviction by frequency would reject the figure that someone has just opened.
 */
public final class ResultCache {
    /** Counted for each entry, to cover its key and the small results that state no size. */
    private static final int ENTRY_OVERHEAD_BYTES = 1024;

    /** Eviction goes down to this fraction of the bound, so that the entries are not sorted for each new one. */
    private static final double FILL_AFTER_EVICTION = 0.9;

    private final ConcurrentMap<CacheKey<?>, Entry> entries = new ConcurrentHashMap<>();
    private final AtomicLong requests = new AtomicLong();
    private final long maxBytes;
    private long bytes;

    private static final class Entry {
        /** Empty if the computation failed. Each waiting caller then tries it again. */
        private final CompletableFuture<Optional<Object>> value = new CompletableFuture<>();

        private volatile long lastUse;
        /** 0 while the result is being computed. */
        private long bytes;
    }

    private ResultCache(long maxBytes) {
        this.maxBytes = maxBytes;
    }

    /** Returns a cache for one command, whose results all live until it ends. */
    public static ResultCache unbounded() {
        return boundedTo(Long.MAX_VALUE);
    }

    public static ResultCache boundedTo(long bytes) {
        return new ResultCache(bytes);
    }

    /** Returns the cached result, or computes and stores it. A failure is not stored. */
    @SuppressWarnings("unchecked") // Only this method stores a value, and it has the type of its key.
    public <T> T get(CacheKey<T> key, Supplier<T> compute, ToLongFunction<T> sizeInBytes) {
        while (true) {
            ParallelTasks.stopIfCancelled();
            Entry existing = entries.get(key);
            if (existing == null) {
                Entry created = new Entry();
                existing = entries.putIfAbsent(key, created);
                if (existing == null) {
                    return fill(key, created, compute, sizeInBytes);
                }
            }
            existing.lastUse = requests.incrementAndGet();
            Optional<Object> value = existing.value.join();
            if (value.isPresent()) {
                return (T) value.orElseThrow();
            }
        }
    }

    /** Returns whether {@link #get} would neither compute nor wait. */
    public boolean isReady(CacheKey<?> key) {
        Entry entry = entries.get(key);
        return entry != null && entry.value.isDone();
    }

    public synchronized long bytes() {
        return bytes;
    }

    /** Returns how often a result has been asked for. */
    public long requestCount() {
        return requests.get();
    }

    /** Evicts the results that have not been asked for since {@link #requestCount} returned that number. */
    public void forgetUnusedSince(long requestCount) {
        evictIf((key, entry) -> entry.bytes > 0 && entry.lastUse <= requestCount);
    }

    /** Evicts the results of each input whose id starts with this prefix. */
    public void forget(String idPrefix) {
        evictIf((key, entry) -> key.inputIds().stream().anyMatch(id -> id.startsWith(idPrefix)));
    }

    private <T> T fill(CacheKey<T> key, Entry entry, Supplier<T> compute, ToLongFunction<T> sizeInBytes) {
        try {
            T value = compute.get();
            entry.lastUse = requests.incrementAndGet();
            recordSize(key, entry, sizeInBytes.applyAsLong(value));
            entry.value.complete(Optional.of(value));
            return value;
        } finally {
            if (!entry.value.isDone()) {
                entries.remove(key, entry);
                entry.value.complete(Optional.empty());
            }
        }
    }

    private synchronized void recordSize(CacheKey<?> key, Entry entry, long size) {
        if (entries.get(key) != entry) {
            return;
        }
        entry.bytes = size + ENTRY_OVERHEAD_BYTES;
        bytes += entry.bytes;
        if (entry.bytes > maxBytes) {
            evict(key);
        } else if (bytes > maxBytes) {
            shrinkTo((long) (FILL_AFTER_EVICTION * maxBytes));
        }
    }

    /** Evicts old and large results until the others take at most this many bytes. */
    public synchronized void shrinkTo(long targetBytes) {
        if (bytes <= targetBytes) {
            return;
        }
        long now = requests.get();
        // The scores are copied, since other threads go on using the entries.
        List<Map.Entry<CacheKey<?>, Double>> scored = new ArrayList<>();
        entries.forEach((key, entry) -> {
            if (entry.bytes > 0) {
                scored.add(Map.entry(key, (now - entry.lastUse) * Math.sqrt(entry.bytes)));
            }
        });
        scored.sort(Map.Entry.comparingByValue());
        for (int index = scored.size() - 1; index >= 0 && bytes > targetBytes; index--) {
            evict(scored.get(index).getKey());
        }
    }

    private synchronized void evictIf(BiPredicate<CacheKey<?>, Entry> condition) {
        entries.forEach((key, entry) -> {
            if (condition.test(key, entry)) {
                evict(key);
            }
        });
    }

    private void evict(CacheKey<?> key) {
        Entry evicted = entries.remove(key);
        if (evicted == null) {
            return;
        }
        bytes -= evicted.bytes;
        if (key.memory() == CacheKey.Memory.INPUT) {
            evictIf((other, entry) -> other.memory() == CacheKey.Memory.SHARED_WITH_INPUTS
                    && !Collections.disjoint(other.inputIds(), key.inputIds()));
        }
    }
}
