package org.isopleth.density;

import java.util.Arrays;
import org.isopleth.samples.Bounds;
import org.isopleth.samples.WeightedValues;

/**
 * A periodic parameter cut open where its samples are fewest, so that a peak across the bounds is in one piece.
 *
 * @param samples moved by whole periods into {@code turn}; their mean lies within the bounds
 * @param period one period, from cut to cut
 */
record PeriodicUnwrapping(WeightedValues samples, Range period) {
    private static final int SECTORS = 128;
    private static final double NEIGHBOURHOOD = 4;

    static PeriodicUnwrapping of(WeightedValues wrapped, Bounds bounds) {
        double period = bounds.width();
        double cut = emptiestPoint(wrapped, bounds);
        WeightedValues samples = moveAbove(wrapped, cut, period);
        if (samples.mean() > bounds.upper()) {
            cut -= period;
            samples = moveAbove(wrapped, cut, period);
        }
        return new PeriodicUnwrapping(samples, new Range(cut, cut + period, true, true));
    }

    private static WeightedValues moveAbove(WeightedValues wrapped, double cut, double period) {
        return wrapped.withValues(Arrays.stream(wrapped.values())
                .map(value -> value - period * Math.floor((value - cut) / period))
                .toArray());
    }

    private static double emptiestPoint(WeightedValues wrapped, Bounds bounds) {
        GridAxis circle =
                new GridAxis(bounds.lower(), bounds.upper(), SECTORS + 1, GridAxis.Kind.PERIODIC, false, false);
        double[] mass =
                Histogram.of(circle, wrapped.values(), wrapped.weights()).fractions()[0];
        int emptiest = 0;
        double minCrowding = Double.POSITIVE_INFINITY;
        for (int sector = 0; sector < SECTORS; sector++) {
            double crowding = 0;
            for (int other = 0; other < SECTORS; other++) {
                int apart = Math.abs(sector - other);
                double distance = Math.min(apart, SECTORS - apart) / NEIGHBOURHOOD;
                // Long tails, so that the middle of an empty stretch is the emptiest.
                crowding += mass[other] / (1 + distance * distance);
            }
            if (crowding < minCrowding) {
                minCrowding = crowding;
                emptiest = sector;
            }
        }
        return circle.point(emptiest);
    }
}
