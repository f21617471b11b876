package org.isopleth.workspace;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.isopleth.formats.FoundRun;
import org.isopleth.formats.Runs;
import org.isopleth.spec.FigureSpec;
import org.isopleth.workspace.model.RerunPaths;
import org.isopleth.workspace.model.StoredDataset;

/**
 * An upload whose runs have been found but not read. It must be passed to {@link Uploads#add}, or discarded.
 *
 * @param choices the same runs as the page offers them, with one for each analysis of a file that holds several
 * @param skipped a sentence for each file that could have held samples but belongs to no run
 * @param figure the spec of an exported figure among its files
 */
public record ScannedUpload(
        Upload upload, List<FoundRun> runs, List<FoundRun> choices, List<String> skipped, Optional<FigureSpec> figure) {
    private static final int MAX_CHOSEN_AUTOMATICALLY = 4;

    /** Scans an upload. One that holds neither a run nor a figure is refused and discarded. */
    public static ScannedUpload of(Upload upload) {
        Path folder = upload.incoming().folder();
        try {
            Optional<FigureSpec> figure = FigureSources.findIn(folder);
            Runs.Contents contents = Runs.contentsOf(folder);
            if (contents.runs().isEmpty() && figure.isEmpty()) {
                throw Runs.nothingFound(folder);
            }
            List<FoundRun> choices = contents.runs().size() > Uploads.MAX_RUNS_JUDGED
                    ? contents.runs()
                    : contents.runs().stream()
                            .flatMap(run -> Runs.analysesOf(folder, run).stream())
                            .toList();
            return new ScannedUpload(upload, contents.runs(), choices, contents.skipped(), figure);
        } catch (IOException failure) {
            upload.discard();
            throw new UncheckedIOException(failure);
        } catch (RuntimeException refusal) {
            upload.discard();
            throw refusal;
        }
    }

    /** Returns the runs that samplers wrote, or all if there are none. Tables beside those are usually data or summaries. */
    public static List<FoundRun> ofSamplers(List<FoundRun> runs) {
        List<FoundRun> ofSamplers = runs.stream().filter(run -> !run.isPlain()).toList();
        return ofSamplers.isEmpty() ? runs : ofSamplers;
    }

    /** Returns the runs that the user probably wants, or none if there are too many. */
    public List<FoundRun> likely() {
        List<FoundRun> likely = ofSamplers(runs);
        return likely.size() > MAX_CHOSEN_AUTOMATICALLY ? List.of() : likely;
    }

    /** Returns the choices that are ticked at first: the likely runs, each with its first analysis. */
    public List<FoundRun> likelyChoices() {
        return likely().stream()
                .flatMap(run -> choices.stream()
                        .filter(choice -> choice.id().equals(run.id()))
                        .limit(1))
                .toList();
    }

    /** Returns the run that is probably the new chains of a dataset: the only one, or else the one with its name and folders. */
    public Optional<FoundRun> likelyFor(StoredDataset dataset) {
        List<FoundRun> likely = ofSamplers(runs);
        return likely.size() == 1
                ? Optional.of(likely.get(0))
                : RerunPaths.match(runs, List.of(dataset)).keySet().stream().findFirst();
    }

    /** Returns the runs that a path in the upload stands for. It may be any file of a run, or a folder. */
    public List<FoundRun> runsAt(String path) {
        List<String> ids = Runs.idsAt(upload.incoming().folder(), path);
        return ofSamplers(runs.stream().filter(run -> ids.contains(run.id())).toList());
    }

    public boolean needsChoice() {
        return likely().size() < choices.size();
    }
}
