package org.isopleth.inference.tension;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.isopleth.core.ParallelTasks;

/**
 * Fits a mixture of Gaussians to samples by expectation-maximisation (EM).
 *
 * <p>It starts with one Gaussian, and in each round splits those that fit their rows worst. A quarter of the blocks is
 * held out, and the round that predicts them best is kept. A last fit uses all blocks.
 */
final class MixtureFitter {
    private static final int MAX_COMPONENTS = 18;
    private static final int SEARCH_ROWS = 12_000;
    private static final int SEARCH_STEPS = 20;
    private static final int FINAL_STEPS = 15;
    private static final int REFIT_STEPS = 8;
    /** The search ends after so many rounds without a gain. */
    private static final int PATIENCE = 2;
    /** Rows × components × the cost of one density, for a step of the last fit. */
    private static final double STEP_BUDGET = 4e6;
    /** Each covariance gets this many rows' worth of the mean covariance, so that none collapses onto a few rows. */
    private static final double PRIOR_ROWS = 0.1;
    /** Cutting a Gaussian at its mean lowers the logarithm of its volume by this much. */
    private static final double GAUSSIAN_GAIN = -Math.log(1 - 2 / Math.PI) / 2;

    private final BlockedSamples rows;
    private final GaussianMixture mixture;

    private record Split(Component whole, List<Component> parts, double gain) {}

    /** Each trial, from 0 to 3, holds out another quarter of the blocks. */
    MixtureFitter(BlockedSamples samples, int trial) {
        GaussianMixture best = search(samples.thinnedTo(SEARCH_ROWS, trial), trial);
        int affordable = (int) (STEP_BUDGET / best.size() / cost(samples.dimensions()));
        rows = samples.thinnedTo(Math.max(SEARCH_ROWS, affordable), trial);
        mixture = improved(best, rows, FINAL_STEPS);
    }

    /** Returns the time of one Gaussian density, in arbitrary units. */
    static double cost(int dimensions) {
        return 8 + dimensions * (dimensions + 5) / 2.0;
    }

    GaussianMixture mixture() {
        return mixture;
    }

    /** Returns the fit to half of the blocks. */
    GaussianMixture refitted(int half) {
        BlockedSamples chosen = rows.inBlocks(block -> BlockedSamples.sign(half, block) > 0);
        return chosen.rows() == 0 ? mixture : improved(mixture, chosen, REFIT_STEPS);
    }

    private static GaussianMixture search(BlockedSamples samples, int trial) {
        BlockedSamples training = samples.inBlocks(block -> block % 4 != trial);
        BlockedSamples heldOut = samples.inBlocks(block -> block % 4 == trial);
        GaussianMixture current =
                new GaussianMixture(List.of(Component.fitted(training.columns(), training.weights())));
        GaussianMixture best = current;
        double[] bestScores = scores(best, heldOut);
        int failures = 0;
        for (int round = 0;
                round < MAX_COMPONENTS / 2 && failures < PATIENCE && current.size() < MAX_COMPONENTS;
                round++) {
            current = improved(split(current, training), training, SEARCH_STEPS);
            double[] scores = scores(current, heldOut);
            failures++;
            if (isBetter(scores, bestScores, heldOut)) {
                best = current;
                bestScores = scores;
                failures = 0;
            }
        }
        return best;
    }

    /** Returns ln q at each row, with a floor so that one stray row cannot decide between two fits. */
    private static double[] scores(GaussianMixture fit, BlockedSamples samples) {
        double[] scores = fit.logDensity(samples.columns());
        double floor = Arrays.stream(scores).max().orElse(0) - 20 - 2 * samples.dimensions();
        return Arrays.stream(scores).map(score -> Math.max(score, floor)).toArray();
    }

    /** A larger mixture must gain more than half the error of that gain. */
    private static boolean isBetter(double[] scores, double[] earlier, BlockedSamples samples) {
        double[] gains = new double[scores.length];
        Arrays.setAll(gains, row -> scores[row] - earlier[row]);
        double variance =
                samples.mean(Arrays.stream(gains).map(gain -> gain * gain).toArray());
        return samples.mean(gains) > 0.5 * Math.sqrt(variance / samples.effectiveSize());
    }

