package org.isopleth.formats.parsed;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.isopleth.core.BadInputException;
import org.isopleth.formats.io.LineScanner;
import org.isopleth.formats.io.ReaderMessages;

/** The rules for weights that hold in every format. */
public final class WeightRules {
    private WeightRules() {}

    public static boolean isValid(double weight) {
        return weight >= 0 && weight < Double.POSITIVE_INFINITY;
    }

    public static BadInputException invalid(LineScanner line, String written, String advice) {
        return line.error(
                "the weight is " + ReaderMessages.quote(written) + ", but must be finite and 0 or more. " + advice);
    }

    static void requireSome(double[] weights, String source) {
        for (double weight : weights) {
            if (weight > 0) {
                return;
            }
        }
        throw new BadInputException(
                source + ": every weight is zero, so there is nothing to analyse. Check the weight column.");
    }

    /** Converts log-weights to weights. They are scaled so that the largest is 1, which prevents overflow. */
    public static double[] fromLogs(double[] logs) {
        double largest = Arrays.stream(logs).filter(Double::isFinite).max().orElse(0);
        return Arrays.stream(logs).map(log -> Math.exp(log - largest)).toArray();
    }

    /**
     * Returns whether the start of a nameless column could be weights. One negative value is damage, to be reported.
     */
    public static boolean arePlausible(double[] first) {
        boolean areWhole = Arrays.stream(first).allMatch(value -> value == Math.rint(value));
        boolean countsSteps =
                first.length >= 10 && IntStream.range(1, first.length).allMatch(row -> first[row] > first[row - 1]);
        boolean countsWalkers = first.length >= 10
                && IntStream.range(1, first.length)
                        .allMatch(row -> first[row] == first[row - 1] + 1 || (first[row] == 0 && first[row - 1] > 0));
        return Arrays.stream(first).filter(value -> value < 0).count() < 3
                && !(areWhole && (countsSteps || countsWalkers));
    }
}
