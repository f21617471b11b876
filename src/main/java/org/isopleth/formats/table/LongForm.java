package org.isopleth.formats.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isopleth.formats.io.InputSizeLimits;
import org.isopleth.formats.parsed.ColumnNames;
import org.isopleth.formats.parsed.ParameterRules;
import org.isopleth.formats.parsed.ParsedColumn;
import org.isopleth.formats.parsed.RoleGuesser;
import org.isopleth.samples.ColumnRole;
import org.isopleth.samples.DuplicateRows;

/**
 * A table in long form, turned into one with a row for each draw. In long form a draw has a row for each variable, or for
 * each element of an array, as tidybayes, ggmcmc, pandas' melt and xarray write it.
 *
 * @param lengths the number of draws from each file
 * @param indexNames the columns that told the rows of a draw apart
 */
record LongForm(List<ParsedColumn> columns, int[] lengths, List<String> indexNames) {
    private static final String VARIABLE = "(?i)\\.?(variable|parameters?|param|par|var|term|name|key)";

    private static final String VALUE = "(?i)\\.?(value|val|v|estimate)";

    /** Returns the table in wide form, or nothing if it is not in long form. */
    static Optional<LongForm> of(List<TableColumn> table, int[] fileLengths, RoleGuesser guesser) {
        List<TableColumn> free = table.stream()
                .filter(column -> column.role() == ColumnRole.PARAMETER
                        && guesser.corrections().roleOf(column.name()).isEmpty())
                .toList();
        List<TableColumn> chainKeys = table.stream()
                .filter(column -> column.role() == ColumnRole.CHAIN && isKey(column))
                .toList();
        List<TableColumn> counters = table.stream()
                .filter(column ->
                        column.role() == ColumnRole.UNUSED && ColumnNames.countsSteps(column.name()) && isKey(column))
                .toList();
        Optional<TableColumn> variable = free.stream()
                .filter(column -> column.isText() && column.name().matches(VARIABLE) && isKey(column))
                .findFirst();
        if (counters.isEmpty() && variable.isEmpty()) {
            return Optional.empty();
        }
        List<double[]> keys = new ArrayList<>(valuesOf(Stream.concat(chainKeys.stream(), counters.stream())));
        keys.add(0, fileOfEachRow(fileLengths));
        // Without a column of chains, a whole number beside a repeated counter more likely numbers chains than
        // elements.
        boolean takesNumbers = variable.isPresent()
                || table.stream()
                        .anyMatch(column -> column.role() == ColumnRole.CHAIN
                                || column.name().equals(".draw"));
        List<TableColumn> candidates = counters.isEmpty()
                ? variable.stream().toList()
                : Stream.concat(
                                variable.stream(),
                                Stream.concat(
                                        free.stream().filter(TableColumn::isText),
                                        free.stream()
                                                .filter(column -> takesNumbers
                                                        && !column.isBlank()
                                                        && column.isWholeNumbersOrGaps())))
                        .distinct()
                        .toList();
        if (candidates.isEmpty()) {
            return Optional.empty();
        }
        if (counters.isEmpty()) {
            keys.add(occurrences(Groups.by(joined(keys, candidates))));
        }
        Groups draws = Groups.by(keys).inOrderOf(keys);
        List<TableColumn> indices = indicesAmong(candidates, keys, draws);
        if (indices.isEmpty()) {
            return Optional.empty();
        }
        Groups elements = Groups.by(valuesOf(indices.stream()));
        if (draws.count() < 2 || (long) draws.count() * elements.count() > 2L * draws.ofRow().length) {
            return Optional.empty();
        }
        List<ParsedColumn> wide =
                new Pivot(draws, elements, indices, variable.filter(indices::contains), guesser).columnsOf(table);
        int[] lengths = new int[fileLengths.length];
        IntStream.of(draws.firstRows()).forEach(row -> lengths[(int) keys.get(0)[row]]++);
        return Optional.of(new LongForm(
                wide, lengths, indices.stream().map(TableColumn::name).toList()));
    }

    private static boolean isKey(TableColumn column) {
        return !column.isBlank() && column.isWholeNumbers();
    }

    private static List<double[]> valuesOf(Stream<TableColumn> columns) {
        return columns.map(TableColumn::values).toList();
    }

    private static List<double[]> joined(List<double[]> keys, List<TableColumn> more) {
        return Stream.concat(keys.stream(), more.stream().map(TableColumn::values))
                .toList();
    }

    private static double[] fileOfEachRow(int[] lengths) {
        return IntStream.range(0, lengths.length)
                .flatMap(file -> IntStream.range(0, lengths[file]).map(row -> file))
                .asDoubleStream()
                .toArray();
    }

    /** Returns how many rows of its group come before each row. That numbers the draws of a table which has no counter. */
    private static double[] occurrences(Groups groups) {
        int[] seen = new int[groups.count()];
        return IntStream.of(groups.ofRow()).mapToDouble(group -> seen[group]++).toArray();
    }

