package org.isopleth.summary;

import java.util.List;
import org.isopleth.density.Axis;
import org.isopleth.density.Density2D;
import org.isopleth.samples.WeightedQuantiles;

/** The heights above which a density holds given probabilities. */
public final class ContourLevels {
    private ContourLevels() {}

    public static double[] of(Density2D density, List<Double> levels) {
        Axis x = density.x();
        Axis y = density.y();
        double[] heights = new double[x.size() * y.size()];
        double[] areas = new double[heights.length];
        for (int j = 0; j < y.size(); j++) {
            for (int i = 0; i < x.size(); i++) {
                heights[j * x.size() + i] = density.values()[j][i];
                areas[j * x.size() + i] = x.share(i) * y.share(j);
            }
        }
        return of(heights, areas, density.coverage(), levels);
    }

    /**
     * For cells of any shape. The cells at or above each height hold at least its level.
     *
     * @param coverage the probability on the cells; the rest is taken to lie lower than all of them
     */
    static double[] of(double[] heights, double[] areas, double coverage, List<Double> levels) {
        double peak = 0;
        for (double height : heights) {
            peak = Math.max(peak, height);
        }
        double[] masses = new double[heights.length];
        for (int cell = 0; cell < masses.length; cell++) {
            masses[cell] = heights[cell] / peak * areas[cell];
        }
        double[] outside = levels.stream()
                .mapToDouble(level -> Math.max(0, 1 - level / coverage))
                .toArray();
        return WeightedQuantiles.of(heights, masses, outside);
    }
}
