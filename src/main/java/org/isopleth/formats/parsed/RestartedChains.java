package org.isopleth.formats.parsed;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.util.ArithmeticUtils;

/**
 * Finds the chains in a file that holds several in turn, each with its burn-in. At the start of each, ln P plunges by more
 * than any sampler accepts in one step.
 *
 * @param usual the −ln P below which a row is in the bulk of the posterior
 * @param far the −ln P above which a row cannot follow one in the bulk
 */
record RestartedChains(double[] minusLogPosterior, double usual, double far) {
    private static final int MIN_ROWS = 50;
    private static final int ROWS_FOR_BULK = 2000;
    private static final double MIN_PLUNGE = 25;
    /** In units of the spread of ln P above its median, which a long burn-in does not widen. */
    private static final double PLUNGE_IN_SPREADS = 30;
    /** Pieces that differ more in length come from something else, such as walkers that take turns. */
    private static final int MAX_LENGTH_RATIO = 20;

    /** Returns the first row of each chain, and then the number of rows. */
    static int[] starts(double[] minusLogPosterior, int[] starts) {
        int rows = minusLogPosterior.length;
        double[] some = IntStream.iterate(0, row -> row < rows, row -> row + 1 + rows / ROWS_FOR_BULK)
                .mapToDouble(row -> minusLogPosterior[row])
                .sorted()
                .toArray();
        if (some.length < MIN_ROWS) {
            return starts;
        }
        double median = some[some.length / 2];
        double plunge = Math.max(MIN_PLUNGE, PLUNGE_IN_SPREADS * (median - some[some.length / 6]));
        var chains = new RestartedChains(minusLogPosterior, median + plunge / 3, median + plunge);
        return IntStream.concat(
                        IntStream.range(1, starts.length)
                                .flatMap(chain -> chains.within(starts[chain - 1], starts[chain])),
                        IntStream.of(rows))
                .toArray();
    }

    private IntStream within(int from, int to) {
        if (from == to || !(minusLogPosterior[from] > usual)) {
            return IntStream.of(from);
        }
        int[] found = IntStream.range(from, to - 1)
                .filter(row -> row == from || isRestart(row))
                .toArray();
        int[] lengths = new int[found.length];
        Arrays.setAll(lengths, piece -> (piece + 1 < found.length ? found[piece + 1] : to) - found[piece]);
        var range = IntStream.of(lengths).summaryStatistics();
        if (found.length < 2 || range.getMin() < Math.max(MIN_ROWS, range.getMax() / MAX_LENGTH_RATIO)) {
            return IntStream.of(from);
        }
        // Walkers are equally long, and some of them start too near the peak to be seen.
        int common = IntStream.of(lengths).reduce(0, ArithmeticUtils::gcd);
        return common >= MIN_ROWS && (to - from) / common <= 3 * found.length
                ? IntStream.iterate(from, row -> row < to, row -> row + common)
                : IntStream.of(found);
    }

    private boolean isRestart(int row) {
        return minusLogPosterior[row] > far && minusLogPosterior[row - 1] < usual;
    }
}
