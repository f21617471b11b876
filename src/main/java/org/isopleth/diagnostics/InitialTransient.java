package org.isopleth.diagnostics;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.isopleth.samples.WeightedQuantiles;
import org.isopleth.samples.WeightedValues;

/**
 * Estimates the burn-in that chains need. It finds the cut that minimises the error of the mean (White's marginal
 * standard error rule, 1997), for the values and for their distances from the middle. A chain that starts far outside
 * all that comes later also loses its rows up to its arrival.
 */
public final class InitialTransient {
    public static final double MAX_FRACTION = 0.5;

    private static final int BLOCKS = 100;
    /** Values are clipped at this many robust sd. Otherwise one sample in a long tail would call for a cut. */
    private static final double CLIP = 8;
    /** A cut must lower the variance by this factor, which luck alone seldom does. */
    private static final double MIN_GAIN = 1.35;

    /** A start counts as far at this distance, in units of the scatter of the later blocks. */
    private static final double FAR = 2;
    /** The longest cut, in lengths of the first excursion. After that no trace of the start is left. */
    private static final double MAX_EXCURSIONS = 2;

    private InitialTransient() {}

    /** Returns the burn-in as a fraction of each chain's rows, from 0 to {@link #MAX_FRACTION}. */
    public static double of(WeightedValues column, int[] starts) {
        double[] late = new double[column.rows()];
        for (int chain = 0; chain + 1 < starts.length; chain++) {
            int middle = (starts[chain] + starts[chain + 1]) >>> 1;
            System.arraycopy(column.weights(), middle, late, middle, starts[chain + 1] - middle);
        }
        double[] quantiles = WeightedQuantiles.of(column.values(), late, 0, 0.16, 0.5, 0.84, 1);
        double scale = quantiles[3] / 2 - quantiles[1] / 2;
        if (!(scale > 0) || column.rows() < BLOCKS) {
            return 0;
        }
        double[] scores = Arrays.stream(column.values())
                .map(value -> Math.max(-CLIP, Math.min(CLIP, (value - quantiles[2]) / scale)))
                .toArray();
        double[] distances = Arrays.stream(scores).map(Math::abs).toArray();
        double cut = Math.max(bestCut(scores, column.weights(), starts), bestCut(distances, column.weights(), starts));
        return Math.min(MAX_FRACTION, Math.max(cut, arrival(column.values(), starts, quantiles[0], quantiles[4])));
    }

    private static double arrival(double[] values, int[] starts, double min, double max) {
        double margin = max / 2 - min / 2;
        double latest = 0;
        for (int chain = 0; chain + 1 < starts.length; chain++) {
            int row = starts[chain];
            if (values[row] < min - margin || values[row] > max + margin) {
                while (row < starts[chain + 1] && (values[row] < min || values[row] > max)) {
                    row++;
                }
            }
            latest = Math.max(latest, (double) (row - starts[chain]) / (starts[chain + 1] - starts[chain]));
        }
        return latest;
    }

    /** Tests the chains separately, to find one that is slow, and together, to find a drift that they share. */
    private static double bestCut(double[] values, double[] weights, int[] starts) {
        int chains = starts.length - 1;
        double[] totals = new double[BLOCKS * chains];
        double[] sums = new double[BLOCKS * chains];
        double[] pooledTotals = new double[BLOCKS];
        double[] pooledSums = new double[BLOCKS];
        for (int chain = 0; chain < chains; chain++) {
            int length = starts[chain + 1] - starts[chain];
            for (int row = starts[chain]; row < starts[chain + 1]; row++) {
                int block = (int) ((long) (row - starts[chain]) * BLOCKS / length);
                totals[block * chains + chain] += weights[row];
                sums[block * chains + chain] += weights[row] * values[row];
                pooledTotals[block] += weights[row];
                pooledSums[block] += weights[row] * values[row];
            }
        }
        double excursion = IntStream.range(0, chains)
                .mapToDouble(chain -> excursion(block -> sums[block * chains + chain] / totals[block * chains + chain]))
                .reduce(excursion(block -> pooledSums[block] / pooledTotals[block]), Math::max);
        return Math.min(MAX_EXCURSIONS * excursion, Math.max(bestCut(sums, totals), bestCut(pooledSums, pooledTotals)));
    }

    /**
     * Returns the fraction of a series that passes before it crosses its later mean, if it starts far from that mean. A
     * later visit to a tail is not burn-in.
     */
    private static double excursion(IntToDoubleFunction meanOfBlock) {
        double[] means = IntStream.range(0, BLOCKS)
                .mapToDouble(meanOfBlock)
                .filter(Double::isFinite)
                .toArray();
        double[] late = Arrays.copyOfRange(means, means.length / 2, means.length);
        double centre = Arrays.stream(late).average().orElse(0);
        double scatter = Math.sqrt(Arrays.stream(late)
                .map(mean -> (mean - centre) * (mean - centre))
                .average()
                .orElse(0));
        if (means.length < 2 || Math.abs(means[0] - centre) <= FAR * scatter) {
            return 0;
        }
        return (double) Arrays.stream(means)
                        .takeWhile(mean -> (mean - centre) * Math.signum(means[0] - centre) > 1e-9)
                        .count()
                / means.length;
    }

    /** Returns the shortest cut that does nearly as well as any. */
    private static double bestCut(double[] sums, double[] totals) {
        double[] variances = IntStream.rangeClosed(0, (int) (MAX_FRACTION * BLOCKS))
                .mapToDouble(cut -> varianceOfMean(sums, totals, cut * (sums.length / BLOCKS)))
                .toArray();
        double enough = MIN_GAIN * Arrays.stream(variances).min().orElseThrow();
        return (double) IntStream.range(0, variances.length)
                        .filter(cut -> variances[cut] <= enough)
                        .findFirst()
                        .orElse(0)
                / BLOCKS;
    }

    /** Blocks count equally, so that a few heavy importance weights are not mistaken for a transient. */
    private static double varianceOfMean(double[] sums, double[] totals, int first) {
        double count = 0;
        double sum = 0;
        double squares = 0;
        for (int block = first; block < sums.length; block++) {
            if (totals[block] > 0) {
                double mean = sums[block] / totals[block];
                count++;
                sum += mean;
                squares += mean * mean;
            }
        }
        return (squares - sum * sum / count) / (count * count);
    }
}
