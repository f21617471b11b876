package org.isopleth.formats.parsed;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isopleth.samples.DuplicateRows;

/**
 * The points that occur again after other points. A Markov chain repeats a point only at once, so they show that the rows
 * were resampled, or are walkers that take turns.
 *
 * @param columns some continuous parameters of one chain
 */
record RecurringPoints(List<double[]> columns, double[] weights) {
    private static final int FEWEST_WALKERS = 4;
    private static final int MOST_WALKERS = 256;
    private static final int CORRELATED_ROWS = 8192;
    private static final int CORRELATED_COLUMNS = 2;

    /** A correlation must pass those at shorter lags by this many standard errors. */
    private static final double PEAK_ERRORS = 6;

    /** Returns whether points recur at any distance, as they do after resampling. */
    boolean areShuffled() {
        return returnPeriod().orElse(0) == 1;
    }

    /** Returns whether the rows were drawn by their weights, which have then done their work: the heavier a point, the more copies it has. */
    boolean areDrawnByWeight() {
        if (!areShuffled()) {
            return false;
        }
        int[] originals = DuplicateRows.originals(columns, Math.min(weights.length, Series.WINDOW));
        double[] copies = new double[originals.length];
        IntStream.of(originals).forEach(row -> copies[row]++);
        int[] points =
                IntStream.range(0, copies.length).filter(row -> copies[row] > 0).toArray();
        double correlation = FitColumns.rankCorrelation(
                IntStream.of(points).mapToDouble(row -> copies[row]).toArray(),
                IntStream.of(points).mapToDouble(row -> weights[row]).toArray());
        return correlation > Math.max(0.1, 4 / Math.sqrt(points.length));
    }

    /** Returns the number of walkers, if one chain is really that many which take turns row by row. */
    OptionalInt interleavedWalkers() {
        int period = returnPeriod().orElse(0);
        return period > 1 && period <= weights.length / Series.MIN_STEPS ? OptionalInt.of(period) : correlationPeriod();
    }

    /**
     * Returns the lag at which the last rows are clearly more correlated than at any shorter one. Thinned walkers repeat
     * no point, but each is still near its last place. The correlation of one chain falls with the lag.
     * That of a quasi-random sequence swings up and down, so at the shorter lags it must be level, and not far below 0.
     */
    private OptionalInt correlationPeriod() {
        int rows = Math.min(weights.length, CORRELATED_ROWS);
        List<double[]> centred = columns.stream()
                .limit(CORRELATED_COLUMNS)
                .map(column -> {
                    double[] last = Arrays.copyOfRange(column, Math.max(0, column.length - rows), column.length);
                    double mean = Arrays.stream(last).average().orElse(0);
                    double length = Math.sqrt(Arrays.stream(last)
                            .map(value -> (value - mean) * (value - mean))
                            .sum());
                    return Arrays.stream(last)
                            .map(value -> (value - mean) / length)
                            .toArray();
                })
                .toList();
        double margin = PEAK_ERRORS / Math.sqrt((double) rows * centred.size());
        double highest = Double.NEGATIVE_INFINITY;
        double lowest = Double.POSITIVE_INFINITY;
        for (int lag = 1; lag <= Math.min(MOST_WALKERS, rows / Series.MIN_STEPS) && highest + margin < 1; lag++) {
            double correlation = 0;
            for (double[] values : centred) {
                double sum = 0;
                for (int row = lag; row < values.length; row++) {
                    sum += values[row] * values[row - lag];
                }
                correlation += sum / centred.size();
            }
            if (lag >= FEWEST_WALKERS
                    && correlation - highest > Math.max(margin, highest - lowest)
                    && lowest > -correlation / 4) {
                return OptionalInt.of(lag);
            }
            highest = Math.max(highest, correlation);
            lowest = Math.min(lowest, correlation);
        }
        return OptionalInt.empty();
    }

    /**
     * Returns the greatest common divisor of the distances at which points recur after other points. It is empty unless
     * they recur far more often than rounding explains.
     */
    private OptionalInt returnPeriod() {

        int rows = Math.min(weights.length, Series.WINDOW);
        // One column is quicker to search, and points can recur only if its values do.
        int least = Math.max(Series.MIN_STEPS, rows / 200);
        int[] gaps = columns.size() < 2 || returns(columns.subList(0, 1), rows).length < least
                ? new int[0]
                : returns(columns, rows);
        if (gaps.length < least) {
            return OptionalInt.empty();
        }
        // Pairing each row with the first value of another shows how often points agree by chance.
        double[] shifted = new double[rows];
        Arrays.setAll(shifted, row -> columns.get(0)[(int) (row * 7919L % rows)]);
        List<double[]> mixed =
                Stream.concat(Stream.of(shifted), columns.stream().skip(1)).toList();
        return 4 * returns(mixed, rows).length > gaps.length
                ? OptionalInt.empty()
                : Arrays.stream(gaps)
                        .reduce((first, second) -> BigInteger.valueOf(first)
                                .gcd(BigInteger.valueOf(second))
                                .intValue());
    }

    /** Returns how far back its first occurrence lies, for each row that returns to a point after leaving it. */
    private static int[] returns(List<double[]> columns, int rows) {
        int[] originals = DuplicateRows.originals(columns, rows);
        int[] gaps = new int[rows];
        int found = 0;
        for (int row = 1; row < rows; row++) {
            if (originals[row] != row && originals[row] != originals[row - 1]) {
                gaps[found++] = row - originals[row];
            }
        }
        return Arrays.copyOf(gaps, found);
    }
}
