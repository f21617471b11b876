package org.isopleth.formats;

import java.util.List;
import org.isopleth.samples.BadInputException;

/** Reads the rows of a plain table into columns. */
final class TableScanner {
    private final String file;
    private final TableLayout layout;
    private final TableColumn[] columns;
    private final NumberParser parser = new NumberParser(true);
    private long firstPointLine;
    private long firstCommaLine;
    private String firstCommaNumber = "";
    private boolean commaIsDecimal;

    private TableScanner(String file, TableLayout layout) {
        this.file = file;
        this.layout = layout;
        columns = layout.names().stream().map(TableColumn::new).toArray(TableColumn[]::new);
        commaIsDecimal = layout.delimiter() == ';'; // That is what semicolons are used for.
    }

    static List<TableColumn> scan(InputFile file, TableLayout layout, List<String> warnings) {
        var scanner = new TableScanner(file.name(), layout);
        try (var lines = new Lines(file)) {
            return scanner.finish(scanner.scanRows(lines, warnings));
        }
    }

    private ColumnStore scanRows(Lines lines, List<String> warnings) {
        var cells = new Cells(layout.delimiter());
        var store = new ColumnStore(file, columns.length, new HeapBudget());
        double[] row = new double[columns.length];
        while (lines.next()) {
            if (lines.number() < layout.firstLine() || lines.isComment()) {
                continue;
            }
            cells.split(lines);
            if (cells.filledCount() == 0) {
                continue;
            }
            if (cells.count() < row.length && !lines.isTerminated()) {
                warnings.add(Messages.halfWritten(file, lines.number()));
                break;
            }
            parseRow(lines, cells, row);
            store.add(row);
        }
        return store;
    }

    private void parseRow(Lines line, Cells cells, double[] row) {
        if (cells.count() < row.length || cells.filledCount() > row.length) {
            throw line.fault("the line has " + Messages.count(cells.count(), "value") + ", but the table has "
                    + Messages.count(row.length, "column") + ". Repair the line, or start it with # to skip it.");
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

    private List<TableColumn> finish(ColumnStore store) {
        if (store.rows() == 0) {
            throw new BadInputException(
                    file + " has no complete row of samples. If the sampler is running, wait for it.");
        }
        if (firstCommaLine > 0 && (firstPointLine > 0 || !commaIsDecimal)) {
            throw BadInputException.at(
                    file,
                    firstCommaLine,
                    "the comma in " + Messages.quote(firstCommaNumber)
                            + " could mark decimals or thousands"
                            + (firstPointLine > 0 ? ", and line " + firstPointLine + " has a number with a point" : "")
                            + ". Save the table with decimal points and no thousands separators.");
        }
        double[][] values = ColumnStore.join(List.of(store));
        for (int column = 0; column < columns.length; column++) {
            columns[column].refuseStrayText(file);
            columns[column].setValues(values[column]);
        }
        return List.of(columns);
    }
}
