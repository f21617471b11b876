package org.isopleth.workspace.store;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.isopleth.core.BackgroundThreads;
import org.isopleth.core.BadInputException;
import org.isopleth.workspace.cluster.Cluster;
import org.isopleth.workspace.model.RefusedException;
import org.isopleth.workspace.model.StorageSettings;
import org.isopleth.workspace.model.Topic;
import org.springframework.util.FileSystemUtils;

/**
 * Keeps the folders of uploads consistent with their rows, even if the process is killed at any moment.
 *
 * <p>Before a folder and its row are added or deleted, an empty file marks the folder as in doubt. It is then kept only
 * if the database has its row, which is checked at once or at the next start. A folder without that mark is never
 * deleted, so opening the wrong database cannot lose anyone's samples.
 *
 * <p>Marks are made only inside a transaction. So between transactions any server may settle any mark, whoever made it.
 */
public final class UploadFolders {
    public static final String UPLOADS = "uploads";
    public static final String INCOMING = "incoming";
    private static final String IN_DOUBT = ".doubt";
    private static final String ID = "[0-9a-f-]{36}";

    /** No backup takes this long, so an older file of its rows was left by a command that was killed. */
    private static final Duration MAX_AGE_OF_A_DUMP = Duration.ofDays(7);

    private final Path uploads;
    private final Path incoming;
    private final long reserve;
    private final Database database;
    private final UploadTable table;
    private final ColumnCache columns;
    private final UploadReader reader;

    /** The unfinished uploads whose servers were not running at the last sweep. */
    private Set<Path> suspects = Set.of();

    public UploadFolders(StorageSettings settings, Database database, UploadTable table) {
        uploads = settings.data().resolve(UPLOADS);
        incoming = settings.data().resolve(INCOMING);
        reserve = settings.reserve();
        this.database = database;
        this.table = table;
        columns = new ColumnCache(settings.data(), this::freeBytes);
        reader = new UploadReader(checker(), this::folderOf);
    }

    public UploadChecker checker() {
        return new UploadChecker(uploads, database, table);
    }

    /** Records the key that a client gave an upload. Call this inside a transaction. */
    public void setKey(String id, String key, int runs) {
        table.setKey(id, key, runs);
    }

    /** Returns the number of runs that were stored of each upload with this key, by the upload's id. */
    public Map<String, Long> withKey(String key) {
        return table.withKey(key);
    }

    public UploadReader reader() {
        return reader;
    }

    public ColumnCache columns() {
        return columns;
    }

    /**
     * Reconciles the folders that are in doubt, and deletes unfinished uploads unless another server is running. Call
     * this at start-up.
     */
    public void recover() {
        try {
            Files.createDirectories(uploads);
            Files.createDirectories(incoming);
            reconcileAll();
            if (database.folder().startedAlone()) {
                for (Path left : children(incoming)) {
                    FileSystemUtils.deleteRecursively(left);
                }
            }
            columns.sweep();
            for (String id : table.idsWithoutSize()) {
                long bytes = sizeOf(uploads.resolve(id));
                database.runInTransaction(() -> table.setSize(id, bytes));
            }
        } catch (IOException failure) {
            throw new BadInputException("The data folder cannot be written to: " + failure.getMessage(), failure);
        }
    }

    private void reconcileAll() throws IOException {
        for (Path left : children(incoming)) {
            String name = String.valueOf(left.getFileName());
            if (name.matches(ID + "\\" + IN_DOUBT)) {
                reconcile(name.replace(IN_DOUBT, ""));
            }
        }
    }

