package org.isopleth.inference.evidence;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The division of a run's rows into blocks that are nearly independent of each other. Block b belongs to fold b mod 3.
 *
 * @param rowsOf the rows of each block
 * @param margin how many rows at each end of a block are correlated with the next block
 */
record Blocks(List<int[]> rowsOf, int margin) {
    static final int FOLDS = 3;

    private static final int MIN_BLOCKS = 12;
    private static final int MAX_BLOCKS = 120;
    private static final int EFFECTIVE_IN_A_BLOCK = 40;

    /** Cuts chains into stretches of equal length. */
    static Blocks ofChains(int rows, double effective) {
        int count = countFor(effective);
        return new Blocks(
                IntStream.range(0, count)
                        .mapToObj(block -> IntStream.range(
                                        (int) ((long) rows * block / count), (int) ((long) rows * (block + 1) / count))
                                .toArray())
                        .toList(),
                (int) Math.min(rows / effective, rows / (5.0 * count)));
    }

    /** Deals out independent rows, which may be sorted. Copies of a row stay together. */
    static Blocks ofIndependent(double[][] columns, double effective) {
        int count = countFor(effective);
        Map<Double, Integer> blockOfValue = new HashMap<>();
        List<IntStream.Builder> blocks =
                Stream.generate(IntStream::builder).limit(count).toList();
        var random = new SplittableRandom(1);
        for (int row = 0; row < columns[0].length; row++) {
            double value = columns[0][row] + Math.PI * columns[columns.length - 1][row];
            blocks.get(blockOfValue.computeIfAbsent(value, unused -> random.nextInt(count)))
                    .add(row);
        }
        return new Blocks(blocks.stream().map(block -> block.build().toArray()).toList(), 0);
    }

    private static int countFor(double effective) {
        return FOLDS * (int) (Math.max(MIN_BLOCKS, Math.min(MAX_BLOCKS, effective / EFFECTIVE_IN_A_BLOCK)) / FOLDS);
    }

    int count() {
        return rowsOf.size();
    }

    /** Returns the fold of each row, or −1 if the row is in a margin. */
    int[] foldsForFitting(int rows) {
        int[] folds = new int[rows];
        Arrays.fill(folds, -1);
        for (int block = 0; block < count(); block++) {
            int[] members = rowsOf.get(block);
            for (int index = margin; index < members.length - margin; index++) {
                folds[members[index]] = block % FOLDS;
            }
        }
        return folds;
    }

    /**
     * Returns the variance of the sum of these terms, one for each block, which add up to 0. Neighbours count as correlated
     * for as long as they clearly are, as when a chain stays in one peak.
     */
    static double varianceOfSum(double[] terms) {
        int count = terms.length;
        double squares = Columns.dot(terms, terms);
        double variance = squares;
        int lag = 1;
        for (; lag < count / 3; lag++) {
            double products = Columns.dot(Arrays.copyOf(terms, count - lag), Arrays.copyOfRange(terms, lag, count));
            if (!(products > (lag == 1 ? 1.5 : 0.5) * squares / Math.sqrt(count))) {
                break;
            }
            variance += 2 * products;
        }
        return variance * count / (count - 2 * lag + 1);
    }
}
