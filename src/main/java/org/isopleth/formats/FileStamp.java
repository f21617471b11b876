package org.isopleth.formats;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Instant;
import java.util.List;
import org.isopleth.formats.io.Folders;

/**
 * The state of a run's files, as far as their names, sizes and times show it.
 *
 * @param state a text that changes when any of the files does
 * @param modified the time of the latest write, or the epoch if all the files are gone
 */
public record FileStamp(String state, Instant modified) {
    /** Looks at the files of a run that was found in this folder or archive. */
    public static FileStamp of(Path folderOrArchive, FoundRun run) {
        boolean isFolder = Files.isDirectory(folderOrArchive);
        var state = new StringBuilder();
        Instant modified = Instant.EPOCH;
        for (String name : run.files()) {
            try {
                BasicFileAttributes file = Files.readAttributes(
                        isFolder ? folderOrArchive.resolve(name) : folderOrArchive, BasicFileAttributes.class);
                Instant written = file.lastModifiedTime().toInstant();
                state.append(name + " " + file.size() + " " + written + "\n");
                modified = written.isAfter(modified) ? written : modified;
            } catch (IOException | InvalidPathException gone) {
                state.append(name + " is gone\n");
            }
        }
        return new FileStamp(state.toString(), modified);
    }

    /** Returns the names and sizes of all the files below a folder. While they stay the same, so do its runs. */
    public static List<String> ofAllBelow(Path folder) {
        return Folders.below(folder, "").files().stream()
                .map(file -> file.name() + " " + file.storedBytes())
                .toList();
    }
}
