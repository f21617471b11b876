package org.isopleth.formats.parsed;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/** What the first two columns of a matrix without names are, judged by how they behave. */
public enum LeadingColumns {
    WEIGHT_AND_FIT,
    PARAMETERS,
    UNCLEAR;

    /** Files round weights, so their sum is 1 only to this tolerance. */
    private static final double ROUNDING = 1e-3;

    /** With fewer rows, the second column cannot be tested. */
    private static final int MIN_ROWS = 50;

    /** Judges three or more columns. A few invalid values among repeat counts are damage to a chain, and elsewhere show a parameter. */
    public static LeadingColumns of(double[][] columns, int files) {
        double[] first = columns[0];
        List<double[]> others = Arrays.asList(columns).subList(2, columns.length);
        boolean areUsualWeights =
                areRepeatCounts(first) || areNormalised(first, files) || followFrom(first, columns[1]);
        boolean hasNoFit = Arrays.stream(columns[1]).allMatch(value -> value == columns[1][0]);
        if (first.length < MIN_ROWS) {
            return areUsualWeights ? WEIGHT_AND_FIT : UNCLEAR;
        }
        if (!Arrays.stream(first).allMatch(WeightRules::isValid)) {
            double[] valid = Arrays.stream(first).filter(WeightRules::isValid).toArray();
            return areRepeatCounts(valid) ? WEIGHT_AND_FIT : PARAMETERS;
        }
        double correlation = hasNoFit ? 0 : Math.abs(FitColumns.correlationWithDistance(columns[1], others));
        boolean mayBeFit = hasNoFit
                || (correlation >= FitColumns.significantCorrelation(first.length)
                        && !FitColumns.isTwoSided(columns[1], others));
        boolean isSorted = Series.of(columns[1]).isSorted(); // As a nested run is.
        if (areUsualWeights) {
            return mayBeFit || isSorted ? WEIGHT_AND_FIT : UNCLEAR;
        }
        if (!mayBeFit) {
            return isSorted ? UNCLEAR : PARAMETERS;
        }
        // The scale of a hierarchical model grows with the distance too, but it comes near to 0, as −ln P seldom does.
        DoubleSummaryStatistics second = Arrays.stream(columns[1]).summaryStatistics();
        boolean mayBeScale = second.getMin() >= 0 && second.getMin() < 0.2 * second.getAverage();
        return (hasNoFit || isSorted || correlation >= (mayBeScale ? 0.97 : FitColumns.CLEAR)) && areUneven(first)
                ? WEIGHT_AND_FIT
                : UNCLEAR;
    }

    /** A Metropolis chain stays longer and longer ever more rarely, so no count is much more common than 1. */
    private static boolean areRepeatCounts(double[] weights) {
        long ones = Arrays.stream(weights).filter(weight -> weight == 1).count();
        double mean = Arrays.stream(weights).average().orElse(1);
        return Series.of(weights).isWholeNumbers() && ones * mean >= 0.5 * weights.length;
    }

    /** Returns whether the weights are the posterior itself, as they are on a grid or for draws from the prior. */
    private static boolean followFrom(double[] weights, double[] fit) {
        DoubleSummaryStatistics sums = IntStream.range(0, weights.length)
                .filter(row -> weights[row] > 1e-30)
                .mapToDouble(row -> Math.log(weights[row]) + fit[row])
                .summaryStatistics();
        return sums.getCount() >= MIN_ROWS && sums.getMax() - sums.getMin() < 10 * ROUNDING && areUneven(weights);
    }

    private static boolean areNormalised(double[] weights, int files) {
        double sum = Arrays.stream(weights).sum();
        return Math.abs(sum - 1) < ROUNDING
                || Math.abs(sum / files - 1) < ROUNDING
                || Math.abs(sum / weights.length - 1) < ROUNDING * ROUNDING
                || Arrays.stream(weights).max().orElse(0) == 1
                || Series.of(weights).isConstant();
    }

    /** Returns whether the values are spread as importance weights are, and not gathered about one value as a measured quantity is. */
    private static boolean areUneven(double[] weights) {
        double mean = Arrays.stream(weights).average().orElse(1);
        return Arrays.stream(weights)
                        .map(weight -> Math.abs(weight / mean - 1))
                        .average()
                        .orElse(0)
                > 0.3;
    }
}
