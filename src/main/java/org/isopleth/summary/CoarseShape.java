package org.isopleth.summary;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;

/**
 * A histogram of a few bins, which tells whether a distribution is nearly flat. It reads the samples and not the
 * density, which falls off at an edge that it was not told of.
 *
 * @param lowest the lowest bin over the highest, with its sampling noise added
 * @param atEnds the same for the lower of the two outermost bins
 */
record CoarseShape(double lowest, double atEnds) {
    /** A Gaussian's density at its 68% limits, over its peak. The paper's rule takes more than that as high. */
    private static final double NEARLY_FLAT = 0.6;
    /** With a bin below this, the samples of an angle do not fill its range. */
    private static final double FILLED = 0.3;

    private static final int MIN_SAMPLES = 50;
    private static final int MIN_BINS = 4;
    private static final int MAX_BINS = 16;
    /** How many mean spacings the outermost sample may lie from the end of an angle's range. */
    private static final double MAX_SPACINGS = 10;

    private static final double MIN_GAP = 0.005;
    private static final double MAX_GAP = 0.06;

    /** Returns the shape between two values, or empty if the samples are too few to tell it. */
    static Optional<CoarseShape> between(ParameterDistribution distribution, double from, double to) {
        double samples = distribution.density().effectiveSamples();
        if (samples < MIN_SAMPLES || distribution.isExact() || distribution.isInteger()) {
            return Optional.empty();
        }
        int bins = (int) Math.max(MIN_BINS, Math.min(MAX_BINS, Math.sqrt(samples) / 8));
        double width = (to - from) / bins;
        double[] shares = new double[bins];
        Arrays.setAll(shares, k -> distribution.shareBetween().applyAsDouble(from + k * width, from + (k + 1) * width));
        double highest = Arrays.stream(shares).max().orElseThrow();
        double noise = 1 / Math.sqrt(highest * samples);
        return Optional.of(new CoarseShape(
                Arrays.stream(shares).min().orElseThrow() / highest + noise,
                Math.min(shares[0], shares[bins - 1]) / highest + noise));
    }

    /**
     * Returns the shape of an angle that has no bounds declared, or empty for any other parameter. It is known by its
     * samples, which fill a whole, half or quarter turn in radians or degrees, from zero or about it.
     */
    static Optional<CoarseShape> ofUndeclaredAngle(ParameterDistribution distribution, double min, double max) {
        if (distribution.extent().lowerBounded() && distribution.extent().upperBounded()) {
            return Optional.empty();
        }
        double spacings = MAX_SPACINGS / distribution.density().effectiveSamples();
        double gap = Math.max(MIN_GAP, Math.min(MAX_GAP, spacings));
        boolean spansAngle = DoubleStream.of(2 * Math.PI, Math.PI, Math.PI / 2, 360, 180, 90)
                .anyMatch(span -> DoubleStream.of(0, -span / 2)
                        .anyMatch(start -> isJustInside((min - start) / span, gap)
                                && isJustInside((start + span - max) / span, gap)));
        return spansAngle ? between(distribution, min, max).filter(shape -> shape.lowest > FILLED) : Optional.empty();
    }

    /** A sample may lie a little outside, by the rounding in its file. */
    private static boolean isJustInside(double fraction, double gap) {
        return fraction > -MIN_GAP / 2 && fraction < gap;
    }

    boolean isNearlyFlat() {
        return lowest > NEARLY_FLAT;
    }
}
