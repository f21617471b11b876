package org.isopleth.workspace;

import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.core.BackgroundThreads;
import org.isopleth.core.BadInputException;
import org.isopleth.core.Numbers;
import org.isopleth.core.ParallelTasks;
import org.isopleth.formats.FoundRun;
import org.isopleth.spec.FigureSpec;
import org.isopleth.workspace.model.Account;
import org.isopleth.workspace.model.DatasetNames;
import org.isopleth.workspace.model.InspectedRun;
import org.isopleth.workspace.model.ProjectRole;
import org.isopleth.workspace.model.ReadingQuestion;
import org.isopleth.workspace.model.Rerun;
import org.isopleth.workspace.model.RerunPaths;
import org.isopleth.workspace.model.StoredDataset;
import org.isopleth.workspace.model.Topic;
import org.isopleth.workspace.model.UploadResult;
import org.isopleth.workspace.reading.RerunReader;
import org.isopleth.workspace.reading.StoredSamples;
import org.isopleth.workspace.store.DatasetTable;
import org.isopleth.workspace.store.IncomingUpload;
import org.isopleth.workspace.store.Quotas;
import org.isopleth.workspace.store.Secrets;
import org.isopleth.workspace.store.UploadFolders;

/** Receives uploads, and stores the runs in them. */
public final class Uploads {
    public static final int MAX_RUNS_AT_ONCE = 1000;

    /** More runs than this are stored with no verdict. The grid finds theirs in the background. */
    static final int MAX_RUNS_JUDGED = 50;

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

    /** Returns the project's datasets from the newest upload with this key whose runs are all still there unrevised, or none. */
    public List<StoredDataset> withKey(String project, String key) {
        access.require(ProjectRole.VIEWER, project);
        Map<String, Long> runsByUpload = folders.withKey(key);
        Map<String, List<StoredDataset>> byUpload = runsByUpload.isEmpty()
                ? Map.of()
                : visibleDatasets.list().stream()
                        .filter(dataset -> dataset.project().equals(project)
                                && runsByUpload.containsKey(dataset.place().upload()))
                        .collect(Collectors.groupingBy(
                                dataset -> dataset.place().upload(), LinkedHashMap::new, Collectors.toList()));
        return byUpload.entrySet().stream()
                .filter(upload -> upload.getValue().size() == runsByUpload.getOrDefault(upload.getKey(), 0L))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(List.of());
    }

    /** Returns what the user must say before the chosen runs can be stored. A run that cannot be read has no question. */
    public List<ReadingQuestion> questionsAbout(ScannedUpload scanned, List<FoundRun> chosen, String project) {
        access.require(ProjectRole.EDITOR, project);
        return inspect(scanned, chosen).stream()
                .flatMap(run -> run.question().stream())
                .toList();
    }

    /**
     * Returns those of the chosen runs that have the name and folders of a dataset which the caller may edit.
     *
     * @param project where to look. If it is empty, the caller is about to be asked, so all their projects count, and so does a name alone
     */
    public List<Rerun> rerunsAmong(ScannedUpload scanned, List<FoundRun> chosen, Optional<String> project) {
        access.signedIn();
        Map<String, Boolean> editable = new HashMap<>();
        List<StoredDataset> candidates = visibleDatasets.list().stream()
                .filter(old -> !old.isLive() && project.orElse(old.project()).equals(old.project()))
                .filter(old -> editable.computeIfAbsent(old.project(), id -> access.isAtLeast(ProjectRole.EDITOR, id)))
                .toList();
        return ParallelTasks.map(
                List.copyOf((project.isEmpty()
                                ? RerunPaths.candidates(chosen, candidates)
                                : RerunPaths.match(chosen, candidates))
                        .entrySet()),
                match -> new RerunReader(samplesFor(chosen))
                        .compare(match.getKey(), placeOf(scanned, match.getKey()), match.getValue()));
    }

    /** Starts an upload of new chains for a dataset. A caller who may not give it any is refused before sending them. */
    public Upload beginFor(String source) {
        return begin(access.revisable(source).project());
    }

    /** Returns a run as the new chains of a dataset, whatever its name. */
    public Rerun rerunOf(String source, ScannedUpload scanned, FoundRun run) {
        return new RerunReader(samples).compare(run, placeOf(scanned, run), access.revisable(source));
    }

    private StoredSamples samplesFor(List<FoundRun> chosen) {
        return StoredDataset.canOverlay(chosen.size()) ? samples : samples.withOwnCache();
    }

    /** Reads each run that has not been read yet. Only runs that are about to be overlaid stay in memory. */
    private List<InspectedRun> inspect(ScannedUpload scanned, List<FoundRun> chosen) {
        if (chosen.size() > MAX_RUNS_AT_ONCE) {
            throw new BadInputException("Choose at most " + Numbers.count(MAX_RUNS_AT_ONCE, "run") + " at once.");
        }
        Map<FoundRun, InspectedRun> known = scanned.upload().inspected();
        return ParallelTasks.map(
                chosen,
                found -> Objects.requireNonNullElseGet(known.get(found), () -> {
                    InspectedRun run = InspectedRun.of(
                            found,
                            () -> samplesFor(chosen)
                                    .open(
                                            placeOf(scanned, found),
                                            Settings.DEFAULTS.withAll(
                                                    found.corrections().given())),
                            chosen.size() > MAX_RUNS_JUDGED || !scanned.upload().wantsVerdicts()
                                    ? StoredDataset.Shape::withoutVerdict
                                    : StoredDataset.Shape::of);
                    known.put(found, run);
                    return run;
                }));
    }

