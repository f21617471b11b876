package org.isopleth.workspace.model;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.isopleth.analysis.Analysis;
import org.isopleth.core.BadInputException;
import org.isopleth.formats.FoundRun;
import org.isopleth.report.ReadingReport;
import org.isopleth.samples.Provenance;

/**
 * What one reading of an uploaded run showed. It holds no samples.
 *
 * @param content empty if the run cannot be stored as it is, and then the error says why
 */
public record InspectedRun(Optional<Content> content, Optional<ReadingQuestion> question, String error) {
    /** @param reading what was understood of it, in words */
    public record Content(String name, StoredDataset.Shape shape, String reading, List<String> warnings) {}

    public static InspectedRun of(
            FoundRun found, Supplier<Analysis> opener, Function<Analysis, StoredDataset.Shape> shape) {
        try {
            Analysis analysis = opener.get();
            Provenance read = analysis.run().provenance();
            return read.objection()
                    .map(objection -> new InspectedRun(
                            Optional.empty(),
                            Optional.of(new ReadingQuestion(found, objection, read.columns())),
                            objection.inWords()))
                    .orElseGet(() -> new InspectedRun(
                            Optional.of(new Content(
                                    analysis.name(),
                                    shape.apply(analysis),
                                    UploadResult.readingOf(analysis),
                                    new ReadingReport(analysis.run()).warnings())),
                            Optional.empty(),
                            ""));
        } catch (BadInputException failure) {
            return new InspectedRun(Optional.empty(), Optional.empty(), String.valueOf(failure.getMessage()));
        }
    }
}
