package org.isopleth.formats;

import java.nio.file.Path;
import java.util.List;
import org.isopleth.formats.parsed.Format;

/**
 * A run that was recognised but not read.
 *
 * @param id a stable relative path, by which {@link Runs#read(Path, String, Corrections)} reads the run
 * @param isPlain whether it is only a table or an array, which need not be samples at all
 * @param files the files on disk that the run needs, relative to the folder; for a run in an archive, the archive
 */
public record FoundRun(String id, String name, String format, boolean isPlain, int chainFiles, List<String> files) {
    public FoundRun {
        files = List.copyOf(files);
    }

    /** As in "Stan CSV, 4 files". */
    public String kindInWords() {
        return Format.titleOf(format) + (chainFiles > 1 ? ", " + chainFiles + " files" : "");
    }
}