    private static StoredDataset.Place placeOf(ScannedUpload scanned, FoundRun found) {
        return new StoredDataset.Place(scanned.upload().incoming().id(), "", found.id());
    }

    /** Stores each of the chosen runs that can be read whole. If none can, nothing is kept. */
    public UploadResult add(ScannedUpload scanned, List<FoundRun> chosen, String project) {
        return add(scanned, chosen, project, List.of());
    }

    /** Does the same, but makes the runs that are reruns the next revisions of their datasets, in the same transaction. */
    public UploadResult add(ScannedUpload scanned, List<FoundRun> chosen, String project, List<Rerun> reruns) {
        Map<String, Rerun> rerunsById = new HashMap<>();
        IncomingUpload upload = scanned.upload().incoming();
        List<StoredDataset> datasets = new ArrayList<>();
        Map<String, String> readings = new HashMap<>();
        List<String> warnings = new ArrayList<>();
        List<String> errors = new ArrayList<>();
        try {
            Account owner = access.require(ProjectRole.EDITOR, project);
            Set<String> taken = visibleDatasets.list().stream()
                    .filter(old -> old.project().equals(project))
                    .map(StoredDataset::name)
                    .collect(Collectors.toSet());
            List<InspectedRun> inspected = inspect(scanned, chosen);
            Map<FoundRun, String> names = DatasetNames.of(ownNames(chosen, inspected), taken);
            Instant now = clock.instant();
            for (int index = 0; index < chosen.size(); index++) {
                FoundRun found = chosen.get(index);
                InspectedRun run = inspected.get(index);
                if (run.content().isEmpty()) {
                    errors.add(run.error());
                    continue;
                }
                InspectedRun.Content content = run.content().orElseThrow();
                StoredDataset dataset = StoredDataset.of(
                        Secrets.newId(),
                        names.getOrDefault(found, content.name()),
                        content.shape(),
                        found.corrections(),
                        placeOf(scanned, found),
                        project,
                        owner,
                        now);
                Optional<Rerun> rerun =
                        reruns.stream().filter(each -> each.isOf(found)).findFirst();
                rerun.ifPresent(own -> rerunsById.put(dataset.id(), own));
                rerun.map(Rerun::cautions).ifPresent(warnings::addAll);
                datasets.add(dataset);
                readings.put(rerun.map(Rerun::dataset).orElse(dataset).source(), content.reading());
                warnings.addAll(content.warnings());
            }
            if (!datasets.isEmpty()) {
                Topic.Kind changed = rerunsById.isEmpty() ? Topic.Kind.CONTENTS : Topic.Kind.RUNS;
                folders.keep(List.of(upload), stored -> Topic.ofEach(changed, stored), () -> {
                    quotas.charge(access.require(ProjectRole.EDITOR, project), upload);
                    if (!scanned.upload().key().isEmpty()) {
                        folders.setKey(upload.id(), scanned.upload().key(), chosen.size());
                    }
                    datasets.replaceAll(dataset -> store(dataset, Optional.ofNullable(rerunsById.get(dataset.id()))));
                    return datasets;
                });
                if (StoredDataset.canOverlay(chosen.size())) {
                    BackgroundThreads.runLogged(() -> datasets.forEach(samples::keepColumns));
                }
            }
        } finally {
            folders.reader().close(upload.id());
            upload.discard();
        }
        Optional<FigureSpec> figure = Optional.empty();
        try {
            figure = scanned.figure().map(visibleDatasets::resolve);
        } catch (BadInputException failure) {
            errors.add(String.valueOf(failure.getMessage()));
        }
        return new UploadResult(datasets, readings, warnings, scanned.skipped(), errors, figure);
    }

    /** Stores a run as a new dataset or as a revision, and returns the dataset. Call this inside a transaction. */
    private StoredDataset store(StoredDataset fresh, Optional<Rerun> rerun) {
        if (rerun.isEmpty()) {
            table.insert(fresh);
            return fresh;
        }
        String source = rerun.get().dataset().source();
        table.revise(access.revisable(source), fresh, fresh.added());
        return access.revisable(source);
    }

    private static Map<FoundRun, String> ownNames(List<FoundRun> chosen, List<InspectedRun> inspected) {
        Map<FoundRun, String> names = new HashMap<>();
        for (int index = 0; index < chosen.size(); index++) {
            FoundRun found = chosen.get(index);
            names.put(
                    found,
                    inspected
                            .get(index)
                            .content()
                            .map(InspectedRun.Content::name)
                            .orElse(found.name()));
        }
        return names;
    }
}
