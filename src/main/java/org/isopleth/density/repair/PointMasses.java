package org.isopleth.density.repair;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.isopleth.density.Marginal;
import org.isopleth.samples.Bounds;

/**
 * Spreads the samples that share one value, as when a parameter is often exactly 0, into a narrow peak. A point mass
 * has no density, and would shrink the kernel of all the other samples to nothing.
 */
final class PointMasses {
    /** The width of the peak, over the distance between the outer deciles of the other samples. */
    private static final double WIDTH = 0.012;

    /** With less weight than this off its point masses, a parameter is discrete. */
    private static final double MIN_CONTINUOUS = 0.1;

    private PointMasses() {}

    /** Returns the positions to estimate a density from, or empty if the parameter is discrete. */
    static Optional<double[]> spread(Marginal marginal, Bounds bounds, double effectiveSamples) {
        double[] positions = marginal.positions();
        double[] sorted = StratifiedDraws.sorted(positions, marginal.samples().weights(), WarpFinder.DRAWS);
        int least = WarpFinder.window(sorted.length, effectiveSamples) / 2;
        DoubleStream.Builder shared = DoubleStream.builder();
        for (int k = 0; k + least < sorted.length; k++) {
            if (sorted[k] == sorted[k + least] && (k == 0 || sorted[k - 1] < sorted[k])) {
                shared.add(sorted[k] + 0.0);
            }
        }
        double[] masses = shared.build().toArray();
        if (masses.length == 0) {
            return Optional.of(positions);
        }
        double[] others =
                Arrays.stream(sorted).filter(value -> !holds(masses, value)).toArray();
        if (others.length < MIN_CONTINUOUS * sorted.length) {
            return Optional.empty();
        }
        double width = WIDTH * (others[others.length * 9 / 10] - others[others.length / 10]);
        SplittableRandom random = new SplittableRandom(Arrays.hashCode(masses) + Arrays.hashCode(sorted));
        // A mass at an end of the samples is spread inwards, since it often lies on a bound that is not declared.
        double lower = Math.max(bounds.lower(), sorted[0]);
        double upper = Math.min(bounds.upper(), sorted[sorted.length - 1]);
        double[] spread = positions.clone();
        for (int row = 0; row < spread.length; row++) {
            if (holds(masses, spread[row])) {
                double shift = width * random.nextGaussian();
                spread[row] += spread[row] + shift < lower || spread[row] + shift > upper ? -shift : shift;
            }
        }
        return Optional.of(spread);
    }

    /** Adding zero makes −0 into 0, which a binary search would tell apart. */
    private static boolean holds(double[] masses, double value) {
        return Arrays.binarySearch(masses, value + 0.0) >= 0;
    }

    /** Returns the largest fraction of the weight that lies on one value. */
    static double heaviest(Marginal marginal) {
        double[] sorted =
                StratifiedDraws.sorted(marginal.positions(), marginal.samples().weights(), WarpFinder.DRAWS);
        int longest = 0;
        for (int start = 0, end = 0; start < sorted.length; start = end) {
            while (end < sorted.length && sorted[end] == sorted[start]) {
                end++;
            }
            longest = Math.max(longest, end - start);
        }
        return (double) longest / sorted.length;
    }
}
