package org.isopleth.formats.parsed;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Gathers rows by chain, in the order of their numbers. Rows keep their order within a chain. */
final class ChainSplit {
    private final int[] lengths;

    /** The new index of each row; empty if no row moves. */
    private final int[] destinations;

    private ChainSplit(int[] lengths, int[] destinations) {
        this.lengths = lengths;
        this.destinations = destinations;
    }

    /**
     * Groups rows into chains. Two rows are in one chain if they are in one block and agree in all the keys, such as a
     * chain and a walker.
     */
    static ChainSplit by(List<double[]> keys, int[] blockLengths) {
        if (keys.isEmpty()) {
            return new ChainSplit(blockLengths, new int[0]);
        }
        int[] chainOfRow = IntStream.range(0, blockLengths.length)
                .flatMap(block -> IntStream.range(0, blockLengths[block]).map(row -> block))
                .toArray();
        int chains = 1;
        for (double[] key : keys) {
            chains = refine(chainOfRow, key);
        }
        int[] lengths = new int[chains];
        for (int chain : chainOfRow) {
            lengths[chain]++;
        }
        int[] next = new int[chains];
        for (int chain = 1; chain < chains; chain++) {
            next[chain] = next[chain - 1] + lengths[chain - 1];
        }
        int[] destinations = new int[chainOfRow.length];
        for (int row = 0; row < destinations.length; row++) {
            destinations[row] = next[chainOfRow[row]]++;
        }
        return new ChainSplit(lengths, destinations);
    }

    /** Splits each chain further by the labels, and returns the new number of chains. */
    private static int refine(int[] chainOfRow, double[] labels) {
        long[] keys = new long[labels.length];
        Arrays.setAll(keys, row -> (long) labels[row]);
        int[] labelOfRow = new int[labels.length];
        long labelCount = rank(keys, labelOfRow);
        Arrays.setAll(keys, row -> chainOfRow[row] * labelCount + labelOfRow[row]);
        return rank(keys, chainOfRow);
    }

    /** Numbers the distinct keys from 0 in rising order, and returns how many there are. */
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

    /** Returns a split that orders the rows in the same way, but as one chain. */
    ChainSplit joined() {
        return new ChainSplit(new int[] {Arrays.stream(lengths).sum()}, destinations);
    }

    int[] lengths() {
        return lengths;
    }

    /** Reorders a column in place. */
    void gather(double[] column) {
        double[] original = Arrays.copyOf(column, destinations.length);
        for (int row = 0; row < original.length; row++) {
            column[destinations[row]] = original[row];
        }
    }
}
