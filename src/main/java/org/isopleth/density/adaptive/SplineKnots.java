package org.isopleth.density.adaptive;

import org.isopleth.samples.WeightedQuantiles;

/** Cubic B-splines along one coordinate. Their knots are even near the median, and spread out into the tails. */
final class SplineKnots {
    /** How many splines are not zero at any one place. */
    static final int ORDER = 4;

    /** The distance from the median, in sd, at which the knots start to spread out. */
    private static final double CORE = 3;
    /** The part of the samples' range that the knots go on for past each end. */
    private static final double MARGIN = 0.05;

    final int size;
    final boolean wraps;

    private final double median;
    private final double scale;
    private final double start;
    private final double step;

    SplineKnots(int size, double[] values, CountedCells cells, FitDomainAxis domain) {
        this.size = size;
        wraps = domain.wraps();
        // Less than a sample's worth is left out: the first rows of a nested run lie everywhere and weigh nothing.
        double tail = 0.1 / cells.total();
        double[] quantiles = WeightedQuantiles.of(values, cells.counts(), tail, 0.16, 0.5, 0.84, 1 - tail);
        median = quantiles[2];
        scale = Math.max((quantiles[3] - quantiles[1]) / 2, 1e-3 * (quantiles[4] - quantiles[0]) + 1e-9);
        if (wraps) {
            start = domain.lower();
            step = domain.period() / size;
        } else {
            double margin = MARGIN * (warped(quantiles[4]) - warped(quantiles[0])) + 1e-6;
            start = warped(quantiles[0]) - margin;
            step = (warped(quantiles[4]) + margin - start) / (size - ORDER + 1);
        }
    }

    /** Returns the spacing of the knots near the median, in sd. */
    double spacing() {
        return wraps ? step / scale : step;
    }

    private double warped(double value) {
        double u = (value - median) / (scale * CORE);
        return CORE * Math.copySign(Math.log(Math.abs(u) + Math.sqrt(1 + u * u)), u);
    }

    /** Returns the position of a value, in knots from the first. */
    double position(double value) {
        return ((wraps ? value : warped(value)) - start) / step;
    }

    /**
     * Returns a term that is added to a log-density, so that it falls away past the last knots, where no sample
     * constrains it.
     */
    double tailDecay(double position) {
        double beyond = wraps ? 0 : Math.max(0, Math.max(-position, position - (size - ORDER + 1)));
        return -2 * beyond * beyond;
    }

    /**
     * Returns the first of the splines that are not zero at a position, and writes their heights to an array. Past the
     * ends they continue as straight lines.
     */
    int locate(double position, double[] heights) {
        int first = Math.max(0, Math.min((int) position, wraps ? size - 1 : size - ORDER));
        double t = Math.max(0, Math.min(1, position - first));
        double s = 1 - t;
        double beyond = position - first - t;
        heights[0] = s * s * (s / 6 - beyond / 2);
        heights[1] = 2.0 / 3 - t * t * (1 - t / 2) + beyond * t * (1.5 * t - 2);
        heights[3] = t * t * (t / 6 + beyond / 2);
        heights[2] = 1 - heights[0] - heights[1] - heights[3];
        return first;
    }
}
