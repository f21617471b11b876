package org.isopleth.formats;

import java.nio.file.Path;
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

    @Override
    public void close() {
        scan.close();
    }
}
