package org.isopleth.workspace.backup;

import java.io.BufferedOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.isopleth.core.BadInputException;
import org.isopleth.workspace.model.StorageSettings;
import org.isopleth.workspace.store.DataFolder;
import org.isopleth.workspace.store.Database;
import org.isopleth.workspace.store.TableDump;
import org.isopleth.workspace.store.UploadFolders;
import org.isopleth.workspace.store.UploadTable;
import org.springframework.util.FileSystemUtils;

/**
 * Writes all that a server stores into one zip: the rows of its database, and the uploads that those name.
 *
 * <p>A running server has the database to itself, so it is asked for the rows through a file in the data folder.
 */
public final class Backup {
    static final String ROWS = "rows.jsonl";
    private static final int MAX_ATTEMPTS = 3;

    private Backup() {}

    /** The number and total size of the uploads in a backup. */
    public record Contents(int uploads, long bytes) {
        static Contents of(Map<String, Long> sizes) {
            return new Contents(
                    sizes.size(),
                    sizes.values().stream().mapToLong(Long::longValue).sum());
        }
    }

    /** Writes a backup. The file appears only when it is complete, and an existing file is refused. */
    public static Contents write(StorageSettings settings, Path target) {
        if (!Files.isDirectory(settings.data().resolve(UploadFolders.UPLOADS))) {
            throw new BadInputException(settings.data() + " is not a data folder of Isopleth. Name one with --data.");
        }
        if (Files.exists(target)) {
            throw new BadInputException(target + " is there already. Give another name.");
        }
        Path partial = target.resolveSibling(target.getFileName() + ".partial");
        Path request = DumpRequests.newRequest(settings.data());
        Path rows = DumpRequests.answerTo(request);
        try {
            for (int attempt = 1; ; attempt++) {
                dump(settings, request);
                Map<String, Long> sizes = TableDump.uploadsIn(rows);
                Optional<String> lost = pack(settings.data(), rows, sizes, partial);
                if (lost.isEmpty()) {
                    UploadFolders.sync(partial);
                    Files.move(partial, target);
                    return Contents.of(sizes);
                }
                if (attempt == MAX_ATTEMPTS) { // Until then, it may only have been deleted since the rows were read.
                    throw new BadInputException("No backup was made: the folder " + UploadFolders.UPLOADS + "/"
                            + lost.get() + " is missing, or has changed. Put it back, or delete its dataset for good.");
                }
            }
        } catch (IOException failure) {
            throw new BadInputException(
                    "No backup was made. Check that " + target + " can be written, and that its disk has room: "
                            + failure.getMessage(),
                    failure);
        } finally {
            Stream.of(partial, request, rows).forEach(file -> FileSystemUtils.deleteRecursively(file.toFile()));
        }
    }

    /** Dumps the database itself if no server is using it, and otherwise asks that server. */
    private static void dump(StorageSettings settings, Path request) throws IOException {
        Path rows = DumpRequests.answerTo(request);
        Files.deleteIfExists(rows);
        Optional<DataFolder> unused = DataFolder.tryLock(settings);
        if (unused.isEmpty()) {
            DumpRequests.sendAndWait(request);
            return;
        }
        try (DataFolder folder = unused.get()) {
            folder.prepare();
            var database = new Database(folder, () -> {});
            new UploadFolders(settings, database, new UploadTable(database)).recover();
            TableDump.write(database, rows);
        }
    }

    /**
     * Writes the zip. If an upload does not have the size that its row gives, it stops and returns that upload's id.
     */
    private static Optional<String> pack(Path data, Path rows, Map<String, Long> sizes, Path zip) throws IOException {
        Files.deleteIfExists(zip);
        DataFolder.keepPrivate(Files.createFile(zip));
        try (var out = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(zip), 1 << 16))) {
            out.setLevel(Deflater.BEST_SPEED);
            out.putNextEntry(new ZipEntry(ROWS));
            Files.copy(rows, out);
            for (Map.Entry<String, Long> upload : sizes.entrySet()) {
                if (pack(data, data.resolve(UploadFolders.UPLOADS).resolve(upload.getKey()), out)
                        != upload.getValue()) {
                    return Optional.of(upload.getKey());
                }
            }
        }
        return Optional.empty();
    }

    private static long pack(Path data, Path folder, ZipOutputStream out) throws IOException {
        long bytes = 0;
        try {
            for (Path file : UploadFolders.below(folder)) {
                if (Files.isRegularFile(file)) {
                    out.putNextEntry(
                            new ZipEntry(data.relativize(file).toString().replace(File.separatorChar, '/')));
                    bytes += Files.copy(file, out);
                }
            }
        } catch (NoSuchFileException gone) {
            return bytes;
        }
        return bytes;
    }
}
