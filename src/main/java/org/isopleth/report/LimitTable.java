package org.isopleth.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.ParameterSummary;
import org.isopleth.samples.Numbers;
import org.isopleth.summary.Constraint;

/**
 * The limits of some parameters in one or more runs.
 *
 * @param rows each has, for each run, one cell for each level
 */
public record LimitTable(List<String> runs, List<Double> levels, List<Row> rows, List<String> warnings) {
    private static final Label ABSENT = new Label("", false);
    private static final Label NO_LIMIT = new Label("---", false);

    public record Row(String name, Label label, List<List<Label>> cells) {}

    /** Parameters that vary in none of the runs are left out. */
    public static LimitTable of(List<String> runs, List<Analysis> analyses, List<String> names, List<Double> levels) {
        List<Row> rows = new ArrayList<>();
        List<String> warnings = new ArrayList<>();
        for (String name : names) {
            List<List<Label>> cells = new ArrayList<>();
            for (int run = 0; run < analyses.size(); run++) {
                cells.add(cells(analyses.get(run), name, levels.size()));
                if (analyses.get(run).varies(name)) {
                    String title = runs.get(run);
                    analyses.get(run)
                            .summary(name)
                            .warnings()
                            .forEach(warning ->
                                    warnings.add((runs.size() > 1 ? warning.in(Labels.plain(title)) : warning).text()));
                }
            }
            Labels.of(analyses, name).ifPresent(label -> rows.add(new Row(name, label, List.copyOf(cells))));
        }
        return new LimitTable(runs, levels, List.copyOf(rows), List.copyOf(warnings));
    }

    private static List<Label> cells(Analysis analysis, String name, int count) {
        if (!analysis.varies(name)) {
            Double fixed = analysis.fixed().get(name);
            return Collections.nCopies(count, fixed == null ? ABSENT : fixedAt(fixed));
        }
        ParameterSummary summary = analysis.summary(name);
        Constraint constraint = summary.constraint();
        if (constraint == null) {
            return Collections.nCopies(count, new Label("not found", false));
        }
        return constraint.latex().stream()
                .limit(count)
                .map(latex -> latex.equals(NO_LIMIT.text()) ? NO_LIMIT : new Label(latex, true))
                .toList();
    }

    private static Label fixedAt(double value) {
        String number = Numbers.brief(value, 8).replaceFirst("e(.*)", "\\\\cdot 10^{$1}");
        return new Label(number + "\\,\\mathrm{(fixed)}", true);
    }

    /** A tabular that needs no package. */
    public String latex() {
        StringBuilder table = new StringBuilder("\\begin{tabular}{l" + "c".repeat(runs.size() * levels.size()) + "}\n");
        table.append("\\hline\n");
        if (runs.size() > 1) {
            for (String run : runs) {
                String title = Labels.pieces(run).stream().map(Label::latex).collect(Collectors.joining());
                table.append(" & \\multicolumn{" + levels.size() + "}{c}{" + title + "}");
            }
            table.append(" \\\\\n");
        }
        table.append("Parameter");
        for (int run = 0; run < runs.size(); run++) {
            levels.forEach(level -> table.append(" & " + Numbers.brief(100 * level, 6) + "\\% limits"));
        }
        table.append(" \\\\\n\\hline\n");
        for (Row row : rows) {
            table.append(row.label().latex());
            row.cells().stream().flatMap(List::stream).forEach(cell -> table.append(" & " + cell.latex()));
            table.append(" \\\\[3pt]\n");
        }
        return table + "\\hline\n\\end{tabular}\n";
    }
}
