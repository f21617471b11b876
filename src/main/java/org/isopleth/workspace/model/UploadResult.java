package org.isopleth.workspace.model;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.isopleth.analysis.Analysis;
import org.isopleth.core.Numbers;
import org.isopleth.report.ReadingReport;
import org.isopleth.spec.FigureSpec;

/**
 * The result of an upload: its runs, the reasons why any others could not be read, and any exported figure, ready to
 * open.
 *
 * @param readings by source, what was understood of each run that is new
 * @param warnings about how those runs were read
 */
public record UploadResult(
        List<StoredDataset> datasets,
        Map<String, String> readings,
        List<String> warnings,
        List<String> skipped,
        List<String> errors,
        Optional<FigureSpec> figure) {

    private static final int MAX_ERRORS_SHOWN = 10;

    /** Returns the datasets that were there before, and have been given new chains. */
    public List<StoredDataset> revised() {
        return datasets.stream().filter(dataset -> dataset.revision() > 1).toList();
    }

    /** Returns whether there is nothing to open or to report, as when all its runs were new chains. */
    public boolean isEmpty() {
        return datasets.isEmpty() && errors.isEmpty() && figure.isEmpty();
    }

    public UploadResult withoutRevised() {
        return new UploadResult(
                datasets.stream().filter(dataset -> dataset.revision() == 1).toList(),
                readings,
                warnings,
                skipped,
                errors,
                figure);
    }

    /** Returns the first errors, one on each line. */
    public String errorsInWords() {
        return errors.stream().limit(MAX_ERRORS_SHOWN).collect(Collectors.joining("\n"))
                + (errors.size() > MAX_ERRORS_SHOWN
                        ? "\n" + Numbers.count(errors.size() - MAX_ERRORS_SHOWN, "more run") + " could not be read."
                        : "");
    }

    public static String readingOf(Analysis analysis) {
        return String.join(", ", new ReadingReport(analysis.run()).facts());
    }
}
