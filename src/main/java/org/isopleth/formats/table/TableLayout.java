package org.isopleth.formats.table;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isopleth.core.BadInputException;
import org.isopleth.core.Numbers;
import org.isopleth.formats.io.CellSplitter;
import org.isopleth.formats.io.InputFile;
import org.isopleth.formats.io.NumberParser;
import org.isopleth.formats.io.Preamble;
import org.isopleth.formats.parsed.ParameterRules;
import org.isopleth.formats.parsed.WeightRules;
import org.jspecify.annotations.Nullable;

/**
 * The layout of a delimited table.
 *
 * @param names one for each column, empty where it has none
 * @param firstLine the line at which rows may start
 */
public record TableLayout(char delimiter, Header header, List<String> names, long firstLine) {
    /** The kinds of header, from the strongest evidence for a delimiter to the weakest. */
    public enum Header {
        COMPLETE,
        /** The header is one name short, as R writes it above row names. */
        WITHOUT_INDEX,
        /** The 0, 1, 2, … that pandas gives to columns without names. */
        NUMBERED,
        NONE
    }

    /**
     * The delimiters in the order in which they are tried. The comma follows those beside which it can be the decimal
     * mark.
     */
    private static final String DELIMITERS = "\t;,|" + CellSplitter.WHITE_SPACE;

    /** Finds the layout from the first lines, or says why they are not those of a table. */
    public static TableLayout of(InputFile file) {
        List<TableSample.Line> lines = TableSample.firstLines(file);
        TableLayout best = null;
        BadInputException firstError = null;
        for (char delimiter : DELIMITERS.toCharArray()) {
            var sample = new TableSample(lines, delimiter);
            if (!sample.isRegular()) {
                continue;
            }
            try {
                TableLayout layout = of(file.name(), lines, sample, delimiter);
                if (layout.header == Header.COMPLETE) {
                    return layout;
                }
                best = best == null || layout.header.compareTo(best.header) < 0 ? layout : best;
            } catch (BadInputException failure) {
                firstError = firstError == null ? failure : firstError;
            }
        }
        if (best != null) {
            return best;
        }
        throw firstError != null
                ? firstError
                : new BadInputException(
                        file.name() + (lines.isEmpty() ? " is empty." : " has no regular rows of numbers.")
                                + " A table needs a line of names, and then a row for each sample.");
    }

    /** Returns the layout of a table whose header is the first line that is not a comment. */
    public static TableLayout withHeader(Preamble start, char delimiter) {
        TableSample.Row header = TableSample.split(start.firstLineNumber(), start.firstLine(), delimiter);
        return new TableLayout(
                delimiter, Header.COMPLETE, header.cells().subList(0, header.filled()), start.firstLineNumber() + 1);
    }

    /** Returns whether a file could be a GetDist chain that has lost its names. */
    public static boolean isBareChain(InputFile file) {
        try {
            TableLayout layout = of(file);
            return layout.header == Header.NONE
                    && Character.isWhitespace(layout.delimiter)
                    && layout.names.size() > ChainFiles.LEADING_COLUMNS
                    && WeightRules.arePlausible(firstColumn(file, layout.delimiter));
        } catch (BadInputException noTable) {
            return false;
        }
    }

    private static double[] firstColumn(InputFile file, char delimiter) {
        return new TableSample(TableSample.firstLines(file), delimiter)
                .data().stream()
                        .mapToDouble(row -> NumberParser.valueOf(row.cells().get(0)))
                        .toArray();
    }

