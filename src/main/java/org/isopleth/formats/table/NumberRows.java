package org.isopleth.formats.table;

import java.util.ArrayList;
import java.util.List;
import org.isopleth.core.Numbers;
import org.isopleth.formats.io.CellSplitter;
import org.isopleth.formats.io.HeapBudget;
import org.isopleth.formats.io.InputFile;
import org.isopleth.formats.io.LineScanner;
import org.isopleth.formats.io.NumberParser;
import org.isopleth.formats.io.ReaderMessages;
import org.isopleth.formats.io.ScanPosition;
import org.isopleth.formats.io.TextSizeEstimator;
import org.jspecify.annotations.Nullable;

/**
 * A file of bare numbers, split by white space.
 *
 * @param store null if it has no row
 */
public record NumberRows(
        InputFile file, @Nullable ColumnStore store, List<CommentLine> comments, List<String> warnings) {
    /** A check on each row. It refuses one by throwing the error of its line. */
    public interface Check {
        void on(LineScanner line, double[] row);
    }

    /** The saved state of a scan. */
    private record Progress(ColumnStore.Rows rows, List<CommentLine> comments) {}

    /**
     * Reads all the rows of a file.
     *
     * @param growing whether a sampler may still be writing it, so that a last line without its end is not trusted
     */
    public static NumberRows scan(InputFile file, TextSizeEstimator estimator, boolean growing, Check check) {
        TextSizeEstimator.Meter meter = estimator.meterOf(file);
        var cells = new CellSplitter(CellSplitter.WHITE_SPACE);
        var parser = new NumberParser(false);
        ScanPosition.Kept<Progress> kept = file.scanPosition().within(file.length(), Progress.class);
        List<CommentLine> comments =
                new ArrayList<>(kept == null ? List.of() : kept.progress().comments());
        ColumnStore store =
                kept == null ? null : new ColumnStore(kept.progress().rows(), meter);
        double[] row = new double[store == null ? 0 : store.width()];
        try (var lines = LineScanner.from(kept == null ? LineScanner.Place.START : kept.place(), meter.file())) {
            while (lines.next()) {
                if (store != null && FastRowParser.read(lines, CellSplitter.WHITE_SPACE, row)) {
                    check.on(lines, row);
                    store.add(row);
                    continue;
                }
                boolean isComment = lines.isComment();
                if (!isComment) {
                    cells.split(lines);
                }
                if (!lines.isTerminated()) {
                    keep(file, lines, store, comments);
                }
                if (isComment) {
                    CommentLine.keep(lines, store == null ? 0 : store.rows(), comments);
                    continue;
                }
                if (cells.count() == 0) {
                    continue;
                }
                if (growing && !lines.isTerminated()) {
                    return new NumberRows(
                            file, store, comments, List.of(ReaderMessages.halfWritten(file.name(), lines.number())));
                }
                if (store == null) {
                    row = new double[cells.count()];
                    store = new ColumnStore(row.length, meter);
                }
                parse(lines, cells, parser, row);
                check.on(lines, row);
                store.add(row);
            }
            if (lines.isTerminated()) {
                keep(file, lines, store, comments);
            }
        }
        return new NumberRows(file, store, comments, List.of());
    }

    /** Saves the progress, so that the next scan of a growing file starts after the last whole line. */
    private static void keep(
            InputFile file, LineScanner lines, @Nullable ColumnStore store, List<CommentLine> comments) {
        if (store != null && file.scanPosition().isValid()) {
            file.scanPosition().keep(file.length(), lines.place(), new Progress(store.soFar(), List.copyOf(comments)));
        }
    }

    /**
     * Returns the columns of a file that a sampler writes, or none if it is empty. Each row must have at least
     * {@code minValues} values.
     */
    public static double[][] columnsOf(InputFile file, int minValues, HeapBudget budget, List<String> warnings) {
        NumberRows rows = scan(file, TextSizeEstimator.ofRun(List.of(file), budget), true, (line, row) -> {
            if (row.length < minValues) {
                throw line.error("a row of this file needs at least " + minValues + " values, but has " + row.length
                        + ". Check that it is the sampler's own.");
            }
        });
        warnings.addAll(rows.warnings);
        return rows.columns();
    }

    /** Returns the columns, and empties the store. */
    public double[][] columns() {
        return store == null ? new double[0][] : ColumnStore.join(List.of(store));
    }

    private static void parse(LineScanner line, CellSplitter cells, NumberParser parser, double[] row) {
        if (cells.count() != row.length) {
            throw line.error("the line has " + Numbers.count(cells.count(), "value") + ", but the rows above have "
                    + row.length + ". Repair or remove the line that is wrong.");
        }
        for (int column = 0; column < row.length; column++) {
            if (cells.parse(column, parser) == NumberParser.Kind.TEXT) {
                throw line.error(ReaderMessages.quote(cells.text(column)) + " in column " + (column + 1)
                        + " is not a number. Repair the line, or start it with # to skip it.");
            }
            row[column] = parser.value();
        }
    }
}
