package org.isopleth.formats.parsed;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.isopleth.samples.DuplicateRows;

/** Recognises bookkeeping by how it changes along each chain, for files that do not say which columns are parameters. */
final class ColumnBehaviour {
    /** The fewest rows in which a rate can be seen to settle. */
    private static final int MIN_ROWS_OF_RATE = 200;

    /** Files round rates, so a step may exceed its bound by this much. */
    private static final double ROUNDING = 1.1e-3;

    private static final int MAX_GRID_LEVELS = 2000;

    private ColumnBehaviour() {}

    /** Returns what shows that a column is no parameter, as words that continue "it …". It is empty if nothing does. */
    static Optional<String> whyBookkeeping(double[] column, int[] starts) {
        List<Series> chains = IntStream.range(1, starts.length)
                .mapToObj(chain -> new Series(column, starts[chain - 1], starts[chain]))
                .toList();
        if (column.length < Series.MIN_STEPS * chains.size()
                || Series.of(column).isConstant()) {
            return Optional.empty();
        }
        if (chains.stream().allMatch(Series::isConstant)) {
            return Optional.of("is constant within each chain");
        }
        if (chains.stream().allMatch(chain -> counts(chain) || cycles(chain))) {
            return Optional.of("counts the rows or the time");
        }
        return chains.stream().allMatch(ColumnBehaviour::isRunningRate)
                ? Optional.of("behaves like a running average of a rate")
                : Optional.empty();
    }

    /** Returns whether the values are uneven and add up to 1, which those of a parameter would not. */
    static boolean areNormalisedWeights(double[] column) {
        double sum = 0;
        for (int row = 0; row < column.length && sum < 2; row++) {
            sum += column[row] >= 0 ? column[row] : Double.POSITIVE_INFINITY;
        }
        return Math.abs(sum - 1) < 1e-5
                && column.length >= MIN_ROWS_OF_RATE
                && !Series.of(column).isConstant();
    }

    /** Returns whether it never falls, and rises in steps that are alike. A sorted parameter rises in steps of every size. */
    private static boolean counts(Series chain) {
        int rises = 0;
        for (int row = 1; row < chain.length(); row++) {
            if (!(chain.at(row) >= chain.at(row - 1))) {
                return false;
            }
            rises += chain.at(row) > chain.at(row - 1) ? 1 : 0;
        }
        boolean isClock =
                rises > 0.9 * chain.length() && chain.length() >= 5 * Series.MIN_STEPS && !chain.hasRandomGaps();
        return rises >= Series.MIN_STEPS / 2 && chain.hasSteadyPace() && (chain.isWholeNumbers() || isClock);
    }

    /** Returns whether it counts by one and starts again and again, as the number of a walker does. */
    private static boolean cycles(Series chain) {
        return IntStream.range(1, chain.length())
                .allMatch(row -> chain.at(row) == chain.at(row - 1) + 1
                        || (chain.at(row) == chain.at(0) && chain.at(row - 1) > chain.at(0) + 1));
    }

    /** The share of successes so far changes by at most 1/n in row n, and its changes shrink accordingly. */
    private static boolean isRunningRate(Series chain) {
        int length = chain.length();
        double largest = 0;
        for (int row = 1; row < length; row++) {
            double step = Math.abs(chain.at(row) - chain.at(row - 1));
            if (!(chain.at(row) >= 0 && chain.at(row) <= 1 && step <= 1.0 / row + ROUNDING)) {
                return false;
            }
            largest = Math.max(largest, step * row);
        }
        return length >= MIN_ROWS_OF_RATE
                && largest > 0.02
                && chain.travel(0.75, 1) < 0.5 * chain.travel(0, 0.25)
                && spread(chain, length / 2, length) > 5 * chain.travel(0.5, 1) / (length / 2.0)
                && spread(chain, length / 2, length) < 10 / Math.sqrt(length);
    }

    private static double spread(Series chain, int from, int to) {
        var values = Arrays.stream(chain.values(), chain.from() + from, chain.from() + to)
                .summaryStatistics();
        return values.getMax() - values.getMin();
    }

    /** Returns whether the rows are the points of a grid: each combination of a few values of the first parameters, once. */
    static boolean areGrid(List<double[]> parameters) {
        int rows = parameters.get(0).length;
        long points = 1;
        for (int axes = 1; axes <= parameters.size() && points < rows && rows >= Series.MIN_STEPS; axes++) {
            long levels = Arrays.stream(parameters.get(axes - 1))
                    .distinct()
                    .limit(MAX_GRID_LEVELS + 1L)
                    .count();
            if (levels > Math.min(MAX_GRID_LEVELS, rows / 2)) {
                return false;
            }
            points *= levels;
            // Whole numbers alone more likely count steps and walkers.
            if (points == rows
                    && !parameters.stream()
                            .limit(axes)
                            .allMatch(axis -> Series.of(axis).isWholeNumbers())) {
                int[] originals = DuplicateRows.originals(parameters.subList(0, axes), rows);
                return IntStream.range(0, rows).allMatch(row -> originals[row] == row);
            }
        }
        return false;
    }
}
