package org.isopleth.workspace.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.isopleth.work.ResultCache;
import org.isopleth.work.TestKey;
import org.junit.jupiter.api.Test;

class IdleCacheCleanerTest {
    private final ResultCache cache = ResultCache.unbounded();
    private boolean pageIsOpen = true;
    private int collections;
    private final IdleCacheCleaner memory = new IdleCacheCleaner(cache, () -> pageIsOpen, () -> collections++);

    private long hundredsOfMegabytesAfter(int looks, String... keysInUse) {
        for (int look = 0; look < looks; look++) {
            Stream.of(keysInUse).forEach(key -> cache.get(new TestKey<>(key), () -> key, value -> 100_000_000));
            memory.poll();
        }
        return cache.bytes() / 100_000_000;
    }

    @Test
    void allGoesSoonAfterTheLastPageAndTheLastCall() {
        hundredsOfMegabytesAfter(1, "a", "b");
        assertThat(hundredsOfMegabytesAfter(20)).isEqualTo(2);
        pageIsOpen = false;
        assertThat(hundredsOfMegabytesAfter(20, "a")).isEqualTo(2);
        assertThat(hundredsOfMegabytesAfter(IdleCacheCleaner.POLLS_WITH_NO_PAGE_OPEN - 1))
                .isEqualTo(2);
        assertThat(hundredsOfMegabytesAfter(20)).isZero();
        assertThat(collections).isEqualTo(1);
    }

    @Test
    void otherwiseOnlyWhatIsLongUnusedGoes() {
        hundredsOfMegabytesAfter(1, "a", "b");
        assertThat(hundredsOfMegabytesAfter(IdleCacheCleaner.POLLS_UNTIL_UNUSED, "a"))
                .isEqualTo(1);
        assertThat(collections).as("while someone is at work").isZero();
    }
}
