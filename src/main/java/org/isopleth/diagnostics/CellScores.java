package org.isopleth.diagnostics;

import java.util.Arrays;
import org.isopleth.numerics.NormalQuantiles;
import org.isopleth.samples.SharedColumn;

/**
 * The four series on which {@link RankTests} works, averaged over the cells of the chains. The ranks are taken among
 * {@link RankBins}, so the rows are never sorted.
 *
 * @param bulk the normal scores of the ranks
 * @param folded the normal scores of the ranks of the distances from the median
 * @param lower whether a value is at or below the 5% quantile
 * @param upper the same for the 95% quantile
 */
record CellScores(CellSeries bulk, CellSeries folded, CellSeries lower, CellSeries upper) {
    private static final int BINS = RankBins.COUNT;
    private static final double TAIL = 0.05;

    static CellScores of(SharedColumn column, ChainCells cells) {
        RankBins ranks = new RankBins(column, cells);
        int[] firsts = cells.firstPieces();
        byte[] bins = new byte[firsts[firsts.length - 1]];
        double[] masses = new double[BINS];
        for (int chain = 0; chain < cells.chains(); chain++) {
            int from = firsts[chain * cells.perChain()];
            int to = firsts[(chain + 1) * cells.perChain()];
            ranks.sort(column, cells, from, to, cells.shares()[chain] / cells.perChain(), bins, masses);
        }
        double[] table = table(ranks.edges(), masses);
        double[][] sums = new double[6][firsts.length - 1];
        for (int cell = 0; cell + 1 < firsts.length; cell++) {
            average(bins, cells.pieceShares(), table, firsts[cell], firsts[cell + 1], sums, cell);
        }
        return new CellScores(
                CellSeries.of(cells, sums[0], sums[1]),
                CellSeries.of(cells, sums[2], sums[3]),
                CellSeries.of(cells, sums[4], sums[4]),
                CellSeries.of(cells, sums[5], sums[5]));
    }

    /** Returns the four scores of each bin in turn. */
    private static double[] table(double[] edges, double[] masses) {
        double[] table = new double[4 * BINS];
        NormalQuantiles normal = new NormalQuantiles();
        double below = 0;
        int middle = 0;
        for (int bin = 0; bin < BINS; bin++) {
            table[4 * bin] = score(normal, below, masses[bin]);
            table[4 * bin + 2] = below < TAIL ? 1 : 0;
            table[4 * bin + 3] = below < 1 - TAIL ? 1 : 0;
            middle = below < 0.5 ? bin : middle;
            below += masses[bin];
        }
        double median = edges[middle];
        double[] distances = Arrays.stream(edges)
                .map(edge -> Math.abs(edge * 0.5 - median * 0.5))
                .toArray();
        int[] inOrder = new int[BINS];
        Arrays.setAll(inOrder, bin -> bin);
        int[] outwards = Ranks.folded(inOrder, distances);
        double nearer = 0;
        for (int start = 0, end = 0; start < BINS; start = end) {
            double tied = 0;
            for (; end < BINS && distances[outwards[end]] == distances[outwards[start]]; end++) {
                tied += masses[outwards[end]];
            }
            double score = score(normal, nearer, tied);
            for (int k = start; k < end; k++) {
                table[4 * outwards[k] + 1] = score;
            }
            nearer += tied;
        }
        return table;
    }

    private static double score(NormalQuantiles normal, double below, double mass) {
        return mass > 0 ? normal.at(Math.max(1e-12, Math.min(1 - 1e-12, below + mass / 2))) : 0;
    }

    private static void average(
            byte[] bins, double[] shares, double[] table, int from, int to, double[][] sums, int cell) {
        double bulk = 0;
        double bulkSquared = 0;
        double folded = 0;
        double foldedSquared = 0;
        double lower = 0;
        double upper = 0;
        for (int piece = from; piece < to; piece++) {
            int at = 4 * (bins[piece] & 0xff);
            double share = shares[piece];
            bulk += share * table[at];
            bulkSquared += share * table[at] * table[at];
            folded += share * table[at + 1];
            foldedSquared += share * table[at + 1] * table[at + 1];
            lower += share * table[at + 2];
            upper += share * table[at + 3];
        }
        sums[0][cell] = bulk;
        sums[1][cell] = bulkSquared;
        sums[2][cell] = folded;
        sums[3][cell] = foldedSquared;
        sums[4][cell] = lower;
        sums[5][cell] = upper;
    }
}
