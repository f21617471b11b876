package org.isopleth.diagnostics;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.isopleth.samples.WeightedQuantiles;

/**
 * The test of Raftery and Lewis (1992), on the sequence that says whether each step of a chain is beyond a quantile.
 * All three figures count steps, so a row of weight 3 is three of them.
 *
 * @param markovThin the smallest thinning at which that sequence is a first-order Markov chain, by the BIC
 * @param independenceThin the smallest thinning from there on at which its steps are independent
 * @param burnIn the steps that it needs to come within 0.001 of its stationary distribution
 */
public record RafteryLewis(long markovThin, long independenceThin, long burnIn) {
    private static final double EPSILON = 0.001;
    private static final int MIN_STEPS = 20;

    /**
     * Returns the worse result of the two tails, or empty if the chain is too short to test either.
     *
     * @param repeats the steps in each row, as whole numbers
     */
    public static Optional<RafteryLewis> of(double[] values, double[] repeats, double level) {
        double[] limits = WeightedQuantiles.of(values, repeats, (1 - level) / 2, (1 + level) / 2);
        return Stream.of(endsOfRuns(values, repeats, 1, limits[0]), endsOfRuns(values, repeats, -1, limits[1]))
                .flatMap(ends -> of(ends).stream())
                .reduce(RafteryLewis::worst);
    }

    public RafteryLewis worst(RafteryLewis other) {
        return new RafteryLewis(
                Math.max(markovThin, other.markovThin),
                Math.max(independenceThin, other.independenceThin),
                Math.max(burnIn, other.burnIn));
    }

    /**
     * Returns the steps at which the sequence changes, and then its length. The repeated steps are never stored.
     *
     * @param sign 1 if a value is beyond the limit when it is at or below it, and −1 when it is at or above it
     */
    private static long[] endsOfRuns(double[] values, double[] repeats, double sign, double limit) {
        LongStream.Builder ends = LongStream.builder();
        double edge = sign * limit;
        boolean beyond = sign * values[0] <= edge;
        double step = 0;
        for (int row = 0; row < repeats.length; row++) {
            if (sign * values[row] <= edge != beyond) {
                ends.add((long) step);
                beyond = !beyond;
            }
            step += repeats[row];
        }
        return ends.add((long) step).build().toArray();
    }

    private static Optional<RafteryLewis> of(long[] ends) {
        long markovThin = 0;
        long burnIn = 0;
        for (long thin = 1; ends[ends.length - 1] / thin >= MIN_STEPS; thin += 1 + thin / 100) {
            double[] triples = triples(ends, thin);
            double[] pairs = new double[4];
            Arrays.setAll(pairs, pair -> triples[pair] + triples[4 + pair]);
            double logCount = Math.log(pairs[0] + pairs[1] + pairs[2] + pairs[3]);
            if (markovThin == 0) {
                if (pairs[1] == 0 || pairs[2] == 0) {
                    return Optional.empty();
                }
                double secondOrder = gSquared(triples[0], triples[1], triples[4], triples[5])
                        + gSquared(triples[2], triples[3], triples[6], triples[7]);
                if (secondOrder >= 2 * logCount) {
                    continue;
                }
                markovThin = thin;
                burnIn = thin * stepsToSettle(pairs[1] / (pairs[0] + pairs[1]), pairs[2] / (pairs[2] + pairs[3]));
            }
            if (gSquared(pairs[0], pairs[1], pairs[2], pairs[3]) < logCount) {
                return Optional.of(new RafteryLewis(markovThin, thin, burnIn));
            }
        }
        return Optional.empty();
    }

    /**
     * Counts each triple of consecutive states in the thinned sequence. The earliest state is the highest bit of the
     * index.
     */
    private static double[] triples(long[] ends, long thin) {
        double[] counts = new double[8];
        int recent = 0;
        long seen = 0;
        for (int run = 0; run < ends.length; run++) {
            long until = (ends[run] + thin - 1) / thin;
            for (int fresh = 0; fresh < 3 && seen < until; fresh++) {
                recent = (recent << 1 | run & 1) & 7;
                counts[recent] += ++seen >= 3 ? 1 : 0;
            }
            counts[recent] += (double) (until - seen);
            seen = until;
        }
        return counts;
    }

    /** Returns the likelihood-ratio statistic G² of a two-by-two table, row by row. */
    private static double gSquared(double a, double b, double c, double d) {
        return 2 * (sumOfNLogN(a, b, c, d, a + b + c + d) - sumOfNLogN(a + b, c + d, a + c, b + d));
    }

    private static double sumOfNLogN(double... counts) {
        double sum = 0;
        for (double count : counts) {
            sum += count > 0 ? count * Math.log(count) : 0;
        }
        return sum;
    }

    /** Returns the burn-in of a two-state Markov chain, given the probabilities of leaving each state. */
    private static long stepsToSettle(double alpha, double beta) {
        double steps =
                Math.log(EPSILON * (alpha + beta) / Math.max(alpha, beta)) / Math.log(Math.abs(1 - alpha - beta));
        return (long) Math.max(1, Math.ceil(steps));
    }
}
