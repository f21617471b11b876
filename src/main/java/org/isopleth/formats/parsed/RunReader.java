package org.isopleth.formats.parsed;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.isopleth.formats.io.HeapBudget;
import org.isopleth.formats.io.InputFile;
import org.jspecify.annotations.Nullable;

/**
 * A reader for the files of one run. Make it a record, since a live run compares readers to see whether its files
 * changed.
 */
public interface RunReader {
    Format format();

    /** Returns the files that hold the samples, in the order of the chains. */
    List<InputFile> chains();

    /** Returns the other files that it reads. */
    default List<InputFile> companions() {
        return List.of();
    }

    /** Returns whether nothing shows that a sampler wrote these files. */
    default boolean isPlain() {
        return format().origin() == Format.Origin.GENERIC;
    }

    /** Returns the layout of the rows in these files. A reader overrides this if it differs from run to run. */
    default Format.RowLayout rowLayout() {
        return format().rowLayout();
    }

    /**
     * Returns the values of the setting {@code part} that are separate analyses, if the files hold more than one. The page
     * offers each as a run of its own. Damaged files have none, since reading them reports the damage.
     */
    default List<String> analyses() {
        return List.of();
    }

    /** Reads the files, adding to the warnings that there are so far. */
    ParsedRun read(ReadingCorrections corrections, HeapBudget budget, List<String> warnings);

    static List<InputFile> present(@Nullable InputFile... files) {
        return Arrays.stream(files).filter(Objects::nonNull).toList();
    }
}
