package org.isopleth.library;

import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import org.isopleth.formats.Corrections;
import org.isopleth.spec.DatasetSpec;
import org.jspecify.annotations.Nullable;

/**
 * One run in the library, with the figures that a list shows.
 *
 * @param upload the folder that holds its files; several runs may share one
 * @param runId which run of that folder it is
 * @param rMinus1 with no burn-in but the run's own; null where it is undefined
 * @param corrections the latest, with which a new figure starts; a figure that exists has its own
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
        Corrections corrections,
        Instant added) {
    static final String PREFIX = "library:";
    private static final DateTimeFormatter DATE =
            DateTimeFormatter.ofPattern("d MMM yyyy, HH:mm:ss", Locale.ENGLISH).withZone(ZoneId.systemDefault());

    /** How a command names it in the folder that holds its files. */
    public String root() {
        return runId.substring(runId.lastIndexOf('/') + 1);
    }

    public String addedInWords() {
        return DATE.format(added);
    }

    /** For a new figure. */
    public DatasetSpec spec() {
        return DatasetSpec.of(source()).withSettings(corrections.given());
    }

    /** How a figure spec names it. */
    public String source() {
        return PREFIX + id;
    }
}
