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

    /** A column, with a cell for each row. */
    record Column(String heading, List<Label> cells) {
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
                .ifPresent(heading -> columns.add(column(heading, entries, LimitTable.Entry::bestFit)));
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
                        entries,
                        entry -> table.extras().markNoise()
                                ? entry.noise().get(k).marked()
                                : entry.limits().get(k))));
        if (table.hasShifts(run)) {
            columns.add(column("Shift", entries, LimitTable.Entry::shift));
        }
        if (source.published() && !columns.stream().allMatch(Column::isEmpty)) {
            columns.removeIf(Column::isEmpty);
        }
        return new RunColumns(Labels.pieces(source.title()), source.group(), List.copyOf(columns));
    }

    boolean hasAnyIn(int row) {
        return columns.stream().anyMatch(column -> !column.cells().get(row).equals(Label.EMPTY));
    }

    private static Column column(
            String heading, List<LimitTable.Entry> entries, Function<LimitTable.Entry, Label> cell) {
        return new Column(heading, entries.stream().map(cell).toList());
    }
}
