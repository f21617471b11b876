package org.isopleth.report.table;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isopleth.core.Numbers;
import org.isopleth.latex.Label;
import org.isopleth.samples.BestFit;

/**
 * The printed columns of one run. Their headings name the kind of number, for a table that loses its caption.
 *
 * @param totals the run's cell in each line of figures under the columns
 */
record RunColumns(List<Label> title, String group, List<Column> columns, List<Label> totals) {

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

    /** Returns the columns of a run for these rows, whose limits are headed by these levels. */
    static List<Column> columnsOf(LimitTable table, int run, List<LimitTable.Row> rows, List<Double> levels) {
        RunLimits source = table.sources().get(run);
        List<LimitTable.Entry> entries =
                rows.stream().map(row -> row.entries().get(run)).toList();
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
        int after = levels.size();
        IntStream.range(0, after)
                .forEach(k -> columns.add(column(
                        Numbers.percent(levels.get(k), 6) + kind,
                        k,
                        entries,
                        entry -> table.extras().markNoise()
                                ? entry.noise().get(k).marked()
                                : entry.limits().get(k))));
        if (table.hasShifts(run)) {
            columns.add(column("Shift", after + 1, entries, LimitTable.Entry::shift));
        }
        if (source.published()) {
            Column first = columns.get(0);
            columns.add(column("As published", after, entries, LimitTable.Entry::atOtherLevel));
            columns.removeIf(Column::isEmpty);
            columns.addAll(columns.isEmpty() ? List.of(first) : List.of());
        }
        Stream.of(
                        column("Mean", -3, entries, entry -> entry.statistics().mean()),
                        column("SD", -2, entries, entry -> entry.statistics().sd()),
                        column(
                                "R-hat",
                                after + 2,
                                entries,
                                entry -> entry.statistics().rHat()),
                        column(
                                "Bulk ESS",
                                after + 3,
                                entries,
                                entry -> entry.statistics().bulkEss()),
                        column(
                                "Tail ESS",
                                after + 4,
                                entries,
                                entry -> entry.statistics().tailEss()))
                .filter(column -> !column.isEmpty())
                .forEach(columns::add);
        columns.sort(Comparator.comparingInt(Column::rank));
        return List.copyOf(columns);
    }

    boolean hasAnyIn(int row) {
        return columns.stream().anyMatch(column -> !column.cells().get(row).equals(Label.EMPTY));
    }

    private static Column column(
            String heading, int rank, List<LimitTable.Entry> entries, Function<LimitTable.Entry, Label> cell) {
        return new Column(heading, rank, entries.stream().map(cell).toList());
    }
}
