package org.isopleth.formats;

import java.util.List;
import org.isopleth.formats.io.InputFile;
import org.isopleth.formats.parsed.RunCandidate;

/**
 * A run that was recognised but not read.
 *
 * @param id a stable relative path, by which {@link Runs} reads the run
 * @param isPlain whether it is only a table or an array, which need not be samples at all
 * @param files the files on disk that the run needs, relative to the folder; for a run in an archive, the archive
 */
public record FoundRun(String id, String name, String format, boolean isPlain, int chainFiles, List<String> files) {
    public FoundRun {
        files = List.copyOf(files);
    }

    /** Describes a candidate, leaving out the given start of its id. */
    static FoundRun of(RunCandidate run, String idPrefix) {
        List<String> files =
                run.files().stream().map(InputFile::onDisk).distinct().toList();
        return new FoundRun(
                run.id().substring(idPrefix.length()),
                run.title(),
                run.reader().format().id(),
                run.isPlain(),
                run.reader().chains().size(),
                files);
    }

    /** Returns the format and the number of files, as in "Stan CSV, 4 files". */
    public String kindInWords() {
        return Formats.titleOf(format) + (chainFiles > 1 ? ", " + chainFiles + " files" : "");
    }
}
