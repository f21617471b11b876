package org.isopleth.summary;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.isopleth.density.Density2D;
import org.isopleth.density.GridAxis;
import org.isopleth.density.TailResolution;
import org.isopleth.numerics.VectorOps;

/**
 * A joint density on a grid that may be sheared, so that it can resolve a tight correlation.
 *
 * @param grid the density over x and y − slope · x
 */
public record GridSurface(Density2D grid, double slope) implements DensitySurface {

    @Override
    public double at(double x, double y) {
        return grid.y().interpolate(y - slope * x, j -> grid.x().interpolate(x, i -> grid.values()[j][i]));
    }

    @Override
    public double enclosedAt(double x, double y) {
        return enclosedAbove(at(x, y));
    }

    @Override
    public double maxResolved() {
        double[][] values = grid.values();
        DoubleStream sides =
                Arrays.stream(values).flatMapToDouble(row -> grid.x().freeEnds().mapToDouble(i -> row[i]));
        DoubleStream ends = grid.y().freeEnds().mapToObj(j -> values[j]).flatMapToDouble(Arrays::stream);
        double atEdge = DoubleStream.concat(sides, ends).max().orElse(0);
        return TailResolution.maxResolved(enclosedAbove(atEdge), grid.effectiveSamples());
    }

    /** Counts cells as {@link ContourLevels} does, but only a part of those that the contour crosses. */
    private double enclosedAbove(double height) {
        double above = 0;
        double all = 0;
        for (int j = 0; j < grid.y().size(); j++) {
            double[] row = grid.values()[j];
            for (int i = 0; i < row.length; i++) {
                double mass = row[i] * grid.x().share(i) * grid.y().share(j);
                all += mass;
                above += mass == 0 || height == 0 ? mass : mass * partAbove(height, i, j);
            }
        }
        return grid.coverage() * (above / all);
    }

    private double partAbove(double height, int i, int j) {
        double[][] values = grid.values();
        double excess = values[j][i] - height;
        double alongX = isSloped(grid.x(), i) ? (values[j][i + 1] - values[j][i - 1]) / 2 / height : 0;
        double alongY = isSloped(grid.y(), j) ? (values[j + 1][i] - values[j - 1][i]) / 2 / height : 0;
        double rise = height * Math.sqrt(alongX * alongX + alongY * alongY);
        if (!(rise > 0 && Double.isFinite(rise))) {
            return excess >= 0 ? 1 : 0;
        }
        return Math.max(0, Math.min(1, 0.5 + excess / rise));
    }

    private static boolean isSloped(GridAxis axis, int index) {
        return axis.kind() != GridAxis.Kind.INTEGER && index > 0 && index < axis.size() - 1;
    }

    @Override
    public double[] heights(List<Double> levels) {
        return ContourLevels.of(grid, levels);
    }

    @Override
    public double peak() {
        return VectorOps.max(grid.values());
    }

    @Override
    public List<String> warnings() {
        return grid.warnings();
    }
}
