package org.isopleth.workspace;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.formats.FoundRun;
import org.isopleth.formats.Runs;
import org.isopleth.workspace.model.Account;
import org.isopleth.workspace.model.StoredDataset;
import org.isopleth.workspace.model.UploadResult;

/** The runs in the folders that the host named. Anyone with an account may pick one, and then watch it grow. */
public final class ChainFolders {
    private final Storage storage;
    private final Access access;

    public record RunOnDisk(Path folder, FoundRun run) {
        public String title() {
            return folder.getFileName() + "/" + run.id();
        }
    }

    ChainFolders(Storage storage, Access access) {
        this.storage = storage;
        this.access = access;
    }

    public boolean areOffered() {
        return access.account().isPresent() && !storage.settings.chains().isEmpty();
    }

    public List<RunOnDisk> runs() {
        access.signedIn();
        return storage.settings.chains().stream()
                .flatMap(folder -> Runs.find(folder).stream().map(run -> new RunOnDisk(folder, run)))
                .toList();
    }

    /** Adds it to the visitor's private project, unless it is there already. Nothing is copied. */
    public UploadResult add(RunOnDisk picked) {
        Account adder = access.signedIn();
        var place = new StoredDataset.Place(
                "", picked.folder().toString(), picked.run().id());
        Analysis analysis = storage.samples.open(place, Settings.DEFAULTS);
        StoredDataset fresh = StoredDataset.of(analysis, place, adder.privateProject(), adder, storage.clock.instant());
        StoredDataset dataset = storage.database.write(() -> storage.datasets.of(access.signedIn()).stream()
                .filter(old -> old.place().equals(place) && old.project().equals(fresh.project()))
                .findFirst()
                .orElseGet(() -> {
                    storage.datasets.insert(fresh);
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
