package org.isopleth.diagnostics;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.isopleth.samples.WeightedValues;

/**
 * The rank-normalised R̂ and effective sample sizes of Vehtari et al. (2021), arXiv:1903.08008, which need no finite
 * mean or variance. A statistic that is undefined is NaN.
 *
 * @param rHat the greater split R̂ of the ranks and of the ranks of the distances from the median
 * @param essBulk the effective samples for the mean rank
 * @param essTail the smaller of those for the 5% and the 95% quantile
 * @param mcseMean the Monte Carlo error of the mean
 */
public record RankTests(double rHat, double essBulk, double essTail, double mcseMean) {
    private static final double TAIL = 0.05;

    /** The split chains must have been made with the column's own weights. */
    public static RankTests ofChains(WeightedValues column, SplitChains chains) {
        if (chains.isEmpty()) {
            return new RankTests(Double.NaN, Double.NaN, Double.NaN, Double.NaN);
        }
        double[] values = column.values();
        // The median of an even number lies between two of them.
        double[] quantiles = column.quantiles(TAIL, 1 - TAIL, 0.5, 0.5 + 1e-12);
        double median = quantiles[2] / 2 + quantiles[3] / 2;
        double[] distances = distances(values, median);
        int[] order = Ranks.order(values);
        double[] steps = chains.stepsOfRows();
        double[] bulk = Ranks.normalScores(values, order, steps);
        double[] folded = Ranks.normalScores(distances, Ranks.folded(order, distances), steps);
        return new RankTests(
                defined(chains.rHat(bulk), chains.rHat(folded)).max().orElse(Double.NaN),
                chains.effectiveSamples(bulk),
                defined(chains.effectiveSamplesUpTo(values, quantiles[0], quantiles[1]))
                        .min()
                        .orElse(Double.NaN),
                column.sd() / Math.sqrt(chains.effectiveSamples(column)));
    }

    /** Tests independent rows. There is no R̂, and only unequal weights reduce the effective samples. */
    public static RankTests ofIndependent(WeightedValues column) {
        MeanErrors errors = MeanErrors.ofIndependent(column.weights());
        double essTail = minOfTails(column.quantiles(TAIL, 1 - TAIL), limit -> {
            double share = column.fractionBetween(column.min(), limit);
            double error = errors.of(MeanErrors.atOrBelow(column.values(), limit));
            return limit < column.max() ? share * (1 - share) / (error * error) : Double.NaN;
        });
        return new RankTests(
                Double.NaN,
                EffectiveSamples.ofIndependent(column.weights()),
                essTail,
                column.sd() * errors.of(column.standardised()));
    }

    /** Returns the smaller of the bulk and tail effective sample sizes, or 0 if neither is defined. */
    public double minEffectiveSamples() {
        return DoubleStream.of(essBulk, essTail).filter(Double::isFinite).min().orElse(0);
    }

    /** Returns half of each distance, so that none overflows. */
    private static double[] distances(double[] values, double centre) {
        double[] distances = new double[values.length];
        for (int row = 0; row < distances.length; row++) {
            distances[row] = Math.abs(values[row] * 0.5 - centre * 0.5);
        }
        return distances;
    }

    private static double minOfTails(double[] limits, DoubleUnaryOperator effectiveSamples) {
        return defined(effectiveSamples.applyAsDouble(limits[0]), effectiveSamples.applyAsDouble(limits[1]))
                .min()
                .orElse(Double.NaN);
    }

    private static DoubleStream defined(double... figures) {
        return Arrays.stream(figures).filter(figure -> !Double.isNaN(figure));
    }
}
