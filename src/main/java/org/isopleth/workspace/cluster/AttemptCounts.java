package org.isopleth.workspace.cluster;

import java.time.Duration;
import java.util.Map;
import java.util.Set;

/** Counts attempts at passwords. A count lasts for {@link #WINDOW} from its first attempt. */
public interface AttemptCounts {
    Duration WINDOW = Duration.ofMinutes(10);

    /** What is counted. Each part is a hash, or is empty to count all logins or all addresses together. */
    record Key(String login, String address) {}

    /** Adds one to each count and returns true, unless any of them has reached its limit. */
    boolean tryCount(Map<Key, Integer> limits);

    /** Takes one attempt off each of these counts, and ends the count of {@code ended}. */
    void forgive(Set<Key> keys, Key ended);

    /** Ends all the counts of a login. */
    void clear(String login);
}
