package org.isopleth.workspace.store;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.isopleth.core.BackgroundThreads;
import org.isopleth.core.BadInputException;
import org.isopleth.workspace.model.RefusedException;
import org.isopleth.workspace.model.StorageSettings;
import org.springframework.util.FileSystemUtils;

/**
 * Keeps the folders of uploads in step with their rows, whenever the process is killed.
 *
 * <p>Before a folder and its row come or go, an empty file marks it as in doubt. The database then settles it, at once or
 * at the next start. A folder without that mark is never deleted, so a wrong database cannot cost anyone's samples.
 */
public final class UploadFolders {
    public static final String UPLOADS = "uploads";
    public static final String INCOMING = "incoming";
    private static final String IN_DOUBT = ".doubt";

    private final Path uploads;
    private final Path incoming;
    private final long reserve;
    private final Database database;
    private final UploadTable table;
    private final ColumnCache columns;

    public UploadFolders(StorageSettings settings, Database database, UploadTable table) {
        uploads = settings.data().resolve(UPLOADS);
        incoming = settings.data().resolve(INCOMING);
        reserve = settings.reserve();
        this.database = database;
        this.table = table;
        columns = new ColumnCache(settings.data(), this::freeBytes);
    }

    public ColumnCache columns() {
        return columns;
    }

    /** At start-up. */
    public void recover() {
        try {
            Files.createDirectories(uploads);
            Files.createDirectories(incoming);
            for (Path left : children(incoming)) {
                String name = String.valueOf(left.getFileName());
                if (name.matches("[0-9a-f-]{36}\\" + IN_DOUBT)) {
                    reconcile(name.replace(IN_DOUBT, ""));
                }
                FileSystemUtils.deleteRecursively(left);
            }
            columns.sweep();
            for (String id : table.idsWithoutSize()) {
                long bytes = sizeOf(uploads.resolve(id));
                database.runInTransaction(() -> table.setSize(id, bytes));
            }
        } catch (IOException fault) {
            throw new BadInputException("The data folder cannot be written to: " + fault.getMessage(), fault);
        }
    }

    IncomingUpload begin(IncomingUpload.SpaceCheck spaceCheck) {
        return new IncomingUpload(incoming.resolve(Secrets.newId()), spaceCheck);
    }

    /** Whether it is kept already, or has only arrived. */
    public Path folderOf(String id) {
        return Files.exists(incoming.resolve(id)) ? incoming.resolve(id) : uploads.resolve(id);
    }

    /** The bytes that may still be written. */
    public long freeBytes() {
        return Math.max(0, uploads.toFile().getUsableSpace() - reserve);
    }

    /** Moves the uploads into place, and makes the change that adds their rows. If that fails, they are deleted. */
    public <T> T keep(List<IncomingUpload> arrived, Supplier<T> change) {
        try {
            for (IncomingUpload upload : arrived) {
                syncAll(upload.folder());
                markInDoubt(upload.id());
                Files.move(upload.folder(), uploads.resolve(upload.id()), StandardCopyOption.ATOMIC_MOVE);
                sync(uploads);
            }
            return database.inTransaction(change);
        } catch (IOException fault) {
            throw RefusedException.notStored(fault);
        } finally {
            arrived.forEach(upload -> BackgroundThreads.runLogged(() -> reconcile(upload.id())));
        }
    }

    /** Makes a change that deletes datasets, and deletes the uploads that no other one needs. */
    public void release(Runnable change) {
        List<String> unused = database.inTransaction(() -> {
            change.run();
            List<String> ids = table.idsWithoutDataset();
            for (String id : ids) {
                markInDoubt(id);
                table.delete(id);
            }
            return ids;
        });
        unused.forEach(this::reconcile);
    }

    private void markInDoubt(String id) {
        try {
            Files.write(incoming.resolve(id + IN_DOUBT), new byte[0]);
            sync(incoming);
        } catch (IOException fault) {
            throw RefusedException.notStored(fault);
        }
    }

    private void reconcile(String id) {
        if (!table.exists(id)) {
            FileSystemUtils.deleteRecursively(uploads.resolve(id).toFile());
            columns.forget(id);
        }
        FileSystemUtils.deleteRecursively(incoming.resolve(id + IN_DOUBT).toFile());
    }

    public static List<Path> children(Path folder) throws IOException {
        try (Stream<Path> children = Files.list(folder)) {
            return children.toList();
        }
    }

    /** Folders too. */
    public static List<Path> below(Path folder) throws IOException {
        try (Stream<Path> all = Files.walk(folder)) {
            return all.sorted().toList();
        } catch (UncheckedIOException fault) {
            throw fault.getCause();
        }
    }

    public static long sizeOf(Path folder) throws IOException {
        return !Files.exists(folder)
                ? 0
                : below(folder).stream()
                        .filter(Files::isRegularFile)
                        .mapToLong(file -> file.toFile().length())
                        .sum();
    }

    public static void syncAll(Path folder) throws IOException {
        for (Path path : below(folder)) {
            sync(path);
        }
    }

    public static void sync(Path path) throws IOException {
        boolean isFolder = Files.isDirectory(path);
        try (FileChannel channel =
                FileChannel.open(path, isFolder ? StandardOpenOption.READ : StandardOpenOption.WRITE)) {
            channel.force(true);
        } catch (IOException fault) {
            if (!isFolder) { // Windows and some network disks cannot sync a folder.
                throw fault;
            }
        }
    }
}
