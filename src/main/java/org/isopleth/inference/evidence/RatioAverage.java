package org.isopleth.inference.evidence;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.isopleth.core.ParallelTasks;
import org.isopleth.diagnostics.ParetoTail;

/**
 * The average of q/P over all the blocks, and the tests of whether it can be trusted.
 *
 * @param paretoK the shape of the tail of q/P; NaN if it has none
 */
record RatioAverage(List<FoldAverage> folds, List<FoldAverage.Sums> sums, double mean, double paretoK) {
    /** An estimate with a larger error rests on a few rows, so the error itself is not reliable. */
    private static final double MAX_ERROR = 0.25;
    /** The rows that were never drawn may hold at most this share of the average. */
    private static final double MAX_UNSEEN = 0.04;

    private static final double MIN_HEAVY_K = 0.35;
    /** A feature whose mean is off by less than this changes ln Z by a few hundredths at most. */
    private static final double MIN_MISMATCH = 0.06;

    private static final double MISMATCH_SIGMAS = 5.3;

    static RatioAverage of(List<FoldAverage> folds, WeightedRows all, Blocks blocks) {
        List<FoldAverage.Sums> sums = ParallelTasks.map(
                blocks.count(),
                block -> folds.get(block % Blocks.FOLDS)
                        .over(all, blocks.rowsOf().get(block)));
        double mean = sums.stream().mapToDouble(FoldAverage.Sums::ratio).sum();
        // A row that a chain repeats is one draw of the tail.
        double[] ratios = sums.stream()
                .map(FoldAverage.Sums::ratios)
                .flatMapToDouble(block -> IntStream.range(0, block.length)
                        .filter(row -> block[row] > 0 && (row == 0 || block[row] != block[row - 1]))
                        .mapToDouble(row -> block[row]))
                .toArray();
        return new RatioAverage(folds, sums, mean, Double.isFinite(mean) ? ParetoTail.shape(ratios) : Double.NaN);
    }

    /** Returns the relative error of the mean, which is the error of ln Z. */
    double error() {
        return Math.sqrt(Blocks.varianceOfSum(sums.stream()
                        .mapToDouble(block -> block.ratio() / mean - block.weight())
                        .toArray())
                + ofDraws(FoldAverage::normalisationVariance)
                + unseen() * unseen());
    }

    /** Returns the share of the mean that a Pareto tail has beyond its largest term. */
    private double unseen() {
        double largest =
                sums.stream().mapToDouble(FoldAverage.Sums::largest).max().orElseThrow() / mean;
        return paretoK > 0 ? largest / (1 - Math.min(paretoK, 0.95)) : 0;
    }

    private double ofDraws(ToDoubleFunction<FoldAverage> variance) {
        return folds.stream().mapToDouble(variance).sum() / (folds.size() * folds.size());
    }

    boolean hasHeavyTail() {
        return !(error() < MAX_ERROR) || (paretoK > MIN_HEAVY_K && unseen() > MAX_UNSEEN);
    }

    /** Returns whether the rows, weighted by q/P, clearly differ from draws of q in the mean of some feature. */
    boolean isMismatched() {
        // The scatter of few blocks is itself uncertain, as in Student's t.
        double sigmas = MISMATCH_SIGMAS * (1 + 6.0 / sums.size());
        return IntStream.range(0, sums.get(0).features().length).anyMatch(feature -> {
            double gap = sums.stream()
                            .mapToDouble(block -> block.features()[feature])
                            .sum()
                    / mean;
            double variance = Blocks.varianceOfSum(sums.stream()
                            .mapToDouble(block -> (block.features()[feature] - gap * block.ratio()) / mean)
                            .toArray())
                    + ofDraws(fold -> fold.meanVariance(feature));
            return Math.abs(gap) > Math.max(MIN_MISMATCH, sigmas * Math.sqrt(variance));
        });
    }
}
