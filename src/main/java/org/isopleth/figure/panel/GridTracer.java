package org.isopleth.figure.panel;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.isopleth.density.Density2D;
import org.isopleth.density.GridAxis;

/** Traces heights on the grid of a density, in that grid's coordinates. A whole number becomes a bar. */
final class GridTracer {
    private final Nodes columns;
    private final Nodes rows;
    private final double[][] values;
    private final double[][] shares;

    GridTracer(Density2D grid, double[][] heights) {
        columns = Nodes.of(grid.x());
        rows = Nodes.of(grid.y());
        boolean hasBars = grid.x().kind() == GridAxis.Kind.INTEGER || grid.y().kind() == GridAxis.Kind.INTEGER;
        values = hasBars ? onNodes(heights, columns, rows, 0) : heights;
        shares = grid.shares().length == 0 ? grid.shares() : onNodes(grid.shares(), columns, rows, 1);
    }

    List<List<Isolines.Section>> rings(double height) {
        return Isolines.trace(columns.values, rows.values, values, shares, height);
    }

    private static double[][] onNodes(double[][] grid, Nodes columns, Nodes rows, double betweenBars) {
        double[][] values = new double[rows.values.length][columns.values.length];
        for (int j = 0; j < values.length; j++) {
            for (int i = 0; i < values[j].length; i++) {
                values[j][i] = rows.source[j] < 0 || columns.source[i] < 0
                        ? betweenBars
                        : grid[rows.source[j]][columns.source[i]];
            }
        }
        return values;
    }

    /**
     * The grid points to trace on. A whole number becomes a bar with vertical sides.
     *
     * @param source the grid point whose density each has, or -1 for none
     */
    private record Nodes(double[] values, int[] source) {
        static Nodes of(GridAxis axis) {
            if (axis.kind() != GridAxis.Kind.INTEGER) {
                return new Nodes(axis.points(), IntStream.range(0, axis.size()).toArray());
            }
            double[] values = new double[4 * axis.size()];
            int[] source = new int[values.length];
            Arrays.setAll(values, k -> axis.point(k / 4) + (k % 4 < 2 ? -Contour.HALF_BAR : Contour.HALF_BAR));
            Arrays.setAll(source, k -> k % 4 == 0 || k % 4 == 3 ? -1 : k / 4);
            return new Nodes(values, source);
        }
    }
}
