package org.isopleth.workspace;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.core.BadInputException;
import org.isopleth.edits.Edit;
import org.isopleth.formats.FoundRun;
import org.isopleth.formats.RunCollection;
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
        Map<String, String> stored;
        try {
            stored = storeRuns(workspace, project);
        } finally {
            upload.discard();
        }
        Paper paper = file.paper()
                .withEachRun((runName, run) -> run.withSource(stored.getOrDefault(run.source(), run.source()))
                        .withCombines(edit -> edit.with(
                                Edit.SOURCE, stored.getOrDefault(edit.get(Edit.SOURCE), edit.get(Edit.SOURCE)))));
        try {
            return workspace
                    .papers()
                    .create(project, name, "From a file", workspace.papers().resolve(paper), progress);
        } catch (BadInputException failure) {
            throw stored.isEmpty()
                    ? failure
                    : new BadInputException(
                            failure.getMessage()
                                    + "\nThe runs that came with the paper are stored, so its JSON alone will do next time.",
                            failure);
        }
    }

    /** Returns the source of the new dataset for each source of the paper whose files are in the upload. */
    private Map<String, String> storeRuns(Workspace workspace, String project) {
        Map<String, FoundRun> found;
        try (RunCollection arrived = RunCollection.open(upload.incoming().folder())) {
            found = findRunsIn(arrived);
        }
        Map<String, FoundRun> byId = new LinkedHashMap<>();
        found.values().forEach(run -> byId.putIfAbsent(run.id(), run));
        if (byId.isEmpty()) {
            return Map.of();
        }
        List<FoundRun> runs = List.copyOf(byId.values());
        UploadResult result = workspace
                .uploads()
                .add(new ScannedUpload(upload, runs, runs, List.of(), Optional.empty()), runs, project);
        if (!result.errors().isEmpty()) {
            throw new BadInputException(String.join("\n", result.errors()));
        }
        Map<String, String> sourceById = new HashMap<>();
        result.datasets().forEach(dataset -> sourceById.put(dataset.place().runId(), dataset.source()));
        Map<String, String> stored = new HashMap<>();
        found.forEach((source, run) -> stored.put(source, sourceById.get(run.id())));
        return stored;
    }

    private Map<String, FoundRun> findRunsIn(RunCollection arrived) {
        Settings common = Settings.DEFAULTS.withAll(file.paper().style().settings());
        List<String> roots =
                file.paper().sources().stream().map(OpenedSpec::lastPartOf).toList();
        Map<String, FoundRun> found = new LinkedHashMap<>();
        for (DatasetSpec run : file.paper().runs().values()) {
            for (String source : SpecSources.of(List.of(run))) {
                String root = OpenedSpec.lastPartOf(source);
                // Files that were picked one by one have lost their folders.
                arrived.findAt(file.folder() + source.replaceFirst("^\\./", "").replaceFirst("/$", ""))
                        .or(() -> Collections.frequency(roots, root) == 1 ? arrived.findAt(root) : Optional.empty())
                        .map(files -> source.equals(run.source())
                                ? files.with(common.withAll(run.settings()).corrections())
                                : files)
                        .ifPresent(files -> found.putIfAbsent(source, files));
            }
        }
        return found;
    }
}
