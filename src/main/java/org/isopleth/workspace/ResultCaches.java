package org.isopleth.workspace;

import org.isopleth.work.ResultCache;

/**
 * The server's caches of samples and results. Stored files never change, so users can share one cache.
 *
 * @param students a small cache for callers with no account, so that a class cannot push the group's runs out of memory
 */
record ResultCaches(ResultCache shared, ResultCache students) {
    static ResultCaches forHeapOf(long bytes) {
        return new ResultCaches(ResultCache.boundedTo(bytes / 5 * 2), ResultCache.boundedTo(bytes / 16));
    }

    ResultCache of(Access access) {
        return access.isStudent() ? students : shared;
    }
}
