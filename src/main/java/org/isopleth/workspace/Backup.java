package org.isopleth.workspace;

import java.io.BufferedOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.isopleth.core.BadInputException;
import org.isopleth.workspace.model.StorageSettings;
import org.isopleth.workspace.store.DataFolder;
import org.isopleth.workspace.store.Secrets;
import org.isopleth.workspace.store.TableDump;
import org.isopleth.workspace.store.UploadFolders;
import org.springframework.util.FileSystemUtils;

/**
 * Writes all that a server stores into one zip: the rows of its database, and the uploads that those name.
 *
 * <p>A running server has the database to itself, so it is asked for the rows through a file in the data folder.
 */
public final class Backup {
    static final String ROWS = "rows.jsonl";
    private static final String CALL = ".call";
    private static final String ANSWER = ".rows";
    private static final Duration PATIENCE = Duration.ofMinutes(2);
    private static final int TRIES = 3;

    private Backup() {}

    /** What a backup holds. */
    public record Contents(int uploads, long bytes) {
        static Contents of(Map<String, Long> sizes) {
            return new Contents(
                    sizes.size(),
                    sizes.values().stream().mapToLong(Long::longValue).sum());
        }
    }

    /** The file appears only when it is whole. One that is there already is refused. */
    public static Contents write(StorageSettings settings, Path target) {
        if (!Files.isDirectory(settings.data().resolve(UploadFolders.UPLOADS))) {
            throw new BadInputException(settings.data() + " is not a data folder of Isopleth. Name one with --data.");
        }
        if (Files.exists(target)) {
            throw new BadInputException(target + " is there already. Give another name.");
        }
        Path partial = target.resolveSibling(target.getFileName() + ".partial");
        Path call = settings.data().resolve(UploadFolders.INCOMING).resolve(Secrets.newId() + CALL);
        Path rows = answerTo(call);
        try {
            for (int attempt = 1; ; attempt++) {
                dump(settings, call);
                Map<String, Long> sizes = TableDump.uploadsIn(rows);
                Optional<String> lost = pack(settings.data(), rows, sizes, partial);
                if (lost.isEmpty()) {
                    UploadFolders.sync(partial);
                    Files.move(partial, target);
                    return Contents.of(sizes);
                }
                if (attempt == TRIES) { // Until then, it may only have been deleted since the rows were read.
                    throw new BadInputException("No backup was made: the folder " + UploadFolders.UPLOADS + "/"
                            + lost.get() + " is missing, or has changed. Put it back, or delete its dataset for good.");
                }
            }
        } catch (IOException fault) {
            throw new BadInputException(
                    "No backup was made. Check that " + target + " can be written, and that its disk has room: "
                            + fault.getMessage(),
                    fault);
        } finally {
            Stream.of(partial, call, rows).forEach(file -> FileSystemUtils.deleteRecursively(file.toFile()));
        }
    }

    private static void dump(StorageSettings settings, Path call) throws IOException {
        Path rows = answerTo(call);
        Files.deleteIfExists(rows);
        Optional<DataFolder> unused = DataFolder.take(settings);
        if (unused.isPresent()) {
            try (Storage storage = Storage.over(unused.get(), settings, Clock.systemUTC())) {
                TableDump.write(storage.database, rows);
            }
            return;
        }
        Files.createFile(call);
        Instant deadline = Instant.now().plus(PATIENCE);
        while (!Files.exists(rows)) {
            if (Instant.now().isAfter(deadline)) {
                throw new BadInputException("No backup was made: the server did not answer. Its log may say why.");
            }
            LockSupport.parkNanos(Duration.ofMillis(100).toNanos());
        }
    }

    /** The server's side. */
    static void answerCalls(Storage storage) {
        try {
            for (Path call : UploadFolders.children(storage.settings.data().resolve(UploadFolders.INCOMING))) {
                if (call.toString().endsWith(CALL)) {
                    try {
                        TableDump.write(storage.database, Files.move(call, Path.of(call + "ed")));
                        Files.move(Path.of(call + "ed"), answerTo(call), StandardCopyOption.ATOMIC_MOVE);
                    } finally {
                        Files.deleteIfExists(Path.of(call + "ed"));
                    }
                }
            }
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        }
    }

    private static Path answerTo(Path call) {
        return Path.of(call + ANSWER);
    }

    /** Gives the id of an upload that is not as its row says, if there is one. */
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
