package org.isopleth.report.table;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.isopleth.core.Numbers;
import org.isopleth.latex.Label;
import org.isopleth.latex.Labels;
import org.isopleth.samples.BestFit;

/** The printed columns of one run. Their headings name the kind of number, for a table that loses its caption. */
record RunColumns(List<Label> title, String group, List<Column> columns) {

    /**
     * A column, with a cell for each row.
     *
     * @param rank its place among the columns that any run may have
     */
    record Column(String heading, int rank, List<Label> cells) {
        boolean isEmpty() {
            return cells.stream().allMatch(Label.EMPTY::equals);
        }
    }

    static List<RunColumns> of(LimitTable table) {
        return table.order().stream().map(run -> of(table, run)).toList();
    }

    private static RunColumns of(LimitTable table, int run) {
        LimitTable.Source source = table.sources().get(run);
        List<LimitTable.Entry> entries =
                table.rows().stream().map(row -> row.entries().get(run)).toList();
        List<Column> columns = new ArrayList<>();
        source.bestFit()
                .map(fit -> fit.origin() == BestFit.Origin.BEST_SAMPLE ? "Best sample" : "Best fit")
                .ifPresent(heading -> columns.add(column(heading, -1, entries, LimitTable.Entry::bestFit)));
        String kind = source.published()
                ? " limits"
                : switch (source.rule()) {
                    case PAPER -> " limits";
                    case EQUAL_TAILS -> " equal-tail";
                    case SHORTEST -> " shortest";
                };
        IntStream.range(0, table.levels().size())
                .forEach(k -> columns.add(column(
                        Numbers.percent(table.levels().get(k), 6) + kind,
                        k,
                        entries,
                        entry -> table.extras().markNoise()
                                ? entry.noise().get(k).marked()
                                : entry.limits().get(k))));
        if (table.hasShifts(run)) {
            columns.add(column("Shift", table.levels().size() + 1, entries, LimitTable.Entry::shift));
        }
        if (source.published()) {
            Column first = columns.get(0);
            columns.add(column("As published", table.levels().size(), entries, LimitTable.Entry::atOtherLevel));
            columns.removeIf(Column::isEmpty);
            columns.addAll(columns.isEmpty() ? List.of(first) : List.of());
        }
        return new RunColumns(Labels.pieces(source.title()), source.group(), List.copyOf(columns));
    }

    boolean hasAnyIn(int row) {
        return columns.stream().anyMatch(column -> !column.cells().get(row).equals(Label.EMPTY));
    }

    private static Column column(
            String heading, int rank, List<LimitTable.Entry> entries, Function<LimitTable.Entry, Label> cell) {
        return new Column(heading, rank, entries.stream().map(cell).toList());
    }
}
