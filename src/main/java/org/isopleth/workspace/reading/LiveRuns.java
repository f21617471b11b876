package org.isopleth.workspace.reading;

import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArraySet;
import org.isopleth.core.BackgroundThreads;
import org.isopleth.formats.GrowingRun;
import org.isopleth.formats.parsed.ReadingCorrections;
import org.isopleth.samples.Run;
import org.isopleth.work.ResultCache;
import org.isopleth.workspace.model.RefusedException;
import org.isopleth.workspace.model.StoredDataset;
import org.isopleth.workspace.model.Subscription;
import org.isopleth.workspace.store.Secrets;
import org.jspecify.annotations.Nullable;

/**
 * Polls the runs in the host's folders that someone has open. Everyone who has a run open sees the same snapshot of it.
 */
public final class LiveRuns {
    /** One request opens a run several times, and should find it the same each time. */
    private static final Duration MAX_SNAPSHOT_AGE = Duration.ofSeconds(1);

    private static final Duration IDLE_TIMEOUT = Duration.ofMinutes(10);

    private final List<Path> folders;
    private final ResultCache cache;
    private final Clock clock;
    private final Map<StoredDataset.Place, Watched> watched = new ConcurrentHashMap<>();

    /** A live run at one poll. Snapshots with equal keys have equal files. */
    public record Snapshot(String key, GrowingRun run, GrowingRun.State state) {}

    /** One live run, with its listeners and its two latest snapshots. */
    private final class Watched {
        final Set<Runnable> listeners = new CopyOnWriteArraySet<>();
        private final GrowingRun run;
        private @Nullable Snapshot snapshot;
        private @Nullable Snapshot previous;
        private Instant polled = Instant.MIN;

        Watched(StoredDataset.Place place) {
            run = new GrowingRun(Path.of(place.liveFolder()), place.runId());
        }

        synchronized Snapshot current() {
            boolean isStale =
                    listeners.isEmpty() && polled.isBefore(clock.instant().minus(MAX_SNAPSHOT_AGE));
            return snapshot == null || isStale ? poll() : snapshot;
        }

        synchronized Snapshot poll() {
            GrowingRun.State state = run.poll();
            polled = clock.instant();
            if (snapshot == null || !snapshot.state().equals(state)) {
                // The last snapshot may still be on show. The one before would only crowd out other people's results.
                Optional.ofNullable(previous).ifPresent(old -> cache.forget(old.key()));
                previous = snapshot;
                snapshot = new Snapshot("live:" + Secrets.newId(), run, state);
            }
            return snapshot;
        }

        synchronized boolean pollForChange() {
            Snapshot last = snapshot;
            return !poll().equals(last);
        }

        synchronized boolean isIdle() {
            return listeners.isEmpty()
                    && snapshot != null
                    && polled.isBefore(clock.instant().minus(IDLE_TIMEOUT));
        }
    }

    public LiveRuns(List<Path> folders, ResultCache cache, Clock clock) {
        this.folders = folders;
        this.cache = cache;
        this.clock = clock;
    }

    public Snapshot current(StoredDataset.Place place) {
        check(place);
        return watched.computeIfAbsent(place, Watched::new).current();
    }

    /** Reads a run as it is now, and keeps nothing of it. */
    Run readOnce(StoredDataset.Place place, ReadingCorrections corrections) {
        check(place);
        var run = new GrowingRun(Path.of(place.liveFolder()), place.runId());
        return run.read(run.poll(), corrections);
    }

    public Subscription watch(StoredDataset.Place place, Runnable listener) {
        current(place);
        Watched run = watched.computeIfAbsent(place, Watched::new);
        run.listeners.add(listener);
        return () -> run.listeners.remove(listener);
    }

    public void pollWatched() {
        watched.values().removeIf(Watched::isIdle);
        for (Watched run : watched.values()) {
            BackgroundThreads.runLogged(() -> {
                if (!run.listeners.isEmpty() && run.pollForChange()) {
                    run.listeners.forEach(BackgroundThreads::runLogged);
                }
            });
        }
    }

    private void check(StoredDataset.Place place) {
        if (folders.stream().noneMatch(folder -> folder.toString().equals(place.liveFolder()))) {
            throw RefusedException.forbidden(
                    "The live run " + place.runId()
                            + " is in a folder that this server no longer opens. Its administrator can name it again with --chains.");
        }
    }
}
