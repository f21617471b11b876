package org.isopleth.formats.parsed;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Finds the rows that a restart or a resumed run has written twice, or has replaced. The rows must be gathered by chain. */
final class RepeatedRows {
    /** Two chains can start at one point and stay there, but they do not make this many moves alike. */
    private static final int MIN_MOVES_BETWEEN_CHAINS = 10;

    /** Walkers that take turns repeat one step whenever all of them stay, so a copy within a chain must be longer. */
    private static final int MIN_MOVES_WITHIN_CHAIN = 50;

    /** A counter that goes back more often than this is shuffled, or counts something else. */
    private static final int MAX_RESUMES = 50;

    private RepeatedRows() {}

    /**
     * Returns the rows that are copies of the start of a chain. A chain that another continues is left out whole. Chains
     * that are the same throughout are kept, since the convergence tests report those.
     */
    static BitSet copies(List<double[]> parameters, int[] starts) {
        var copies = new BitSet();
        List<double[]> continuous = parameters.stream()
                .filter(column -> !Series.of(column).isWholeNumbers()
                        && !Series.of(column).isConstant())
                .toList();
        if (continuous.isEmpty()) {
            return copies;
        }
        Map<Double, List<Integer>> byFirstValue = new HashMap<>();
        for (int chain = 0; chain + 1 < starts.length; chain++) {
            markCopiesWithin(continuous, starts[chain], starts[chain + 1], copies);
            List<Integer> alike =
                    byFirstValue.computeIfAbsent(continuous.get(0)[starts[chain]], value -> new ArrayList<>());
            for (int earlier : alike) {
                markSharedStart(continuous, starts, earlier, chain, copies);
            }
            if (alike.size() < MAX_RESUMES) {
                alike.add(chain);
            }
        }
        return copies;
    }

    private static void markSharedStart(List<double[]> columns, int[] starts, int earlier, int later, BitSet copies) {
        int earlierLength = starts[earlier + 1] - starts[earlier];
        int laterLength = starts[later + 1] - starts[later];
        int shared = sharedRows(columns, starts[earlier], starts[later], Math.min(earlierLength, laterLength));
        if (moves(columns.get(0), starts[earlier], shared) < MIN_MOVES_BETWEEN_CHAINS
                || (shared == earlierLength && shared == laterLength)) {
            return;
        }
        int copy = starts[shared == earlierLength ? earlier : later];
        copies.set(copy, copy + shared);
    }

    /**
     * A program that appends its whole chain at each checkpoint starts again from the first row each time. Rows that go round
     * the same cycle again and again are no such chain, and are kept.
     */
    private static void markCopiesWithin(List<double[]> columns, int from, int to, BitSet copies) {
        double[] first = columns.get(0);
        int last = from;
        for (int row = from + MIN_MOVES_WITHIN_CHAIN; row < to; row++) {
            if (first[row] == first[from] && first[row] != first[row - 1]) {
                int shared = sharedRows(columns, last, row, Math.min(row - last, to - row));
                if (last == from
                        && sharedRows(columns, from, row, Math.min(2 * (row - from), to - row))
                                > row - from + MIN_MOVES_BETWEEN_CHAINS) {
                    return;
                }
                if (moves(first, row, shared) >= MIN_MOVES_WITHIN_CHAIN) {
                    copies.set(row, row + shared);
                    last = row;
                    row += shared - 1;
                }
            }
        }
    }

    private static int sharedRows(List<double[]> columns, int first, int second, int limit) {
        int shared = limit;
        for (double[] column : columns) {
            int row = 0;
            while (row < shared && Double.compare(column[first + row], column[second + row]) == 0) {
                row++;
            }
            shared = row;
        }
        return shared;
    }

    private static long moves(double[] column, int from, int rows) {
        return IntStream.range(from + 1, from + rows)
                .filter(row -> column[row] != column[row - 1])
                .count();
    }

    /**
     * Returns the rows that a run wrote after its last checkpoint and before it was stopped. The resumed run counts those
     * steps again, and its rows are the ones that the chain goes on from.
     */
    static BitSet replaced(double[] counter, int[] starts) {
        var replaced = new BitSet();
        for (int chain = 0; chain + 1 < starts.length; chain++) {
            int from = starts[chain];
            for (int fall : falls(counter, from, starts[chain + 1])) {
                for (int row = fall - 1; !startsAgain(counter, from, fall) && counter[row] >= counter[fall]; row--) {
                    replaced.set(row);
                }
            }
        }
        return replaced;
    }

    /** Returns the first row of each chain, where the counter shows that a file holds several in turn, and then the number of rows. */
    static int[] startsOfJoinedChains(double[] counter, int[] starts) {
        IntStream.Builder all = IntStream.builder();
        for (int chain = 0; chain + 1 < starts.length; chain++) {
            int from = starts[chain];
            all.add(from);
            IntStream.of(falls(counter, from, starts[chain + 1]))
                    .filter(fall -> startsAgain(counter, from, fall))
                    .forEach(all::add);
        }
        return all.add(starts[starts.length - 1]).build().toArray();
    }

    /** Returns the rows at which a counter does not rise. If there are many, it is shuffled or counts something else, and none are returned. */
    private static int[] falls(double[] counter, int from, int to) {
        int[] falls = IntStream.range(from + 1, to)
                .filter(row -> !(counter[row] > counter[row - 1]))
                .limit(MAX_RESUMES + 1L)
                .toArray();
        boolean areFew = falls.length <= Math.min(MAX_RESUMES, (to - from) / Math.max(Series.MIN_STEPS, falls.length));
        return areFew && IntStream.of(falls).allMatch(row -> counter[row] <= counter[row - 1]) ? falls : new int[0];
    }

    /** Returns whether the counter falls to about where it began. Chains that have lost their burn-in need not begin alike. */
    private static boolean startsAgain(double[] counter, int from, int fall) {
        return !(counter[fall] > counter[from] + 0.25 * (counter[fall - 1] - counter[from]));
    }
}
