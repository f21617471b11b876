package org.isopleth.workspace;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.core.BadInputException;
import org.isopleth.formats.FoundRun;
import org.isopleth.spec.FigureSpec;
import org.isopleth.workspace.model.Account;
import org.isopleth.workspace.model.ProjectRole;
import org.isopleth.workspace.model.StoredDataset;
import org.isopleth.workspace.model.UploadResult;
import org.isopleth.workspace.store.ChangeNotifier;
import org.isopleth.workspace.store.IncomingUpload;

/** Takes files in, and stores the runs among them. */
public final class Uploads {
    public static final int MAX_RUNS_AT_ONCE = 50;

    private final Storage storage;
    private final Access access;

    Uploads(Storage storage, Access access) {
        this.storage = storage;
        this.access = access;
    }

    /** For a project, so that a visitor who may not add to it is told before sending anything. */
    public Upload begin(String project) {
        return new Upload(storage.quotas.newUpload(access.require(ProjectRole.EDITOR, project)));
    }

    /** Stores each of the chosen runs that can be read whole. If none can, nothing is kept. */
    public UploadResult add(ScannedUpload scanned, List<FoundRun> chosen, String project) {
        IncomingUpload upload = scanned.upload().incoming();
        List<StoredDataset> datasets = new ArrayList<>();
        Map<String, String> readings = new HashMap<>();
        List<String> faults = new ArrayList<>();
        try {
            Account adder = access.require(ProjectRole.EDITOR, project);
            for (FoundRun found : chosen) {
                try {
                    var place = new StoredDataset.Place(upload.id(), "", found.id());
                    Analysis analysis = storage.samples.open(place, Settings.DEFAULTS);
                    StoredDataset dataset = StoredDataset.of(analysis, place, project, adder, storage.clock.instant());
                    datasets.add(dataset);
                    readings.put(dataset.source(), UploadResult.readingOf(analysis));
                } catch (BadInputException fault) {
                    faults.add(String.valueOf(fault.getMessage()));
                }
            }
            if (!datasets.isEmpty()) {
                storage.uploads.keep(List.of(upload), () -> {
                    storage.quotas.charge(access.require(ProjectRole.EDITOR, project), upload);
                    datasets.forEach(storage.datasets::insert);
                    return datasets;
                });
                ChangeNotifier.runLogged(
                        () -> datasets.forEach(dataset -> storage.samples.keepColumns(dataset.place())));
            }
        } finally {
            upload.discard();
        }
        Optional<FigureSpec> figure = Optional.empty();
        try {
            figure = scanned.figure().map(new Datasets(storage, access, storage.samples)::resolve);
        } catch (BadInputException fault) {
            faults.add(String.valueOf(fault.getMessage()));
        }
        return new UploadResult(datasets, readings, scanned.skipped(), faults, figure);
    }
}
