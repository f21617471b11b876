package org.isopleth.density.repair;

import java.util.Arrays;
import java.util.List;

/**
 * The heights of a density at equally weighted draws of its samples, each without its own contribution. A contour at a
 * quantile of them holds its level of the samples, whatever the error of the density.
 */
public final class SampleHeights {
    private static final int DRAWS = 20_000;

    /**
     * The most of a height that is taken away to set a contour. A lone excursion of a chain would otherwise have no
     * height, and the contour would reach far beyond every sample.
     */
    private static final double MAX_OWN_PART = 0.6;

    private final double[] sorted;
    /** The heights with all of each sample's own contribution removed, in any order. */
    private final double[] predicted;

    private SampleHeights(double[] sorted, double[] predicted) {
        this.sorted = sorted;
        this.predicted = predicted;
    }

    /** The effective samples set how much of a height is a row's own, which in a chain includes its neighbours'. */
    static SampleHeights of(List<Patch> patches, Points points, double effectiveSamples) {
        double squares =
                Arrays.stream(points.weights()).map(weight -> weight * weight).sum();
        double perWeight = points.total() / squares / effectiveSamples;
        int[] rows = StratifiedDraws.rows(points.weights(), DRAWS);
        double[] heights = new double[DRAWS];
        double[] predicted = new double[DRAWS];
        double height = 0;
        double own = 0;
        for (int k = 0; k < DRAWS; k++) {
            int row = rows[k];
            if (k == 0 || row != rows[k - 1]) {
                height = 0;
                own = 0;
                for (Patch patch : patches) {
                    double part = patch.at(points.x()[row], points.y()[row]);
                    if (part > 0) {
                        // The sample belongs to each part in proportion to that part's density.
                        height += part;
                        own += (patch.ownContribution(points.x()[row], points.y()[row]) - own) * (part / height);
                    }
                }
            }
            predicted[k] = height - perWeight * points.weights()[row] * own;
            heights[k] = Math.max(predicted[k], (1 - MAX_OWN_PART) * height);
        }
        Arrays.sort(heights);
        return new SampleHeights(heights, predicted);
    }

    /** Returns the height above which this fraction of the samples lies, or else the lowest that is not 0. */
    public double holding(double level) {
        int index = (int) Math.min(sorted.length - 1, (1 - level) * sorted.length);
        while (index < sorted.length - 1 && sorted[index] == 0) {
            index++;
        }
        return sorted[index];
    }

    /** Returns the fraction of the samples at which the density is above a height. */
    public double fractionAbove(double height) {
        int below = 0;
        for (int above = sorted.length; below < above; ) {
            int middle = (below + above) >>> 1;
            if (sorted[middle] > height) {
                above = middle;
            } else {
                below = middle + 1;
            }
        }
        return 1 - (double) below / sorted.length;
    }

    public int count() {
        return sorted.length;
    }

    /** Returns the mean logarithm of the heights over a floor. Those below the floor count as at it. */
    double meanLog(double floor) {
        return Arrays.stream(predicted)
                .map(height -> height > floor ? Math.log(height / floor) : 0)
                .average()
                .orElseThrow();
    }
}
