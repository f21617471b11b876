package org.isopleth.workspace.cluster;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.vaadin.flow.component.Key;
import java.time.Clock;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/** The counts of a server that cannot have others beside it. */
public final class MemoryAttempts implements AttemptCounts {
    private final Cache<Key, AtomicInteger> counts;

    public MemoryAttempts(Clock clock) {
        counts = Caffeine.newBuilder()
                .maximumSize(100_000)
                .expireAfterWrite(WINDOW)
                .ticker(() -> TimeUnit.MILLISECONDS.toNanos(clock.millis()))
                .build();
    }

    @Override
    public synchronized boolean tryCount(Map<Key, Integer> limits) {
        if (limits.entrySet().stream().anyMatch(limit -> countOf(limit.getKey()).get() >= limit.getValue())) {
            return false;
        }
        limits.keySet().forEach(key -> countOf(key).incrementAndGet());
        return true;
    }

    @Override
    public synchronized void forgive(Set<Key> keys, Key ended) {
        keys.forEach(key -> countOf(key).updateAndGet(count -> Math.max(0, count - 1)));
        counts.invalidate(ended);
    }

    private AtomicInteger countOf(Key key) {
        return counts.get(key, unused -> new AtomicInteger());
    }

    @Override
    public void clear(String login) {
        counts.asMap().keySet().removeIf(key -> key.login().equals(login));
    }
}
