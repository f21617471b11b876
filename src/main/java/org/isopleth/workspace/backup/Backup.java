package org.isopleth.workspace.backup;

import java.io.BufferedOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.isopleth.core.BadInputException;
import org.isopleth.workspace.model.StorageSettings;
import org.isopleth.workspace.store.DataFolder;
import org.isopleth.workspace.store.TableDump;
import org.isopleth.workspace.store.UploadFolders;
import org.isopleth.workspace.store.UploadManifest;
import org.springframework.util.FileSystemUtils;

/**
 * Writes all that a server stores into one zip: the rows of its database, and the uploads that those name.
 *
 * <p>A damaged upload is refused, so that a backup of it cannot replace a good one unnoticed.
 */
public final class Backup {
    static final String ROWS = "rows.jsonl";
    private static final int MAX_ATTEMPTS = 3;

    private Backup() {}

    /** The number and total size of the uploads in a backup. */
    public record Contents(int uploads, long bytes) {
        static Contents of(List<UploadManifest> uploads) {
            return new Contents(
                    uploads.size(),
                    uploads.stream().mapToLong(UploadManifest::bytes).sum());
        }
    }

    /** Writes a backup. The file appears only when it is complete, and an existing file is refused. */
    public static Contents write(StorageSettings settings, Path target) {

        if (Files.exists(target)) {
            throw new BadInputException(target + " already exists. Give another name.");
        }
        Path partial = target.resolveSibling(target.getFileName() + ".partial");
        try (var snapshot = new RowSnapshot(settings)) {
            for (int attempt = 1; ; attempt++) {
                Path rows = snapshot.take();
                List<UploadManifest> uploads = TableDump.uploadsIn(rows);
                Optional<String> damage = pack(settings.data(), rows, uploads, partial);
                if (damage.isEmpty()) {
                    UploadFolders.sync(partial);
                    Files.move(partial, target);
                    return Contents.of(uploads);
                }
                if (attempt == MAX_ATTEMPTS) { // Until then, it may only have been deleted since the rows were read.
                    throw new BadInputException("No backup was made: " + damage.get()
                            + ". Put it back, or permanently delete the datasets and views that need it."
                            + " `isopleth verify` names them.");
                }
            }
        } catch (IOException failure) {
            throw new BadInputException(
                    "No backup was made. Check that " + target + " can be written, and that its disk has room: "
                            + failure.getMessage(),
                    failure);
        } finally {
            FileSystemUtils.deleteRecursively(partial.toFile());
        }
    }

    /** Writes the zip. It stops at the first upload that is not as its rows say, and returns what is wrong. */
    private static Optional<String> pack(Path data, Path rows, List<UploadManifest> uploads, Path zip)
            throws IOException {
        Files.deleteIfExists(zip);
        DataFolder.keepPrivate(Files.createFile(zip));
        try (var out = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(zip), 1 << 16))) {
            out.setLevel(Deflater.BEST_SPEED);
            out.putNextEntry(new ZipEntry(ROWS));
            Files.copy(rows, out);
            for (UploadManifest upload : uploads) {
                Path folder = data.resolve(UploadFolders.UPLOADS).resolve(upload.id());
                pack(data, folder, out);
                // Checking afterwards also finds a folder that was deleted while it was packed.
                Optional<String> damage = upload.damageIn(folder).stream().findFirst();
                if (damage.isPresent()) {
                    return damage;
                }
            }
        }
        return Optional.empty();
    }

    private static void pack(Path data, Path folder, ZipOutputStream out) throws IOException {
        try {
            for (Path file : UploadFolders.below(folder)) {
                if (Files.isRegularFile(file)) {
                    out.putNextEntry(
                            new ZipEntry(data.relativize(file).toString().replace(File.separatorChar, '/')));
                    Files.copy(file, out);
                }
            }
        } catch (NoSuchFileException gone) {
            // The check that follows reports it.
        }
    }
}
