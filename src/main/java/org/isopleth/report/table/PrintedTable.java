package org.isopleth.report.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.isopleth.latex.Label;
import org.isopleth.latex.Labels;
import org.isopleth.report.table.LimitTable.Section;

/**
 * The cells of a table as they are printed: a row for each parameter and a block of columns for each run, or the other
 * way round.
 *
 * @param corner the heading of the rows' labels
 * @param sections the one in which each row stands
 * @param titled whether the blocks have their titles
 * @param totals the labels of the lines under the rows, which have one cell for each block
 */
record PrintedTable(
        String corner,
        List<List<Label>> labels,
        List<Section> sections,
        List<RunColumns> blocks,
        boolean titled,
        List<Label> totals) {

    static PrintedTable of(LimitTable table) {
        return table.isByRun() ? byRun(table) : byParameter(table);
    }

    private static PrintedTable byParameter(LimitTable table) {
        List<LimitTable.Total> totals = table.totals();
        List<RunColumns> runs = table.order().stream()
                .map(run -> new RunColumns(
                        Labels.pieces(table.sources().get(run).title()),
                        table.sources().get(run).group(),
                        RunColumns.columnsOf(table, run, table.rows(), table.levels()),
                        totals.stream().map(total -> total.cells().get(run)).toList()))
                .toList();
        return new PrintedTable(
                "Parameter",
                table.rows().stream().map(LimitTable.Row::label).toList(),
                table.rows().stream().map(LimitTable.Row::section).toList(),
                runs,
                runs.size() > 1 || table.isList(),
                totals.stream().map(LimitTable.Total::label).toList());
    }

    private static PrintedTable byRun(LimitTable table) {
        List<Integer> order = table.order();
        List<RunColumns> blocks = new ArrayList<>();
        for (LimitTable.Row row : table.rows()) {
            blocks.add(new RunColumns(row.label(), row.section().inWords(), columnsOf(table, order, row), List.of()));
        }
        for (LimitTable.Total total : table.totals()) {
            var column = new RunColumns.Column(
                    "", 0, order.stream().map(total.cells()::get).toList());
            blocks.add(new RunColumns(List.of(total.label()), "", List.of(column), List.of()));
        }
        List<RunLimits> runs = order.stream().map(table.sources()::get).toList();
        return new PrintedTable(
                "Dataset",
                runs.stream().map(run -> Labels.pieces(run.title())).toList(),
                runs.stream().map(run -> new Section(run.group(), false)).toList(),
                blocks,
                true,
                List.of());
    }

    /** Returns the columns of one parameter, each with a cell for every run. Those that would be empty are left out. */
    private static List<RunColumns.Column> columnsOf(LimitTable table, List<Integer> order, LimitTable.Row row) {
        Map<String, RunColumns.Column> byHeading = new LinkedHashMap<>();
        for (int place = 0; place < order.size(); place++) {
            for (RunColumns.Column column : RunColumns.columnsOf(table, order.get(place), List.of(row), row.levels())) {
                byHeading
                        .computeIfAbsent(
                                column.heading(),
                                heading -> new RunColumns.Column(
                                        heading,
                                        column.rank(),
                                        new ArrayList<>(Collections.nCopies(order.size(), Label.EMPTY))))
                        .cells()
                        .set(place, column.cells().get(0));
            }
        }
        return byHeading.values().stream()
                .sorted(Comparator.comparingInt(RunColumns.Column::rank))
                .filter(column -> !column.isEmpty())
                .toList();
    }

    /** Returns whether a row is in another section than the row that is printed before it, if any is. */
    boolean startsSection(int row, int before) {
        return !sections.get(row).equals(before < 0 ? Section.NONE : sections.get(before));
    }

    /** Returns the heading to print above a row. It is empty unless the row is the first under it. */
    String headingAbove(int row, int before) {
        String heading = sections.get(row).heading();
        return before >= 0 && sections.get(before).heading().equals(heading) ? "" : heading;
    }
}
