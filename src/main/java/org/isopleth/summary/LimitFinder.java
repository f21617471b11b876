package org.isopleth.summary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.isopleth.density.Density1D;
import org.isopleth.density.Range;
import org.isopleth.samples.Numbers;

/**
 * Chooses between two limits, one and none: steps 4 to 9 of arXiv:1910.13970, section V.
 *
 * <p>The density decides the kind of limit. The limits themselves are quantiles of the samples, unless the two tails
 * are so unlike that the highest-density interval is the fairer summary.
 */
final class LimitFinder {
    private static final int FINE_POINTS = 20_000;

    private final Distribution distribution;
    private final Density1D density;
    private final LimitSettings settings;
    private final Range extent;
    private final double[] heights;
    private final double peak;
    private final List<String> warnings = new ArrayList<>();

    LimitFinder(Distribution distribution, LimitSettings settings) {
        this.distribution = distribution;
        density = distribution.density();
        extent = distribution.extent();
        this.settings = settings;
        if (isInteger()) {
            heights = Arrays.copyOfRange(density.values(), 1, density.values().length - 1);
        } else {
            heights = new double[Math.max(FINE_POINTS, 4 * density.values().length)];
            Arrays.setAll(heights, index -> density.at(point(index)));
        }
        peak = density.peak();
    }

    /** On the limits found so far. */
    List<String> warnings() {
        return warnings;
    }

    List<Limit> atEachLevel() {
        List<Double> levels = settings.levels();
        double[] widths = new double[heights.length];
        Arrays.setAll(widths, index -> !isInteger() && (index == 0 || index == widths.length - 1) ? 0.5 : 1);
        double[] thresholds = ContourLevels.of(heights, widths, density.coverage(), levels);
        double[] quantiles = distribution.quantiles()
                .apply(levels.stream()
                        .flatMapToDouble(p -> Arrays.stream(new double[] {(1 - p) / 2, (1 + p) / 2, 1 - p, p}))
                        .toArray());
        List<Limit> limits = new ArrayList<>();
        for (int k = 0; k < levels.size(); k++) {
            Limit equalTails = new Limit(levels.get(k), quantiles[4 * k], quantiles[4 * k + 1]);
            Limit oneTail = new Limit(levels.get(k), quantiles[4 * k + 2], quantiles[4 * k + 3]);
            limits.add(choose(equalTails, oneTail, thresholds[k], settings.highAtBound(k) * peak));
        }
        return List.copyOf(limits);
    }

    private Limit choose(Limit equalTails, Limit oneTail, double threshold, double highAtBound) {
        double level = equalTails.level();
        double atLower = settings.forceTwoTail() || !extent.lowerBounded() ? -1 : heights[0];
        double atUpper = settings.forceTwoTail() || !extent.upperBounded() ? -1 : heights[heights.length - 1];
        if (atLower > highAtBound && atUpper > highAtBound) {
            return Limit.none(level);
        }
        boolean openBelow = atLower >= threshold;
        boolean openAbove = atUpper >= threshold;
        if (!openBelow && !openAbove) {
            return twoTails(equalTails, threshold);
        }
        if (distribution.isPeriodic()) { // The interval reaches even the emptiest part of the circle.
            return Limit.none(level);
        }
        return new Limit(
                level,
                openBelow ? Double.NEGATIVE_INFINITY : oneTail.lower(),
                openAbove ? Double.POSITIVE_INFINITY : oneTail.upper());
    }

    private Limit twoTails(Limit equalTails, double threshold) {
        double imbalance = Math.abs(density.at(equalTails.lower()) - density.at(equalTails.upper())) / peak;
        if (isInteger() || imbalance < settings.credibleIntervalThreshold()) {
            return equalTails;
        }
        int first = 0;
        int last = heights.length - 1;
        while (heights[first] < threshold) {
            first++;
        }
        while (heights[last] < threshold) {
            last--;
        }
        if (first == 0 || last == heights.length - 1) { // Two tails were forced: a bound is no limit, a quantile is.
            return equalTails;
        }
        Limit highest = new Limit(
                equalTails.level(), crossing(first, first - 1, threshold), crossing(last, last + 1, threshold));
        checkAgainstSamples(highest);
        return highest;
    }

    /** The outermost crossings also enclose every dip between them, and rest on a density that may be wrong. */
    private void checkAgainstSamples(Limit limit) {
        double held = distribution.shareBetween().applyAsDouble(limit.lower(), limit.upper());
        if (warnings.isEmpty() && Math.abs(held - limit.level()) > 0.04 + 1.5 / Math.sqrt(density.effectiveSamples())) {
            warnings.add("its " + Numbers.percent(limit.level(), 6) + " limits hold " + Numbers.percent(held, 2)
                    + " of the samples' weight. Look for several peaks, a flat top or too wide a smoothing.");
        }
    }

    private double crossing(int inside, int outside, double threshold) {
        double fraction = (heights[inside] - threshold) / (heights[inside] - heights[outside]);
        return point(inside + fraction * (outside - inside));
    }

    private double point(double index) {
        return Math.min(extent.upper(), extent.lower() + extent.width() * (index / (heights.length - 1)));
    }

    private boolean isInteger() {
        return distribution.isInteger();
    }
}
