package org.isopleth.workspace.reading;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.isopleth.core.BackgroundThreads;
import org.isopleth.core.BadInputException;
import org.isopleth.formats.FileStamp;
import org.isopleth.formats.FoundRun;
import org.isopleth.formats.Runs;
import org.isopleth.workspace.model.DatasetNames;
import org.isopleth.workspace.model.StoredDataset;
import org.isopleth.workspace.store.ChangeNotifier;

/**
 * Knows which runs are in the host's folders, and the state of their files. It searches them at the start, and then
 * keeps up with them only while somebody watches.
 */
public final class FolderScanner implements AutoCloseable {
    private static final int SECONDS_BETWEEN_POLLS = 2;

    /** A search may open every file, so it is followed by a pause of this many times its length. */
    private static final int PAUSE_FACTOR = 10;

    private final List<Path> folders;
    private final ChangeNotifier watchers;
    private final ScheduledExecutorService executor =
            Executors.newSingleThreadScheduledExecutor(BackgroundThreads.daemons("isopleth-folders"));
    private final Map<Path, Search> searches = new HashMap<>();
    private volatile Snapshot snapshot;
    private volatile boolean hasSearched;
    private long nextSearchNanos = System.nanoTime();

    private record Search(List<String> files, List<FoundRun> runs) {}

    /** A run that was found, with a name that tells it from the others in its folder. */
    public record Entry(Path folder, FoundRun run, String name, FileStamp stamp) {}

    /**
     * What the folders held when they were last looked at.
     *
     * @param faults why each folder that could not be searched could not
     * @param isFresh whether that was a moment ago
     */
    public record Snapshot(Map<StoredDataset.Place, Entry> runs, List<String> faults, boolean isFresh) {}

    public FolderScanner(List<Path> folders, ChangeNotifier watchers) {
        this.folders = folders;
        this.watchers = watchers;
        snapshot = new Snapshot(Map.of(), List.of(), folders.isEmpty());
        hasSearched = folders.isEmpty();
    }

    public List<Path> folders() {
        return folders;
    }

    public Snapshot snapshot() {
        return snapshot;
    }

    /** Returns whether the snapshot is of any search yet. */
    public boolean hasSearched() {
        return hasSearched;
    }

    void start() {
        if (!folders.isEmpty()) {
            executor.execute(() -> BackgroundThreads.runLogged(this::search));
            executor.scheduleWithFixedDelay(this::poll, SECONDS_BETWEEN_POLLS, SECONDS_BETWEEN_POLLS, TimeUnit.SECONDS);
        }
    }

    /** Looks again at once, if nobody has been watching. */
    void wake() {
        if (!snapshot.isFresh() && !executor.isShutdown()) {
            executor.execute(this::poll);
        }
    }

    private synchronized void poll() {
        BackgroundThreads.runLogged(() -> {
            if (!watchers.hasListeners()) {
                snapshot = new Snapshot(snapshot.runs(), snapshot.faults(), false);
                return;
            }
            publish(withNewStamps(), snapshot.faults());
            if (System.nanoTime() - nextSearchNanos >= 0) {
                search();
            }
        });
    }

    private Map<StoredDataset.Place, Entry> withNewStamps() {
        Map<StoredDataset.Place, Entry> runs = new LinkedHashMap<>();
        snapshot.runs()
                .forEach((place, old) -> runs.put(
                        place, new Entry(old.folder(), old.run(), old.name(), FileStamp.of(old.folder(), old.run()))));
        return runs;
    }

    /** Finds the runs of a folder. Its files are opened only if their names or sizes have changed. */
    private List<FoundRun> runsIn(Path folder) {
        List<String> files = FileStamp.ofAllBelow(folder);
        Search last = searches.get(folder);
        if (last == null || !last.files().equals(files)) {
            last = new Search(files, Runs.find(folder));
            searches.put(folder, last);
        }
        return last.runs();
    }

    /** Searches the folders now. */
    public synchronized void search() {
        long start = System.nanoTime();
        Map<StoredDataset.Place, Entry> runs = new LinkedHashMap<>();
        List<String> faults = new ArrayList<>();
        for (Path folder : folders) {
            try {
                List<FoundRun> found = runsIn(folder);
                Map<FoundRun, String> names =
                        DatasetNames.of(found.stream().collect(Collectors.toMap(run -> run, FoundRun::name)), Set.of());
                found.forEach(run -> runs.put(
                        StoredDataset.Place.inFolder(folder, run),
                        new Entry(folder, run, names.getOrDefault(run, run.name()), FileStamp.of(folder, run))));
            } catch (BadInputException fault) {
                faults.add(String.valueOf(fault.getMessage()));
            }
        }
        nextSearchNanos = start + (1 + PAUSE_FACTOR) * (System.nanoTime() - start);
        publish(runs, faults);
        if (!hasSearched) {
            hasSearched = true;
            watchers.announce();
        }
    }

    private void publish(Map<StoredDataset.Place, Entry> runs, List<String> faults) {
        var now = new Snapshot(runs, faults, true);
        if (!now.equals(snapshot)) {
            snapshot = now;
            watchers.announce();
        }
    }

    @Override
    public void close() {
        executor.shutdown();
    }
}
