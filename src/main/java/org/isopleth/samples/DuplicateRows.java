package org.isopleth.samples;

import java.util.Arrays;
import java.util.List;

/**
 * Merges rows that are the same point, as when a nested run has been resampled to equal weights. They are one sample.
 */
public final class DuplicateRows {
    /** Rows that agree in this many columns are taken to agree in all. */
    private static final int COLUMNS_COMPARED = 12;

    private DuplicateRows() {}

    /** Returns the weights, with all those of one point moved to its first row. */
    public static double[] merged(List<double[]> columns, double[] weights) {
        int[] originals = originals(columns, weights.length);
        double[] merged = new double[weights.length];
        for (int row = 0; row < merged.length; row++) {
            merged[originals[row]] += weights[row];
        }
        return merged;
    }

    /** Returns, for each of the first rows, the first row that is the same point. */
    public static int[] originals(List<double[]> columns, int rows) {
        long[] hashes = new long[rows];
        for (double[] column : columns.subList(0, Math.min(columns.size(), COLUMNS_COMPARED))) {
            for (int row = 0; row < hashes.length; row++) {
                long mixed = (hashes[row] ^ Double.doubleToLongBits(column[row])) * 0x9E3779B97F4A7C15L;
                hashes[row] = (mixed ^ (mixed >>> 32)) * 0xD6E8FEB86659FD93L;
            }
        }
        // An open-addressed table of first rows. A map of boxes would take ten times the memory.
        int[] firstRows = new int[2 * rows + 1];
        Arrays.fill(firstRows, -1);
        int[] originals = new int[rows];
        for (int row = 0; row < hashes.length; row++) {
            int slot = (int) ((hashes[row] >>> 16) % firstRows.length);
            while (firstRows[slot] >= 0 && hashes[firstRows[slot]] != hashes[row]) {
                slot = (slot + 1) % firstRows.length;
            }
            firstRows[slot] = firstRows[slot] < 0 ? row : firstRows[slot];
            originals[row] = firstRows[slot];
        }
        return originals;
    }
}
