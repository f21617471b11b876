package org.isopleth.summary;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.isopleth.density.Density2D;
import org.isopleth.density.Resolution;

/**
 * A joint density on a grid that may lean, so that it can resolve a tight correlation.
 *
 * @param grid the density over x and y − slope · x
 */
public record Surface(Density2D grid, double slope) {

    /** The density anywhere: 0 off the grid, wrapped on a periodic axis, and the nearest bar on an integer one. */
    public double at(double x, double y) {
        return grid.y().interpolate(y - slope * x, j -> grid.x().interpolate(x, i -> grid.values()[j][i]));
    }

    /** The probability within the contour through a point. Past {@link #mostResolved} it is a guess. */
    public double enclosedAt(double x, double y) {
        return enclosedAbove(at(x, y));
    }

    /** The highest enclosed probability that the samples and the grid can vouch for. */
    public double mostResolved() {
        double[][] values = grid.values();
        DoubleStream sides = Arrays.stream(values).flatMapToDouble(row -> grid.x().freeEnds().mapToDouble(i -> row[i]));
        DoubleStream ends = grid.y().freeEnds().mapToObj(j -> values[j]).flatMapToDouble(Arrays::stream);
        double atEdge = DoubleStream.concat(sides, ends).max().orElse(0);
        return Resolution.mostResolved(enclosedAbove(atEdge), grid.effectiveSamples());
    }

    /** Counts whole cells, as {@link ContourLevels} does. */
    private double enclosedAbove(double height) {
        double above = 0;
        double all = 0;
        for (int j = 0; j < grid.y().size(); j++) {
            double[] row = grid.values()[j];
            for (int i = 0; i < row.length; i++) {
                double mass = row[i] * grid.x().share(i) * grid.y().share(j);
                all += mass;
                above += row[i] >= height ? mass : 0;
            }
        }
        return grid.coverage() * (above / all);
    }
}
