package org.isopleth.formats.parsed;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The values of one column in one chain, with quick tests of how they change from row to row. */
record Series(double[] values, int from, int to) {
    /** With fewer steps than this, no pattern is told from chance. */
    static final int MIN_STEPS = 20;

    /** The tests of order look at this many pairs of rows, which are spread evenly. */
    private static final int PAIRS = 500;

    /** The share of steps in one direction that counts as sorted. The last live points of a nested run may be unsorted. */
    private static final double SORTED_SHARE = 0.75;

    private static final double TREND_SHARE = 0.9;

    /** The tests of correlation look at this many rows. */
    static final int WINDOW = 20_000;

    private static final int MAX_PERIOD = 4096;

    static Series of(double[] values) {
        return new Series(values, 0, values.length);
    }

    int length() {
        return to - from;
    }

    double at(int row) {
        return values[from + row];
    }

    boolean isConstant() {
        for (int row = from + 1; row < to; row++) {
            if (Double.compare(values[row], values[from]) != 0) {
                return false;
            }
        }
        return true;
    }

    boolean isWholeNumbers() {
        for (int row = from; row < to; row++) {
            if (Math.abs(values[row] - Math.rint(values[row])) > 0) {
                return false;
            }
        }
        return true;
    }

    /** Returns whether the values rise throughout, or fall throughout, but for some rows. A Markov chain moves up as often as down. */
    boolean isSorted() {
        return shareInOneDirection(1) >= SORTED_SHARE && hasTrend();
    }

    /** Returns whether rows that are far apart nearly always differ in the same direction. */
    boolean hasTrend() {
        return shareInOneDirection(Math.max(1, length() / 4)) >= TREND_SHARE;
    }

    /** Returns the share of the changes over this many rows that go in the more common direction, or 0 if there are too few. */
    double shareInOneDirection(int lag) {
        int rises = 0;
        int falls = 0;
        int stride = Math.max(1, (length() - lag) / PAIRS);
        for (int row = from + lag; row < to; row += stride) {
            rises += values[row] > values[row - lag] ? 1 : 0;
            falls += values[row] < values[row - lag] ? 1 : 0;
        }
        return rises + falls < MIN_STEPS * 3 / 4 ? 0 : (double) Math.max(rises, falls) / (rises + falls);
    }

    /**
     * Returns whether the steps vary as the gaps between sorted random numbers do. Those gaps are exponential, so one in five
     * is under a ninth or over nine times the last. The steps of a clock or a counter are much more alike.
     */
    boolean hasRandomGaps() {
        double[] gaps = steps(Math.max(from, from + length() / 2 - 2 * PAIRS), 4 * PAIRS);
        long unlike = IntStream.range(1, gaps.length)
                .mapToDouble(index -> Math.abs(gaps[index] / gaps[index - 1]))
                .filter(ratio -> ratio > 9 || ratio < 1.0 / 9)
                .count();
        return unlike > 0.08 * gaps.length;
    }

    /** Returns the steps that are not zero, among this many from a row on. */
    private double[] steps(int first, int count) {
        double[] steps = new double[Math.max(0, Math.min(count, to - first - 1))];
        int found = 0;
        for (int row = first + 1; row <= first + steps.length; row++) {
            steps[found] = values[row] - values[row - 1];
            found += Math.abs(steps[found]) > 0 ? 1 : 0;
        }
        return Arrays.copyOf(steps, found);
    }

    /**
     * Returns whether the steps turn back as often as those of independent draws do. Two in three of those reverse the step
     * before, even if their distribution changes slowly, but only half do in a random walk. Repeats of a value are skipped.
     */
    boolean turnsAsIndependent() {
        double[] steps = steps(from, WINDOW);
        int turns = 0;
        for (int index = 1; index < steps.length; index++) {
            turns += steps[index] > 0 != steps[index - 1] > 0 ? 1 : 0;
        }
        // The share of turns has a variance of 16/90 over the number of steps.
        double shortfall = Math.max(0.05, Math.min(0.17, 3.5 * Math.sqrt(16.0 / 90 / steps.length)));
        return steps.length >= MIN_STEPS && turns / (steps.length - 1.0) >= 2.0 / 3 - shortfall;
    }

