package org.isopleth.workspace;

import java.time.Clock;
import java.util.concurrent.ConcurrentHashMap;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.work.ResultCache;
import org.isopleth.work.WorkPool;
import org.isopleth.workspace.backup.DumpRequests;
import org.isopleth.workspace.model.BuiltInRunOpener;
import org.isopleth.workspace.model.Caller;
import org.isopleth.workspace.model.StorageSettings;
import org.isopleth.workspace.reading.LiveRuns;
import org.isopleth.workspace.reading.RunSummaries;
import org.isopleth.workspace.reading.StoredSamples;
import org.isopleth.workspace.signin.Authenticator;
import org.isopleth.workspace.signin.OneTimeLinks;
import org.isopleth.workspace.signin.Passwords;
import org.isopleth.workspace.store.ChangeNotifier;
import org.isopleth.workspace.store.DataFolder;
import org.isopleth.workspace.store.Database;
import org.isopleth.workspace.store.Quotas;
import org.isopleth.workspace.store.TableSet;
import org.isopleth.workspace.store.UploadFolders;
import org.springframework.security.crypto.factory.PasswordEncoderFactories;
import org.springframework.security.crypto.password.PasswordEncoder;

/**
 * The composition root of the workspace. It opens the data folder, makes the tables and services, and gives each what
 * it needs. Only the server's start-up and monitoring use this class; pages and routes see {@link Workspaces}.
 */
public final class Storage implements Workspaces, AutoCloseable {
    private final StorageSettings settings;
    private final DataFolder dataFolder;
    private final BuiltInRunOpener builtInRuns;
    private final Clock clock;
    private final ChangeNotifier changes = new ChangeNotifier();
    private final ResultCaches caches =
            ResultCaches.forHeapOf(Runtime.getRuntime().maxMemory());
    private final Database database;
    private final Peers peers;
    private final TableSet tables;
    private final UploadFolders folders;
    private final Quotas quotas;
    private final LiveRuns liveRuns;
    private final RunSummaries summaries;
    private final OneTimeLinks links;
    private final Passwords passwords;
    private final BackgroundTasks backgroundTasks;

    /**
     * What the server holds, for monitoring.
     *
     * @param freeBytes the free bytes of the disk, less its reserve
     */
    public record Statistics(long datasets, long views, long storedBytes, long freeBytes) {}

    private Storage(
            StorageSettings settings,
            DataFolder dataFolder,
            BuiltInRunOpener builtInRuns,
            Settings initial,
            Clock clock,
            PasswordEncoder encoder) {
        this.settings = settings;
        this.dataFolder = dataFolder;
        this.builtInRuns = builtInRuns;
        this.clock = clock;
        dataFolder.prepare();
        database = new Database(dataFolder, changes::announce);
        tables = TableSet.of(database, clock);
        folders = new UploadFolders(settings, database, tables.uploads());
        quotas = new Quotas(settings.quota(), tables.uploads(), tables.versions(), folders);
        liveRuns = new LiveRuns(settings.chains(), caches.shared(), clock);
        summaries = new RunSummaries(tables.summaries(), tables.datasets(), newSamples(), settings.chains(), initial);
        links = new OneTimeLinks(tables.oneTimeLinks(), clock);
        folders.recover();
        if (dataFolder.cluster().isPresent() && dataFolder.startedAlone()) {
            database.runInTransaction(
                    links::withdrawSetup); // Of servers that start together, one then makes a new link.
        }
        peers = new Peers(dataFolder.cluster(), changes);
        passwords = new Passwords(encoder, tables.accounts(), tables.apiTokens(), links, peers.newAttemptCounts(clock));
        backgroundTasks = new BackgroundTasks(
                liveRuns,
                summaries,
                new DumpRequests(settings.data(), database),
                caches,
                peers,
                tables.trash(),
                folders,
                clock);
    }

    /**
     * Locks the data folder, migrates its database, and removes whatever an earlier process left unfinished.
     *
     * @param initial the settings with which the server starts each figure, and so each summary
     */
    public static Storage open(StorageSettings settings, BuiltInRunOpener builtInRuns, Settings initial) {
        return open(
                settings,
                builtInRuns,
                initial,
                Clock.systemUTC(),
                PasswordEncoderFactories.createDelegatingPasswordEncoder());
    }

    /** Does the same with another clock and password encoder, such as a cheaper bcrypt for tests. */
    static Storage open(
            StorageSettings settings,
            BuiltInRunOpener builtInRuns,
            Settings initial,
            Clock clock,
            PasswordEncoder encoder) {
        return DataFolder.startServer(
                settings, folder -> new Storage(settings, folder, builtInRuns, initial, clock, encoder));
    }

