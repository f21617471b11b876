package org.isopleth.workspace;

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
import org.isopleth.formats.GrowingRun;
import org.isopleth.work.ResultCache;
import org.isopleth.workspace.model.RefusedException;
import org.isopleth.workspace.model.StoredDataset;
import org.isopleth.workspace.model.Subscription;
import org.isopleth.workspace.store.ChangeNotifier;
import org.isopleth.workspace.store.Secrets;
import org.jspecify.annotations.Nullable;

/** The runs in the host's folders that somebody is looking at. All who look at one see it at the same moment. */
final class LiveRuns {
    /** One request opens a run several times, and should find it the same each time. */
    private static final Duration FRESH = Duration.ofSeconds(1);

    private static final Duration FORGOTTEN_AFTER = Duration.ofMinutes(10);

    private final List<Path> folders;
    private final ResultCache cache;
    private final Clock clock;
    private final Map<StoredDataset.Place, Watched> watched = new ConcurrentHashMap<>();

    /** Equal keys promise equal files. */
    record Moment(String key, GrowingRun run, GrowingRun.State state) {}

    private final class Watched {
        final Set<Runnable> listeners = new CopyOnWriteArraySet<>();
        private final GrowingRun run;
        private @Nullable Moment moment;
        private @Nullable Moment before;
        private Instant looked = Instant.MIN;

        Watched(StoredDataset.Place place) {
            run = new GrowingRun(Path.of(place.liveFolder()), place.runId());
        }

        synchronized Moment now() {
            boolean isStale =
                    listeners.isEmpty() && looked.isBefore(clock.instant().minus(FRESH));
            return moment == null || isStale ? look() : moment;
        }

        synchronized Moment look() {
            GrowingRun.State state = run.poll();
            looked = clock.instant();
            if (moment == null || !moment.state().equals(state)) {
                // The last moment may still be on show. The one before would only crowd out other people's results.
                Optional.ofNullable(before).ifPresent(old -> cache.forget(old.key()));
                before = moment;
                moment = new Moment("live:" + Secrets.newId(), run, state);
            }
            return moment;
        }

        synchronized boolean hasMoved() {
            Moment last = moment;
            return !look().equals(last);
        }

        synchronized boolean isIdle() {
            return listeners.isEmpty()
                    && moment != null
                    && looked.isBefore(clock.instant().minus(FORGOTTEN_AFTER));
        }
    }

    LiveRuns(List<Path> folders, ResultCache cache, Clock clock) {
        this.folders = folders;
        this.cache = cache;
        this.clock = clock;
    }

    Moment now(StoredDataset.Place place) {
        check(place);
        return watched.computeIfAbsent(place, Watched::new).now();
    }

    Subscription watch(StoredDataset.Place place, Runnable listener) {
        now(place);
        Watched run = watched.computeIfAbsent(place, Watched::new);
        run.listeners.add(listener);
        return () -> run.listeners.remove(listener);
    }

    void lookAgain() {
        watched.values().removeIf(Watched::isIdle);
        for (Watched run : watched.values()) {
            ChangeNotifier.runLogged(() -> {
                if (!run.listeners.isEmpty() && run.hasMoved()) {
                    run.listeners.forEach(ChangeNotifier::runLogged);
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
