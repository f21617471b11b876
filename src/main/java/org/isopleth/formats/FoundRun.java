package org.isopleth.formats;

import java.util.List;
import java.util.Optional;
import org.isopleth.formats.array.PartNames;
import org.isopleth.formats.io.InputFile;
import org.isopleth.formats.parsed.ReadingCorrections;
import org.isopleth.formats.parsed.RunCandidate;
import org.isopleth.formats.sampler.GetDistReader;

/**
 * A run that was recognised but not read.
 *
 * @param id a stable relative path, by which {@link Runs} reads the run
 * @param isPlain whether it is only a table or an array, which need not be samples at all
 * @param files the files on disk that the run needs, relative to the folder; for a run in an archive, the archive
 * @param corrections how the user wants it read, such as which analysis of the file
 */
public record FoundRun(
        String id,
        String name,
        String format,
        boolean isPlain,
        int chainFiles,
        List<String> files,
        ReadingCorrections corrections) {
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
                files,
                ReadingCorrections.NONE);
    }

    public FoundRun with(String setting, String value) {
        return with(corrections.with(setting, value));
    }

    public FoundRun with(ReadingCorrections others) {
        return new FoundRun(id, name, format, isPlain, chainFiles, files, others);
    }

    /** Returns the analysis of the file that it stands for, without the name of the array in that group. */
    public Optional<String> analysis() {
        return corrections.part().map(PartNames::analysisOf);
    }

    /** Returns whether it is numbers with no header or companion. Only reading them shows whether they are a chain. */
    public boolean isBareNumbers() {
        return isPlain && format.equals(GetDistReader.FORMAT.id());
    }

    /** Returns the format and the number of files, as in "Stan CSV, 4 files". */
    public String kindInWords() {
        return (isBareNumbers() ? "numbers without names" : Formats.titleOf(format))
                + (chainFiles > 1 ? ", " + chainFiles + " files" : "");
    }
}
