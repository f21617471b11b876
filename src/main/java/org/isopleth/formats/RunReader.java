package org.isopleth.formats;

import java.util.ArrayList;
import java.util.List;
import org.isopleth.samples.Run;
import org.jspecify.annotations.Nullable;

/** The files of one run, recognised as one format and not yet read. */
interface RunReader {
    String format();

    /** All that {@link #read} needs, the samples first. */
    List<InputFile> files();

    /** Reads the run, adding to the warnings that there are so far. */
    Run read(String name, List<String> warnings);

    static List<InputFile> withCompanions(List<InputFile> chains, @Nullable InputFile... companions) {
        List<InputFile> files = new ArrayList<>(chains);
        for (InputFile companion : companions) {
            if (companion != null) {
                files.add(companion);
            }
        }
        return files;
    }
}
