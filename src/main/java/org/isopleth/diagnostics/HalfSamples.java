package org.isopleth.diagnostics;

import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Balanced half-samples (McCarthy 1969). The rows are dealt into B batches, and each of B − 1 replicates keeps half of
 * them, as the rows of a Hadamard matrix say. The mean square distance of a statistic's replicates from its own value
 * estimates its sampling variance: for a mean, exactly as batch means would.
 */
public final class HalfSamples {
    private static final int FEWEST_BATCHES = 8;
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

    /** Batches are stretches, and are fewer if they would not outlast the correlation. The most is a power of two. */
    public static HalfSamples ofChains(int rows, int mostBatches, double effectiveSamples) {
        int affordable = Integer.highestOneBit((int) (effectiveSamples / SAMPLES_IN_A_BATCH));
        int batches = Math.max(FEWEST_BATCHES, Math.min(mostBatches, affordable));
        return new HalfSamples(rows, batches, row -> (int) ((long) row * batches / rows));
    }

    /** Rows are dealt at random, since they may be sorted. The deal is always the same. */
    public static HalfSamples ofIndependent(int rows, int batches) {
        SplittableRandom random = new SplittableRandom(rows);
        return new HalfSamples(rows, batches, row -> random.nextInt(batches));
    }

    /** The weights of each replicate, made as they are asked for. */
    public Stream<double[]> of(double[] weights) {
        return IntStream.range(1, batches).mapToObj(replicate -> {
            double[] kept = new double[weights.length];
            for (int row = 0; row < kept.length; row++) {
                kept[row] = (Integer.bitCount(replicate & batchOfRow[row]) & 1) * weights[row];
            }
            return kept;
        });
    }
}
