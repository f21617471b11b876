package org.isopleth.workspace;

import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.isopleth.work.ResultCache;
import org.isopleth.workspace.model.Caller;
import org.isopleth.workspace.model.StorageSettings;
import org.isopleth.workspace.store.ChangeNotifier;
import org.isopleth.workspace.store.DataFolder;
import org.isopleth.workspace.store.Database;
import org.isopleth.workspace.store.DatasetTable;
import org.isopleth.workspace.store.IdleCacheCleaner;
import org.isopleth.workspace.store.Quotas;
import org.isopleth.workspace.store.UploadFolders;
import org.isopleth.workspace.store.ViewTable;

/** All that one server stores. Its files never change, so all but students share one cache of samples and results. */
public final class Storage implements Workspaces, AutoCloseable {
    private static final int SECONDS_BETWEEN_LOOKS = 2;

    final StorageSettings settings;
    public final Clock clock;
    final ChangeNotifier changes = new ChangeNotifier();
    public final Database database;
    final DatasetTable datasets;
    final ViewTable views;
    final UploadFolders uploads;
    final Quotas quotas;
    final LiveRuns live;
    final StoredSamples samples;
    final Passwords passwords;
    final PresenceRegistry presence = new PresenceRegistry();
    final DataFolder folder;

    private final ResultCache studentsCache =
            ResultCache.boundedTo(Runtime.getRuntime().maxMemory() / 16);
    private final ScheduledExecutorService chores =
            Executors.newScheduledThreadPool(2, ChangeNotifier.daemons("isopleth-chores"));

    private Storage(StorageSettings settings, DataFolder folder, Clock clock) {
        this.settings = settings;
        this.folder = folder;
        this.clock = clock;
        folder.prepare();
        database = new Database(folder, changes::announce);
        datasets = new DatasetTable(database);
        views = new ViewTable(database);
        uploads = new UploadFolders(settings, database);
        quotas = new Quotas(database, settings, uploads);
        ResultCache cache = ResultCache.boundedTo(Runtime.getRuntime().maxMemory() / 5 * 2);
        live = new LiveRuns(settings.chains(), cache, clock);
        samples = new StoredSamples(cache, uploads, live, Map.of());
        passwords = new Passwords(clock);
        uploads.recover();
    }

    /** Migrates what is there, and clears away what a stop left half-made. */
    public static Storage open(StorageSettings settings) {
        return open(settings, Clock.systemUTC());
    }

    static Storage open(StorageSettings settings, Clock clock) {
        return over(DataFolder.take(settings).orElseThrow(() -> DataFolder.inUse(settings.data())), settings, clock);
    }

    static Storage over(DataFolder folder, StorageSettings settings, Clock clock) {
        try {
            return new Storage(settings, folder, clock);
        } catch (RuntimeException fault) {
            folder.close();
            throw fault;
        }
    }

    public Workspace as(Caller caller) {
        return new Workspace(this, new Access(this, caller));
    }

    /** Students have a small one of their own, so that a class cannot push the group's runs out of memory. */
    ResultCache cacheFor(Access access) {
        return access.isStudent() ? studentsCache : samples.cache();
    }

    public Authenticator authenticator() {
        return new Authenticator(this);
    }

    /** Looks at live runs, answers a backup's call, gives memory back, and empties the bin of what is old, until this is closed. */
    public void startBackgroundTasks() {
        every(SECONDS_BETWEEN_LOOKS, live::lookAgain);
        every(1, () -> Backup.answerCalls(this));
        for (ResultCache cache : List.of(samples.cache(), studentsCache)) {
            every(
                    IdleCacheCleaner.SECONDS_BETWEEN_LOOKS,
                    new IdleCacheCleaner(cache, changes::isListenedTo, System::gc)::look);
        }
        every(3600, () -> Trash.emptyOld(this));
    }

    private void every(int seconds, Runnable chore) {
        chores.scheduleWithFixedDelay(() -> ChangeNotifier.runLogged(chore), 0, seconds, TimeUnit.SECONDS);
    }

    /** Throws if the database does not answer. */
    public Statistics statistics() {
        return new Statistics(
                database.number("select count(*) from dataset where view_id is null and binned is null"),
                database.number("select count(*) from saved_view where binned is null"),
                database.number("select coalesce(sum(bytes), 0) from upload"),
                uploads.room());
    }

    /** @param freeBytes those of the disk, less its reserve */
    public record Statistics(long datasets, long views, long storedBytes, long freeBytes) {}

    @Override
    public void close() {
        chores.shutdown(); // Not interrupted, since that would close H2's file under it.
        changes.close();
        folder.close();
    }
}