    /**
     * Clears up after servers that have ended, while others run. An upload is deleted only if its server was gone at the
     * last sweep too, since it may only have been connecting to the database again.
     */
    public synchronized void sweepAfterLostServers(Cluster cluster) {
        try {
            reconcileAll();
            List<Path> all = children(incoming);
            Set<String> running = Stream.concat(cluster.otherServers().stream(), Stream.of(cluster.server()))
                    .map(UploadFolders::prefixOf)
                    .collect(Collectors.toSet());
            Set<Path> abandoned = all.stream()
                    .filter(left -> isAbandoned(left.toFile(), running))
                    .collect(Collectors.toSet());
            abandoned.stream()
                    .filter(suspects::contains)
                    .forEach(left -> FileSystemUtils.deleteRecursively(left.toFile()));
            suspects = abandoned;
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private static boolean isAbandoned(File left, Set<String> runningPrefixes) {
        String name = left.getName();
        return name.matches(ID)
                ? runningPrefixes.stream().noneMatch(name::startsWith)
                : !name.endsWith(IN_DOUBT)
                        && left.lastModified() < System.currentTimeMillis() - MAX_AGE_OF_A_DUMP.toMillis();
    }

    /** Starts an upload. Its id begins with the number of this server, if there can be others. */
    IncomingUpload begin(IncomingUpload.SpaceCheck spaceCheck) {
        String prefix = database.folder()
                .cluster()
                .map(cluster -> prefixOf(cluster.server()))
                .orElse("");
        return new IncomingUpload(incoming.resolve(prefix + Secrets.newId().substring(prefix.length())), spaceCheck);
    }

    private static String prefixOf(int server) {
        return HexFormat.of().toHexDigits(server);
    }

    /** Returns the folder of an upload, whether it is already stored or still incoming. */
    public Path folderOf(String id) {
        return Files.exists(incoming.resolve(id)) ? incoming.resolve(id) : uploads.resolve(id);
    }

    /** Returns the bytes that may still be written. */
    public long freeBytes() {
        return Math.max(0, uploads.toFile().getUsableSpace() - reserve);
    }

    /**
     * Moves the uploads into place, and runs the change that adds their rows in a transaction. If that fails, they are
     * deleted.
     *
     * @param topicsOf gives the topics of the change, from its result
     */
    public <T> T keep(List<IncomingUpload> arrived, Function<T, Set<Topic>> topicsOf, Supplier<T> change) {
        try {
            for (IncomingUpload upload : arrived) {
                upload.flush(); // This is the slow part, so other changes do not wait for it.
            }
            return database.inTransaction(
                    () -> {
                        arrived.forEach(this::moveIntoPlace);
                        return change.get();
                    },
                    topicsOf);
        } catch (IOException failure) {
            throw RefusedException.notStored(failure);
        } finally {
            arrived.forEach(upload -> BackgroundThreads.runLogged(() -> reconcile(upload.id())));
        }
    }

    private void moveIntoPlace(IncomingUpload upload) {
        markInDoubt(upload.id());
        reader.close(upload.id());
        try {
            upload.moveTo(uploads.resolve(upload.id()));
            sync(uploads);
        } catch (IOException failure) {
            throw RefusedException.notStored(failure);
        }
    }

    /**
     * Runs a change that deletes datasets in a transaction, and then deletes the uploads that no dataset needs any
     * more.
     */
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
        } catch (IOException failure) {
            throw RefusedException.notStored(failure);
        }
    }

    /** The mark stays if the folder cannot be deleted yet, as on a network disk while another machine reads from it. */
    private void reconcile(String id) {
        File mark = incoming.resolve(id + IN_DOUBT).toFile();
        boolean isStored = database.betweenChanges(() -> {
            boolean exists = table.exists(id);
            if (exists) {
                mark.delete();
            }
            return exists;
        });
        if (!isStored) {
            reader.close(id);
            FileSystemUtils.deleteRecursively(uploads.resolve(id).toFile());
            columns.forget(id);
            if (!Files.exists(uploads.resolve(id))) {
                mark.delete();
            }
        }
    }

    public static List<Path> children(Path folder) throws IOException {
        try (Stream<Path> children = Files.list(folder)) {
            return children.toList();
        }
    }

    /** Returns a folder and all the files and folders below it. */
    public static List<Path> below(Path folder) throws IOException {
        try (Stream<Path> all = Files.walk(folder)) {
            return all.sorted().toList();
        } catch (UncheckedIOException failure) {
            throw failure.getCause();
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
        } catch (IOException failure) {
            if (!isFolder) { // Windows and some network disks cannot sync a folder.
                throw failure;
            }
        }
    }
}
