package org.isopleth.formats.parsed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Tests of whether a column measures the fit of each row, as −ln P does, and with which sign and factor. */
public final class FitColumns {
    /** A rank correlation with the distance from the centre that only a measure of the fit has. */
    static final double CLEAR = 0.6;

    /** Rows that are sorted by likelihood have at least this rank correlation between their place and their distance. */
    private static final double TREND = 0.4;

    private static final int ROWS_SAMPLED = 1000;
    private static final int COLUMNS_SAMPLED = 60;

    /** The step in the second column that counts as large. It is well above the step in ln X, which is 1 / (live points). */
    private static final double LEAP = 0.1;

    private FitColumns() {}

    /**
     * Returns the rank correlation of a column with the Mahalanobis distance of the rows from their mean. It is near 1 for
     * −ln P, near −1 for ln P, and near 0 for most parameters.
     */
    static double correlationWithDistance(double[] column, List<double[]> parameters) {
        int[] rows = sampledRows(column);
        return rankCorrelation(pick(column, rows), squaredDistances(parameters, rows));
    }

    /**
     * Returns whether a column varies with the distance from the centre as a parameter does: by lying far from its own median,
     * on either side. A fit only grows with that distance.
     */
    static boolean isTwoSided(double[] column, List<double[]> parameters) {
        int[] rows = sampledRows(column);
        double[] values = pick(column, rows);
        double median =
                Arrays.stream(values).sorted().skip(rows.length / 2).findFirst().orElse(0);
        double[] distances = squaredDistances(parameters, rows);
        return rankCorrelation(
                        Arrays.stream(values)
                                .map(value -> Math.abs(value - median))
                                .toArray(),
                        distances)
                > Math.abs(rankCorrelation(values, distances));
    }

    /**
     * Returns whether the rows close in on their centre from the first to the last, or move out from it, as rows that are
     * sorted by a likelihood do even if the file lacks it. A burn-in does so only at the start.
     */
    static boolean closeInThroughout(List<double[]> parameters) {
        int[] rows = sampledRows(parameters.get(0));
        double[] distances = squaredDistances(parameters, rows);
        double[] places = IntStream.of(rows).asDoubleStream().toArray();
        int half = rows.length / 2;
        double first = rankCorrelation(Arrays.copyOf(distances, half), Arrays.copyOf(places, half));
        double second = rankCorrelation(
                Arrays.copyOfRange(distances, half, rows.length), Arrays.copyOfRange(places, half, rows.length));
        return first * second > 0
                && Math.min(Math.abs(first), Math.abs(second)) > significantCorrelation(half)
                && Math.abs(rankCorrelation(distances, places)) > TREND;
    }

    static double rankCorrelation(double[] first, double[] second) {
        double correlation = dot(unit(centred(ranks(first))), unit(centred(ranks(second))));
        return Double.isNaN(correlation) ? 0 : correlation;
    }

    private static double[] squaredDistances(List<double[]> parameters, int[] rows) {
        double[] squares = new double[rows.length];
        List<double[]> axes = new ArrayList<>();
        for (double[] parameter :
                parameters.subList(0, Math.min(parameters.size(), Math.min(COLUMNS_SAMPLED, rows.length / 5)))) {
            double[] axis = unit(centred(pick(parameter, rows)));
            for (double[] earlier : axes) {
                double overlap = dot(axis, earlier);
                Arrays.setAll(axis, row -> axis[row] - overlap * earlier[row]);
            }
            // A column that is constant, has gaps, or follows from the others adds no direction.
            if (dot(axis, axis) > 1e-8) {
                axes.add(unit(axis));
                Arrays.setAll(squares, row -> squares[row] + axis[row] * axis[row]);
            }
        }
        return squares;
    }

    /** Returns the least correlation with the distance that chance seldom gives. */
    static double significantCorrelation(int rows) {
        return Math.max(0.15, 3 / Math.sqrt(Math.min(rows, ROWS_SAMPLED)));
    }

    /** Returns whether a column that should be −ln P is clearly +ln P: it has a long tail below, and is lowest far from the centre. */
    public static boolean hasWrongSign(double[] column, List<double[]> parameters) {
        double[] sorted = pick(column, sampledRows(column));
        Arrays.sort(sorted);
        int count = sorted.length;
        return count >= 5 * Series.MIN_STEPS
                && sorted[count / 2] - sorted[count / 20] > sorted[count - 1 - count / 20] - sorted[count / 2]
                && correlationWithDistance(column, parameters) < -CLEAR;
    }

