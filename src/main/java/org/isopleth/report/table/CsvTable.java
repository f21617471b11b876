package org.isopleth.report.table;

import java.util.ArrayList;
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
import org.isopleth.summary.PublishedValue;

/** Writes a table of limits as CSV: a line for each run, parameter, level and piece, at full precision. */
final class CsvTable {
    private static final List<String> COLUMNS = List.of("""
            run parameter label interval level kind method piece lower upper centre mean sd median
            best_fit best_fit_origin shift shift_from lower_error upper_error centre_kind""".split("\\s"));

    /** Only a table with groups or published values has these. */
    private static final List<String> OF_LISTS = List.of("group", "as_typed");

    private final LimitTable table;
    private final List<String> columns = new ArrayList<>(COLUMNS);
    private final StringBuilder text;

    private CsvTable(LimitTable table) {
        this.table = table;
        TableStyle style = table.extras().style();
        columns.addAll(table.isList() ? OF_LISTS : List.of());
        boolean isStyled = table.rows().stream()
                .anyMatch(row -> !row.section().equals(LimitTable.Section.NONE)
                        || !style.of(row.name()).equals(TableStyle.ParameterStyle.PLAIN));
        columns.addAll(isStyled ? List.of("section", "scale", "unit") : List.of());
        columns.addAll(style.has(TableStyle.Part.DIAGNOSTICS) ? List.of("r_hat", "ess_bulk", "ess_tail") : List.of());
        for (RunStatistic statistic : RunStatistic.in(style)) {
            columns.add(statistic.column());
            columns.addAll(statistic == RunStatistic.EVIDENCE ? List.of("ln_z_error") : List.of());
            columns.addAll(statistic == RunStatistic.BEST_CHI_SQUARED ? List.of("best_chi2_kind") : List.of());
        }
        text = new StringBuilder(Csv.line(columns));
    }

    static String write(LimitTable table) {
        CsvTable writer = new CsvTable(table);
        for (int run : table.order()) {
            for (LimitTable.Row row : table.rows()) {
                TableEntry estimate = table.sources().get(run).entry(row.name());
                estimate.published()
                        .ifPresent(value ->
                                writer.addPublished(writer.cellsOf(run, row, estimate), value.times(estimate.power())));
                for (int k = 0; k < estimate.levels().size(); k++) {
                    writer.addLevel(writer.cellsOf(run, row, estimate), estimate, k);
                }
            }
        }
        return writer.text.toString();
    }

    /** Returns the cells that are the same at every level. */
    private Map<String, String> cellsOf(int run, LimitTable.Row row, TableEntry estimate) {
        RunLimits source = table.sources().get(run);
        Map<String, String> cells = new HashMap<>();
        cells.put("run", Csv.text(source.title()));
        cells.put("parameter", Csv.text(row.name()));
        cells.put(
                "label",
                Csv.text(row.label().stream()
                        .map(piece -> piece.math() ? piece.latex() : piece.text())
                        .collect(Collectors.joining())));
        cells.put("group", Csv.text(source.group()));
        cells.put("interval", source.published() ? "published" : source.rule().id());
        ParameterSummary summary = estimate.summary();
        if (summary != null) {
            cells.put("mean", Csv.number(estimate.scaled(summary.mean())));
            cells.put("sd", Csv.number(estimate.scaled(summary.sd())));
        }
        if (Double.isFinite(estimate.bestFit())) {
            String origin = source.bestFit().orElseThrow().origin().name();
            cells.put("best_fit", Csv.number(estimate.scaled(estimate.bestFit())));
            cells.put("best_fit_origin", origin.toLowerCase(Locale.ROOT).replace('_', '-'));
        }
        if (Double.isFinite(estimate.shift())) {
            cells.put("shift", Csv.number(estimate.shift()));
            cells.put(
                    "shift_from",
                    Csv.text(table.sources()
                            .get(table.extras().reference().orElseThrow())
                            .title()));
        }
        cells.put("section", Csv.text(row.section().inWords()));
        cells.put("scale", Csv.number(estimate.scaled(1)));
        cells.put("unit", Csv.text(table.extras().style().of(row.name()).unit()));
        addStatistics(cells, source, estimate);
        return cells;
    }

    private static void addStatistics(Map<String, String> cells, RunLimits source, TableEntry estimate) {
        estimate.ranks().ifPresent(ranks -> {
            cells.put("r_hat", rHat(ranks.rHat()));
            cells.put("ess_bulk", Csv.number(ranks.essBulk()));
            cells.put("ess_tail", Csv.number(ranks.essTail()));
        });
        for (RunStatistic statistic : RunStatistic.values()) {
            double value = source.statistic(statistic).value();
            cells.put(statistic.column(), statistic == RunStatistic.R_HAT ? rHat(value) : Csv.number(value));
        }
        cells.put(
                "ln_z_error", Csv.number(source.statistic(RunStatistic.EVIDENCE).error()));
        String best = source.statistic(RunStatistic.BEST_CHI_SQUARED).plain();
        cells.put("best_chi2_kind", best.isEmpty() ? "" : best.startsWith("≤") ? "upper-bound" : "minimum");
    }

    private static String rHat(double value) {
        return Double.isInfinite(value) ? "inf" : Csv.number(value);
    }

    private void addPublished(Map<String, String> cells, PublishedValue value) {
        cells.put("as_typed", Csv.text(value.typed()));
        cells.put("level", Csv.number(value.limit().level()));
        cells.put("kind", value.limit().kind().id());
        cells.put("piece", "1");
        cells.put("lower", Csv.number(value.ends().lower()));
        cells.put("upper", Csv.number(value.ends().upper()));
        cells.put("centre", Csv.number(value.centre()));
        addLine(cells);
    }

    private void addLevel(Map<String, String> cells, TableEntry estimate, int levelIndex) {
        cells.put("level", Csv.number(estimate.levels().get(levelIndex)));
        Constraint constraint = estimate.constraint();
        if (constraint == null) {
            boolean fixed = Double.isFinite(estimate.fixed());
            if (fixed || estimate.summary() != null) {
                cells.put("kind", fixed ? "fixed" : "not-found");
                cells.put("centre", Csv.number(estimate.scaled(estimate.fixed())));
                addLine(cells);
            }
            return;
        }
        Limit limit = constraint.limits().get(estimate.first() + levelIndex).times(estimate.power());
        cells.put("kind", limit.kind().id());
        cells.put("method", limit.method().id());
        cells.put("centre", Csv.number(estimate.scaled(constraint.centre())));
        cells.put("centre_kind", constraint.centreName());
        cells.put("median", Csv.number(estimate.scaled(constraint.median())));
        if (limit.pieces().isEmpty()) {
            addLine(cells);
        }
        for (int piece = 0; piece < limit.pieces().size(); piece++) {
            cells.put("piece", Integer.toString(piece + 1));
            LimitErrors.Ends errors = Objects.requireNonNull(estimate.summary())
                    .errorsAt(estimate.first() + levelIndex)
                    .times(estimate.power());
            cells.put("lower_error", piece == 0 ? Csv.number(errors.lower()) : "");
            cells.put("upper_error", piece == limit.pieces().size() - 1 ? Csv.number(errors.upper()) : "");
            cells.put("lower", Csv.number(limit.pieces().get(piece).lower()));
            cells.put("upper", Csv.number(limit.pieces().get(piece).upper()));
            addLine(cells);
        }
    }

    private void addLine(Map<String, String> cells) {
        text.append(Csv.line(
                columns.stream().map(column -> cells.getOrDefault(column, "")).toList()));
    }
}
