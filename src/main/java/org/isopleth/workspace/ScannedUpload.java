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
 * An upload that has been polled through, but not read. It must be added to the library, or discarded.
 *
 * @param skipped a sentence for each file that could have been samples, and is of no run
 * @param figure the spec of an exported figure among its files
 */
public record ScannedUpload(Upload upload, List<FoundRun> runs, List<String> skipped, Optional<FigureSpec> figure) {
    private static final int MOST_TAKEN_UNASKED = 4;

    /** An upload that holds neither a run nor a figure is refused, and discarded. */
    public static ScannedUpload of(Upload upload) {
        Path folder = upload.incoming().folder();
        try {
            Optional<FigureSpec> figure = FigureSources.findIn(folder);
            Runs.Contents contents = Runs.contentsOf(folder);
            if (contents.runs().isEmpty() && figure.isEmpty()) {
                throw Runs.nothingFound(folder);
            }
            return new ScannedUpload(upload, contents.runs(), contents.skipped(), figure);
        } catch (IOException fault) {
            upload.discard();
            throw new UncheckedIOException(fault);
        } catch (RuntimeException refusal) {
            upload.discard();
            throw refusal;
        }
    }

    /** Tables beside a sampler's own files are most often its data or its summaries. */
    public List<FoundRun> likely() {
        List<FoundRun> ofSamplers = runs.stream().filter(run -> !run.isPlain()).toList();
        List<FoundRun> likely = ofSamplers.isEmpty() ? runs : ofSamplers;
        return likely.size() > MOST_TAKEN_UNASKED ? List.of() : likely;
    }

    public boolean needsChoice() {
        return likely().size() < runs.size();
    }
}
