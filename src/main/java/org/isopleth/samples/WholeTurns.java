package org.isopleth.samples;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;

/** Recognises an angle that has no declared period by its whole turn: 360 or 2π, from zero or about it. */
public final class WholeTurns {
    private static final List<Bounds> TURNS = List.of(
            new Bounds(0, 360), new Bounds(-180, 180), new Bounds(0, 2 * Math.PI), new Bounds(-Math.PI, Math.PI));

    /** How far inside a turn its outermost samples may lie, as a share of it. */
    private static final double MAX_GAP = 0.02;
    /** How far outside a turn the rounding in a file may put a sample. */
    private static final double ROUNDING = 1e-3;

    private static final int SECTORS = 8;
    /** The largest ratio of the weights just to each side of the ends, if one peak is to run across them. */
    private static final double MAX_STEP = 10;
    /** A peak at the ends is this many times as high as the emptiest sector. */
    private static final double MIN_CONTRAST = 1.5;

    private static final double MIN_SIGMAS = 3;

    private WholeTurns() {}

    /** Returns the turn that these bounds are, apart from rounding. */
    public static Optional<Bounds> matching(double lower, double upper) {
        return TURNS.stream()
                .filter(turn -> Math.max(Math.abs(lower - turn.lower()), Math.abs(upper - turn.upper()))
                        <= MAX_GAP * turn.width())
                .findFirst();
    }

    /** Returns the turn across whose ends the samples have a peak, which their plain mean and sd would misplace. */
    public static Optional<Bounds> withPeakAcross(WeightedValues samples, DoubleSupplier effectiveSamples) {
        return reachedBy(samples).filter(turn -> {
            double[] shares = sectorShares(samples, turn);
            double atEnds = Math.min(shares[0], shares[SECTORS - 1]);
            double emptiest = Arrays.stream(shares).min().orElseThrow();
            return atEnds > MIN_CONTRAST * emptiest
                    && joinsUp(samples, turn, shares)
                    && (emptiest == 0
                            || atEnds - emptiest
                                    > MIN_SIGMAS * Math.sqrt((atEnds + emptiest) / effectiveSamples.getAsDouble()));
        });
    }

    /** Returns the turn of which the samples leave no part nearly empty. */
    public static Optional<Bounds> filledBy(WeightedValues samples) {
        return reachedBy(samples)
                .filter(turn -> Arrays.stream(sectorShares(samples, turn)).allMatch(share -> share > 0.3 / SECTORS));
    }

    private static Optional<Bounds> reachedBy(WeightedValues samples) {
        return matching(samples.min(), samples.max())
                .filter(turn ->
                        Math.max(turn.lower() - samples.min(), samples.max() - turn.upper()) < ROUNDING * turn.width());
    }

    private static double[] sectorShares(WeightedValues samples, Bounds turn) {
        double width = turn.width() / SECTORS;
        return IntStream.range(0, SECTORS)
                .mapToDouble(k -> samples.fractionBetween(
                        k == 0 ? samples.min() : turn.lower() + k * width,
                        k == SECTORS - 1 ? samples.max() : turn.lower() + (k + 1) * width))
                .toArray();
    }

    /** Returns whether the density is alike just inside both ends. It is not where a long tail ends there by chance. */
    private static boolean joinsUp(WeightedValues samples, Bounds turn, double[] shares) {
        double half = Math.min(shares[0], shares[SECTORS - 1]) / 2;
        double[] inner = samples.quantiles(half, 1 - half);
        double depth = Math.max(inner[0] - turn.lower(), turn.upper() - inner[1]);
        double low = samples.fractionBetween(samples.min(), turn.lower() + depth);
        double high = samples.fractionBetween(turn.upper() - depth, samples.max());
        double gap = Math.max(samples.min() - turn.lower(), turn.upper() - samples.max());
        return gap <= depth / 2 && Math.max(low, high) <= MAX_STEP * Math.min(low, high);
    }
}
