package org.isopleth.inference.tension;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Weighted rows in nearly independent blocks, from whose scatter the errors come.
 *
 * @param weights all positive, and adding up to 1
 * @param blocks the block of each row
 * @param effectiveSize the number of independent samples that the rows are worth
 */
public record BlockedSamples(double[][] columns, double[] weights, int[] blocks, double effectiveSize) {
    public static final int BLOCKS = 16;
    /** The number of balanced ways to choose half of the blocks. */
    static final int HALVES = BLOCKS - 1;

    /**
     * Leaves out the rows that have no weight, or a value that is not finite. The arrays are not changed.
     *
     * @param inOrder whether the rows are Markov chains, whose blocks must be stretches. Other rows are dealt at random,
     *     since they may be sorted
     */
    public static BlockedSamples of(double[][] columns, double[] weights, boolean inOrder, double effectiveSize) {
        int[] rows = IntStream.range(0, weights.length)
                .filter(row -> weights[row] > 0 && isFinite(columns, row))
                .toArray();
        double[] kept = normalised(pick(weights, rows));
        int[] blocks = new int[rows.length];
        var random = new SplittableRandom(rows.length);
        double before = 0;
        for (int row = 0; row < rows.length; row++) {
            blocks[row] = inOrder ? Math.min(BLOCKS - 1, (int) (before * BLOCKS + 1e-9)) : random.nextInt(BLOCKS);
            before += kept[row];
        }
        double size = rows.length == 0 ? 0 : Math.min(effectiveSize, 1 / sumOfSquares(kept));
        return new BlockedSamples(pick(columns, rows), kept, blocks, size);
    }

    private static boolean isFinite(double[][] columns, int row) {
        for (double[] column : columns) {
            if (!Double.isFinite(column[row])) {
                return false;
            }
        }
        return true;
    }

    /** Returns +1 if a block is in this half, and else −1. These are the rows of a Hadamard matrix. */
    static int sign(int half, int block) {
        return 1 - 2 * (Integer.bitCount((half + 1) & block) & 1);
    }

    public int rows() {
        return weights.length;
    }

    public int dimensions() {
        return columns.length;
    }

    BlockedSamples withColumns(double[][] others) {
        return new BlockedSamples(others, weights, blocks, effectiveSize);
    }

    /** Returns the rows of some blocks. */
    BlockedSamples inBlocks(IntPredicate chosen) {
        int[] rows = IntStream.range(0, rows())
                .filter(row -> chosen.test(blocks[row]))
                .toArray();
        double[] kept = pick(weights, rows);
        return subset(rows, kept, effectiveSize * Arrays.stream(kept).sum());
    }

    /** Returns at most about so many rows, one from each equal step of the cumulative weight. */
    BlockedSamples thinnedTo(int most, long seed) {
        if (rows() <= most) {
            return this;
        }
        double[] counts = new double[rows()];
        for (int row : draw(most, new SplittableRandom(seed))) {
            counts[row]++;
        }
        int[] rows = IntStream.range(0, rows()).filter(row -> counts[row] > 0).toArray();
        return subset(rows, pick(counts, rows), Math.min(effectiveSize, rows.length));
    }

    /** Returns rows in their order, each as often as its weight asks. This is stratified resampling. */
    int[] draw(int count, SplittableRandom random) {
        int[] drawn = new int[count];
        int row = 0;
        double reached = weights[0];
        for (int k = 0; k < count; k++) {
            double target = (k + random.nextDouble()) / count;
            while (reached < target && row < rows() - 1) {
                reached += weights[++row];
            }
            drawn[k] = row;
        }
        return drawn;
    }

    private BlockedSamples subset(int[] rows, double[] newWeights, double size) {
        return new BlockedSamples(
                pick(columns, rows),
                normalised(newWeights),
                Arrays.stream(rows).map(row -> blocks[row]).toArray(),
                size);
    }

    double mean(double[] values) {
        double sum = 0;
        for (int row = 0; row < values.length; row++) {
            sum += weights[row] * values[row];
        }
        return sum;
    }

    /** Returns each block's share of the error of a mean: the sum of its weighted deviations. */
    double[] blockDeviations(double[] values) {
        double mean = mean(values);
        double[] sums = new double[BLOCKS];
        for (int row = 0; row < values.length; row++) {
            sums[blocks[row]] += weights[row] * (values[row] - mean);
        }
        return sums;
    }

    /** Returns the error that the blocks' shares add up to. */
    static double errorFrom(double[] deviations) {
        return Math.sqrt(sumOfSquares(deviations) * BLOCKS / (BLOCKS - 1));
    }

    /** Returns the standard deviation, for values on any scale. */
    double sd(double[] values) {
        double mean = mean(values);
        double reach =
                Arrays.stream(values).map(value -> Math.abs(value - mean)).max().orElse(0);
        double[] squares = Arrays.stream(values)
                .map(value -> Math.pow((value - mean) / reach, 2))
                .toArray();
        return reach == 0 ? 0 : reach * Math.sqrt(mean(squares));
    }

    /** Returns how many equal rows would give a mean of these values, which are 0 or more, with the same error. */
    double rowsBehind(double[] values) {
        double squares = 0;
        for (int row = 0; row < values.length; row++) {
            squares += Math.pow(weights[row] * values[row], 2);
        }
        return squares > 0 ? Math.pow(mean(values), 2) / squares : 0;
    }

    /** Returns the factor, at most 1, by which correlation between the rows lessens their worth. */
    double efficiency() {
        return Math.min(1, effectiveSize * sumOfSquares(weights));
    }

    static double sumOfSquares(double[] values) {
        return Arrays.stream(values).map(value -> value * value).sum();
    }

    private static double[] normalised(double[] weights) {
        double largest = Arrays.stream(weights).max().orElse(1);
        double sum = Arrays.stream(weights).map(weight -> weight / largest).sum();
        return Arrays.stream(weights).map(weight -> weight / largest / sum).toArray();
    }

    static double[][] pick(double[][] columns, int[] rows) {
        return Arrays.stream(columns).map(column -> pick(column, rows)).toArray(double[][]::new);
    }

    static double[] pick(double[] values, int[] rows) {
        double[] picked = new double[rows.length];
        Arrays.setAll(picked, k -> values[rows[k]]);
        return picked;
    }
}
