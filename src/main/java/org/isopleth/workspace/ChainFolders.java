package org.isopleth.workspace;

import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.formats.FoundRun;
import org.isopleth.formats.Runs;
import org.isopleth.formats.parsed.ReadingCorrections;
import org.isopleth.workspace.model.Account;
import org.isopleth.workspace.model.DatasetNames;
import org.isopleth.workspace.model.StoredDataset;
import org.isopleth.workspace.model.UploadResult;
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
    private final List<Path> folders;
    private final Clock clock;

    /** A run in one of the host's folders. */
    public record RunOnDisk(Path folder, FoundRun run) {
        public String title() {
            return folder.getFileName() + "/" + run.id();
        }
    }

    ChainFolders(
            Access access,
            Database database,
            DatasetTable datasets,
            StoredSamples samples,
            List<Path> folders,
            Clock clock) {
        this.access = access;
        this.database = database;
        this.datasets = datasets;
        this.samples = samples;
        this.folders = folders;
        this.clock = clock;
    }

    public boolean areOffered() {
        return access.account().isPresent() && !folders.isEmpty();
    }

    public List<RunOnDisk> runs() {
        access.signedIn();
        return folders.stream()
                .flatMap(folder -> Runs.find(folder).stream().map(run -> new RunOnDisk(folder, run)))
                .toList();
    }

    /** Adds a run to the caller's private project, unless it is there already. Nothing is copied. */
    public UploadResult add(RunOnDisk picked) {
        Account owner = access.signedIn();
        var place = new StoredDataset.Place(
                "", picked.folder().toString(), picked.run().id());
        Analysis analysis = samples.open(place, Settings.DEFAULTS);
        StoredDataset fresh = StoredDataset.of(
                Secrets.newId(),
                DatasetNames.of(analysis.name(), picked.run(), Runs.find(picked.folder()), List.of()),
                StoredDataset.Shape.of(analysis),
                ReadingCorrections.NONE,
                place,
                owner.privateProject(),
                owner,
                clock.instant());
        StoredDataset dataset = database.inTransaction(() -> datasets.of(access.signedIn()).stream()
                .filter(old -> old.place().equals(place) && old.project().equals(fresh.project()))
                .findFirst()
                .orElseGet(() -> {
                    datasets.insert(fresh);
                    return fresh;
                }));
        return new UploadResult(
                List.of(dataset),
                dataset.equals(fresh) ? Map.of(dataset.source(), UploadResult.readingOf(analysis)) : Map.of(),
                List.of(),
                List.of(),
                Optional.empty());
    }
}
