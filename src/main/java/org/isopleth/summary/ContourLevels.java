package org.isopleth.summary;

import java.util.List;
import org.isopleth.density.Density2D;
import org.isopleth.density.GridAxis;
import org.isopleth.samples.WeightedQuantiles;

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
        double[][] masses = new double[y.size()][];
        for (int j = 0; j < masses.length; j++) {
            masses[j] = masses(density.values()[j], widths, x.step() * y.step() * y.share(j));
        }
        return WeightedQuantiles.ofGrid(density.values(), masses).at(outside(density.coverage(), levels));
    }

    /**
     * Returns the heights for cells of any shape. The cells at or above each height hold at least its level.
     *
     * @param coverage the probability on the cells; the rest is taken to lie lower than all of them
     */
    static double[] of(double[] heights, double[] areas, double coverage, List<Double> levels) {
        double peak = 0;
        for (double height : heights) {
            peak = height > peak ? height : peak;
        }
        return WeightedQuantiles.of(heights, masses(heights, areas, 1 / peak), outside(coverage, levels));
    }

    private static double[] masses(double[] heights, double[] areas, double unit) {
        double[] masses = new double[heights.length];
        for (int cell = 0; cell < masses.length; cell++) {
            masses[cell] = heights[cell] * unit * areas[cell];
        }
        return masses;
    }

    private static double[] outside(double coverage, List<Double> levels) {
        return levels.stream()
                .mapToDouble(level -> Math.max(0, 1 - level / coverage))
                .toArray();
    }
}
