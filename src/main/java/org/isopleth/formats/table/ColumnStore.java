package org.isopleth.formats.table;

import java.util.ArrayList;
import java.util.List;
import org.isopleth.core.BadInputException;
import org.isopleth.core.ParallelTasks;
import org.isopleth.formats.io.InputSizeLimits;
import org.isopleth.formats.io.TextSizeEstimator;

/**
 * Collects an unknown number of rows in blocks, so that growing never copies, and joining needs extra memory for only
 * one column.
 */
final class ColumnStore {
    private static final int FIRST_BLOCK_ROWS = 32;
    private static final int MAX_BLOCK_ROWS = 4096;
    private static final int MAX_BLOCK_VALUES = 1 << 20;

    /** Each thread that joins needs room for one more column, so only wide tables use several. */
    private static final int JOINING_THREADS = 2;

    private static final double[] RELEASED = {};

    private final String file;
    private final int width;
    private final TextSizeEstimator.Meter meter;
    private final List<double[][]> blocks = new ArrayList<>();
    private double[][] block = {};
    private int blockRows;
    private int usedRows;
    private int rows;

    ColumnStore(int width, TextSizeEstimator.Meter meter) {
        this.file = meter.file().name();
        this.width = width;
        this.meter = meter;
        meter.startRowsOf(width);
    }

    /** A snapshot of the rows. It shares its arrays with the store, which only ever appends to them. */
    record Rows(int width, List<double[][]> blocks, int usedRows, int count) {}

    /** Continues after the rows of a snapshot. Only one store at a time may do so. */
    ColumnStore(Rows kept, TextSizeEstimator.Meter meter) {
        this(kept.width(), meter);
        for (double[][] shared : kept.blocks()) {
            block = shared.clone();
            blocks.add(block);
            blockRows = block[0].length;
            meter.take(0, (long) width * blockRows);
        }
        usedRows = kept.usedRows();
        rows = kept.count();
    }

    Rows soFar() {
        return new Rows(width, blocks.stream().map(double[][]::clone).toList(), usedRows, rows);
    }

    void add(double[] row) {
        if (usedRows == blockRows) {
            startBlock();
        }
        for (int column = 0; column < width; column++) {
            block[column][usedRows] = row[column];
        }
        usedRows++;
        rows++;
    }

    private void startBlock() {
        checkRows(rows);
        blockRows = Math.max(FIRST_BLOCK_ROWS, Math.min(rows / 8, Math.min(MAX_BLOCK_ROWS, MAX_BLOCK_VALUES / width)));
        meter.take((long) width * rows, (long) width * blockRows);
        block = new double[width][blockRows];
        blocks.add(block);
        usedRows = 0;
    }

    private void checkRows(long count) {
        if (count > InputSizeLimits.ROWS) {
            throw new BadInputException(
                    file + ": the run has more than " + InputSizeLimits.ROWS + " rows, which is the limit. Thin it.");
        }
    }

    int rows() {
        return rows;
    }

    int width() {
        return width;
    }

    /** Returns the columns of stores of equal width, with one store after another. This empties the stores. */
    static double[][] join(List<ColumnStore> stores) {
        long rows = 0;
        for (ColumnStore store : stores) {
            rows += store.rows;
            store.checkRows(rows);
        }
        double[][] columns = new double[stores.get(0).width][];
        int length = (int) rows;
        int threads =
                rows * columns.length > MAX_BLOCK_VALUES && columns.length >= 8 * JOINING_THREADS ? JOINING_THREADS : 1;
        ParallelTasks.map(threads, first -> {
            for (int column = first; column < columns.length; column += threads) {
                columns[column] = joinColumn(stores, column, length);
            }
            return first;
        });
        return columns;
    }

    private static double[] joinColumn(List<ColumnStore> stores, int column, int rows) {
        double[] joined = new double[rows];
        int offset = 0;
        for (ColumnStore store : stores) {
            store.moveColumn(column, joined, offset);
            offset += store.rows;
        }
        return joined;
    }

    private void moveColumn(int column, double[] target, int offset) {
        int moved = 0;
        for (double[][] source : blocks) {
            int count = Math.min(source[column].length, rows - moved);
            System.arraycopy(source[column], 0, target, offset + moved, count);
            source[column] = RELEASED;
            moved += count;
        }
    }
}
