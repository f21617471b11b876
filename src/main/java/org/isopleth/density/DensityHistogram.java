package org.isopleth.density;

import java.util.Arrays;

/**
 * A weighted histogram in the units of a density: a bar's area is its share of all the weight.
 *
 * @param edges one more than the heights
 */
public record DensityHistogram(double[] edges, double[] heights) {

    /**
     * Bins the samples over the parameter's range. Rounded values are spread as for its density, or they would alias
     * with the bins.
     */
    public static DensityHistogram of(Marginal marginal, int bins) {
        return of(marginal, bins, marginal.samples().weights());
    }

    /** Returns the part of each bar that comes from the given part of each row's weight. */
    public static DensityHistogram of(Marginal marginal, int bins, double[] part) {
        if (bins < 1) {
            throw new IllegalArgumentException("A histogram needs at least one bin, not " + bins);
        }
        boolean integer = marginal.kind() == GridAxis.Kind.INTEGER;
        Range range = marginal.range();
        double lower = integer ? range.lower() - 0.5 : range.lower();
        double upper = integer ? range.upper() + 0.5 : range.upper();
        int count = integer ? (int) (upper - lower) : bins;
        double width = (upper - lower) / count;
        double[] heights = new double[count];
        double[] positions = marginal.positions();
        for (int row = 0; row < positions.length; row++) {
            double fraction = (positions[row] - lower) / (upper - lower);
            if (marginal.kind() == GridAxis.Kind.PERIODIC) {
                fraction -= Math.floor(fraction);
            }
            if (fraction >= 0 && fraction <= 1) {
                heights[Math.min(count - 1, (int) (fraction * count))] +=
                        Math.min(part[row], marginal.samples().weights()[row]);
            }
        }
        Arrays.setAll(heights, bar -> heights[bar] / marginal.samples().total() / width);
        double[] edges = new double[count + 1];
        Arrays.setAll(edges, edge -> edge == count ? upper : lower + edge * width);
        return new DensityHistogram(edges, heights);
    }
}
