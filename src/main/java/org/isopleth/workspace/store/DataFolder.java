package org.isopleth.workspace.store;

import com.zaxxer.hikari.HikariDataSource;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.function.Supplier;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.isopleth.core.BadInputException;
import org.isopleth.workspace.cluster.Cluster;
import org.isopleth.workspace.model.RefusedException;
import org.isopleth.workspace.model.StorageSettings;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.jdbc.CannotGetJdbcConnectionException;
import org.springframework.jdbc.core.simple.JdbcClient;

/**
 * A data folder that this process has locked, with the connection pool and the migrations of its database. Servers on one
 * PostgreSQL database may share it. Anything else has it to itself.
 */
public final class DataFolder implements AutoCloseable {
    /** The name of a marker file that exists while a restore is in progress. */
    public static final String RESTORING = "restoring";

    public static final String LOCK = "lock";
    static final int NEWEST_SCHEMA = 13;
    private static final int H2_ALREADY_OPEN = 90020;
    private static final long BYTES_FOR_A_TRANSACTION = 4 << 20;

    /** A server that has just ended, or is connecting again, has one of its two locks without the other for a moment. */
    private static final Duration TIME_TO_SETTLE = Duration.ofSeconds(3);

    private final StorageSettings settings;
    private final FolderLock lock;
    private final HikariDataSource pool = new HikariDataSource();
    private @Nullable Cluster cluster;
    private boolean startedAlone = true;

    private DataFolder(StorageSettings settings, FolderLock lock) {
        this.settings = settings;
        this.lock = lock;
        pool.setMinimumIdle(0);
        pool.setIdleTimeout(0);
        pool.setConnectionTimeout(5000);
        settings.postgres()
                .ifPresentOrElse(
                        postgres -> {
                            pool.setJdbcUrl(postgres.url());
                            pool.setUsername(postgres.user());
                            pool.setPassword(postgres.password());
                        },
                        () -> pool.setJdbcUrl("jdbc:h2:file:" + settings.data().resolve("library")
                                + ";WRITE_DELAY=0;TRACE_LEVEL_FILE=0"));
    }

    /** Locks the folder for this process alone, creating it if there is none. Returns nothing if it is in use. */
    public static Optional<DataFolder> tryLock(StorageSettings settings) {
        DataFolder folder = open(settings);
        if (!folder.lock.tryLockAll()) {
            folder.close();
            return Optional.empty();
        }
        return Optional.of(folder);
    }

    /** Locks the folder for a server, and runs its start while no other server starts. If that fails, the folder is closed. */
    public static <T> T startServer(StorageSettings settings, Function<DataFolder, T> start) {
        DataFolder folder = open(settings);
        try {
            return folder.whileNoServerStarts(() -> {
                folder.cluster().ifPresentOrElse(folder::share, () -> folder.require(folder.lock.tryLockAll()));
                return start.apply(folder);
            });
        } catch (RuntimeException failure) {
            folder.close();
            throw failure;
        }
    }

    private void require(boolean isFree) {
        if (!isFree) {
            throw inUse(settings.data());
        }
    }

    /** Takes a place among the folder's servers, if they are the same as the database's servers. */
    private void share(Cluster servers) {
        require(lock.tryLockFor(servers.server()));
        long deadline = System.nanoTime() + TIME_TO_SETTLE.toNanos();
        Set<Integer> others = servers.otherServers();
        while (others.isEmpty()
                ? !lock.isHeldOnlyBy(servers.server())
                : others.stream().noneMatch(lock::isHeldBy)) {
            if (System.nanoTime() - deadline > 0) {
                throw others.isEmpty() ? inUse(settings.data()) : notShared();
            }
            LockSupport.parkNanos(Duration.ofMillis(50).toNanos());
            others = servers.otherServers();
        }
        startedAlone = others.isEmpty();
    }

    /** Returns the refusal of a folder in which the servers of its database hold no lock. */
    public BadInputException notShared() {
        return new BadInputException(
                "Another server is using the database of ISOPLETH_DATABASE_URL, but not the data folder "
                        + settings.data()
                        + ". All servers need the same folder, on a file system whose locks reach every machine."
                        + " If a machine has just failed, try again in half a minute.");
    }

    /** Runs work, such as a migration, that no starting server may see half done. */
    public <T> T whileNoServerStarts(Supplier<T> work) {
        return cluster().isPresent() ? cluster().orElseThrow().holding(Cluster.Lock.START, work) : work.get();
    }

    /** Returns the servers of the database, unless it is H2. */
    public synchronized Optional<Cluster> cluster() {
        if (cluster == null) {
            settings.postgres().ifPresent(postgres -> cluster = explainingFailure(() -> new Cluster(postgres, pool)));
        }
        return Optional.ofNullable(cluster);
    }

    /** Returns whether no other server was running when this process locked the folder. */
    public boolean startedAlone() {
        return startedAlone;
    }

    /** Returns the numbers of the other servers that are running now. */
    public Set<Integer> otherServers() {
        return cluster().map(Cluster::otherServers).orElse(Set.of());
    }

