package org.isopleth.formats;

import java.util.ArrayList;
import java.util.List;
import org.isopleth.samples.BadInputException;
import org.isopleth.samples.ColumnRole;
import org.isopleth.samples.Numbers;

/** Reads delimited tables with a row for each sample. Each file is a chain, unless a column divides it further. */
record TableReader(List<InputFile> chains) implements RunReader {
    @Override
    public Format format() {
        return Format.TABLE;
    }

    @Override
    public Draft read(Corrections corrections, List<String> warnings) {
        String source = ChainFiles.describe(chains);
        var guesser = new RoleGuesser(source, corrections, warnings);
        TableLayout layout = TableLayout.of(chains.get(0));
        TableFiles tables = TableFiles.read(
                chains, file -> new TableScanner(file, TableLayout.of(file), guesser::byName, false), warnings);
        boolean isUnnamed =
                layout.header() == TableLayout.Header.NONE || layout.header() == TableLayout.Header.NUMBERED;
        if (isUnnamed && corrections.format().isEmpty() && corrections.columns().isEmpty()) {
            warnings.add(source
                    + (layout.header() == TableLayout.Header.NONE ? " has no header" : " has the header 0, 1, ...")
                    + ", so its columns were taken as parameters param1, param2, ..., and all rows as of equal weight."
                    + " If one holds weights, " + Messages.howToCorrect("column[param1]=weight"));
        }
        List<Column> columns = new ArrayList<>();
        int parameters = 0;
        for (TableColumn column : withoutIndex(tables.joined(), layout)) {
            if (column.isBlank() && column.name().isEmpty()) {
                continue;
            }
            Column read = column.toColumn(guesser.byValues(column.name(), column.values()), parameters, warnings);
            parameters += read.role() == ColumnRole.PARAMETER ? 1 : 0;
            if (column.name().isEmpty() && layout.header() == TableLayout.Header.COMPLETE) {
                warnings.add(source + ": a column without a name was called " + read.name() + ".");
            }
            columns.add(read);
        }
        return new Draft(format(), tables.files(), guesser.settle(columns), tables.lengths());
    }

    /** Drops an unnamed first column that labels the rows, as pandas and R write one. */
    private List<TableColumn> withoutIndex(List<TableColumn> columns, TableLayout layout) {
        TableColumn first = columns.get(0);
        if (!first.name().isEmpty() || columns.size() == 1) {
            return columns;
        }
        boolean isIndex = first.isText() || first.isWholeNumbers();
        if (layout.header() == TableLayout.Header.WITHOUT_INDEX
                && (!isIndex || (chains.size() == 1 && first.hasRepeats()))) {
            throw BadInputException.at(
                    chains.get(0).name(),
                    layout.firstLine() - 1,
                    "the header has " + Numbers.count(columns.size() - 1L, "name") + " for " + columns.size()
                            + " columns, and the first column does not number the rows. Add the missing name.");
        }
        return isIndex ? columns.subList(1, columns.size()) : columns;
    }
}
