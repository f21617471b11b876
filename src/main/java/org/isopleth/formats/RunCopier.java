package org.isopleth.formats;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.isopleth.core.ParallelTasks;
import org.isopleth.formats.io.Folders;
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
        Path whole = root.toAbsolutePath().normalize();
        String folder = Folders.nameOf(
                Files.isDirectory(whole) ? whole : whole.resolveSibling(".").normalize());
        return Runs.at(root, (scan, run) -> copy(run, folder + "/", sink));
    }

    /** Names start from a folder, whose own name is needed if the run keeps a file outside it, as UltraNest does. */
    static String copy(RunCandidate run, String folder, GrowingRun.Sink sink) {
        Map<String, InputFile> files = new TreeMap<>();
        UnaryOperator<String> pathOf = name -> (name.startsWith("../") ? name.substring(3) : folder + name);
        run.files().forEach(file -> files.put(pathOf.apply(file.name()), file));
        String id = pathOf.apply(run.id());
        String shared = folderOf(id);
        for (String name : files.keySet()) {
            while (!name.startsWith(shared)) {
                shared = folderOf(shared.substring(0, shared.length() - 1));
            }
        }
        for (Map.Entry<String, InputFile> entry : files.entrySet()) {
            InputFile file = entry.getValue();
            ParallelTasks.stopIfCancelled();
            try (InputStream content = file.stored().open()) {
                sink.add(entry.getKey().substring(shared.length()), file.length(), content);
            } catch (IOException failure) {
                throw ReaderMessages.unreadable(file.name(), failure);
            }
        }
        return id.substring(shared.length());
    }

    private static String folderOf(String path) {
        return path.substring(0, path.lastIndexOf('/') + 1);
    }
}
