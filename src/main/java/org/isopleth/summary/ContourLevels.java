package org.isopleth.summary;

import java.util.Arrays;
import java.util.List;
import org.isopleth.density.Density2D;
import org.isopleth.density.GridAxis;
import org.isopleth.density.HeightQuantiles;
import org.isopleth.numerics.VectorOps;

/** Finds the contour levels of a density: the heights above which it holds given probabilities. */
public final class ContourLevels {
    private ContourLevels() {}

    public static double[] of(Density2D density, List<Double> levels) {
        GridAxis x = density.x();
        GridAxis y = density.y();
        double[] widths = new double[x.size()];
        for (int i = 0; i < widths.length; i++) {
            widths[i] = x.share(i);
        }
        double[] depths = new double[y.size()];
        Arrays.setAll(depths, j -> x.step() * y.step() * y.share(j));
        return at(new HeightQuantiles(density.values(), widths, depths), density.coverage(), levels);
    }

    /**
     * Returns the heights for cells of any shape. The cells at or above each height hold at least its level.
     *
     * @param coverage the probability on the cells; the rest is taken to lie lower than all of them
     */
    static double[] of(double[] heights, double[] areas, double coverage, List<Double> levels) {
        double[][] row = {heights};
        return at(new HeightQuantiles(row, areas, new double[] {1 / VectorOps.max(row)}), coverage, levels);
    }

    private static double[] at(HeightQuantiles quantiles, double coverage, List<Double> levels) {
        return levels.stream()
                .mapToDouble(level -> quantiles.at(Math.max(0, 1 - level / coverage)))
                .toArray();
    }
}
