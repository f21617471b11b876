package org.isopleth.formats.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.isopleth.core.BadInputException;
import org.isopleth.formats.io.HeapBudget;
import org.isopleth.formats.io.InputFile;
import org.isopleth.formats.io.ParallelReads;
import org.isopleth.formats.io.ReaderMessages;
import org.isopleth.formats.io.TextSizeEstimator;
import org.isopleth.formats.parsed.ParsedColumn;

/** Tables with the same columns, each of them a chain. Those without rows are left out. */
public record TableFiles(List<TableScanner.Scanned> tables) {
    /** The rows of a chain that count, from the first up to but not including the second. */
    public record Span(int from, int to) {}

    public static TableFiles read(
            List<InputFile> files,
            Function<InputFile, TableScanner> scannerOf,
            HeapBudget budget,
            List<String> warnings) {
        var estimator = TextSizeEstimator.ofRun(files, budget);
        List<TableScanner.Scanned> filled = new ArrayList<>();
        for (TableScanner.Scanned table :
                ParallelReads.read(files, file -> scannerOf.apply(file).scan(estimator.meterOf(file)))) {
            warnings.addAll(table.warnings());
            if (table.rows() == 0) {
                warnings.add(ReaderMessages.stillEmpty(table.file()));
                continue;
            }
            filled.add(table);
            if (!namesOf(table).equals(namesOf(filled.get(0)))) {
                throw new BadInputException(table.file().name() + " has other columns in its header than "
                        + filled.get(0).file().name() + ". " + ReaderMessages.SAME_COLUMNS);
            }
        }
        if (filled.isEmpty()) {
            throw ReaderMessages.noRows(files);
        }
        return new TableFiles(filled);
    }

    private static List<String> namesOf(TableScanner.Scanned table) {
        return table.columns().stream().map(TableColumn::name).toList();
    }

    /** Returns the tables with only some rows of each. These tables must not be used afterwards. */
    public TableFiles keeping(Function<TableScanner.Scanned, Span> spanOf) {
        List<TableScanner.Scanned> kept = new ArrayList<>();
        for (TableScanner.Scanned table : tables) {
            Span span = spanOf.apply(table);
            if (span.to() - span.from() == table.rows()) {
                kept.add(table);
            } else if (span.to() > span.from()) {
                table.columns()
                        .forEach(column ->
                                column.setValues(Arrays.copyOfRange(column.values(), span.from(), span.to())));
                kept.add(new TableScanner.Scanned(
                        table.file(), span.to() - span.from(), table.columns(), table.comments(), List.of()));
            }
        }
        return new TableFiles(kept);
    }

    public List<InputFile> files() {
        return tables.stream().map(TableScanner.Scanned::file).toList();
    }

    public int[] lengths() {
        return tables.stream().mapToInt(TableScanner.Scanned::rows).toArray();
    }

    /** Returns each column with the chains one after another. The tables must not be used afterwards. */
    List<TableColumn> joined() {
        return IntStream.range(0, tables.get(0).columns().size())
                .mapToObj(index -> TableColumn.join(
                        tables.stream().map(table -> table.columns().get(index)).toList()))
                .toList();
    }

    /** Does the same as {@link #joined} for a sampler's file, in which the format gives each name its role. */
    public List<ParsedColumn> columns(List<String> warnings) {
        List<TableColumn> joined = joined();
        return IntStream.range(0, joined.size())
                .mapToObj(index -> joined.get(index).toColumn(joined.get(index).role(), index, warnings))
                .toList();
    }
}
