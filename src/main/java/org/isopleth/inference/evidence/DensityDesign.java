package org.isopleth.inference.evidence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.isopleth.core.ParallelTasks;
import org.isopleth.numerics.VectorOps;

/**
 * The choices that define a {@link LearnedDensity}, apart from the numbers that are fitted.
 *
 * @param labels the cluster of each of the rows that it was chosen on
 * @param orders the order of the parameters in each cluster that is used; empty for its principal axes
 * @param withLogs whether skewed axes are first mapped by a {@link ShiftedLog}
 * @param fitsLogPosterior whether the map is corrected by a {@link LogPosteriorFit}
 * @param relativeVariance of q/P on rows that were not fitted, with a penalty for a long tail; the least wins
 */
record DensityDesign(
        int[] labels,
        Map<Integer, List<Integer>> orders,
        boolean withLogs,
        boolean fitsLogPosterior,
        LearnedDensity.Core core,
        double relativeVariance) {
    private static final int MAX_SPLITS = 4;
    /** With a relative variance below this, a more flexible density could gain little. */
    private static final double GOOD = 0.3;
    /** A wider or more flexible density must lower the relative variance to this share, since a lucky one has rare large ratios. */
    private static final double CLEAR = 0.9;

    private static final double TAIL_PENALTY = 0.3;

    /** From the safest to the widest. */
    private static final List<LearnedDensity.Core> CORES = List.of(
            new LearnedDensity.Core(0.8, 0.3),
            new LearnedDensity.Core(0.8, 0.6),
            new LearnedDensity.Core(1, 0.3),
            new LearnedDensity.Core(0.9, 0.6),
            new LearnedDensity.Core(1, 0.5),
            new LearnedDensity.Core(0.9, 0.8),
            new LearnedDensity.Core(1, 0.7),
            new LearnedDensity.Core(1, 0.85));

    private enum Axes {
        MOST_GAUSSIAN_FIRST,
        LEAST_GAUSSIAN_FIRST,
        PRINCIPAL;

        List<Integer> orderOf(WeightedRows cluster) {
            List<Integer> order =
                    new ArrayList<>(this == PRINCIPAL ? List.of() : TriangularMap.mostGaussianFirst(cluster));
            if (this == LEAST_GAUSSIAN_FIRST) {
                Collections.reverse(order);
            }
            return order;
        }
    }

    /** Chooses by fitting each design to some of the rows, and trying it on the others. It is empty if no peak has enough rows. */
    static Optional<DensityDesign> choose(WeightedRows rows, IntPredicate fitted) {
        var trial = new Trial(rows, fitted, rows.where(fitted.negate()));
        // One map over two peaks would fill the valley between them, and the rows might not show that.
        int[] labels = Clusters.ofPeaks(rows);
        if (trial.usable(labels).isEmpty()) {
            return Optional.empty();
        }
        DensityDesign best = trial.of(labels, false, Axes.MOST_GAUSSIAN_FIRST);
        if (best.relativeVariance > GOOD) {
            int[] single = labels;
            for (DensityDesign other :
                    ParallelTasks.map(2, index -> trial.of(single, index == 0, Axes.values()[index]))) {
                best = best.orIfBetter(other);
            }
        }
        boolean improves = true;
        for (int split = 0; split < MAX_SPLITS && best.relativeVariance > (improves ? 2 * GOOD : 1.5); split++) {
            int[] finer = Clusters.halved(rows, labels, Blocks.FOLDS * (15 + 3.0 * rows.dimensions()));
            if (Arrays.equals(finer, labels) || trial.usable(finer).isEmpty()) {
                break;
            }
            labels = finer;
            DensityDesign mixture = trial.of(labels, false, Axes.PRINCIPAL);
            if (improves) {
                mixture = mixture.orIfBetter(trial.of(labels, best.withLogs, Axes.MOST_GAUSSIAN_FIRST));
            }
            improves = mixture.relativeVariance < CLEAR * best.relativeVariance;
            best = best.orIfBetter(mixture);
        }
        return Optional.of(best);
    }

    private DensityDesign orIfBetter(DensityDesign other) {
        return other.relativeVariance < CLEAR * relativeVariance ? other : this;
    }

    /** Fits the design to those of its rows that pass. A cluster that has too few of them is left out. */
    LearnedDensity fit(WeightedRows rows, IntPredicate fitted) {
        List<TriangularMap> maps = new ArrayList<>();
        List<WeightedRows> used = new ArrayList<>();
        orders.forEach((label, order) -> {
            WeightedRows cluster = clusterOf(rows, fitted, labels, label);
            if (isEnough(cluster)) {
                TriangularMap map = TriangularMap.fit(cluster, order, withLogs);
                maps.add(fitsLogPosterior ? map.fittedToLogPosterior(cluster) : map);
                used.add(cluster);
            }
        });
        return new LearnedDensity(maps, sharesOf(used), core);
    }

    private static WeightedRows clusterOf(WeightedRows rows, IntPredicate fitted, int[] labels, int label) {
        return rows.where(row -> labels[row] == label && fitted.test(row));
    }

    private static boolean isEnough(WeightedRows cluster) {
        return cluster.effective() > 8 + 2 * cluster.dimensions() && cluster.rows() > 8 + 2 * cluster.dimensions();
    }

    private static double[] sharesOf(List<WeightedRows> clusters) {
        double[] shares = clusters.stream().mapToDouble(WeightedRows::effective).toArray();
        VectorOps.divide(shares, VectorOps.sum(shares));
        return shares;
    }

    /** Returns q/P at the rows, scaled so that the largest is 1.  */
    static double[] ratios(double[] logDensity, WeightedRows rows) {
        double[] logs = new double[logDensity.length];
        Arrays.setAll(logs, row -> logDensity[row] - rows.logPosterior()[row]);
        double largest = Arrays.stream(logs).max().orElseThrow();
        return Arrays.stream(logs).map(log -> Math.exp(log - largest)).toArray();
    }

    private record Trial(WeightedRows rows, IntPredicate fitted, WeightedRows tried) {
        List<Integer> usable(int[] labels) {
            return Arrays.stream(labels)
                    .distinct()
                    .sorted()
                    .filter(label -> isEnough(clusterOf(rows, fitted, labels, label)))
                    .boxed()
                    .toList();
        }

        /** Returns the best design with these clusters and maps. */
        DensityDesign of(int[] labels, boolean withLogs, Axes axes) {
            List<Integer> usable = usable(labels);
            List<WeightedRows> clusters = usable.stream()
                    .map(label -> clusterOf(rows, fitted, labels, label))
                    .toList();
            Map<Integer, List<Integer>> orders = new TreeMap<>();
            clusters.forEach(cluster -> orders.put(usable.get(orders.size()), axes.orderOf(cluster)));
            List<List<Integer>> inOrder = List.copyOf(orders.values());
            List<TriangularMap> plain = ParallelTasks.map(
                    clusters.size(), index -> TriangularMap.fit(clusters.get(index), inOrder.get(index), withLogs));
            List<DensityDesign> both = ParallelTasks.map(2, corrected -> {
                List<TriangularMap> maps = corrected == 0
                        ? plain
                        : IntStream.range(0, plain.size())
                                .mapToObj(label -> plain.get(label).fittedToLogPosterior(clusters.get(label)))
                                .toList();
                var density = new LearnedDensity(maps, sharesOf(clusters), CORES.get(0));
                List<TriangularMap.Mapped> mapped = density.map(tried.columns());
                return CORES.stream()
                        .map(core -> new DensityDesign(
                                labels,
                                orders,
                                withLogs,
                                corrected == 1,
                                core,
                                relativeVariance(ratios(
                                        density.with(core).at(mapped, false).logDensity(), tried))))
                        .reduce(DensityDesign::orIfBetter)
                        .orElseThrow();
            });
            return both.get(0).orIfBetter(both.get(1));
        }

        private double relativeVariance(double[] ratios) {
            double mean = tried.mean(ratios);
            double[] excesses = Arrays.stream(ratios)
                    .map(ratio -> Math.max(0, ratio / mean - 1))
                    .toArray();
            // The third power warns of a tail while it is still too light to show in the variance.
            double tail = tried.mean(Columns.product(excesses, Columns.product(excesses, excesses)));
            double relative = tried.variance(ratios) / (mean * mean) + TAIL_PENALTY * tail;
            return Double.isNaN(relative) ? Double.POSITIVE_INFINITY : relative;
        }
    }
}
