package org.isopleth.work;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The bytes that one job holds, by key. The pool's lock guards it. */
final class MemoryLedger {
    private final Map<Object, Long> bytesByKey = new HashMap<>();
    /** What no other job shares is one sum, so that a figure's many panels do not slow {@link #union}. */
    private long unsharedBytes;

    private long bytes;

    /** Adds the entries whose keys are new, and returns their size. */
    long add(Map<?, Long> entries) {
        long before = bytes;
        entries.forEach((key, size) -> bytes += bytesByKey.putIfAbsent(key, size) == null ? size : 0);
        return bytes - before;
    }

    /** Adds memory that no other job shares, and returns its size. */
    long addUnshared(long size) {
        unsharedBytes += size;
        bytes += size;
        return size;
    }

    MemoryLedger copy() {
        return merged(List.of(this));
    }

    long bytes() {
        return bytes;
    }

    /** Returns the size of all that the ledgers hold. What several of them share counts once. */
    static long union(List<MemoryLedger> ledgers) {
        return merged(ledgers).bytes;
    }

    private static MemoryLedger merged(List<MemoryLedger> ledgers) {
        var union = new MemoryLedger();
        for (MemoryLedger ledger : ledgers) {
            union.add(ledger.bytesByKey);
            union.addUnshared(ledger.unsharedBytes);
        }
        return union;
    }
}
