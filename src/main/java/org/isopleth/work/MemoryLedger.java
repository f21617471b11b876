package org.isopleth.work;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The bytes that one job holds, by key. The pool's lock guards it. */
final class MemoryLedger {
    private final Map<Object, Long> bytesByKey = new HashMap<>();
    private long bytes;

    /** Adds the entries whose keys are new, and returns their size. */
    long add(Map<?, Long> entries) {
        long before = bytes;
        entries.forEach((key, size) -> bytes += bytesByKey.putIfAbsent(key, size) == null ? size : 0);
        return bytes - before;
    }

    long bytes() {
        return bytes;
    }

    /** Returns the size of all that the ledgers hold. What several of them share counts once. */
    static long union(List<MemoryLedger> ledgers) {
        var union = new MemoryLedger();
        ledgers.forEach(ledger -> union.add(ledger.bytesByKey));
        return union.bytes;
    }
}
