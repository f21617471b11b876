package org.isopleth.report.table;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.isopleth.analysis.estimates.ParameterSummary;
import org.isopleth.core.Csv;
import org.isopleth.summary.Constraint;
import org.isopleth.summary.Limit;
import org.isopleth.summary.LimitErrors;

/** Writes a table of limits as CSV: a line for each run, parameter, level and piece, at full precision. */
final class CsvTable {
    private static final List<String> COLUMNS = List.of("""
            run parameter label interval level kind method piece lower upper centre mean sd median
            best_fit best_fit_origin shift shift_from lower_error upper_error centre_kind""".split("\\s"));

    private final LimitTable table;
    private final StringBuilder text = new StringBuilder(Csv.line(COLUMNS));

    private CsvTable(LimitTable table) {
        this.table = table;
    }

    static String write(LimitTable table) {
        CsvTable writer = new CsvTable(table);
        for (int run = 0; run < table.runs().size(); run++) {
            for (LimitTable.Row row : table.rows()) {
                TableEntry estimate = table.estimates(row).get(run);
                for (int k = 0; k < table.levels().size(); k++) {
                    writer.addLevel(writer.cellsOf(run, row, estimate), estimate, k);
                }
            }
        }
        return writer.text.toString();
    }

    /** Returns the cells that are the same at every level. */
    private Map<String, String> cellsOf(int run, LimitTable.Row row, TableEntry estimate) {
        LimitTable.Source source = table.sources().get(run);
        Map<String, String> cells = new HashMap<>();
        cells.put("run", Csv.text(source.title()));
        cells.put("parameter", Csv.text(row.name()));
        cells.put(
                "label",
                Csv.text(row.label().stream()
                        .map(piece -> piece.math() ? piece.latex() : piece.text())
                        .collect(Collectors.joining())));
        cells.put("interval", source.rule().id());
        ParameterSummary summary = estimate.summary();
        if (summary != null) {
            cells.put("mean", Csv.number(summary.mean()));
            cells.put("sd", Csv.number(summary.sd()));
        }
        if (Double.isFinite(estimate.bestFit())) {
            String origin = source.bestFit().orElseThrow().origin().name();
            cells.put("best_fit", Csv.number(estimate.bestFit()));
            cells.put("best_fit_origin", origin.toLowerCase(Locale.ROOT).replace('_', '-'));
        }
        if (Double.isFinite(estimate.shift())) {
            cells.put("shift", Csv.number(estimate.shift()));
            cells.put(
                    "shift_from",
                    Csv.text(table.runs().get(table.extras().reference().orElseThrow())));
        }
        return cells;
    }

    private void addLevel(Map<String, String> cells, TableEntry estimate, int levelIndex) {
        cells.put("level", Csv.number(table.levels().get(levelIndex)));
        Constraint constraint = estimate.constraint();
        if (constraint == null) {
            boolean fixed = Double.isFinite(estimate.fixed());
            if (fixed || estimate.summary() != null) {
                cells.put("kind", fixed ? "fixed" : "not-found");
                cells.put("centre", Csv.number(estimate.fixed()));
                addLine(cells);
            }
            return;
        }
        Limit limit = constraint.limits().get(levelIndex);
        cells.put("kind", limit.kind().id());
        cells.put("method", limit.method().id());
        cells.put("centre", Csv.number(constraint.centre()));
        cells.put("centre_kind", constraint.centreName());
        cells.put("median", Csv.number(constraint.median()));
        if (limit.pieces().isEmpty()) {
            addLine(cells);
        }
        for (int piece = 0; piece < limit.pieces().size(); piece++) {
            cells.put("piece", Integer.toString(piece + 1));
            LimitErrors.Ends errors = Objects.requireNonNull(estimate.summary()).errorsAt(levelIndex);
            cells.put("lower_error", piece == 0 ? Csv.number(errors.lower()) : "");
            cells.put("upper_error", piece == limit.pieces().size() - 1 ? Csv.number(errors.upper()) : "");
            cells.put("lower", Csv.number(limit.pieces().get(piece).lower()));
            cells.put("upper", Csv.number(limit.pieces().get(piece).upper()));
            addLine(cells);
        }
    }

    private void addLine(Map<String, String> cells) {
        text.append(Csv.line(
                COLUMNS.stream().map(column -> cells.getOrDefault(column, "")).toList()));
    }
}
