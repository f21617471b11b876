package org.isopleth.diagnostics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.isopleth.diagnostics.series.ChainSegment;
import org.isopleth.samples.StepWeight;

/**
 * Divides every chain into the same even number of cells, which last equally long within a chain. The tests that run
 * beside every result work on the means of these cells, of which a run has about a thousand.
 *
 * <p>Weight counts as time, and a row that outlasts its cell is shared with the next. The halves are those of {@link
 * SplitChains}, so a chain that is too short to halve has no cells.
 */
public final class ChainCells {
    private static final int CELLS_IN_A_RUN = 1024;
    /** Many chains share this many cells, so that a short burn-in still fills some. */
    private static final int CELLS_IN_AN_ENSEMBLE = 8192;

    private static final int FINE_HALF = 32;
    private static final int COARSE_HALF = 8;

    private final int[] chainStarts;
    private final int[] chainIndices;
    private final double[] shares;
    private final double steps;
    private final int perChain;
    /** A piece is the part of one row that lies in one cell. The pieces are in the order of their cells. */
    private final int[] firstPieces;

    private final int[] pieceRows;
    private final double[] pieceShares;

    public ChainCells(double[] weights, int[] chainStarts, StepWeight stepWeight) {
        List<ChainSegment> halves = new ArrayList<>();
        IntStream.Builder indices = IntStream.builder();
        for (int chain = 0; chain + 1 < chainStarts.length; chain++) {
            List<ChainSegment> own =
                    ChainSegment.halvesOf(weights, chainStarts[chain], chainStarts[chain + 1], stepWeight);
            halves.addAll(own);
            if (!own.isEmpty()) {
                indices.add(chain);
            }
        }
        this.chainStarts = chainStarts;
        chainIndices = indices.build().toArray();
        steps = halves.stream().mapToDouble(ChainSegment::steps).sum();
        shares = new double[chainIndices.length];
        Arrays.setAll(shares, chain -> 2 * halves.get(2 * chain).steps() / steps);
        int inHalf = halves.isEmpty() ? 0 : cellsInHalf(halves.size(), steps / halves.size());
        perChain = 2 * inHalf;
        firstPieces = new int[halves.size() * inHalf + 1];
        pieceRows = new int[weights.length + firstPieces.length + halves.size()];
        pieceShares = new double[pieceRows.length];
        for (int half = 0; half < halves.size(); half++) {
            divide(halves.get(half), half * inHalf, inHalf);
        }
    }

    private static int cellsInHalf(int halves, double meanSteps) {
        int least = Math.max(COARSE_HALF, Math.min(FINE_HALF, CELLS_IN_AN_ENSEMBLE / halves));
        return (int) Math.min(meanSteps, Math.max(least, CELLS_IN_A_RUN / halves));
    }

    private void divide(ChainSegment half, int firstCell, int cells) {
        double[] durations = half.durations();
        double length = half.steps() / cells;
        int piece = firstPieces[firstCell];
        int row = 0;
        double left = durations[0];
        for (int cell = firstCell; cell < firstCell + cells; cell++) {
            double needed = length;
            while (needed > left && row < durations.length - 1) {
                if (left > 0) {
                    pieceRows[piece] = half.from() + row;
                    pieceShares[piece++] = left / length;
                }
                needed -= left;
                left = durations[++row];
            }
            left -= needed;
            pieceRows[piece] = half.from() + row;
            pieceShares[piece++] = needed / length;
            firstPieces[cell + 1] = piece;
        }
    }

    public boolean isEmpty() {
        return chainIndices.length == 0;
    }

    /** Returns the size in values of 8 bytes. */
    public long size() {
        return 2L * pieceRows.length;
    }

    int chains() {
        return chainIndices.length;
    }

    int perChain() {
        return perChain;
    }

    double steps() {
        return steps;
    }

    /** Returns each chain's share of the steps. */
    double[] shares() {
        return shares;
    }

    /** Returns the position among all the run's chains of one that has cells. */
    int indexOf(int chain) {
        return chainIndices[chain];
    }

    int[] firstPieces() {
        return firstPieces;
    }

    int[] pieceRows() {
        return pieceRows;
    }

    /** Returns each piece's share of its cell. */
    double[] pieceShares() {
        return pieceShares;
    }

    /** Returns the row at which a cell of a chain starts. The cell after the last starts at the end of the chain. */
    int firstRow(int chain, int cell) {
        return cell == perChain
                ? chainStarts[chainIndices[chain] + 1]
                : pieceRows[firstPieces[chain * perChain + cell]];
    }

    /** Returns the fraction of a chain's rows that lies before a cell, averaged over the chains. */
    double rowsBefore(int cell) {
        double sum = 0;
        for (int chain = 0; chain < chains(); chain++) {
            int start = chainStarts[chainIndices[chain]];
            sum += shares[chain] * (firstRow(chain, cell) - start) / (firstRow(chain, perChain) - start);
        }
        return sum;
    }
}
