package org.isopleth.workspace;

import java.time.Clock;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.formats.FoundRun;
import org.isopleth.formats.parsed.ReadingCorrections;
import org.isopleth.workspace.model.Account;
import org.isopleth.workspace.model.GridRun;
import org.isopleth.workspace.model.RefusedException;
import org.isopleth.workspace.model.StoredDataset;
import org.isopleth.workspace.model.Topic;
import org.isopleth.workspace.model.UploadResult;
import org.isopleth.workspace.reading.FolderScanner;
import org.isopleth.workspace.reading.StoredSamples;
import org.isopleth.workspace.store.Database;
import org.isopleth.workspace.store.DatasetTable;
import org.isopleth.workspace.store.Secrets;

/** The runs in the folders that the host named. Anyone with an account may pick one, and then watch it grow. */
public final class ChainFolders {
    private final Access access;
    private final Database database;
    private final DatasetTable datasets;
    private final StoredSamples samples;
    private final FolderScanner scanner;
    private final Clock clock;

    ChainFolders(
            Access access,
            Database database,
            DatasetTable datasets,
            StoredSamples samples,
            FolderScanner scanner,
            Clock clock) {
        this.access = access;
        this.database = database;
        this.datasets = datasets;
        this.samples = samples;
        this.scanner = scanner;
        this.clock = clock;
    }

    public boolean areOffered() {
        return access.account().isPresent() && !scanner.folders().isEmpty();
    }

    /** Searches the folders now, so that the next listing has their runs as they are. */
    public void search() {
        access.signedIn();
        scanner.search();
    }

    /** Returns what the user should know of the search of the folders: that it is under way, or why it failed. */
    public List<String> notes() {
        access.signedIn();
        return scanner.hasSearched()
                ? scanner.snapshot().faults()
                : List.of("The server's folders are being searched.");
    }

    /** Reads a run of the folders, and adds it to the caller's private project unless it is there already. Nothing is copied. */
    public UploadResult add(StoredDataset.Place place) {
        StoredDataset fresh = newDataset(place, run -> StoredDataset.Shape.of(samples.open(place, Settings.DEFAULTS)));
        StoredDataset dataset = keep(List.of(fresh)).get(0);
        return new UploadResult(
                List.of(dataset),
                dataset.equals(fresh)
                        ? Map.of(dataset.source(), UploadResult.readingOf(samples.open(place, Settings.DEFAULTS)))
                        : Map.of(),
                List.of(),
                List.of(),
                List.of(),
                Optional.empty());
    }

    /** Returns the datasets of these rows, in their order. A run that has none is added in the same way, but is not read. */
    public List<StoredDataset> datasetsOf(List<GridRun> runs) {
        access.signedIn();
        List<StoredDataset> fresh = runs.stream()
                .filter(run -> run.dataset().isEmpty())
                .map(run -> newDataset(run.place(), StoredDataset.Shape::unread))
                .toList();
        Iterator<StoredDataset> added = (fresh.isEmpty() ? fresh : keep(fresh)).iterator();
        return runs.stream().map(run -> run.dataset().orElseGet(added::next)).toList();
    }

    private StoredDataset newDataset(StoredDataset.Place place, Function<FoundRun, StoredDataset.Shape> shape) {
        Account owner = access.signedIn();
        FolderScanner.Entry found = Optional.ofNullable(
                        scanner.snapshot().runs().get(place))
                .orElseThrow(() -> RefusedException.notFound("The run " + place.runId()));
        return StoredDataset.of(
                Secrets.newId(),
                found.name(),
                shape.apply(found.run()),
                ReadingCorrections.NONE,
                place,
                owner.privateProject(),
                owner,
                clock.instant());
    }

    /** Stores each of the datasets, or returns the one that the private project has for its place. */
    private List<StoredDataset> keep(List<StoredDataset> fresh) {
        return database.inTransaction(
                () -> {
                    Account owner = access.signedIn();
                    Map<StoredDataset.Place, StoredDataset> byPlace = new HashMap<>();
                    datasets.of(owner).stream()
                            .filter(old -> old.project().equals(owner.privateProject()))
                            .forEach(old -> byPlace.putIfAbsent(old.place(), old));
                    return fresh.stream()
                            .map(dataset -> byPlace.computeIfAbsent(dataset.place(), place -> {
                                datasets.insert(dataset);
                                return dataset;
                            }))
                            .toList();
                },
                kept -> Topic.ofEach(Topic.Kind.CONTENTS, kept));
    }
}
