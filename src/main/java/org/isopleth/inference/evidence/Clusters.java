package org.isopleth.inference.evidence;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.isopleth.numerics.VectorOps;

/** Splits samples into clusters, so that each peak, or each part of a long curve, gets a map of its own. */
final class Clusters {
    private static final int BINS = 48;
    private static final int PRINCIPAL_AXES = 3;
    private static final int REASSIGNMENTS = 3;
    private static final double MIN_SHARE = 0.02;
    /** Between two peaks, the density falls below this share of the lower one. */
    private static final double MAX_DIP = 0.25;
    /** A peak has at least this many effective samples in its three highest bins. */
    private static final double MIN_PEAK = 6;

    private static final int MAX_CLUSTERS = 24;

    private record Cut(double[] values, double threshold, double score) {}

    private Clusters() {}

    /** Returns the label of each row, counted from 0, such that peaks with a valley between them differ. */
    static int[] ofPeaks(WeightedRows rows) {
        int[] labels = new int[rows.rows()];
        int count = 1;
        for (int label = 0; label < count && count < MAX_CLUSTERS; ) {
            WeightedRows cluster = members(rows, labels, label);
            Cut cut = valley(cluster);
            if (Double.isFinite(cut.score)) {
                relabel(labels, label, count++, row -> cut.values[row] > cut.threshold);
            } else {
                label++;
            }
        }
        return labels;
    }

    /**
     * Returns new labels, with each cluster split in two.
     *
     * @param minEffective the fewest effective samples that a new cluster may have
     */
    static int[] halved(WeightedRows rows, int[] labels, double minEffective) {
        int count = Arrays.stream(labels).max().orElseThrow() + 1;
        int[] result = labels.clone();
        int next = count;
        for (int label = 0; label < count && next < MAX_CLUSTERS; label++) {
            WeightedRows cluster = members(rows, labels, label);
            Optional<boolean[]> sides = cluster.effective() < 2 * minEffective
                    ? Optional.empty()
                    : sides(cluster, halving(cluster), minEffective);
            if (sides.isPresent()) {
                relabel(result, label, next++, row -> sides.get()[row]);
            }
        }
        return result;
    }

    private static WeightedRows members(WeightedRows rows, int[] labels, int label) {
        return rows.where(row -> labels[row] == label);
    }

    /** Moves those members of a cluster that pass, by their place within it, to another. */
    private static void relabel(int[] labels, int from, int to, IntPredicate moves) {
        int member = 0;
        for (int row = 0; row < labels.length; row++) {
            if (labels[row] == from && moves.test(member++)) {
                labels[row] = to;
            }
        }
    }

    /** Cuts across the axis, of a parameter or a principal one, along which the rows bend most. */
    private static Cut halving(WeightedRows rows) {
        AffineMap whitening = AffineMap.whitening(rows);
        double[][] white = whitening.toAxes(rows.columns());
        double[] values = Stream.concat(Arrays.stream(white), Arrays.stream(whitening.forward(rows.columns())))
                .map(axis -> new Cut(axis, 0, bending(rows, axis, white)))
                .max(Comparator.comparingDouble(Cut::score))
                .orElseThrow()
                .values;
        return new Cut(values, rows.quantiles(values, 0.5)[0], 0);
    }

    /** Returns how well the square of an axis predicts the other axes. A closed curve shows in its low kurtosis instead. */
    private static double bending(WeightedRows rows, double[] axis, double[][] white) {
        double[] weighted = Columns.product(rows.weights(), Columns.product(axis, axis));
        double all = Arrays.stream(white)
                .mapToDouble(other -> Math.pow(Columns.dot(weighted, other), 2))
                .sum();
        double kurtosis = Columns.dot(weighted, Columns.product(axis, axis));
        return all - Math.pow(Columns.dot(weighted, axis), 2) + Math.pow(Math.max(0, 3 - kurtosis), 2) / 10;
    }

    /** Looks along each axis, the widest principal axes, and the direction in which the rows are most skewed. */
    private static Cut valley(WeightedRows rows) {
        AffineMap whitening = AffineMap.whitening(rows);
        double[][] white = whitening.forward(rows.columns());
        double[] weighted = Columns.product(rows.weights(), Columns.squaredLengths(white));
        double[] skew = Arrays.stream(white)
                .mapToDouble(column -> Columns.dot(weighted, column))
                .toArray();
        return Stream.of(
                        Arrays.stream(rows.columns()),
                        Arrays.stream(whitening.axes())
                                .limit(PRINCIPAL_AXES)
                                .map(axis -> Columns.combination(axis, rows.columns())),
                        Stream.of(Columns.combination(skew, white)))
                .flatMap(Function.identity())
                .map(values -> cutAlong(rows, values))
                .max(Comparator.comparingDouble(Cut::score))
                .orElseThrow();
    }

    /** Returns the middle of the deepest valley of the histogram. Its score is −∞ if there is none. */
    private static Cut cutAlong(WeightedRows rows, double[] values) {
        double[] ends = rows.quantiles(values, MIN_SHARE / 4, 1 - MIN_SHARE / 4);
        double width = (ends[1] - ends[0]) / (BINS - 1);
        double[] bins = new double[BINS];
        for (int row = 0; row < values.length; row++) {
            int nearest = (int) Math.max(-2, Math.min(BINS + 1, Math.rint((values[row] - ends[0]) / width)));
            for (int bin = Math.max(0, nearest - 1); bin <= Math.min(BINS - 1, nearest + 1); bin++) {
                bins[bin] += rows.weights()[row] * rows.effective();
            }
        }
        Cut best = new Cut(values, 0, Double.NEGATIVE_INFINITY);
        for (int bin = 1; bin < BINS - 1 && width > 0; bin++) {
            double peak = Math.min(
                    Arrays.stream(bins, 0, bin).max().orElseThrow(),
                    Arrays.stream(bins, bin + 1, BINS).max().orElseThrow());
            int last = bin;
            while (last < BINS - 2 && bins[last + 1] == bins[bin]) {
                last++;
            }
            double score = (peak + 1) / (bins[bin] + 1);
            if (peak > MIN_PEAK && bins[bin] < MAX_DIP * peak && score > best.score) {
                best = new Cut(values, ends[0] + width * (bin + last) / 2, score);
            }
        }
        return best;
    }

    /** Starts from the cut, and moves each row to the side whose Gaussian fits it better. */
    private static Optional<boolean[]> sides(WeightedRows rows, Cut cut, double minEffective) {
        boolean[] above = new boolean[rows.rows()];
        double[] preference = cut.values.clone();
        VectorOps.shift(preference, -cut.threshold);
        for (int round = 0; ; round++) {
            double share = 0;
            for (int row = 0; row < above.length; row++) {
                above[row] = preference[row] > 0;
                share += above[row] ? rows.weights()[row] : 0;
            }
            if (Math.min(share, 1 - share) * rows.effective() < minEffective) {
                return Optional.empty();
            }
            if (round == REASSIGNMENTS) {
                return Optional.of(above);
            }
            preference = logDensity(rows.where(row -> above[row]), rows);
            Columns.addMultiple(preference, -1, logDensity(rows.where(row -> !above[row]), rows));
        }
    }

    private static double[] logDensity(WeightedRows side, WeightedRows at) {
        AffineMap whitening = AffineMap.whitening(side);
        double[] logs = Columns.squaredLengths(whitening.forward(at.columns()));
        VectorOps.scale(logs, -0.5);
        VectorOps.shift(logs, whitening.logJacobian() + Math.log(side.effective()));
        return logs;
    }
}