    private static DataFolder open(StorageSettings settings) {
        Path folder = settings.data();
        if (folder.toString().contains(";")) {
            throw new BadInputException(
                    "The path of the data folder cannot hold a semicolon. Give another with --data.");
        }
        try {
            if (!Files.isDirectory(folder)) {
                keepPrivate(Files.createDirectories(folder));
            }
            return new DataFolder(settings, new FolderLock(folder.resolve(LOCK)));
        } catch (IOException failure) {
            throw new BadInputException(
                    "The data folder " + folder + " cannot be made, or written to. Give another with --data.", failure);
        }
    }

    /**
     * Hides a path from the machine's other users, since it holds every private dataset and the hashes of the
     * passwords.
     */
    public static void keepPrivate(Path path) throws IOException {
        if (path.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            Files.setPosixFilePermissions(
                    path, PosixFilePermissions.fromString(Files.isDirectory(path) ? "rwx------" : "rw-------"));
        }
    }

    public static BadInputException inUse(Path folder) {
        return new BadInputException("The data folder " + folder
                + " cannot be opened: another server is using it. For a separate site, give another folder with --data."
                + " To add a server to that site, give both the same PostgreSQL database in ISOPLETH_DATABASE_URL.");
    }

    DataSource source() {
        return pool;
    }

    boolean isEmbedded() {
        return settings.postgres().isEmpty();
    }

    /**
     * Refuses a transaction if the disk is nearly full. H2 shuts down when a write fails, and nothing could then be
     * read either.
     */
    void checkSpaceForTransaction() {
        if (isEmbedded() && settings.data().toFile().getUsableSpace() < BYTES_FOR_A_TRANSACTION) {
            throw new RefusedException(
                    RefusedException.Kind.NOT_STORED,
                    "The server's disk is full, so nothing was changed. Its administrator must free some space.");
        }
    }

    /**
     * Closes H2's connections after a failure. If it has shut down for lack of disk or memory, it opens again once they
     * are all closed.
     */
    void recoverFrom(RuntimeException failure) {
        if (isEmbedded() && !(failure instanceof DataIntegrityViolationException) && pool.isRunning()) {
            pool.getHikariPoolMXBean().softEvictConnections();
        }
    }

    /** Brings the schema up to date, unless the folder and the database do not belong together. */
    public void prepare() {
        Path folder = settings.data();
        if (Files.exists(folder.resolve(RESTORING))) {
            throw new BadInputException("A restore into " + folder
                    + " was cut short. Empty the folder and its database, and restore again.");
        }
        boolean hasH2 = Files.exists(folder.resolve("library.mv.db"));
        String[] uploads = folder.resolve(UploadFolders.UPLOADS).toFile().list();
        boolean hasUploads = uploads != null && uploads.length > 0;
        if (settings.postgres().isPresent() ? hasH2 || (hasUploads && schemaVersion() == 0) : hasUploads && !hasH2) {
            throw new BadInputException(
                    "The data folder " + folder + " belongs to another database. Check"
                            + " ISOPLETH_DATABASE_URL. To change databases, make a backup and restore it into an empty folder.");
        }
        int schema = schemaVersion();
        if (schema > NEWEST_SCHEMA) {
            throw new BadInputException(
                    "The data folder " + folder + " is from a later release of Isopleth. Use that one.");
        }
        if (schema < NEWEST_SCHEMA && !otherServers().isEmpty()) {
            throw new BadInputException("This release of Isopleth must change the database, which servers of an earlier"
                    + " release are using. Stop them all, and then start this one.");
        }
        migrateTo(NEWEST_SCHEMA);
    }

    /** Returns the version of the schema, which is 0 for an empty database. */
    public int schemaVersion() {
        return explainingFailure(() -> Arrays.stream(flyway("latest").info().applied())
                .filter(migration -> migration.getVersion() != null)
                .mapToInt(migration -> migration.getVersion().getMajor().intValue())
                .max()
                .orElse(0));
    }

    public void migrateTo(int version) {
        explainingFailure(() -> flyway(Integer.toString(version)).migrate());
    }

    public boolean isEmptyDatabase() {
        return explainingFailure(() -> JdbcClient.create(pool)
                        .sql("select count(*) from information_schema.tables where table_schema = current_schema")
                        .query(Long.class)
                        .single()
                == 0);
    }

    public void disconnect() {
        pool.close();
    }

    /** Undoes a restore that failed. */
    public void dropAllTables() {
        flyway("latest").clean();
    }

    private Flyway flyway(String target) {
        return Flyway.configure()
                .dataSource(pool)
                .target(target)
                .cleanDisabled(false)
                .load();
    }

    private <T> T explainingFailure(Supplier<T> work) {
        try {
            return work.get();
        } catch (RuntimeException failure) {
            Throwable reason = failure instanceof CannotGetJdbcConnectionException
                    ? Objects.requireNonNullElse(failure.getCause(), failure)
                    : failure;
            for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
                if (cause instanceof SQLException sql && sql.getErrorCode() == H2_ALREADY_OPEN) {
                    throw inUse(settings.data());
                }
            }
            String place = settings.postgres().isPresent() ? "of ISOPLETH_DATABASE_URL" : "in " + settings.data();
            throw new BadInputException(
                    "The database " + place + " cannot be opened: "
                            + String.valueOf(reason.getMessage())
                                    .strip()
                                    .lines()
                                    .findFirst()
                                    .orElse(""),
                    failure);
        }
    }

    @Override
    public void close() {
        pool.close();
        lock.close();
    }
}
