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
    private final ColumnCache columns;

    public UploadFolders(StorageSettings settings, Database database) {
        uploads = settings.data().resolve(UPLOADS);
        incoming = settings.data().resolve(INCOMING);
        reserve = settings.reserve();
        this.database = database;
        columns = new ColumnCache(settings.data(), this::room);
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
                    settle(name.replace(IN_DOUBT, ""));
                }
                FileSystemUtils.deleteRecursively(left);
            }
            columns.sweep();
            for (String id : database.list("select id from upload where bytes is null", row -> row.text("id"))) {
                long bytes = sizeOf(uploads.resolve(id));
                database.change(() -> database.update("update upload set bytes = ? where id = ?", bytes, id));
            }
        } catch (IOException fault) {
            throw new BadInputException("The data folder cannot be written to: " + fault.getMessage(), fault);
        }
    }

    IncomingUpload begin(IncomingUpload.Room room) {
        return new IncomingUpload(incoming.resolve(Secrets.newId()), room);
    }

    /** Whether it is kept already, or has only arrived. */
    public Path folderOf(String id) {
        return Files.exists(incoming.resolve(id)) ? incoming.resolve(id) : uploads.resolve(id);
    }

    /** The bytes that may still be written. */
    public long room() {
        return Math.max(0, uploads.toFile().getUsableSpace() - reserve);
    }

    /** Moves the uploads into place, and makes the change that adds their rows. If that fails, they are deleted. */
    public <T> T keep(List<IncomingUpload> arrived, Supplier<T> change) {
        try {
            for (IncomingUpload upload : arrived) {
                syncAll(upload.folder());
                doubt(upload.id());
                Files.move(upload.folder(), uploads.resolve(upload.id()), StandardCopyOption.ATOMIC_MOVE);
                sync(uploads);
            }
            return database.write(change);
        } catch (IOException fault) {
            throw RefusedException.notStored(fault);
        } finally {
            arrived.forEach(upload -> ChangeNotifier.runLogged(() -> settle(upload.id())));
        }
    }

    /** Makes a change that deletes datasets, and deletes the uploads that no other one needs. */
    public void release(Runnable change) {
        List<String> unused = database.write(() -> {
            change.run();
            List<String> ids = database.list(
                    "select id from upload u where not exists (select 1 from dataset d where d.upload = u.id)",
                    row -> row.text("id"));
            for (String id : ids) {
                doubt(id);
                database.update("delete from upload where id = ?", id);
            }
            return ids;
        });
        unused.forEach(this::settle);
    }

    private void doubt(String id) {
        try {
            Files.write(incoming.resolve(id + IN_DOUBT), new byte[0]);
            sync(incoming);
        } catch (IOException fault) {
            throw RefusedException.notStored(fault);
        }
    }

    private void settle(String id) {
        if (database.number("select count(*) from upload where id = ?", id) == 0) {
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
