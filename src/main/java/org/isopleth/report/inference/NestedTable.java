package org.isopleth.report.inference;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.inference.NestedRuns;
import org.isopleth.latex.Labels;
import org.isopleth.report.ResultTable;
import org.isopleth.report.ResultTable.Cell;
import org.isopleth.report.TitledPosterior;

/** The table of what the dead points of some nested runs give. A run that has no figures has a note in place of its row. */
public record NestedTable(ResultTable table, List<String> warnings) {
    private static final List<Cell> HEADER = List.of(
            Cell.text("Run"),
            Cell.maths("\\ln Z", "ln Z"),
            Cell.maths("D_\\mathrm{KL}", "D_KL"),
            Cell.text("Dimensionality"),
            Cell.title("Insertion test $p$"));

    /** The datasets must all have samples. */
    public static NestedTable of(List<TitledPosterior> runs) {
        List<List<Cell>> rows = new ArrayList<>();
        List<String> notes = new ArrayList<>();
        List<String> warnings = new ArrayList<>();
        for (TitledPosterior titled : runs) {
            Analysis run = titled.posterior().sampled().orElseThrow();
            String subject = runs.size() > 1 ? Labels.plain(titled.title()) + ": " : "";
            NestedRuns.whyNone(run).ifPresent(reason -> notes.add(subject + reason));
            NestedRuns.of(run).ifPresent(result -> {
                rows.add(List.of(
                        Cell.title(titled.title()),
                        Cell.measured(result.logEvidence(), result.logEvidenceError()),
                        Cell.measured(result.klDivergence(), result.klDivergenceError()),
                        Cell.measured(result.dimensionality(), result.dimensionalityError()),
                        probability(result.insertionProbability())));
                result.warnings().forEach(warning -> warnings.add(subject + warning));
                if (result.insertion().isEmpty()) {
                    notes.add(
                            subject + "The insertion test needs the contour on which each point was born, as in a file"
                                    + " of births or in all of dynesty's results.");
                }
            });
        }
        return new NestedTable(
                new ResultTable("What the dead points of nested runs give", HEADER, rows, notes).withoutEmptyColumns(),
                warnings);
    }

    /** Says whether the tests found a fault, if any run has figures. */
    public Optional<String> conclusion() {
        if (table.rows().isEmpty()) {
            return Optional.empty();
        }
        if (!warnings.isEmpty()) {
            return Optional.of("Read the warnings before you use these results.");
        }
        return Optional.of(
                table.notes().isEmpty()
                        ? "No fault was found: the sampling went past the bulk of the posterior, and passes the insertion test."
                        : "No fault was found, but not every test could be made.");
    }

    private static Cell probability(double value) {
        return value < 0.001
                ? Cell.maths("<0.001", "< 0.001").of(value, Double.NaN)
                : Cell.number(value, value < 0.1 ? 3 : 2);
    }
}
