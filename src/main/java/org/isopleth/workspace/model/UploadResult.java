package org.isopleth.workspace.model;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.isopleth.analysis.Analysis;
import org.isopleth.report.ReadingReport;
import org.isopleth.spec.FigureSpec;

/**
 * The result of an upload: its runs, the reasons why any others could not be read, and any exported figure, ready to
 * open.
 *
 * @param readings by source, what was understood of each run that is new
 */
public record UploadResult(
        List<StoredDataset> datasets,
        Map<String, String> readings,
        List<String> skipped,
        List<String> errors,
        Optional<FigureSpec> figure) {

    public static String readingOf(Analysis analysis) {
        return String.join(", ", new ReadingReport(analysis.run()).facts());
    }
}
