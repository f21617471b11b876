package org.isopleth.diagnostics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.isopleth.diagnostics.series.ChainSegment;
import org.isopleth.diagnostics.series.IndicatorSeries;
import org.isopleth.diagnostics.series.LaggedSums;
import org.isopleth.diagnostics.series.RowSeries;
import org.isopleth.diagnostics.series.SegmentSeries;
import org.isopleth.samples.StepWeight;
import org.isopleth.samples.WeightedValues;

/**
 * Computes split R̂ and the effective sample size from the halves of all the chains, as in Vehtari, Gelman, Simpson,
 * Carpenter and Bürkner (2021), arXiv:1903.08008.
 *
 * <pre>R̂² = var⁺ / W      ρₖ = 1 − (W − Cₖ) / var⁺      ESS = S / (1 + 2 Σ ρₖ)</pre>
 *
 * <p>W is the variance within halves, Cₖ their autocovariance, var⁺ the variance with that between their means, and S
 * the steps. The sum is cut by Geyer's initial monotone sequence. Weight counts as time, so whole weights give what the
 * repeated rows would. Halves of unequal length count by their length. Values must be of order 1.
 */
public final class SplitChains {
    /** Long cells are hardly correlated, so a few lags usually serve. */
    private static final int FIRST_ROUGH_LAGS = 12;

    private static final int FIRST_LAGS = 256;
    private static final int MAX_LAGS = 65_536;
    private static final int GROWTH = 16;
    /**
     * Steps are averaged in cells. A cell is this many times shorter than a row or, in a long run, than the correlation
     * time.
     */
    private static final double CELLS_IN_A_CORRELATION = 16;

    private static final double EXACT_STEPS = 200_000;

    private static final double ROUGH_CELLS = 2048;
    private static final double ROUGH_CELLS_IN_A_HALF = 64;
    private static final double NO_VARIANCE = 1e-24;
    /** A variance within halves below this share of the whole comes only from rounding their means. */
    private static final double ROUNDING = 1e-18;

    private final List<ChainSegment> halves = new ArrayList<>();
    private final double steps;
    private final double longest;
    private final double[] weights;
    private final double[] stepsOfRows;
    private final double maxEffective;

    public SplitChains(double[] weights, int[] chainStarts, StepWeight stepWeight) {
        for (int chain = 0; chain + 1 < chainStarts.length; chain++) {
            halves.addAll(ChainSegment.halvesOf(weights, chainStarts[chain], chainStarts[chain + 1], stepWeight));
        }
        steps = halves.stream().mapToDouble(ChainSegment::steps).sum();
        longest = halves.stream().mapToDouble(ChainSegment::steps).max().orElse(0);
        this.weights = weights;
        stepsOfRows = stepWeight.stepsIn(weights);
        // The paper's cap, S log₁₀ S, where S counts effective rows: one row that holds all the weight shows no
        // variance.
        double byWeights = EffectiveSamples.ofIndependent(weights);
        maxEffective = byWeights * Math.max(1, Math.log10(byWeights));
    }

    double[] stepsOfRows() {
        return stepsOfRows;
    }

    boolean isEmpty() {
        return halves.isEmpty();
    }

    /**
     * Returns split R̂, which is infinite if the halves differ but none moves. Like the other results, it is NaN for a
     * constant, or if every chain is too short to halve.
     */
    double rHat(double[] values) {
        List<SegmentSeries> series = seriesOf(values);
        double squares = squares(series);
        double all = squares / steps + between(series);
        double within = squares / (steps - halves.size());
        return all > NO_VARIANCE ? Math.sqrt(all / (within > ROUNDING * all ? within : 0)) : Double.NaN;
    }

    double effectiveSamples(double[] values) {
        return effectiveSamples(seriesOf(values));
    }

    double effectiveSamples(WeightedValues column) {
        return effectiveSamples(seriesOf(column));
    }

    /** Returns the effective samples for the probability up to each limit. */
    double[] effectiveSamplesUpTo(double[] values, double... limits) {
        return indicators(values, limits).mapToDouble(this::effectiveSamples).toArray();
    }

    private double effectiveSamples(List<SegmentSeries> series) {
        double all = squares(series) / steps + between(series);
        if (!(all > NO_VARIANCE)) {
            return Double.NaN;
        }
        double roughTime = steps > EXACT_STEPS ? steps * roughVarianceOfMean(series) / all : 0;
        double cellSteps = Math.max(
                1,
                Math.floor(Math.min(
                        roughCellSteps(), Math.max(steps / weights.length, roughTime) / CELLS_IN_A_CORRELATION)));
        return Math.min(maxEffective, all / varianceOfMean(series, cellSteps, FIRST_LAGS));
    }

