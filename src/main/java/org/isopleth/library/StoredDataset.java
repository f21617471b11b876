package org.isopleth.library;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * One run in the library, with the figures that a list shows.
 *
 * @param upload the folder that holds its files; several runs may share one
 * @param runId which run of that folder it is
 * @param rMinus1 with no burn-in but the run's own; null where it is undefined
 */
public record StoredDataset(
        String id,
        String name,
        String upload,
        String runId,
        String format,
        int chains,
        int rows,
        int parameters,
        @Nullable Double rMinus1,
        Instant added) {
    static final String PREFIX = "library:";

    /** How a figure spec names it. */
    public String source() {
        return PREFIX + id;
    }
}
