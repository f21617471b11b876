package org.isopleth.diagnostics;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.isopleth.samples.WeightedValues;

/**
 * Finds whether chains start unlike they go on, and where they settle.
 *
 * <p>The chains are averaged, cell by cell, and stretches at the start are compared with the second half. Averaging
 * chains before comparing is the idea of nested R̂ (Margossian et al., arXiv:2110.13017): the noise of each short chain
 * cancels, and what they all keep of their start does not. Ranks show a drift in place, and folded ranks one in width,
 * such as that of chains which come in from opposite sides.
 *
 * @param fraction of each chain's rows, those that pass before it has settled; 0 if the start is like the rest
 * @param isComplete false if the chains drift to the end. The fraction is then the arrival
 * @param arrival the fraction that a start far outside all later values takes; 0 if there is none
 */
public record Settling(double fraction, boolean isComplete, double arrival) {
    public static final Settling AT_ONCE = new Settling(0, true, 0);

    /** At least the last fifth must be left, to show that the chains have settled. */
    public static final double MAX_CUT = 0.8;

    private static final double[] CUTS = {
        0, 0.0125, 0.025, 0.05, 0.075, 0.1, 0.15, 0.2, 0.25, 0.3, 0.35, 0.4, 0.45, 0.5, 0.55, 0.6, 0.65, 0.7, 0.75
    };
    private static final int MIN_CELLS = 4;
    /** About this many comparisons are made on one parameter: both signs of both series, in several stretches. */
    private static final int COMPARISONS = 24;
    /** A difference of fewer sigmas is taken as noise, once it is known that something is wrong. */
    private static final double NOISE = 3;
    /** A stretch that moves the mean score of the whole by less than this many sd is of no account. */
    private static final double NEGLIGIBLE = 0.005;
    /** A cut must keep this share of the most effective samples that any cut leaves, as in White's rule (1997). */
    private static final double NEARLY_BEST = 0.7;
    /** From this cut on, a drift that never ends could hide in the noise of the rows that are left. */
    private static final double LONG_CUT = 0.25;

    static boolean isUneven(CellScores scores, int parameters) {
        double limit = ChanceLimits.sigmas((double) COMPARISONS * parameters);
        return seriesOf(scores).stream().anyMatch(series -> unevenness(series) > limit);
    }

    private static List<CellSeries> seriesOf(CellScores scores) {
        return Stream.of(scores.bulk(), scores.folded())
                .filter(CellSeries::varies)
                .toList();
    }

    /** Finds where a column settles, in a run that has this many parameters. */
    public static Settling of(WeightedValues column, int[] chainStarts, ChainCells cells, int parameters) {
        if (cells.isEmpty()) {
            return AT_ONCE;
        }
        List<CellSeries> both = seriesOf(CellScores.of(column.column(), cells));
        int length = cells.perChain();
        int[] cuts = Arrays.stream(CUTS)
                .mapToInt(cut -> 2 * (int) Math.ceil(cut * length / 2))
                .filter(cut -> length - cut >= MIN_CELLS)
                .distinct()
                .toArray();
        double[] samples = Arrays.stream(cuts)
                .mapToDouble(cut -> both.stream()
                        .mapToDouble(series -> series.from(cut).effectiveSamples())
                        .min()
                        .orElse(0))
                .toArray();
        double arrival = FarStart.arrival(column, chainStarts, parameters);
        for (int k = 0; k < cuts.length; k++) {
            int cut = cuts[k];
            if (samples[k]
                            >= NEARLY_BEST
                                    * Arrays.stream(samples, k, cuts.length)
                                            .max()
                                            .orElseThrow()
                    && both.stream().allMatch(series -> unevenness(series.from(cut)) < NOISE)) {
                if (cut == 0 || both.stream().allMatch(series -> unlikeTheRest(series, cut) < NOISE)) {
                    return new Settling(arrival, true, arrival);
                }
                return cut < LONG_CUT * length || both.stream().anyMatch(series -> hasSlowed(series, cut))
                        ? new Settling(Math.max(arrival, cells.rowsBefore(cut)), true, arrival)
                        : new Settling(arrival, false, arrival);
            }
        }
        return new Settling(arrival, false, arrival);
    }