    private static TableLayout of(String file, List<TableSample.Line> lines, TableSample sample, char delimiter) {
        List<TableSample.Row> above = sample.aboveData();
        TableSample.Row firstRow = sample.data().get(0);
        List<String> commented = commentedNames(lines, sample, delimiter);
        if (!above.isEmpty()) {
            TableSample.Row header = above.get(above.size() - 1);
            TableLayout layout = under(header, sample, delimiter);
            if (layout != null && (layout.header == Header.COMPLETE || commented.isEmpty())) {
                refuseSecondHeader(file, above);
                return layout;
            }
            if (commented.isEmpty() || header.hasNumber()) {
                throw BadInputException.at(
                        file,
                        header.line(),
                        "this should be the header, but its " + Numbers.count(header.filled(), "field")
                                + " cannot be the names of the " + Numbers.count(sample.filledWidth(), "column")
                                + " from line " + firstRow.line()
                                + " on. Give each column one name, with the same delimiter as in the rows.");
            }
        }
        if (!commented.isEmpty()) {
            return new TableLayout(delimiter, Header.COMPLETE, commented, firstRow.line());
        }
        List<String> unnamed = Collections.nCopies(sample.filledWidth(), "");
        if (isNumbering(firstRow)) {
            return new TableLayout(
                    delimiter,
                    Header.NUMBERED,
                    firstRow.cells().get(0).isEmpty() ? unnamed : paramNames(unnamed.size()),
                    firstRow.line() + 1);
        }
        if (2 * sample.numericColumnCount() <= sample.filledWidth()) {
            throw new BadInputException(
                    file
                            + " has neither a header nor rows that are mostly numbers. Add a first line that names the columns.");
        }
        return new TableLayout(delimiter, Header.NONE, paramNames(unnamed.size()), firstRow.line());
    }

    private static List<String> paramNames(int count) {
        return IntStream.range(0, count)
                .mapToObj(column -> ParameterRules.defaultName(column))
                .toList();
    }

    /** Returns the layout with this line as its header, or null if the line cannot be the header of the rows. */
    private static @Nullable TableLayout under(TableSample.Row header, TableSample sample, char delimiter) {
        List<String> names = header.cells();
        long named = names.stream().filter(name -> !name.isEmpty()).count();
        boolean unsplit = delimiter == CellSplitter.WHITE_SPACE
                && names.size() == 1
                && names.get(0).matches("[^ ]*[,;][^ ]*");
        boolean hasFraction = IntStream.range(0, names.size())
                .anyMatch(cell -> header.is(cell, NumberParser.Kind.NUMBER)
                        && names.get(cell).contains("."));
        if (unsplit || hasFraction || 2 * named < sample.numericColumnCount()) {
            return null;
        }
        int width = Math.max(header.filled(), sample.filledWidth());
        if (width <= names.size() && width <= sample.width()) {
            return new TableLayout(delimiter, Header.COMPLETE, names.subList(0, width), header.line() + 1);
        }
        if (sample.filledWidth() == header.filled() + 1) {
            List<String> shifted = Stream.concat(Stream.of(""), names.stream().limit(header.filled()))
                    .toList();
            return new TableLayout(delimiter, Header.WITHOUT_INDEX, shifted, header.line() + 1);
        }
        return null;
    }

    private static void refuseSecondHeader(String file, List<TableSample.Row> above) {
        if (above.size() > 1) {
            TableSample.Row last = above.get(above.size() - 1);
            TableSample.Row previous = above.get(above.size() - 2);
            if (previous.line() + 1 == last.line() && previous.filled() == last.filled() && last.filled() > 1) {
                throw BadInputException.at(
                        file,
                        last.line(),
                        "both this line and the one above could be the header. Start the one that is not with #.");
            }
        }
    }

    /** Returns the names in the last comment above the rows that has one for each column, or an empty list. */
    private static List<String> commentedNames(List<TableSample.Line> lines, TableSample sample, char delimiter) {
        List<String> names = List.of();
        for (TableSample.Line line : lines) {
            if (line.isComment() && line.number() < sample.data().get(0).line()) {
                String text = line.text().replaceFirst("^\\s*#+", "");
                // NumPy writes the header as it was given, whatever the delimiter of the rows.
                for (char between : new char[] {CellSplitter.WHITE_SPACE, ',', delimiter}) {
                    TableSample.Row row = TableSample.split(line.number(), text, between);
                    boolean hasStrayCommas = between == CellSplitter.WHITE_SPACE
                            && row.cells().stream().anyMatch(name -> name.endsWith(","));
                    if (row.filled() == sample.filledWidth() && !row.hasNumber() && !hasStrayCommas) {
                        names = row.cells().subList(0, row.filled());
                    }
                }
            }
        }
        return names;
    }

    private static boolean isNumbering(TableSample.Row row) {
        int first = row.cells().get(0).isEmpty() ? 1 : 0;
        return row.filled() > 1
                && IntStream.range(first, row.filled())
                        .allMatch(cell -> row.cells().get(cell).equals(String.valueOf(cell - first)));
    }
}
