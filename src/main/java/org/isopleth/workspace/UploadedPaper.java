package org.isopleth.workspace;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.isopleth.analysis.settings.Setting;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.core.BadInputException;
import org.isopleth.edits.Edit;
import org.isopleth.formats.FoundRun;
import org.isopleth.formats.RunCollection;
import org.isopleth.formats.parsed.ReadingCorrections;
import org.isopleth.paper.Paper;
import org.isopleth.paper.PaperFile;
import org.isopleth.revision.SpecSources;
import org.isopleth.spec.DatasetSpec;
import org.isopleth.spec.OpenedSpec;
import org.isopleth.workspace.model.UploadResult;
import org.isopleth.workspace.model.ViewVersion;

/** An upload that holds a paper, and perhaps its runs. It must be stored or discarded. */
public record UploadedPaper(Upload upload, PaperFile file) {
    /** Looks for a paper. An upload with a faulty one is refused and discarded. */
    public static Optional<UploadedPaper> in(Upload upload) {
        try {
            return PaperFile.findIn(upload.incoming().folder()).map(file -> new UploadedPaper(upload, file));
        } catch (IOException failure) {
            upload.discard();
            throw new UncheckedIOException(failure);
        } catch (RuntimeException refusal) {
            upload.discard();
            throw refusal;
        }
    }

    /** Stores the runs that came with the paper as datasets, finds the others among the caller's, and builds it. */
    public ViewVersion store(Workspace workspace, String project, String name, Consumer<String> progress) {
        Map<Wanted, String> stored;
        try {
            stored = storeRuns(workspace, project);
        } finally {
            upload.discard();
        }
        storeBurnIns(workspace, stored);
        BiFunction<DatasetSpec, String, String> sourceOf =
                (run, source) -> stored.getOrDefault(wanted(run, source), source);
        Paper paper = file.paper()
                .withEachRun((runName, run) -> run.withSource(sourceOf.apply(run, run.source()))
                        .withCombines(edit -> edit.with(Edit.SOURCE, sourceOf.apply(run, edit.get(Edit.SOURCE)))));
        try {
            return workspace
                    .papers()
                    .create(project, name, "From a file", workspace.papers().resolve(paper), progress);
        } catch (BadInputException failure) {
            throw stored.isEmpty()
                    ? failure
                    : new BadInputException(
                            failure.getMessage()
                                    + "\nThe runs that came with the paper are stored, so next time you need only"
                                    + " its JSON.",
                            failure);
        }
    }

    /** Gives the new datasets the paper's burn-ins, so that the grid's verdicts are the paper's. */
    private void storeBurnIns(Workspace workspace, Map<Wanted, String> stored) {
        Map<String, String> burnInBySource = new HashMap<>();
        for (DatasetSpec run : file.paper().runs().values()) {
            Optional.ofNullable(stored.get(wanted(run, run.source())))
                    .filter(source -> settingsOf(run).has(Setting.IGNORE_ROWS))
                    .ifPresent(source ->
                            burnInBySource.putIfAbsent(source, settingsOf(run).text(Setting.IGNORE_ROWS)));
        }
        burnInBySource.keySet().stream()
                .collect(Collectors.groupingBy(burnInBySource::get))
                .forEach((burnIn, sources) -> workspace.datasets().setBurnIn(sources, burnIn));
    }

    private Settings settingsOf(DatasetSpec run) {
        return Settings.DEFAULTS.withAll(file.paper().style().settings()).withAll(run.settings());
    }

    /** Files and how they are read. Two analyses of one file become two datasets. */
    private record Wanted(String source, ReadingCorrections corrections) {}

    private Wanted wanted(DatasetSpec run, String source) {
        return new Wanted(
                source, source.equals(run.source()) ? settingsOf(run).corrections() : ReadingCorrections.NONE);
    }

    /** Returns the source of the new dataset for each run whose files are in the upload. */
    private Map<Wanted, String> storeRuns(Workspace workspace, String project) {
        Map<Wanted, FoundRun> found = findRuns();
        List<FoundRun> runs = found.values().stream().distinct().toList();
        if (runs.isEmpty()) {
            return Map.of();
        }
        UploadResult result = workspace
                .uploads()
                .add(new ScannedUpload(upload, runs, runs, List.of(), Optional.empty()), runs, project);
        if (!result.errors().isEmpty()) {
            throw new BadInputException(String.join("\n", result.errors()));
        }
        Map<Wanted, String> stored = new HashMap<>();
        found.forEach((wanted, run) ->
                stored.put(wanted, result.datasets().get(runs.indexOf(run)).source()));
        return stored;
    }

    private Map<Wanted, FoundRun> findRuns() {
        List<String> roots =
                file.paper().sources().stream().map(OpenedSpec::lastPartOf).toList();
        Map<Wanted, FoundRun> found = new LinkedHashMap<>();
        try (RunCollection arrived = RunCollection.open(upload.incoming().folder())) {
            for (DatasetSpec run : file.paper().runs().values()) {
                for (String source : SpecSources.of(List.of(run))) {
                    String root = OpenedSpec.lastPartOf(source);
                    Wanted wanted = wanted(run, source);
                    // Files that were picked one by one have lost their folders.
                    arrived.findAt(file.pathOf(source))
                            .or(() -> Collections.frequency(roots, root) == 1 ? arrived.findAt(root) : Optional.empty())
                            .ifPresent(files -> found.put(wanted, files.with(wanted.corrections())));
                }
            }
        }
        return found;
    }
}
