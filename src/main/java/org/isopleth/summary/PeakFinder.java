package org.isopleth.summary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.isopleth.density.Density1D;
import org.isopleth.density.Range;
import org.isopleth.numerics.VectorOps;

/**
 * Finds the significant peaks of a density, and tells them from the local maxima that sampling noise gives it.
 *
 * <p>A kernel estimate f of width h from N samples has a variance of f R / (N h), with R the integral of the squared
 * kernel. So the noise in √f is the same at every height, and a rise is judged by that.
 */
final class PeakFinder {
    /** R for a Gaussian kernel after one round of bias correction: 27 / (32 √π). */
    private static final double ROUGHNESS = 0.476;
    /** How many times larger the variance is on a bound, where the kernel is one-sided and linear. */
    private static final double VARIANCE_AT_BOUND = 7;
    /**
     * The threshold for a peak, in standard errors. It is high because the tallest of many noise peaks is the one that
     * is tested.
     */
    private static final double SIGNIFICANT = 4;
    /**
     * The smallest rise of a peak. It is above the ripples of interpolation, which are all the noise that an exact
     * density has.
     */
    private static final double MIN_RISE = 1e-3;
    /** A chain that lingers in a tail leaves a peak far above the usual noise, but with little weight. */
    private static final double MIN_SAMPLED_SHARE = 0.01;
    /** A slope for level stretches, so that a falling cut takes them in gradually, from the side of their peak. */
    private static final double TILT = 1e-4;
    /** Below this, a density is the rounding error of an FFT. */
    private static final double EMPTY = 1e-10;

    private final FineDensity fine;
    private final double[] heights;
    private final double[] massBelow;
    private final double variance;
    /** An uneven grid holds peaks of very unequal heights, so nothing on it is judged against the highest. */
    private final boolean even;

    private final double empty;
    private final List<Peak> peaks = new ArrayList<>();
    private final int maxima;

    /** A peak, which reaches from one dip to the next. Neighbouring peaks share a dip. */
    private record Peak(int from, int top, int to) {}

    PeakFinder(FineDensity fine) {
        this.fine = fine;
        heights = fine.heights();
        Density1D density = fine.distribution().density();
        double perWidth = density.bandwidth() > 0 ? ROUGHNESS / density.bandwidth() : 1;
        variance = perWidth / (4 * density.effectiveSamples() * density.peak());
        even = density.axis().isEven();
        empty = even ? EMPTY : 0;
        massBelow = new double[heights.length];
        VectorOps.multiply(heights, fine.widths(), 1, massBelow);
        Arrays.parallelPrefix(massBelow, Double::sum);
        findPeaks();
        maxima = peaks.size();
        mergeSpuriousPeaks();
    }

    LimitDecision.Peaks counts() {
        return new LimitDecision.Peaks(peaks.size(), maxima - peaks.size());
    }

    /** Returns whether no point is significantly higher than any other. */
    boolean isFlat() {
        double highestFloor = 0;
        double lowestCeiling = Double.POSITIVE_INFINITY;
        for (int index = 0; index < heights.length; index++) {
            double margin = Math.max(MIN_RISE, SIGNIFICANT * Math.sqrt(2 * varianceAt(index))) / 2;
            highestFloor = Math.max(highestFloor, Math.sqrt(heights[index]) - margin);
            lowestCeiling = Math.min(lowestCeiling, Math.sqrt(heights[index]) + margin);
        }
        return highestFloor < lowestCeiling;
    }

    /** Returns whether the highest peak is within noise of this height. */
    boolean isLevelWithPeak(double height) {
        return 1 - Math.sqrt(height) < SIGNIFICANT * Math.sqrt(2 * varianceAt(fine.highest()));
    }

    /** Returns the density without its noise peaks, so that it falls monotonically from each significant peak. */
    FineDensity monotone() {
        return monotone(peaks);
    }

    /** Returns the density made to fall monotonically from its highest peak alone. */
    FineDensity unimodal() {
        return monotone(List.of(new Peak(0, fine.highest(), fine.last())));
    }

    private FineDensity monotone(List<Peak> kept) {
        double[] fitted = heights.clone();
        for (Peak peak : kept) {
            isotonicRegression(fitted, peak.top(), peak.from());
            isotonicRegression(fitted, peak.top(), peak.to());
        }
        return fine.withHeights(fitted);
    }

