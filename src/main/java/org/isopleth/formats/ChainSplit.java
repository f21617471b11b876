package org.isopleth.formats;

import java.util.Arrays;
import java.util.List;

/** Gathers the rows of a table by chain, in the order of their numbers. Rows keep their order within a chain. */
final class ChainSplit {
    private final int[] lengths;
    private final int[] destinations;

    /** Rows are of one chain if they agree in all of the columns, such as a chain and a walker. */
    ChainSplit(List<TableColumn> keys, int rows) {
        int[] chainOfRow = new int[rows];
        int chains = 1;
        for (TableColumn key : keys) {
            chains = refine(chainOfRow, key.values());
        }
        lengths = new int[chains];
        for (int chain : chainOfRow) {
            lengths[chain]++;
        }
        int[] next = new int[chains];
        for (int chain = 1; chain < chains; chain++) {
            next[chain] = next[chain - 1] + lengths[chain - 1];
        }
        destinations = new int[rows];
        for (int row = 0; row < rows; row++) {
            destinations[row] = next[chainOfRow[row]]++;
        }
    }

    /** Splits each chain further by the labels, and gives the new number of chains. */
    private static int refine(int[] chainOfRow, double[] labels) {
        long[] keys = new long[labels.length];
        Arrays.setAll(keys, row -> (long) labels[row]);
        int[] labelOfRow = new int[labels.length];
        long labelCount = rank(keys, labelOfRow);
        Arrays.setAll(keys, row -> chainOfRow[row] * labelCount + labelOfRow[row]);
        return rank(keys, chainOfRow);
    }

    /** Numbers the distinct keys from 0 in rising order, and gives how many there are. */
    private static int rank(long[] keys, int[] ranks) {
        long[] sorted = keys.clone();
        Arrays.sort(sorted);
        int count = 0;
        for (long key : sorted) {
            if (count == 0 || key != sorted[count - 1]) {
                sorted[count++] = key;
            }
        }
        for (int row = 0; row < keys.length; row++) {
            ranks[row] = Arrays.binarySearch(sorted, 0, count, keys[row]);
        }
        return count;
    }

    int[] lengths() {
        return lengths;
    }

    /** Reorders a column in place. */
    void gather(double[] column) {
        if (lengths.length > 1) {
            double[] original = column.clone();
            for (int row = 0; row < original.length; row++) {
                column[destinations[row]] = original[row];
            }
        }
    }
}