    /**
     * Returns whether a nested run's second column is −2 ln L. Its weights are L ΔX, and where L leaps from row to row ΔX hardly
     * changes, so ln w moves by half as much as such a column does.
     */
    public static boolean isTwiceLogLikelihood(double[] weights, double[] second) {
        if (!Series.of(second).isSorted()) {
            return false;
        }
        double[] slopes = IntStream.range(1, weights.length)
                .filter(row ->
                        weights[row] > 0 && weights[row - 1] > 0 && Math.abs(second[row] - second[row - 1]) > LEAP)
                .mapToDouble(row -> -Math.log(weights[row] / weights[row - 1]) / (second[row] - second[row - 1]))
                .sorted()
                .toArray();
        return slopes.length >= Series.MIN_STEPS
                && Math.abs(slopes[slopes.length / 4] - 0.5) < 0.1
                && Math.abs(slopes[3 * slopes.length / 4] - 0.5) < 0.1;
    }

    /**
     * Returns whether the fits of equally weighted rows lie too far below the best for a posterior, as those of a nested
     * run's dead points or of draws from the prior do. In a posterior, −ln P is spread as half of a χ², whose 10% and 50%
     * quantiles are at least a fifth as far apart as its 50% and 90% quantiles.
     */
    static boolean liesFarBelowPeak(double[] minusLogPosterior) {
        double[] sorted = pick(minusLogPosterior, sampledRows(minusLogPosterior));
        Arrays.sort(sorted);
        int count = sorted.length;
        if (count < 5 * Series.MIN_STEPS) {
            return false;
        }
        double worseHalf = sorted[count * 9 / 10] - sorted[count / 2];
        return worseHalf > 10 && sorted[count / 2] - sorted[count / 10] < 0.15 * worseHalf;
    }

    /** Returns whether the fit differs widely from row to row, and yet the first parameters, and most others, are uniform. */
    static boolean areDrawsFromPrior(double[] fit, List<double[]> parameters) {
        int[] rows = sampledRows(fit);
        double[] sorted = pick(fit, rows);
        Arrays.sort(sorted);
        if (rows.length < 5 * Series.MIN_STEPS || sorted[rows.length * 3 / 4] - sorted[rows.length / 4] < 10) {
            return false;
        }
        List<Boolean> uniform = parameters.stream()
                .limit(8)
                .map(parameter -> isUniform(pick(parameter, rows)))
                .toList();
        return !uniform.subList(0, Math.min(2, uniform.size())).contains(false)
                && 2 * uniform.stream().filter(Boolean::booleanValue).count() >= uniform.size();
    }

    /** This is the Kolmogorov–Smirnov test, at a level that uniform values fail about once in a thousand times. */
    private static boolean isUniform(double[] values) {
        Arrays.sort(values);
        int last = values.length - 1;
        return IntStream.rangeClosed(0, last)
                .allMatch(
                        rank -> Math.abs((values[rank] - values[0]) / (values[last] - values[0]) - (double) rank / last)
                                < 2 / Math.sqrt(last));
    }

    private static int[] sampledRows(double[] column) {
        int count = Math.min(column.length, ROWS_SAMPLED);
        return IntStream.range(0, count)
                .map(index -> (int) ((long) index * column.length / count))
                .filter(row -> Double.isFinite(column[row]))
                .toArray();
    }

    private static double[] pick(double[] column, int[] rows) {
        return Arrays.stream(rows).mapToDouble(row -> column[row]).toArray();
    }

    /** Returns the ranks. Equal values share the lowest of theirs. */
    private static double[] ranks(double[] values) {
        List<Integer> order = IntStream.range(0, values.length)
                .boxed()
                .sorted(Comparator.comparingDouble(index -> values[index]))
                .toList();
        double[] ranks = new double[values.length];
        for (int rank = 1; rank < ranks.length; rank++) {
            int before = order.get(rank - 1);
            ranks[order.get(rank)] = values[order.get(rank)] == values[before] ? ranks[before] : rank;
        }
        return ranks;
    }

    private static double[] centred(double[] values) {
        double mean = Arrays.stream(values).average().orElse(0);
        Arrays.setAll(values, index -> values[index] - mean);
        return values;
    }

    private static double[] unit(double[] values) {
        double length = Math.sqrt(dot(values, values));
        Arrays.setAll(values, index -> values[index] / length);
        return values;
    }

    private static double dot(double[] first, double[] second) {
        double sum = 0;
        for (int index = 0; index < first.length; index++) {
            sum += first[index] * second[index];
        }
        return sum;
    }
}