    /** Returns the share of the rows that have the value of the row before. */
    double shareOfRepeats() {
        return IntStream.range(from + 1, to)
                        .filter(row -> values[row] == values[row - 1])
                        .count()
                / (length() - 1.0);
    }

    /** Returns whether it moves at about one pace, as a clock does. A sorted parameter is slowest where it is most probable. */
    boolean hasSteadyPace() {
        int last = length() - 1;
        return (at(last * 3 / 4) - at(last / 4)) / (at(last) - at(0)) > 0.35;
    }

    /** Returns whether at least this share of the steps go one way, in all of it or in either half. */
    boolean hasHalfInOneDirection(double share) {
        int middle = from + length() / 2;
        return shareInOneDirection(1) >= share
                || new Series(values, from, middle).shareInOneDirection(1) >= share
                || new Series(values, middle, to).shareInOneDirection(1) >= share;
    }

    /** Returns whether the correlation of neighbouring rows is more than chance gives. A burn-in alone is enough for that. */
    boolean isCorrelated() {
        double[] window = Arrays.stream(values, from, Math.min(to, from + WINDOW))
                .filter(Double::isFinite)
                .toArray();
        double mean = Arrays.stream(window).average().orElse(0);
        double squares = 0;
        double products = 0;
        for (int row = 1; row < window.length; row++) {
            squares += (window[row] - mean) * (window[row] - mean);
            products += (window[row] - mean) * (window[row - 1] - mean);
        }
        return Math.abs(products) > 4 * squares / Math.sqrt(window.length);
    }

    /** Returns whether the directions of the steps recur after some number of rows, as when walkers take turns. */
    boolean hasPeriod() {
        int count = Math.min(length() - 1, WINDOW);
        long[] rises = new long[count / Long.SIZE + 2];
        for (int step = 0; step < count; step++) {
            rises[step / Long.SIZE] |= at(step + 1) > at(step) ? 1L << step : 0;
        }
        int maxLag = Math.min(MAX_PERIOD, count / 4);
        int words = (count - maxLag) / Long.SIZE - 1;
        double[] unlike = IntStream.rangeClosed(0, maxLag + 1)
                .mapToDouble(lag -> unlikeShare(rises, lag, words))
                .toArray();
        // A slow change in how often the rows repeat makes all lags alike, so a period must stand out from its
        // neighbours.
        double threshold = Math.max(0.05, 3.5 / Math.sqrt((double) words * Long.SIZE));
        return words > 0
                && IntStream.rangeClosed(2, maxLag)
                        .anyMatch(lag -> Math.min(unlike[lag - 1], unlike[lag + 1]) - unlike[lag] > threshold);
    }

    /** Returns the share of the bits in the first words that differ from those this many places later. */
    private static double unlikeShare(long[] bits, int lag, int words) {
        int skip = lag / Long.SIZE;
        int unlike = 0;
        for (int word = 0; word < words; word++) {
            long later = lag % Long.SIZE == 0
                    ? bits[word + skip]
                    : bits[word + skip] >>> lag | bits[word + skip + 1] << -lag;
            unlike += Long.bitCount(bits[word] ^ later);
        }
        return (double) unlike / words / Long.SIZE;
    }

    /** Returns the sum of the sizes of the steps between two shares of the length. In a long chain it is estimated from some of them. */
    double travel(double start, double end) {
        double sum = 0;
        int stride = Math.max(1, length() / (8 * PAIRS));
        int last = from + (int) (end * length());
        for (int row = from + (int) (start * length()) + 1; row < last; row += stride) {
            sum += Math.abs(values[row] - values[row - 1]);
        }
        return sum * stride;
    }
}
