package org.isopleth.server;

import java.util.HashMap;
import java.util.Map;

/** Counts the requests that each caller has under way, so that nobody can hold all of the server's threads. */
final class RequestLimits {
    /** All callers with no account share this many, which is half of the threads. */
    static final int MAX_WITHOUT_ACCOUNT = 200;

    private final Map<Key, Integer> counts = new HashMap<>();
    private int withoutAccount;

    /** Each kind is counted apart, so that a script's stalled uploads do not stop its other calls or its owner's pages. */
    enum Kind {
        API_UPLOAD("uploads", 16),
        API_CALL("calls", 32),
        PAGE_UPLOAD("uploads", 16),
        PAGE_REQUEST("requests", 32),
        /** These are counted by address, and a whole class may share one. */
        ANONYMOUS_REQUEST("requests", 120);

        final String plural;
        final int max;

        Kind(String plural, int max) {
            this.plural = plural;
            this.max = max;
        }
    }

    /** @param caller the id of an account, or the address of a caller with none */
    record Key(Kind kind, String caller) {}

    /** Counts a request, or returns false if its caller has too many. Call {@link #leave} after one that was counted. */
    synchronized boolean tryEnter(Key key) {
        boolean isAnonymous = key.kind() == Kind.ANONYMOUS_REQUEST;
        if (counts.getOrDefault(key, 0) == key.kind().max || (isAnonymous && withoutAccount == MAX_WITHOUT_ACCOUNT)) {
            return false;
        }
        counts.merge(key, 1, Integer::sum);
        withoutAccount += isAnonymous ? 1 : 0;
        return true;
    }

    synchronized void leave(Key key) {
        counts.computeIfPresent(key, (unused, count) -> count == 1 ? null : count - 1);
        withoutAccount -= key.kind() == Kind.ANONYMOUS_REQUEST ? 1 : 0;
    }
}
