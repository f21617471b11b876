package org.isopleth.figure;

import java.awt.geom.Path2D;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.isopleth.density.Axis;
import org.isopleth.density.Density2D;
import org.isopleth.summary.ContourLevels;

/**
 * One credible region, in points from the top left of its panel.
 *
 * @param line its outline, less the parts that run along a bound
 */
record Contour(Path2D region, Path2D line) {
    /** The half-width of the bar that stands for a whole number. */
    static final double HALF_BAR = 0.4;

    /** From the outermost inwards. */
    static List<Contour> of(Density2D density, List<Double> levels, ParameterAxis across, ParameterAxis up) {
        Nodes columns = Nodes.of(density.x());
        Nodes rows = Nodes.of(density.y());
        double[] x = Arrays.stream(columns.values).map(across::position).toArray();
        double[] y = Arrays.stream(rows.values)
                .map(value -> up.length() - up.position(value))
                .toArray();
        double[][] values = new double[y.length][x.length];
        for (int j = 0; j < y.length; j++) {
            for (int i = 0; i < x.length; i++) {
                values[j][i] = rows.source[j] < 0 || columns.source[i] < 0
                        ? 0
                        : density.values()[rows.source[j]][columns.source[i]];
            }
        }
        return Arrays.stream(ContourLevels.of(density, levels))
                .sorted()
                .mapToObj(height -> join(Isolines.trace(x, y, values, height)))
                .toList();
    }

    private static Contour join(List<List<Isolines.Stretch>> rings) {
        Path2D region = new Path2D.Double(Path2D.WIND_EVEN_ODD);
        Path2D line = new Path2D.Double();
        for (List<Isolines.Stretch> ring : rings) {
            for (int k = 0; k < ring.size(); k++) {
                Path2D path = SmoothPath.through(ring.get(k).points());
                region.append(path, k > 0);
                if (!ring.get(k).alongEdge()) {
                    line.append(path, false);
                }
            }
            region.closePath();
        }
        return new Contour(region, line);
    }

    /**
     * The points to trace on. A whole number becomes a bar with upright sides.
     *
     * @param source the grid point whose density each has, or -1 for none
     */
    private record Nodes(double[] values, int[] source) {
        static Nodes of(Axis axis) {
            if (axis.kind() != Axis.Kind.INTEGER) {
                return new Nodes(axis.points(), IntStream.range(0, axis.size()).toArray());
            }
            double[] values = new double[4 * axis.size()];
            int[] source = new int[values.length];
            Arrays.setAll(values, k -> axis.point(k / 4) + (k % 4 < 2 ? -HALF_BAR : HALF_BAR));
            Arrays.setAll(source, k -> k % 4 == 0 || k % 4 == 3 ? -1 : k / 4);
            return new Nodes(values, source);
        }
    }
}
