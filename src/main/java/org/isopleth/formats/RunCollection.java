package org.isopleth.formats;

import java.nio.file.Path;
import java.util.Optional;
import org.isopleth.core.BadInputException;
import org.isopleth.formats.parsed.ReadingCorrections;
import org.isopleth.samples.Run;

/**
 * All the runs of a folder or an archive, to be read one after another. {@link Runs#read} would search the folder, or
 * unpack a tar, again for each. It holds no samples, and several threads may read from it.
 */
public final class RunCollection implements AutoCloseable {
    private final RunScan scan;
    private final String idPrefix;

    private RunCollection(RunScan scan, String idPrefix) {
        this.scan = scan;
        this.idPrefix = idPrefix;
    }

    public static RunCollection open(Path folderOrArchive) {
        var scan = new RunScan(RunScan.Purpose.READ);
        try {
            return new RunCollection(scan, Runs.addAll(scan, folderOrArchive));
        } catch (RuntimeException failure) {
            scan.close();
            throw failure;
        }
    }

    /** Returns the runs that {@link Runs#find} finds, and the reasons for skipping the other files. */
    public Runs.Contents contents() {
        return new Runs.Contents(
                scan.runs().stream().map(run -> FoundRun.of(run, idPrefix)).toList(), scan.skipped());
    }

    /** Reads a run by its id. One with an objection is not refused. */
    public Run read(String id, ReadingCorrections corrections) {
        return Runs.readAt(scan, idPrefix + id, corrections);
    }

    /** Returns the run that a path stands for, as its id, its root, a file or its folder, if there is exactly one. */
    public Optional<FoundRun> findAt(String path) {
        try {
            return Optional.of(Runs.at(scan, idPrefix + path, (open, run) -> FoundRun.of(run, idPrefix)));
        } catch (BadInputException noneOrSeveral) {
            return Optional.empty();
        }
    }

    /** Passes on the files of a run as {@link RunCopier} does. */
    public String copy(String id, GrowingRun.Sink sink) {
        return Runs.at(scan, idPrefix + id, (open, run) -> RunCopier.copy(run, "", sink));
    }

    @Override
    public void close() {
        scan.close();
    }
}