    private static GaussianMixture improved(GaussianMixture start, BlockedSamples samples, int steps) {
        GaussianMixture current = start;
        double[][] scratch = new double[samples.dimensions()][samples.rows()];
        double[][] shares = new double[start.size()][samples.rows()];
        for (int step = 0; step < (start.size() == 1 ? 1 : steps); step++) {
            ParallelTasks.stopIfCancelled();
            shares = Arrays.copyOf(shares, current.size());
            share(current, samples, scratch, shares);
            List<Component> fitted = Arrays.stream(shares)
                    .map(share -> Component.fitted(samples.columns(), share))
                    .toList();
            current = regularised(fitted, samples);
        }
        return current;
    }

    /** Writes the part of each row's weight that belongs to each component. */
    private static void share(GaussianMixture fit, BlockedSamples samples, double[][] scratch, double[][] shares) {
        double[] factors = new double[samples.rows()];
        fit.relativeTerms(samples.columns(), scratch, shares, factors);
        double[] weights = samples.weights();
        for (int row = 0; row < factors.length; row++) {
            factors[row] = weights[row] / factors[row];
        }
        for (double[] share : shares) {
            for (int row = 0; row < factors.length; row++) {
                share[row] *= factors[row];
            }
        }
    }

    /** Drops the components that have too few rows for a covariance, and widens the others a little. */
    private static GaussianMixture regularised(List<Component> fitted, BlockedSamples samples) {
        int size = samples.dimensions();
        double rows = 1 / BlockedSamples.sumOfSquares(samples.weights());
        double heaviest = fitted.stream().mapToDouble(Component::weight).max().orElseThrow();
        List<Component> kept = fitted.stream()
                .filter(one -> one.weight() >= Math.min(heaviest, (size + 2) / rows))
                .toList();
        double total = kept.stream().mapToDouble(Component::weight).sum();
        double[][] pooled = new double[size][size];
        for (Component one : kept) {
            pooled = Component.sum(pooled, one.weight() / total, one.covariance());
        }
        double[][] prior = pooled;
        return new GaussianMixture(kept.stream()
                .map(one -> one.widened(PRIOR_ROWS / (one.weight() * samples.effectiveSize()), prior)
                        .withWeight(one.weight() / total))
                .toList());
    }

    /** Splits the half of the components that gain most by it. */
    private static GaussianMixture split(GaussianMixture fit, BlockedSamples samples) {
        double[][] shares = new double[fit.size()][samples.rows()];
        share(fit, samples, new double[samples.dimensions()][samples.rows()], shares);
        List<Split> splits = IntStream.range(0, fit.size())
                .mapToObj(k -> bestSplit(fit.components().get(k), samples, shares[k]))
                .sorted(Comparator.comparingDouble(split -> -split.gain))
                .toList();
        int count = Math.min((fit.size() + 1) / 2, MAX_COMPONENTS - fit.size());
        List<Component> parts = new ArrayList<>();
        for (int k = 0; k < splits.size(); k++) {
            parts.addAll(k < count ? splits.get(k).parts : List.of(splits.get(k).whole));
        }
        return regularised(parts, samples);
    }

    /** Tries a cut through the mean across each parameter, and across each of the whitened coordinates. */
    private static Split bestSplit(Component whole, BlockedSamples samples, double[] share) {
        int[] own = IntStream.range(0, share.length)
                .filter(row -> share[row] > 0.01 * samples.weights()[row])
                .toArray();
        double[][] columns = BlockedSamples.pick(samples.columns(), own);
        double[] weights = BlockedSamples.pick(share, own);
        int size = columns.length;
        double[][] whitened = new double[size][own.length];
        whole.whiten(columns, whitened);
        Split best = new Split(whole, List.of(whole), Double.NEGATIVE_INFINITY);
        double volume = Component.fitted(columns, weights).logVolume();
        for (int cut = 1; cut < 2 * size; cut++) {
            double[] across = cut < size ? whitened[cut] : columns[cut - size];
            double middle = cut < size ? 0 : whole.mean()[cut - size];
            List<Component> parts = new ArrayList<>();
            double gain = 0;
            for (int side : new int[] {-1, 1}) {
                int[] rows = IntStream.range(0, own.length)
                        .filter(row -> across[row] > middle == side > 0)
                        .toArray();
                Component part =
                        Component.fitted(BlockedSamples.pick(columns, rows), BlockedSamples.pick(weights, rows));
                parts.add(part);
                double entropy = Math.log(2 * part.weight() / whole.weight());
                gain += rows.length < 4 * size + 8
                        ? Double.NEGATIVE_INFINITY
                        : part.weight() * (volume - part.logVolume() - GAUSSIAN_GAIN + entropy);
            }
            if (gain > best.gain) {
                best = new Split(whole, parts, gain);
            }
        }
        return best;
    }
}
