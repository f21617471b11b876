package org.isopleth.diagnostics;

import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Balanced half-samples (McCarthy 1969). The rows are divided into B batches, and each of B − 1 replicates keeps half
 * of them, as the rows of a Hadamard matrix say. The mean square distance of a statistic's replicates from its own
 * value estimates its sampling variance: for a mean, exactly as batch means would.
 */
public final class HalfSamples {
    private static final int MIN_BATCHES = 8;
    private static final double SAMPLES_IN_A_BATCH = 8;

    private final byte[] batchOfRow;
    private final int batches;

    private HalfSamples(int rows, int batches, IntUnaryOperator batchOf) {
        this.batches = batches;
        batchOfRow = new byte[rows];
        for (int row = 0; row < rows; row++) {
            batchOfRow[row] = (byte) batchOf.applyAsInt(row);
        }
    }

    /**
     * Makes batches of consecutive rows. It makes fewer if they would be short compared with the correlation length.
     * The maximum number must be a power of two.
     */
    public static HalfSamples ofChains(int rows, int maxBatches, double effectiveSamples) {
        int affordable = Integer.highestOneBit((int) (effectiveSamples / SAMPLES_IN_A_BATCH));
        int batches = Math.max(MIN_BATCHES, Math.min(maxBatches, affordable));
        return new HalfSamples(rows, batches, row -> (int) ((long) row * batches / rows));
    }

    /** Assigns rows to batches at random, since they may be sorted. The seed is fixed. */
    public static HalfSamples ofIndependent(int rows, int batches) {
        SplittableRandom random = new SplittableRandom(rows);
        return new HalfSamples(rows, batches, row -> random.nextInt(batches));
    }

    /**
     * Returns the weight that each replicate has in each cell, as a lazy stream.
     *
     * @param cellOfRow the cell of each row, or -1 for none
     */
    public Stream<double[]> sums(int[] cellOfRow, int cells, double[] weights) {
        double[][] byBatch = new double[batches][cells];
        for (int row = 0; row < weights.length; row++) {
            if (cellOfRow[row] >= 0) {
                byBatch[batchOfRow[row]][cellOfRow[row]] += weights[row];
            }
        }
        return IntStream.range(1, batches).mapToObj(replicate -> {
            double[] sums = new double[cells];
            for (int batch = 0; batch < batches; batch++) {
                if (Integer.bitCount(replicate & batch) % 2 == 1) {
                    add(sums, byBatch[batch]);
                }
            }
            return sums;
        });
    }

    private static void add(double[] sums, double[] more) {
        for (int cell = 0; cell < sums.length; cell++) {
            sums[cell] += more[cell];
        }
    }
}