    /** Returns the first candidates that together tell apart the rows of each draw, or none if they cannot or need not. */
    private static List<TableColumn> indicesAmong(List<TableColumn> candidates, List<double[]> keys, Groups draws) {
        int rows = draws.ofRow().length;
        List<TableColumn> indices = new ArrayList<>();
        int distinct = draws.count();
        for (int next = 0; next < candidates.size() && distinct < rows; next++) {
            indices.add(candidates.get(next));
            int now = Groups.by(joined(keys, indices)).count();
            if (now == distinct) {
                indices.remove(indices.size() - 1);
            }
            distinct = now;
        }
        return distinct == rows ? indices : List.of();
    }

    /** Rows grouped by their values in some columns. The groups are numbered as they first occur. */
    private record Groups(int[] ofRow, int[] firstRows) {
        static Groups by(List<double[]> columns) {
            int[] originals = DuplicateRows.originals(columns, columns.get(0).length);
            int[] firstRows = IntStream.range(0, originals.length)
                    .filter(row -> originals[row] == row)
                    .toArray();
            return new Groups(
                    IntStream.of(originals)
                            .map(row -> Arrays.binarySearch(firstRows, row))
                            .toArray(),
                    firstRows);
        }

        /** Returns the same groups, numbered in the order of their values in these columns. */
        Groups inOrderOf(List<double[]> columns) {
            Comparator<Integer> order = columns.stream()
                    .map(column -> Comparator.<Integer>comparingDouble(row -> column[row]))
                    .reduce(Comparator::thenComparing)
                    .orElseThrow();
            int[] sorted = IntStream.of(firstRows)
                    .boxed()
                    .sorted(order)
                    .mapToInt(Integer::intValue)
                    .toArray();
            int[] places = new int[sorted.length];
            IntStream.range(0, sorted.length).forEach(place -> places[ofRow[sorted[place]]] = place);
            return new Groups(IntStream.of(ofRow).map(group -> places[group]).toArray(), sorted);
        }

        int count() {
            return firstRows.length;
        }

        /** Returns whether the values are the same throughout each group. */
        boolean determine(double[] values) {
            return IntStream.range(0, values.length)
                    .allMatch(row -> Double.compare(values[row], values[firstRows[ofRow[row]]]) == 0);
        }
    }

    /** Moves each value to the row of its draw and the column of its element. */
    private record Pivot(
            Groups draws,
            Groups elements,
            List<TableColumn> indices,
            Optional<TableColumn> variable,
            RoleGuesser guesser) {
        List<ParsedColumn> columnsOf(List<TableColumn> table) {
            List<TableColumn> others =
                    table.stream().filter(column -> !indices.contains(column)).toList();
            List<TableColumn> spread = others.stream()
                    .filter(column -> !column.isText() && column.role() != ColumnRole.UNUSED)
                    .filter(column -> !draws.determine(column.values()) && !elements.determine(column.values()))
                    .toList();
            InputSizeLimits.checkColumns(guesser.file(), (long) spread.size() * elements.count());
            List<ParsedColumn> wide = new ArrayList<>();
            for (TableColumn column : others) {
                if (spread.contains(column)) {
                    wide.addAll(spread(column, spread.size() == 1));
                } else if (draws.determine(column.values())) {
                    column.setValues(IntStream.of(draws.firstRows())
                            .mapToDouble(row -> column.values()[row])
                            .toArray());
                    wide.add(column.toColumn(
                            guesser.byValues(column.name(), column.values()), wide.size(), guesser.warnings()));
                }
            }
            return wide;
        }

        private List<ParsedColumn> spread(TableColumn column, boolean isOnlyValue) {
            double[][] values = new double[elements.count()][draws.count()];
            Arrays.stream(values).forEach(element -> Arrays.fill(element, Double.NaN));
            for (int row = 0; row < column.values().length; row++) {
                values[elements.ofRow()[row]][draws.ofRow()[row]] = column.values()[row];
            }
            List<DoubleFunction<String>> texts =
                    indices.stream().map(TableColumn::texts).toList();
            return IntStream.range(0, values.length)
                    .mapToObj(element -> {
                        String name = nameOf(
                                isOnlyValue
                                                && (variable.isPresent()
                                                        || (column.name().matches(VALUE)
                                                                && indices.get(0)
                                                                        .isText()))
                                        ? ""
                                        : column.name(),
                                elements.firstRows()[element],
                                texts);
                        return new ParsedColumn(
                                ParameterRules.named(name, element),
                                guesser.byValues(name, values[element]),
                                values[element]);
                    })
                    .toList();
        }

        /** Returns a name such as {@code theta[2]}. If the base is empty, the first index is the variable, and takes its place. */
        private String nameOf(String base, int row, List<DoubleFunction<String>> texts) {
            List<String> words = IntStream.range(0, indices.size())
                    .filter(index -> !Double.isNaN(indices.get(index).values()[row]))
                    .mapToObj(index -> texts.get(index).apply(indices.get(index).values()[row]))
                    .toList();
            List<String> subscripts = words.subList(base.isEmpty() ? 1 : 0, words.size());
            return (base.isEmpty() ? words.get(0) : base)
                    + (subscripts.isEmpty() ? "" : subscripts.stream().collect(Collectors.joining(",", "[", "]")));
        }
    }
}
