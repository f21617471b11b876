package org.isopleth.workspace;

import java.time.Clock;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.core.BackgroundThreads;
import org.isopleth.core.BadInputException;
import org.isopleth.formats.FoundRun;
import org.isopleth.formats.Runs;
import org.isopleth.samples.Provenance;
import org.isopleth.spec.FigureSpec;
import org.isopleth.workspace.model.Account;
import org.isopleth.workspace.model.DatasetNames;
import org.isopleth.workspace.model.ProjectRole;
import org.isopleth.workspace.model.ReadingQuestion;
import org.isopleth.workspace.model.StoredDataset;
import org.isopleth.workspace.model.UploadResult;
import org.isopleth.workspace.reading.StoredSamples;
import org.isopleth.workspace.store.DatasetTable;
import org.isopleth.workspace.store.IncomingUpload;
import org.isopleth.workspace.store.Quotas;
import org.isopleth.workspace.store.Secrets;
import org.isopleth.workspace.store.UploadFolders;

/** Receives uploads, and stores the runs in them. */
public final class Uploads {
    public static final int MAX_RUNS_AT_ONCE = 50;

    private final Access access;
    private final DatasetTable table;
    private final UploadFolders folders;
    private final Quotas quotas;
    private final StoredSamples samples;
    private final Datasets visibleDatasets;
    private final Clock clock;

    Uploads(
            Access access,
            DatasetTable table,
            UploadFolders folders,
            Quotas quotas,
            StoredSamples samples,
            Datasets visibleDatasets,
            Clock clock) {
        this.access = access;
        this.table = table;
        this.folders = folders;
        this.quotas = quotas;
        this.samples = samples;
        this.visibleDatasets = visibleDatasets;
        this.clock = clock;
    }

    /** Starts an upload to a project. A caller who may not add to it is refused before sending anything. */
    public Upload begin(String project) {
        return new Upload(quotas.newUpload(access.require(ProjectRole.EDITOR, project)));
    }

    /** Returns what the user must say before the chosen runs can be stored. A run that cannot be read has no question. */
    public List<ReadingQuestion> questionsAbout(ScannedUpload scanned, List<FoundRun> chosen, String project) {
        access.require(ProjectRole.EDITOR, project);
        List<ReadingQuestion> questions = new ArrayList<>();
        for (FoundRun found : chosen) {
            try {
                Provenance read = open(scanned, found).run().provenance();
                read.objection()
                        .ifPresent(objection -> questions.add(new ReadingQuestion(found, objection, read.columns())));
            } catch (BadInputException reportedWhenAdded) {
                continue;
            }
        }
        return questions;
    }

    private static StoredDataset.Place placeOf(ScannedUpload scanned, FoundRun found) {
        return new StoredDataset.Place(scanned.upload().incoming().id(), "", found.id());
    }

    private Analysis open(ScannedUpload scanned, FoundRun found) {
        return samples.open(
                placeOf(scanned, found),
                Settings.DEFAULTS.withAll(found.corrections().given()));
    }

    /** Stores each of the chosen runs that can be read whole. If none can, nothing is kept. */
    public UploadResult add(ScannedUpload scanned, List<FoundRun> chosen, String project) {
        IncomingUpload upload = scanned.upload().incoming();
        List<StoredDataset> datasets = new ArrayList<>();
        Map<String, String> readings = new HashMap<>();
        List<String> errors = new ArrayList<>();
        try {
            Account owner = access.require(ProjectRole.EDITOR, project);
            List<String> taken = visibleDatasets.list().stream()
                    .filter(old -> old.project().equals(project))
                    .map(StoredDataset::name)
                    .toList();
            for (FoundRun found : chosen) {
                try {
                    Analysis analysis = open(scanned, found);
                    Runs.requireNoObjection(analysis.run());
                    StoredDataset dataset = StoredDataset.of(
                            Secrets.newId(),
                            DatasetNames.of(analysis.name(), found, chosen, taken),
                            StoredDataset.Shape.of(analysis),
                            analysis.settings().corrections(),
                            placeOf(scanned, found),
                            project,
                            owner,
                            clock.instant());
                    datasets.add(dataset);
                    readings.put(dataset.source(), UploadResult.readingOf(analysis));
                } catch (BadInputException failure) {
                    errors.add(String.valueOf(failure.getMessage()));
                }
            }
            if (!datasets.isEmpty()) {
                folders.keep(List.of(upload), () -> {
                    quotas.charge(access.require(ProjectRole.EDITOR, project), upload);
                    datasets.forEach(table::insert);
                    return datasets;
                });
                BackgroundThreads.runLogged(() -> datasets.forEach(samples::keepColumns));
            }
        } finally {
            upload.discard();
        }
        Optional<FigureSpec> figure = Optional.empty();
        try {
            figure = scanned.figure().map(visibleDatasets::resolve);
        } catch (BadInputException failure) {
            errors.add(String.valueOf(failure.getMessage()));
        }
        return new UploadResult(datasets, readings, scanned.skipped(), errors, figure);
    }
}
