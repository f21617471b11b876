package org.isopleth.library;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.Settings;
import org.isopleth.formats.FoundRun;
import org.isopleth.samples.BadInputException;
import org.isopleth.spec.FigureSpec;

/** Takes files in, and stores the runs among them. */
public final class Uploads {
    public static final int MOST_RUNS_AT_ONCE = 50;

    private final Storage storage;
    private final Access access;

    Uploads(Storage storage, Access access) {
        this.storage = storage;
        this.access = access;
    }

    /** For a project, so that a visitor who may not add to it is told before sending anything. */
    public Upload begin(String project) {
        return storage.quotas.newUpload(access.require(Role.EDITOR, project));
    }

    /** Stores each of the chosen runs that can be read whole. If none can, nothing is kept. */
    public Added add(Arrival arrival, List<FoundRun> chosen, String project) {
        Upload upload = arrival.upload();
        List<StoredDataset> datasets = new ArrayList<>();
        Map<String, String> readings = new HashMap<>();
        List<String> faults = new ArrayList<>();
        try {
            Account adder = access.require(Role.EDITOR, project);
            for (FoundRun found : chosen) {
                try {
                    var place = new StoredDataset.Place(upload.id(), "", found.id());
                    Analysis analysis = storage.samples.open(place, Settings.DEFAULTS);
                    StoredDataset dataset = StoredDataset.of(analysis, place, project, adder, storage.clock.instant());
                    datasets.add(dataset);
                    readings.put(dataset.source(), Added.readingOf(analysis));
                } catch (BadInputException fault) {
                    faults.add(String.valueOf(fault.getMessage()));
                }
            }
            if (!datasets.isEmpty()) {
                storage.uploads.keep(List.of(upload), () -> {
                    storage.quotas.charge(access.require(Role.EDITOR, project), upload);
                    datasets.forEach(storage.datasets::insert);
                    return datasets;
                });
                Changes.runLogged(() -> datasets.forEach(dataset -> storage.samples.keepColumns(dataset.place())));
            }
        } finally {
            upload.discard();
        }
        Optional<FigureSpec> figure = Optional.empty();
        try {
            figure = arrival.figure().map(new Datasets(storage, access, storage.samples)::resolve);
        } catch (BadInputException fault) {
            faults.add(String.valueOf(fault.getMessage()));
        }
        return new Added(datasets, readings, arrival.passedOver(), faults, figure);
    }
}
