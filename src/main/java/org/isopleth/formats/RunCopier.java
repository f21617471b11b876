package org.isopleth.formats;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import org.isopleth.core.ParallelTasks;
import org.isopleth.formats.io.InputFile;
import org.isopleth.formats.io.ReaderMessages;
import org.isopleth.formats.parsed.RunCandidate;

/**
 * Passes on the files of one run as they are, even from an archive that holds other runs too. Their names leave out the
 * folders that they all share. Each method returns the run's id among those names.
 */
public final class RunCopier {
    private RunCopier() {}

    /** Copies the run that {@link Runs#read(Path)} reads. */
    public static String copy(Path root, GrowingRun.Sink sink) {
        return Runs.at(root, (scan, run) -> copy(run, sink));
    }

    /** Copies a run by the id that {@link Runs#find} gave it. */
    public static String copy(Path folder, String id, GrowingRun.Sink sink) {
        return Runs.at(folder, id, (scan, run) -> copy(run, sink));
    }

    private static String copy(RunCandidate run, GrowingRun.Sink sink) {
        Map<String, InputFile> files = new TreeMap<>();
        run.files().forEach(file -> files.put(file.name(), file));
        String shared = folderOf(run.id());
        for (String name : files.keySet()) {
            while (!name.startsWith(shared)) {
                shared = folderOf(shared.substring(0, shared.length() - 1));
            }
        }
        for (InputFile file : files.values()) {
            ParallelTasks.stopIfCancelled();
            try (InputStream content = file.stored().open()) {
                sink.add(file.name().substring(shared.length()), file.length(), content);
            } catch (IOException failure) {
                throw ReaderMessages.unreadable(file.name(), failure);
            }
        }
        return run.id().substring(shared.length());
    }

    private static String folderOf(String path) {
        return path.substring(0, path.lastIndexOf('/') + 1);
    }
}
