package org.isopleth.workspace.backup;

import java.io.EOFException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.isopleth.core.BadInputException;
import org.isopleth.workspace.model.StorageSettings;
import org.isopleth.workspace.store.DataFolder;
import org.isopleth.workspace.store.Database;
import org.isopleth.workspace.store.TableDump;
import org.isopleth.workspace.store.UploadFolders;
import org.isopleth.workspace.store.UploadManifest;
import org.springframework.util.FileSystemUtils;

/** Puts a backup into an empty data folder and an empty database, of either kind. If it fails, both are left empty. */
public final class Restore {
    private static final Set<String> NOT_CONTENT = Set.of(DataFolder.LOCK, "lost+found");

    private Restore() {}

    public static Backup.Contents from(Path backup, StorageSettings settings) {
        if (!Files.isRegularFile(backup)) {
            throw new BadInputException("There is no file " + backup + ".");
        }
        Path data = settings.data();
        if (!contentsOf(data).isEmpty()) {
            throw new BadInputException(data + " is not empty. Restore into a new folder, named with --data.");
        }
        try (DataFolder folder = DataFolder.tryLock(settings).orElseThrow(() -> DataFolder.inUse(data))) {
            return folder.whileNoServerStarts(() -> fillOrUndo(folder, settings, backup));
        }
    }

    private static Backup.Contents fillOrUndo(DataFolder folder, StorageSettings settings, Path backup) {
        if (settings.postgres().isPresent() && !folder.isEmptyDatabase()) {
            throw new BadInputException("The database of ISOPLETH_DATABASE_URL is not empty. Restore into a new one.");
        }
        try {
            return fill(folder, settings, backup);
        } catch (IOException | RuntimeException failure) {
            if (settings.postgres().isPresent()) {
                folder.dropAllTables();
            }
            folder.disconnect();
            contentsOf(settings.data()).forEach(FileSystemUtils::deleteRecursively);
            throw new BadInputException("Nothing was restored from " + backup + ". " + causeOf(failure), failure);
        }
    }

    private static String causeOf(Exception failure) {
        return failure instanceof ZipException || failure instanceof EOFException
                ? "It is damaged, cut short, or not a backup of Isopleth: " + failure.getMessage()
                : String.valueOf(failure.getMessage());
    }

    private static List<File> contentsOf(Path folder) {
        File[] files = folder.toFile().listFiles((parent, name) -> !NOT_CONTENT.contains(name));
        return files == null ? List.of() : List.of(files);
    }

    private static Backup.Contents fill(DataFolder folder, StorageSettings settings, Path backup) throws IOException {
        Path data = settings.data();
        Path mark = Files.createFile(data.resolve(DataFolder.RESTORING));
        Path uploads = Files.createDirectory(data.resolve(UploadFolders.UPLOADS));
        Path rows = data.resolve(Backup.ROWS);
        try (var zip = new ZipFile(backup.toFile())) {
            if (zip.getEntry(Backup.ROWS) == null) {
                throw new ZipException("it has no " + Backup.ROWS);
            }
            for (ZipEntry entry : Collections.list(zip.entries())) {
                Path file = data.resolve(entry.getName()).normalize();
                if (!file.equals(rows) && !file.startsWith(uploads)) {
                    throw new ZipException("it holds " + entry.getName());
                }
                if (!entry.isDirectory()) {
                    unpack(zip, entry, file);
                }
            }
        }
        int schema = TableDump.schemaOf(rows);
        List<UploadManifest> manifests = TableDump.uploadsIn(rows);
        for (UploadManifest upload : manifests) {
            if (!upload.id().matches("[0-9a-f-]{36}")
                    || !upload.damageIn(uploads.resolve(upload.id())).isEmpty()) {
                throw new ZipException("the upload " + upload.id() + " is not whole");
            }
        }
        UploadFolders.syncAll(uploads);
        folder.migrateTo(schema);
        TableDump.read(rows, new Database(folder, topics -> {}));
        Files.delete(rows);
        Files.delete(mark);
        return Backup.Contents.of(manifests);
    }

    private static void unpack(ZipFile zip, ZipEntry entry, Path file) throws IOException {
        Files.createDirectories(file.getParent());
        try (var in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
            Files.copy(in, file);
            if (in.getChecksum().getValue() != entry.getCrc()) {
                throw new ZipException(entry.getName() + " fails its checksum");
            }
        }
    }
}
