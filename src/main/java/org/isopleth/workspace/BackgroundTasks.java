package org.isopleth.workspace;

import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.isopleth.core.BackgroundThreads;
import org.isopleth.work.ResultCache;
import org.isopleth.workspace.backup.DumpRequests;
import org.isopleth.workspace.cluster.Cluster;
import org.isopleth.workspace.model.TrashItem;
import org.isopleth.workspace.reading.LiveRuns;
import org.isopleth.workspace.reading.RunSummaries;
import org.isopleth.workspace.store.IdleCacheCleaner;
import org.isopleth.workspace.store.TrashRows;
import org.isopleth.workspace.store.UploadFolders;

/** The server's periodic work: it polls live runs, answers backup requests, frees idle memory and purges old trash. */
final class BackgroundTasks implements AutoCloseable {
    private static final int SECONDS_BETWEEN_LIVE_POLLS = 2;
    private static final int SECONDS_BETWEEN_BACKUP_POLLS = 1;
    private static final int SECONDS_BETWEEN_PURGES = 3600;
    private static final int SECONDS_BETWEEN_SWEEPS = 300;

    private final LiveRuns liveRuns;
    private final RunSummaries summaries;
    private final DumpRequests dumpRequests;
    private final ResultCaches caches;
    private final Peers peers;
    private final TrashRows trash;
    private final UploadFolders folders;
    private final Clock clock;
    private final ScheduledExecutorService executor =
            Executors.newScheduledThreadPool(3, BackgroundThreads.daemons("isopleth-chores"));

    BackgroundTasks(
            LiveRuns liveRuns,
            RunSummaries summaries,
            DumpRequests dumpRequests,
            ResultCaches caches,
            Peers peers,
            TrashRows trash,
            UploadFolders folders,
            Clock clock) {
        this.liveRuns = liveRuns;
        this.summaries = summaries;
        this.dumpRequests = dumpRequests;
        this.caches = caches;
        this.peers = peers;
        this.trash = trash;
        this.folders = folders;
        this.clock = clock;
    }

    /** Runs each task at once, and then repeatedly until this is closed. */
    void start() {
        every(SECONDS_BETWEEN_LIVE_POLLS, this::pollLiveRuns);
        every(SECONDS_BETWEEN_BACKUP_POLLS, dumpRequests::answerAll);
        for (ResultCache cache : List.of(caches.shared(), caches.students())) {
            every(
                    IdleCacheCleaner.SECONDS_BETWEEN_POLLS,
                    new IdleCacheCleaner(cache, peers.changes()::hasListeners, System::gc)::poll);
        }
        every(SECONDS_BETWEEN_PURGES, () -> peers.runChore(Cluster.Lock.PURGING_TRASH, this::purgeOldTrash));
        every(
                SECONDS_BETWEEN_PURGES,
                () -> peers.runChore(Cluster.Lock.DELETING_SUMMARIES, this::deleteUnusedSummaries));
        every(SECONDS_BETWEEN_SWEEPS, this::sweepAfterLostServers);
        every(SECONDS_BETWEEN_LIVE_POLLS, folders.reader()::closeIdle);
        // After an upgrade this reads every stored file, and holds one of the threads for that long.
        executor.execute(() -> BackgroundThreads.runLogged(
                () -> peers.runChore(Cluster.Lock.RECORDING_CHECKSUMS, this::recordMissingChecksums)));
    }

    private void every(int seconds, Runnable task) {
        executor.scheduleWithFixedDelay(() -> BackgroundThreads.runLogged(task), 0, seconds, TimeUnit.SECONDS);
    }

    void recordMissingChecksums() {
        folders.checker().recordMissingChecksums();
    }

    void deleteUnusedSummaries() {
        summaries.deleteUnused();
    }

    void sweepAfterLostServers() {
        peers.cluster().ifPresent(folders::sweepAfterLostServers);
    }

    void pollLiveRuns() {
        liveRuns.pollWatched();
    }

    /** Permanently deletes what has been in the trash for longer than {@link Trash#RETENTION}. */
    void purgeOldTrash() {
        Instant cutoff = clock.instant().minus(Trash.RETENTION);
        if (!deletedBefore(cutoff).isEmpty()) {
            // It is listed again inside the transaction, since something may have been restored meanwhile.
            folders.release(() -> deletedBefore(cutoff).forEach(trash::delete));
        }
    }

    private List<TrashItem> deletedBefore(Instant cutoff) {
        return trash.all().stream()
                .filter(item -> item.deleted().isBefore(cutoff))
                .toList();
    }

    @Override
    public void close() {
        executor.shutdown(); // A task is not interrupted, because that would close H2's file while it is in use.
    }
}
