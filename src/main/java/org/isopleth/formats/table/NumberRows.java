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
    /** Refuses a row, by the fault of its line. */
    public interface Check {
        void on(LineScanner line, double[] row);
    }

    private record Progress(ColumnStore.Rows rows, List<CommentLine> comments) {}

    /** @param growing whether a sampler may still be writing it, so that a last line without its end is not trusted */
    public static NumberRows scan(InputFile file, TextSizeEstimator gauge, boolean growing, Check check) {
        TextSizeEstimator.Meter meter = gauge.meterOf(file);
        var cells = new CellSplitter(CellSplitter.WHITE_SPACE);
        var parser = new NumberParser(false);
        ScanPosition.Kept<Progress> kept = file.bookmark().within(file.length(), Progress.class);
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

    /** The next scan of a growing file starts below the last whole line. */
    private static void keep(
            InputFile file, LineScanner lines, @Nullable ColumnStore store, List<CommentLine> comments) {
        if (store != null && file.bookmark().isValid()) {
            file.bookmark().keep(file.length(), lines.place(), new Progress(store.soFar(), List.copyOf(comments)));
        }
    }

    /** The columns of a file that a sampler writes, each row with at least so many values. None if it is empty. */
    public static double[][] columnsOf(InputFile file, int fewest, HeapBudget budget, List<String> warnings) {
        NumberRows rows = scan(file, TextSizeEstimator.ofRun(List.of(file), budget), true, (line, row) -> {
            if (row.length < fewest) {
                throw line.fault("a row of this file needs at least " + fewest + " values, but has " + row.length
                        + ". Check that it is the sampler's own.");
            }
        });
        warnings.addAll(rows.warnings);
        return rows.columns();
    }

    /** This empties the store. */
    public double[][] columns() {
        return store == null ? new double[0][] : ColumnStore.join(List.of(store));
    }

    private static void parse(LineScanner line, CellSplitter cells, NumberParser parser, double[] row) {
        if (cells.count() != row.length) {
            throw line.fault("the line has " + Numbers.count(cells.count(), "value") + ", but the rows above have "
                    + row.length + ". Repair or remove the line that is wrong.");
        }
        for (int column = 0; column < row.length; column++) {
            if (cells.parse(column, parser) == NumberParser.Kind.TEXT) {
                throw line.fault(ReaderMessages.quote(cells.text(column)) + " in column " + (column + 1)
                        + " is not a number. Repair the line, or start it with # to skip it.");
            }
            row[column] = parser.value();
        }
    }
}