    /** Returns the largest difference of a stretch at the start from the second half, in sigmas. */
    private static double unevenness(CellSeries series) {
        // The first quarter is left out of the noise, which a burn-in would raise.
        return largestDifference(series, series.length() / 2, new Variogram(series, series.length() / 4));
    }

    /** Returns the largest difference of a stretch before the cut from all that follows the cut, in sigmas. */
    private static double unlikeTheRest(CellSeries series, int cut) {
        return largestDifference(series, cut, new Variogram(series, cut));
    }

    private static double largestDifference(CellSeries series, int border, Variogram noise) {
        double[] pooled = series.pooled();
        int length = pooled.length;
        double later = mean(pooled, border, length);
        double chains = series.effectiveChains();
        double largest = 0;
        for (int cells = border; cells > 0; cells /= 2) {
            double difference = Math.abs(mean(pooled, 0, cells) - later);
            if (difference * cells / length > NEGLIGIBLE * Math.sqrt(series.variance())) {
                double variance = (noise.varianceOfMean(cells) + noise.varianceOfMean(length - border)) / chains;
                largest = Math.max(largest, difference / Math.sqrt(variance));
            }
        }
        return series.varies() ? ChanceLimits.sigmasOfStudent(largest, noise.degreesOfFreedom()) : 0;
    }

    /**
     * Returns whether the rows after the cut drift clearly less than they would if the drift of the whole run were
     * steady. A steady drift looks level in any stretch that is short enough.
     */
    private static boolean hasSlowed(CellSeries series, int cut) {
        double[] pooled = series.pooled();
        int half = (pooled.length - cut) / 2;
        Variogram noise = new Variogram(series, cut);
        double error = Math.sqrt(2 * noise.varianceOfMean(half) / series.effectiveChains());
        double last = mean(pooled, cut + half, pooled.length);
        double steady = (mean(pooled, 0, half) - last) * half / (cut + half);
        double left = Math.signum(steady) * (mean(pooled, cut, cut + half) - last);
        return Math.abs(steady) - Math.max(0, left) > NOISE * error;
    }

    private static double mean(double[] values, int from, int to) {
        double sum = 0;
        for (int index = from; index < to; index++) {
            sum += values[index];
        }
        return sum / (to - from);
    }

    /**
     * Returns how far a column's results move, in sd, when those rows are cut, or half of them if it never settles. It
     * is the most of the mean and the 95% limits, twice the sd, and half of the 99% limits.
     */
    public double shift(WeightedValues column, int[] chainStarts) {
        double cut = isComplete ? fraction : Math.max(fraction, 0.5);
        double[] weights = column.weights().clone();
        for (int chain = 0; chain + 1 < chainStarts.length; chain++) {
            int rows = chainStarts[chain + 1] - chainStarts[chain];
            Arrays.fill(weights, chainStarts[chain], chainStarts[chain] + (int) Math.ceil(cut * rows), 0);
        }
        return WeightedValues.ofFinite(column.values(), weights)
                .map(kept -> shift(column, kept))
                .orElse(0.0);
    }

    private static double shift(WeightedValues all, WeightedValues kept) {
        double[] fractions = {0.025, 0.975, 0.005, 0.995};
        double[] before = all.quantiles(fractions);
        double[] after = kept.quantiles(fractions);
        double largest = Math.max(Math.abs(all.mean() - kept.mean()), 2 * Math.abs(all.sd() - kept.sd()));
        for (int k = 0; k < fractions.length; k++) {
            largest = Math.max(largest, Math.abs(before[k] - after[k]) / (k < 2 ? 1 : 2));
        }
        return largest / (kept.isConstant() ? all.sd() : kept.sd());
    }
}
