package org.isopleth.diagnostics;

import java.util.Arrays;
import org.isopleth.samples.SharedColumn;

/**
 * Bins of about equal probability, whose edges come from a sample of a column. Equal values always share a bin. An even
 * grid gives the bin of most values at once, and narrows the search for the others.
 */
final class RankBins {
    static final int COUNT = 256;

    private static final int SAMPLED_PER_BIN = 2;
    /** Steps of this fraction visit every part of every chain, whatever their lengths. */
    private static final double GOLDEN = 0.6180339887498949;

    private static final int GRID = 4096;

    /** The upper edge of each bin. That of the last is the largest value in the sample, and is never compared. */
    private final double[] edges = new double[COUNT];
    /** For each place on the grid, how many edges lie at lower places. */
    private final int[] edgesBelow = new int[GRID + 2];

    /** The edges that are compared. They have no −0, so the sign of a difference tells which side a value is on. */
    private final double[] limits = new double[COUNT];

    private final double origin;
    private final double scale;

    RankBins(SharedColumn column, ChainCells cells) {
        int[] firsts = cells.firstPieces();
        double[] sample = new double[COUNT * SAMPLED_PER_BIN];
        for (int k = 0; k < sample.length; k++) {
            double place = k * GOLDEN;
            int cell = (int) ((place - Math.floor(place)) * (firsts.length - 1));
            sample[k] = column.at(cells.pieceRows()[firsts[cell] + k % (firsts[cell + 1] - firsts[cell])]);
        }
        Arrays.sort(sample);
        Arrays.setAll(edges, bin -> sample[(bin + 1) * SAMPLED_PER_BIN - 1]);
        Arrays.setAll(limits, bin -> bin < COUNT - 1 ? edges[bin] + 0.0 : Double.POSITIVE_INFINITY);
        origin = edges[1];
        scale = GRID / (edges[COUNT - 3] - origin);
        for (int bin = 0; bin < COUNT - 1; bin++) {
            edgesBelow[placeOf(edges[bin]) + 1]++;
        }
        for (int place = 0; place <= GRID; place++) {
            edgesBelow[place + 1] += edgesBelow[place];
        }
    }

    double[] edges() {
        return edges;
    }

    /** The place never falls as the value rises, even if the scale is zero or infinite. */
    private int placeOf(double value) {
        int place = (int) ((value - origin) * scale);
        return place < 0 ? 0 : place > GRID ? GRID : place;
    }

    /** Finds the bins of some pieces, and adds each piece's share, times the factor, to the mass of its bin. */
    void sort(SharedColumn column, ChainCells cells, int from, int to, double factor, byte[] bins, double[] masses) {
        int[] rows = cells.pieceRows();
        SharedColumn.Slice slice = column.slice(rows[from], rows[to - 1] + 1);
        // Two short loops are faster than one, in which each piece would wait for the bin of the piece before.
        findBins(slice.array(), slice.offset(), rows, from, to, bins);
        addMasses(bins, cells.pieceShares(), from, to, factor, masses);
    }

    private void findBins(double[] values, int offset, int[] rows, int from, int to, byte[] bins) {
        for (int piece = from; piece < to; piece++) {
            double value = values[offset + rows[piece]];
            int place = placeOf(value);
            int bin = edgesBelow[place];
            int last = edgesBelow[place + 1];
            // Most places have one edge at most. The sign bit then spares a branch that cannot be predicted.
            bins[piece] = (byte)
                    (last - bin > 1
                            ? search(value, bin, last)
                            : bin + (int) (Double.doubleToRawLongBits(limits[bin] - value) >>> 63));
        }
    }

    private static void addMasses(byte[] bins, double[] shares, int from, int to, double factor, double[] masses) {
        for (int piece = from; piece < to; piece++) {
            masses[bins[piece] & 0xff] += factor * shares[piece];
        }
    }

    private int search(double value, int first, int last) {
        int bin = first;
        for (int end = last; bin < end; ) {
            int middle = (bin + end) >>> 1;
            if (value > edges[middle]) {
                bin = middle + 1;
            } else {
                end = middle;
            }
        }
        return bin;
    }
}
