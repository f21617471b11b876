package org.isopleth.density;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.isopleth.samples.Bounds;
import org.isopleth.samples.WeightedValues;

/**
 * Finds the ends at which samples stop short while their density is still high, as they do at a prior bound.
 *
 * <p>In a tail, each band of equal weight is much wider than the next one in. At an edge it is not. That finds
 * edges so low that a kernel blurs them into a tail; a high one shows in the density itself, with fewer samples.
 */
public final class UndeclaredEdges {
    /** The number of samples in each band, which fixes its width to about a seventh. */
    private static final double BAND_SAMPLES = 50;

    private static final double MIN_BAND = 0.005;
    private static final double MAX_BAND = 0.25;

    /**
     * The largest ratio of the widths of the two bands. A flat edge has 1, a density that falls to zero in a straight
     * line 2.4, and a Gaussian tail 3 or more.
     */
    private static final double MAX_WIDENING = 1.7;

    /** The outermost part of the outer band, in which a small separate peak shows that it has a tail. */
    private static final double RIM = 0.2;

    private static final double MAX_RIM_WIDENING = 2;

    /** The lowest edge that is reported, as a fraction of the peak. A lower edge changes no limit. */
    private static final double MIN_HEIGHT = 0.05;

    /** The gap between a bound and the last sample is more than this many mean spacings once in 400 runs. */
    private static final double MAX_SPACINGS = 6;

    /** A slow chain piles up samples where it turns round once, however many rows it has. */
    private static final double VISITS_PER_SAMPLE = 4;

    private static final double[] ANGLES = {-Math.PI, -Math.PI / 2, Math.PI / 2, Math.PI, 2 * Math.PI};

    /** If a bound is known less well than this, a multiple of π lies within reach by chance too often. */
    private static final double MAX_REACH_OF_AN_ANGLE = 0.05;

    private UndeclaredEdges() {}

    /**
     * Returns a round number just beyond each abrupt end that has no active bound.
     *
     * @param samplesForMean the effective samples for a mean
     */
    public static Bounds undeclared(Marginal marginal, Density1D density, double samplesForMean) {
        if (marginal.kind() != GridAxis.Kind.CONTINUOUS) {
            return Bounds.NONE;
        }
        Range range = marginal.range();
        double count = Math.min(density.effectiveSamples(), VISITS_PER_SAMPLE * samplesForMean);
        double band = bandOf(count);
        WeightedValues samples = marginal.samples();
        double[] ends = samples.quantiles(RIM * band, band, 2 * band, 1 - RIM * band, 1 - band, 1 - 2 * band);
        return new Bounds(
                range.lowerBounded()
                        ? Double.NEGATIVE_INFINITY
                        : boundBeyond(samples.min(), Arrays.copyOfRange(ends, 0, 3), density, count, -1),
                range.upperBounded()
                        ? Double.POSITIVE_INFINITY
                        : boundBeyond(samples.max(), Arrays.copyOfRange(ends, 3, 6), density, count, 1));
    }

    private static double bandOf(double count) {
        return Math.min(MAX_BAND, Math.max(MIN_BAND, BAND_SAMPLES / count));
    }

    /**
     * Returns a bound just beyond the last sample, or infinity if that end is a tail.
     *
     * @param ends the inner ends of the rim, of the outer band and of the next band
     * @param outwards −1 at the lower end, and 1 at the upper
     */
    private static double boundBeyond(double last, double[] ends, Density1D density, double count, int outwards) {
        double band = bandOf(count);
        double[] depths =
                Arrays.stream(ends).map(value -> Math.abs(value - last)).toArray();
        double outer = depths[1];
        boolean bandsAreAlike = MAX_BAND * count >= BAND_SAMPLES
                && outer <= MAX_WIDENING * (depths[2] - outer)
                && depths[0] <= MAX_RIM_WIDENING * RIM * outer
                && band >= MIN_HEIGHT * density.peak() * outer;
        // A true tail has died away by the last sample, the more so the more samples there are.
        boolean endsHigh = density.at(last) > (0.12 + 3 / Math.sqrt(count)) * density.peak();
        if (!bandsAreAlike && !endsHigh) {
            return outwards * Double.POSITIVE_INFINITY;
        }
        return shortestDecimal(last, outwards, MAX_SPACINGS * outer / (band * count));
    }

    private static double shortestDecimal(double last, int outwards, double reach) {
        if (outwards * last <= 0 && Math.abs(last) <= reach) {
            return 0;
        }
        RoundingMode away = outwards < 0 ? RoundingMode.FLOOR : RoundingMode.CEILING;
        for (double angle : ANGLES) {
            // An angle ends at a multiple of π, which is offered with five figures.
            double gap = outwards * (angle - last);
            if (gap >= 0 && gap <= reach && reach < MAX_REACH_OF_AN_ANGLE) {
                return BigDecimal.valueOf(angle).round(new MathContext(5, away)).doubleValue();
            }
        }
        return IntStream.range(1, 17)
                .mapToDouble(figures -> BigDecimal.valueOf(last)
                        .round(new MathContext(figures, away))
                        .doubleValue())
                .filter(rounded -> Math.abs(rounded - last) <= reach)
                .findFirst()
                .orElse(last);
    }
}