    /** Does isotonic regression, by the pool-adjacent-violators algorithm. It keeps the probability of each pool. */
    private void isotonicRegression(double[] fitted, int top, int foot) {
        int step = foot < top ? -1 : 1;
        int length = Math.abs(foot - top) + 1;
        double[] sums = new double[length];
        double[] widths = new double[length];
        int[] sizes = new int[length];
        int pool = -1;
        for (int k = 0; k < length; k++) {
            widths[++pool] = fine.widths()[top + step * k];
            sums[pool] = heights[top + step * k] * widths[pool];
            sizes[pool] = 1;
            for (; pool > 0 && sums[pool] / widths[pool] > sums[pool - 1] / widths[pool - 1]; pool--) {
                sums[pool - 1] += sums[pool];
                widths[pool - 1] += widths[pool];
                sizes[pool - 1] += sizes[pool];
            }
        }
        int distance = 0;
        for (int each = 0; each <= pool; each++) {
            for (int k = 0; k < sizes[each]; k++, distance++) {
                fitted[top + step * distance] = sums[each] / widths[each] * (1 - TILT * distance / heights.length);
            }
        }
    }

    private void findPeaks() {
        int index = 0;
        while (index < fine.last() || peaks.isEmpty()) {
            int from = index;
            while (index < fine.last() && Math.max(heights[index + 1], empty) >= heights[index]) {
                index++;
            }
            int top = index;
            while (index < fine.last() && heights[index + 1] <= Math.max(heights[index], empty)) {
                index++;
            }
            peaks.add(new Peak(from, top, index));
        }
    }

    /**
     * Merges the least significant peak first, so that a peak is judged with all the noise peaks on its slopes counted
     * in.
     */
    private void mergeSpuriousPeaks() {
        while (peaks.size() > 1) {
            int weakest = 0;
            double min = Double.POSITIVE_INFINITY;
            for (int k = 0; k + 1 < peaks.size(); k++) {
                double significance = significance(peaks.get(k), peaks.get(k + 1));
                if (significance < min) {
                    min = significance;
                    weakest = k;
                }
            }
            weakest = min < 1 ? weakest : dipBesideMinorPeak();
            if (weakest < 0) {
                return;
            }
            Peak left = peaks.get(weakest);
            Peak right = peaks.remove(weakest + 1);
            int top = heights[left.top()] >= heights[right.top()] ? left.top() : right.top();
            peaks.set(weakest, new Peak(left.from(), top, right.to()));
        }
    }

    /** Returns the smaller rise from the dip between two peaks, over the rise that noise could give. */
    private double significance(Peak left, Peak right) {
        return Math.min(significance(left.top(), left.to()), significance(right.top(), left.to()));
    }

    private double significance(int top, int dip) {
        double least = MIN_RISE * (even ? 1 : Math.sqrt(heights[top]));
        double noise = Math.max(least, SIGNIFICANT * Math.sqrt(varianceAt(top) + varianceAt(dip)));
        return (Math.sqrt(heights[top]) - Math.sqrt(heights[dip])) / noise;
    }

    /** Returns the index of the shallower dip beside a peak that holds too little probability to count, or -1. */
    private int dipBesideMinorPeak() {
        double min = fine.distribution().isExact() ? 0 : MIN_SAMPLED_SHARE * massBelow[fine.last()];
        for (int k = 0; k < peaks.size(); k++) {
            Peak peak = peaks.get(k);
            if (massBelow[peak.to()] - massBelow[peak.from()] + heights[peak.from()] * fine.widths()[peak.from()]
                    < min) {
                boolean toTheLeft = k == peaks.size() - 1 || (k > 0 && heights[peak.from()] > heights[peak.to()]);
                return toTheLeft ? k - 1 : k;
            }
        }
        return -1;
    }

    /** Returns the variance of the square root of the height. */
    private double varianceAt(int index) {
        double stretch = fine.widths()[index];
        double bandwidth = fine.distribution().density().bandwidth() * stretch;
        if (bandwidth == 0 || fine.distribution().isPeriodic()) {
            return variance / stretch;
        }
        Range extent = fine.extent();
        double toBound = Math.min(
                extent.lowerBounded() ? fine.point(index) - extent.lower() : Double.POSITIVE_INFINITY,
                extent.upperBounded() ? extent.upper() - fine.point(index) : Double.POSITIVE_INFINITY);
        return variance / stretch * (1 + (VARIANCE_AT_BOUND - 1) * Math.exp(-3 * toBound / bandwidth));
    }
}