    /** Returns the error of the mean from a few thousand batch means, which is much quicker and nearly as good. */
    double roughErrorOfMean(double[] values) {
        return Math.sqrt(roughVarianceOfMean(seriesOf(values)));
    }

    /** Returns the same for a column, over its sd. */
    double roughErrorOfMean(WeightedValues column) {
        return Math.sqrt(roughVarianceOfMean(seriesOf(column)));
    }

    /** Returns the same for the probability up to each limit. */
    double[] roughErrorsUpTo(double[] values, double[] limits) {
        return indicators(values, limits)
                .mapToDouble(series -> Math.sqrt(roughVarianceOfMean(series)))
                .toArray();
    }

    private double roughVarianceOfMean(List<SegmentSeries> series) {
        return varianceOfMean(series, roughCellSteps(), FIRST_ROUGH_LAGS);
    }

    private double roughCellSteps() {
        return Math.max(1, Math.floor(Math.min(steps / ROUGH_CELLS, longest / ROUGH_CELLS_IN_A_HALF)));
    }

    private List<SegmentSeries> seriesOf(double[] values) {
        return halves.stream()
                .<SegmentSeries>map(half -> RowSeries.of(half, values))
                .toList();
    }

    private List<SegmentSeries> seriesOf(WeightedValues column) {
        return halves.stream()
                .<SegmentSeries>map(half -> RowSeries.standardised(half, column))
                .toList();
    }

    /** Returns, for each limit in the order given, its series in each half. */
    private Stream<List<SegmentSeries>> indicators(double[] values, double[] limits) {
        double[] sorted = limits.clone();
        Arrays.sort(sorted);
        List<IndicatorSeries[]> byHalf = halves.stream()
                .map(half -> IndicatorSeries.of(half, values, sorted))
                .toList();
        return Arrays.stream(limits)
                .mapToInt(limit -> Arrays.binarySearch(sorted, limit))
                .mapToObj(index ->
                        byHalf.stream().<SegmentSeries>map(all -> all[index]).toList());
    }

    private static double squares(List<SegmentSeries> series) {
        return series.stream().mapToDouble(SegmentSeries::squares).sum();
    }

    private double between(List<SegmentSeries> series) {
        double mean = 0;
        for (int k = 0; k < series.size(); k++) {
            mean += halves.get(k).steps() * series.get(k).mean() / steps;
        }
        double sum = 0;
        for (int k = 0; k < series.size(); k++) {
            double distance = series.get(k).mean() - mean;
            sum += halves.get(k).steps() * distance * distance;
        }
        return sum / steps * series.size() / (series.size() - 1);
    }

    /**
     * Uses more and more lags until the correlation has decayed. Averaging steps in cells does not change the answer.
     */
    private double varianceOfMean(List<SegmentSeries> series, double firstCellSteps, int firstLags) {
        double cellSteps = firstCellSteps;
        int lags = firstLags;
        while (true) {
            long length = Math.round(longest / cellSteps);
            LaggedSums products = new LaggedSums((int) Math.min(lags, length));
            double cells = 0;
            for (int k = 0; k < series.size(); k++) {
                series.get(k).addCells(products, cellSteps);
                cells += (double) halves.get(k).cells(cellSteps);
            }
            double[] sums = products.sums();
            double within = sums[0] / (cells - series.size());
            double all = sums[0] / cells + between(series);
            if (!(all > NO_VARIANCE)) {
                return 0;
            }
            for (int lag = 0; lag < sums.length; lag++) {
                sums[lag] = lag == 0 ? 1 : 1 - (within - sums[lag] / cells) / all;
            }
            OptionalDouble time = integratedTime(sums, length);
            if (time.isPresent()) {
                return all * Math.max(time.getAsDouble(), 1 / Math.log10(cells)) / cells;
            }
            if (lags < MAX_LAGS) {
                lags = Math.min(MAX_LAGS, lags * GROWTH);
            } else {
                cellSteps *= GROWTH;
            }
        }
    }

    /**
     * Returns the integrated autocorrelation time by Geyer's initial monotone sequence: pairs of lags are summed while
     * they are positive, each capped by the smallest pair before it. It returns empty if the lags run out.
     */
    private static OptionalDouble integratedTime(double[] correlations, long length) {
        double sum = 0;
        double minPair = Double.POSITIVE_INFINITY;
        for (int lag = 0; lag + 1 < correlations.length; lag += 2) {
            double pair = correlations[lag] + correlations[lag + 1];
            if (!(pair > 0) || lag >= length - 5) {
                // The last even lag alone steadies the estimate for chains that alternate.
                return OptionalDouble.of(lag == 0 ? 2 : 2 * sum - 1 + Math.max(0, correlations[lag]));
            }
            minPair = Math.min(minPair, pair);
            sum += minPair;
        }
        return OptionalDouble.empty();
    }
}
