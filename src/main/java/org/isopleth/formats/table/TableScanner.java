package org.isopleth.formats.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.isopleth.core.BadInputException;
import org.isopleth.core.Numbers;
import org.isopleth.formats.io.CellSplitter;
import org.isopleth.formats.io.InputFile;
import org.isopleth.formats.io.LineScanner;
import org.isopleth.formats.io.NumberParser;
import org.isopleth.formats.io.ReaderMessages;
import org.isopleth.formats.io.ScanPosition;
import org.isopleth.formats.io.TextSizeEstimator;
import org.isopleth.samples.ColumnRole;

/** Reads the rows of a table that has a layout into columns. */
public final class TableScanner {
    private final InputFile file;
    private final TableLayout layout;
    private final boolean bySampler;
    private final TableColumn[] columns;
    private final NumberParser parser = new NumberParser(true);
    private final List<CommentLine> comments = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private long firstPointLine;
    private long firstCommaLine;
    private String firstCommaNumber = "";
    private boolean commaIsDecimal;

    /** The columns and comments of one file. */
    public record Scanned(
            InputFile file, int rows, List<TableColumn> columns, List<CommentLine> comments, List<String> warnings) {}

    /**
     * The saved state of a scan.
     *
     * @param scanner a copy of the scanner that read the rows
     */
    private record Progress(TableScanner scanner, ColumnStore.Rows rows) {}

    /**
     * Makes a scanner for one file.
     *
     * @param bySampler whether every row was written with its line end, so that one without is cut short
     */
    public TableScanner(InputFile file, TableLayout layout, Function<String, ColumnRole> roleOf, boolean bySampler) {
        this.file = file;
        this.layout = layout;
        this.bySampler = bySampler;
        columns = layout.names().stream()
                .map(name -> new TableColumn(name, roleOf.apply(name)))
                .toArray(TableColumn[]::new);
        commaIsDecimal = layout.delimiter() == ';'; // That is what semicolons are used for.
    }

    Scanned scan(TextSizeEstimator.Meter meter) {
        if (columns.length == 0) {
            return new Scanned(file, 0, List.of(), comments, warnings);
        }
        ColumnStore store = scanOn(meter);
        refuseDoubtfulCommas();
        double[][] values = ColumnStore.join(List.of(store));
        for (int column = 0; column < columns.length; column++) {
            columns[column].refuseStrayText();
            columns[column].setValues(values[column]);
        }
        return new Scanned(file, store.rows(), List.of(columns), comments, warnings);
    }

    /**
     * Scans the rows. It resumes where the last scan of a growing file stopped, if that scan read it as the same table.
     */
    private ColumnStore scanOn(TextSizeEstimator.Meter meter) {
        ScanPosition.Kept<Progress> kept = file.scanPosition().within(file.length(), Progress.class);
        var store = new ColumnStore(columns.length, meter);
        LineScanner.Place place = LineScanner.Place.START;
        if (kept != null && readsLike(kept.progress().scanner())) {
            takeOver(kept.progress().scanner());
            store = new ColumnStore(kept.progress().rows(), meter);
            place = kept.place();
        }
        try (var lines = LineScanner.from(place, meter.file())) {
            scanRows(lines, store);
        }
        return store;
    }

    private boolean readsLike(TableScanner other) {
        return layout.equals(other.layout)
                && bySampler == other.bySampler
                && IntStream.range(0, columns.length)
                        .allMatch(index -> columns[index].role() == other.columns[index].role());
    }

    private void takeOver(TableScanner other) {
        Arrays.setAll(columns, index -> other.columns[index].copy());
        comments.addAll(other.comments);
        firstPointLine = other.firstPointLine;
        firstCommaLine = other.firstCommaLine;
        firstCommaNumber = other.firstCommaNumber;
        commaIsDecimal = other.commaIsDecimal;
    }

    private void keep(LineScanner lines, ColumnStore store) {
        if (file.scanPosition().isValid()) {
            var copy = new TableScanner(file, layout, name -> ColumnRole.UNUSED, bySampler);
            copy.takeOver(this);
            file.scanPosition().keep(file.length(), lines.place(), new Progress(copy, store.soFar()));
        }
    }

    private void scanRows(LineScanner lines, ColumnStore store) {
        var cells = new CellSplitter(layout.delimiter());
        double[] row = new double[columns.length];
        while (lines.next()) {
            if (lines.number() < layout.firstLine()) {
                continue;
            }
            if (firstPointLine > 0 && FastRowParser.read(lines, layout.delimiter(), row) && takeNumbers(row)) {
                store.add(row);
                continue;
            }
            boolean isComment = lines.isComment();
            if (!isComment) {
                cells.split(lines);
            }
            if (!lines.isTerminated()) {
                keep(lines, store); // What this line holds may yet change.
            }
            if (isComment) {
                CommentLine.keep(lines, store.rows(), comments);
                continue;
            }
            if (cells.filledCount() == 0) {
                continue;
            }
            if (!lines.isTerminated() && (bySampler || isCutShort(cells))) {
                warnings.add(ReaderMessages.halfWritten(file.name(), lines.number()));
                break;
            }
            parseRow(lines, cells, row);
            store.add(row);
        }
        if (lines.isTerminated()) {
            keep(lines, store);
        }
    }

    /** Counts a row of numbers. If any does not suit its column, it counts nothing and returns false. */
    private boolean takeNumbers(double[] row) {
        for (int cell = 0; cell < row.length; cell++) {
            if (!columns[cell].suits(row[cell])) {
                return false;
            }
        }
        for (TableColumn column : columns) {
            column.countNumber();
        }
        return true;
    }

    /** Returns whether the row lacks cells, or ends in the start of a number such as {@code 1.2e-}. */
    private boolean isCutShort(CellSplitter cells) {
        return cells.count() < columns.length || cells.text(cells.count() - 1).matches("[+-]|[+-]?[\\d.,]+[eEdD][+-]?");
    }

    private void parseRow(LineScanner line, CellSplitter cells, double[] row) {
        if (cells.count() < row.length || cells.filledCount() > row.length) {
            throw line.error("the line has " + Numbers.count(cells.count(), "value") + ", but the table has "
                    + Numbers.count(row.length, "column") + ". Repair the line, or start it with # to skip it.");
        }
        for (int cell = 0; cell < row.length; cell++) {
            row[cell] = columns[cell].take(line, cells, cell, parser);
            if (parser.decimalMark() == '.' && firstPointLine == 0) {
                firstPointLine = line.number();
            } else if (parser.decimalMark() == ',') {
                commaIsDecimal |= !parser.mayBeThousands();
                if (firstCommaLine == 0) {
                    firstCommaLine = line.number();
                    firstCommaNumber = cells.text(cell);
                }
            }
        }
    }

    private void refuseDoubtfulCommas() {
        if (firstCommaLine > 0 && (firstPointLine > 0 || !commaIsDecimal)) {
            throw BadInputException.at(
                    file.name(),
                    firstCommaLine,
                    "the comma in " + ReaderMessages.quote(firstCommaNumber)
                            + " could mark decimals or thousands"
                            + (firstPointLine > 0 ? ", and line " + firstPointLine + " has a number with a point" : "")
                            + ". Save the table with decimal points and no thousands separators.");
        }
    }
}
