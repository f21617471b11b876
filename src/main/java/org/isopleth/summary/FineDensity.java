package org.isopleth.summary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.isopleth.density.Density1D;
import org.isopleth.density.GridAxis;
import org.isopleth.density.Range;
import org.isopleth.numerics.VectorOps;

/**
 * A density on a grid fine enough to read limits from, or at each whole number. Its heights are fractions of the peak.
 *
 * @param widths the width of each point's cell over their mean, which is 1 unless the density's own grid is uneven
 */
record FineDensity(ParameterDistribution distribution, Range extent, double[] heights, double[] widths) {
    private static final int FINE_POINTS = 20_000;

    static FineDensity of(ParameterDistribution distribution) {
        return over(distribution, distribution.extent());
    }

    private static FineDensity over(ParameterDistribution distribution, Range extent) {
        Density1D density = distribution.density();
        double[] values = density.values();
        boolean bars = distribution.isInteger();
        double[] heights = new double[bars ? values.length - 2 : Math.max(FINE_POINTS, 4 * values.length)];
        double[] widths = new double[heights.length];
        FineDensity fine = new FineDensity(distribution, extent, heights, widths);
        if (density.axis().isEven()) {
            Arrays.fill(widths, 1);
        } else {
            double perWidth = fine.last() / extent.width();
            Arrays.setAll(widths, index -> perWidth * (fine.unclamped(index + 0.5) - fine.unclamped(index - 0.5)));
        }
        if (bars) {
            System.arraycopy(values, 1, heights, 0, heights.length);
        } else {
            fine.interpolate(density);
        }
        VectorOps.divide(heights, density.peak());
        return fine;
    }

    /** The fine points are evenly spaced among those of the density, so their positions need no search. */
    private void interpolate(Density1D density) {
        GridAxis axis = density.axis();
        boolean even = axis.isEven();
        double first = even || distribution.isPeriodic() ? axis.positionOf(extent.lower()) : 0;
        double span = even ? extent.width() / axis.step() : axis.size() - 1;
        density.interpolate(first, span / last(), heights);
    }

    /**
     * Returns the period of a periodic parameter that starts at its lowest density and has its peak within the bounds.
     */
    FineDensity fromLowestPoint() {
        int lowest = 0;
        for (int index = 0; index <= last(); index++) {
            lowest = heights[index] < heights[lowest] ? index : lowest;
        }
        double period = extent.width();
        double peak = point(highest()) + (highest() < lowest ? period : 0);
        double turns = Math.floor((peak - distribution.density().axis().start()) / period);
        double start = point(lowest) - turns * period;
        return over(distribution, new Range(start, start + period, true, true));
    }

    int last() {
        return heights.length - 1;
    }

    int highest() {
        int highest = 0;
        for (int index = 0; index <= last(); index++) {
            highest = heights[index] > heights[highest] ? index : highest;
        }
        return highest;
    }

    double point(double index) {
        return distribution.isInteger() ? extent.lower() + index : Math.min(extent.upper(), unclamped(index));
    }

    /** The points are spaced as those of the density are, but more closely. */
    private double unclamped(double index) {
        GridAxis axis = distribution.density().axis();
        if (axis.isEven()) {
            return extent.lower() + extent.width() * (index / last());
        }
        double first = distribution.isPeriodic() ? axis.positionOf(extent.lower()) : 0;
        return axis.valueAt(first + (axis.size() - 1) * (index / last()));
    }

    FineDensity withHeights(double[] newHeights) {
        return new FineDensity(distribution, extent, newHeights, widths);
    }

    /** Returns, for each level, the height above which the density holds that probability. */
    double[] cuts(List<Double> levels) {
        double[] areas = widths.clone();
        if (!distribution.isInteger()) {
            areas[0] /= 2;
            areas[last()] /= 2;
        }
        return ContourLevels.of(heights, areas, distribution.density().coverage(), levels);
    }

    /** Returns where the density falls to the cut, between two neighbouring points. */
    double crossing(int inside, int outside, double cut) {
        double fraction = (heights[inside] - cut) / (heights[inside] - heights[outside]);
        return point(inside + fraction * (outside - inside));
    }

    /** Returns the active prior bounds, and whether the density at each reaches the cut. */
    List<LimitDecision.Bound> bounds(double cut) {
        List<LimitDecision.Bound> bounds = new ArrayList<>();
        if (extent.lowerBounded() && !distribution.isPeriodic()) {
            bounds.add(new LimitDecision.Bound(false, extent.lower(), heights[0], heights[0] >= cut));
        }
        if (extent.upperBounded() && !distribution.isPeriodic()) {
            bounds.add(new LimitDecision.Bound(true, extent.upper(), heights[last()], heights[last()] >= cut));
        }
        return List.copyOf(bounds);
    }
}