    @Override
    public Workspace as(Caller caller) {
        var access = new Access(
                caller,
                tables.accounts(),
                tables.memberships(),
                tables.views(),
                tables.versions(),
                tables.shareLinks(),
                tables.datasets(),
                tables.pinUses());
        StoredSamples samples = newSamples();
        var services = new Workspace.Services(
                access,
                datasets(access, samples),
                new Uploads(
                        access,
                        tables.datasets(),
                        folders,
                        quotas,
                        newSamples(),
                        datasets(access, newSamples()),
                        clock),
                new ChainFolders(access, database, tables.datasets(), newSamples(), summaries.scanner(), clock),
                new RunGrid(access, tables.datasets(), summaries),
                savedViews(access, samples),
                papers(access, samples),
                paperFiles(access, samples),
                new ShareLinks(access, database, tables.shareLinks(), tables.datasets(), tables.pinUses(), clock),
                new Comments(access, database, tables.comments(), quotas, clock),
                new Presence(access, peers.presence()),
                new Projects(
                        access,
                        database,
                        tables.projects(),
                        tables.memberships(),
                        tables.accounts(),
                        tables.datasets(),
                        links),
                new Trash(access, database, tables.trash(), tables.datasets(), folders, clock),
                new OwnAccount(
                        access,
                        database,
                        tables.accounts(),
                        tables.memberships(),
                        tables.apiTokens(),
                        links,
                        passwords,
                        quotas),
                new Administration(
                        access,
                        database,
                        tables.accounts(),
                        tables.projects(),
                        tables.memberships(),
                        links,
                        passwords,
                        quotas),
                new LabAccess(access, database, tables.switches(), caches));
        return new Workspace(services, peers);
    }

    /** Returns a reader of samples that holds no live run. Only services that share one see each other's holds. */
    private StoredSamples newSamples() {
        return new StoredSamples(caches.shared(), folders, liveRuns, new ConcurrentHashMap<>());
    }

    private Datasets datasets(Access access, StoredSamples samples) {
        return new Datasets(access, database, tables.datasets(), samples, liveRuns, builtInRuns, caches);
    }

    private SamplePinner pinner(Access access, StoredSamples samples) {
        return new SamplePinner(access, samples, builtInRuns, tables.datasets(), tables.pinUses(), quotas, clock);
    }

    private PaperFiles paperFiles(Access access, StoredSamples samples) {
        return new PaperFiles(access, tables.datasets(), tables.paperContents(), samples, builtInRuns);
    }

    private Papers papers(Access access, StoredSamples samples) {
        return new Papers(
                access,
                tables.views(),
                datasets(access, samples),
                paperFiles(access, samples),
                new PaperSaver(
                        pinner(access, samples),
                        samples,
                        builtInRuns,
                        tables.versions(),
                        tables.paperContents(),
                        quotas,
                        clock),
                new SavePreview(access, tables.memberships(), tables.shareLinks()));
    }

    private SavedViews savedViews(Access access, StoredSamples samples) {
        var saver = new VersionSaver(pinner(access, samples), tables.versions(), folders, quotas, clock);
        return new SavedViews(
                access,
                database,
                tables.views(),
                tables.versions(),
                saver,
                new SavePreview(access, tables.memberships(), tables.shareLinks()),
                new MovePreview(
                        access, tables.memberships(), tables.shareLinks(), tables.datasets(), tables.pinUses()));
    }

    @Override
    public Authenticator authenticator() {
        return new Authenticator(database, tables, links, passwords);
    }

    /** Starts the {@link BackgroundTasks}, which run until this is closed. */
    public void startBackgroundTasks() {
        backgroundTasks.start();
    }

    /** Starts to search the host's folders, and to make the summaries that are asked for on this pool. */
    public void startSummaries(WorkPool pool) {
        summaries.start(pool);
    }

    /** Counts what is stored. It throws if the database does not answer. */
    public Statistics statistics() {
        return new Statistics(
                tables.datasets().count(),
                tables.views().count(),
                tables.uploads().totalBytes(),
                folders.freeBytes());
    }

    /** Returns the cache of samples and results, which gives way when the heap is short. */
    public ResultCache sharedCache() {
        return caches.shared();
    }

    /** Lets tests run a task without waiting for its schedule. */
    BackgroundTasks backgroundTasks() {
        return backgroundTasks;
    }

    /** Lets tests roll back or inspect what the services did. */
    Database database() {
        return database;
    }

    @Override
    public void close() {
        backgroundTasks.close();
        summaries.close();
        peers.close();
        dataFolder.close();
    }
}
