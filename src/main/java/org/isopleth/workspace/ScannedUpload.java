package org.isopleth.workspace;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.isopleth.formats.FoundRun;
import org.isopleth.formats.Runs;
import org.isopleth.spec.FigureSpec;

/**
 * An upload whose runs have been found but not read. It must be passed to {@link Uploads#add}, or discarded.
 *
 * @param skipped a sentence for each file that could have held samples but belongs to no run
 * @param figure the spec of an exported figure among its files
 */
public record ScannedUpload(Upload upload, List<FoundRun> runs, List<String> skipped, Optional<FigureSpec> figure) {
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
            return new ScannedUpload(upload, contents.runs(), contents.skipped(), figure);
        } catch (IOException failure) {
            upload.discard();
            throw new UncheckedIOException(failure);
        } catch (RuntimeException refusal) {
            upload.discard();
            throw refusal;
        }
    }

    /**
     * Returns the runs that the user probably wants, or none if there are too many. Tables beside a sampler's own files
     * are usually its data or summaries.
     */
    public List<FoundRun> likely() {
        List<FoundRun> ofSamplers = runs.stream().filter(run -> !run.isPlain()).toList();
        List<FoundRun> likely = ofSamplers.isEmpty() ? runs : ofSamplers;
        return likely.size() > MAX_CHOSEN_AUTOMATICALLY ? List.of() : likely;
    }

    public boolean needsChoice() {
        return likely().size() < runs.size();
    }
}
