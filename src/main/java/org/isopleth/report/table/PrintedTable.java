package org.isopleth.report.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.isopleth.latex.Label;
import org.isopleth.latex.Labels;

/**
 * The cells of a table as they are printed: a row for each parameter and a block of columns for each run, or the other
 * way round.
 *
 * @param corner the heading of the rows' labels
 * @param groups the heading under which each row stands; empty for none
 * @param titled whether the blocks have their titles
 */
record PrintedTable(
        String corner, List<List<Label>> labels, List<String> groups, List<RunColumns> blocks, boolean titled) {

    static PrintedTable of(LimitTable table) {
        List<RunColumns> runs = RunColumns.of(table);
        if (!table.isByRun()) {
            return new PrintedTable(
                    "Parameter",
                    table.rows().stream().map(LimitTable.Row::label).toList(),
                    Collections.nCopies(table.rows().size(), ""),
                    runs,
                    runs.size() > 1 || table.isList());
        }
        List<RunColumns> parameters = new ArrayList<>();
        for (int row = 0; row < table.rows().size(); row++) {
            parameters.add(new RunColumns(table.rows().get(row).label(), "", columnsOf(runs, row)));
        }
        return new PrintedTable(
                "Dataset",
                runs.stream().map(RunColumns::title).toList(),
                runs.stream().map(RunColumns::group).toList(),
                parameters,
                true);
    }

    /** Returns the columns of one parameter, each with a cell for every run. Those that would be empty are left out. */
    private static List<RunColumns.Column> columnsOf(List<RunColumns> runs, int row) {
        Map<String, RunColumns.Column> byHeading = new LinkedHashMap<>();
        for (int run = 0; run < runs.size(); run++) {
            for (RunColumns.Column column : runs.get(run).columns()) {
                byHeading
                        .computeIfAbsent(
                                column.heading(),
                                heading -> new RunColumns.Column(
                                        heading,
                                        column.rank(),
                                        new ArrayList<>(Collections.nCopies(runs.size(), Label.EMPTY))))
                        .cells()
                        .set(run, column.cells().get(row));
            }
        }
        return byHeading.values().stream()
                .sorted(Comparator.comparingInt(RunColumns.Column::rank))
                .filter(column -> !column.isEmpty())
                .toList();
    }

    /** Returns whether a row is in another group than the row that is printed before it, if any is. */
    boolean startsGroup(int row, int before) {
        return !groups.get(row).equals(before < 0 ? "" : groups.get(before));
    }

    List<Label> headingOf(int row) {
        return Labels.pieces(groups.get(row));
    }
}
