package org.isopleth.figure.panel;

import java.awt.geom.Path2D;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.isopleth.analysis.Posterior;
import org.isopleth.analysis.estimates.SurfaceFunction;
import org.isopleth.density.Density2D;
import org.isopleth.density.GridAxis;
import org.isopleth.drawing.SmoothPath;
import org.isopleth.figure.axis.PanelCoordinates;
import org.isopleth.summary.ContourLevels;
import org.isopleth.summary.DensitySurface;
import org.locationtech.jts.geom.Coordinate;

/**
 * The region where a density reaches a height, in points from the top left of its panel. {@link Isolines} traces it,
 * and {@code SmoothPath} simplifies it.
 *
 * @param line its outline, less the parts that run along a bound
 */
public record Contour(Path2D region, Path2D line) {
    /** The half-width of the bar that stands for a whole number. */
    static final double HALF_BAR = 0.4;

    private record Tracing(List<Double> levels) implements SurfaceFunction<Traced> {
        @Override
        public Traced apply(DensitySurface surface) {
            return Traced.of(surface, levels);
        }

        @Override
        public long sizeOf(Traced traced) {
            return traced.doubles();
        }
    }

    /** The rings of each level in plotted values, with the warnings on their density. */
    record Traced(List<List<List<Isolines.Section>>> levels, List<String> warnings) {
        /** Traces a dataset's density. The result is cached, whatever the colour and size of the figure. */
        static Traced of(Posterior dataset, List<Double> levels, PanelCoordinates coordinates) {
            return dataset.fromSurface(coordinates.x().name(), coordinates.y().name(), new Tracing(levels));
        }

        static Traced of(DensitySurface surface, List<Double> levels) {
            return new Traced(
                    trace(
                            surface,
                            Arrays.stream(ContourLevels.of(surface.grid(), levels))
                                    .sorted()
                                    .toArray()),
                    surface.grid().warnings());
        }

        List<Contour> on(PanelCoordinates coordinates) {
            return levels.stream().map(rings -> join(rings, coordinates)).toList();
        }

        long doubles() {
            return 2
                    * levels.stream()
                            .flatMap(List::stream)
                            .flatMap(List::stream)
                            .mapToLong(section -> section.points().size())
                            .sum();
        }
    }

    /** Returns the credible regions, from the outermost inwards. */
    public static List<Contour> of(DensitySurface surface, List<Double> levels, PanelCoordinates coordinates) {
        return Traced.of(surface, levels).on(coordinates);
    }

    static List<Contour> at(DensitySurface surface, double[] heights, PanelCoordinates coordinates) {
        return trace(surface, heights).stream()
                .map(rings -> join(rings, coordinates))
                .toList();
    }

    /** Returns the rings at each height, in plotted values. */
    public static List<List<List<Isolines.Section>>> trace(DensitySurface surface, double[] heights) {
        Density2D density = surface.grid();
        Nodes columns = Nodes.of(density.x());
        Nodes rows = Nodes.of(density.y());
        boolean hasBars =
                density.x().kind() == GridAxis.Kind.INTEGER || density.y().kind() == GridAxis.Kind.INTEGER;
        double[][] values = hasBars ? onNodes(density.values(), columns, rows, 0) : density.values();
        double[][] shares =
                density.shares().length == 0 ? density.shares() : onNodes(density.shares(), columns, rows, 1);
        return Arrays.stream(heights)
                .mapToObj(height -> Isolines.trace(columns.values, rows.values, values, shares, height).stream()
                        .map(ring -> ring.stream()
                                .map(section -> unsheared(section, surface.slope()))
                                .toList())
                        .toList())
                .toList();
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

    private static Isolines.Section unsheared(Isolines.Section sheared, double slope) {
        return new Isolines.Section(
                new PackedPoints(sheared.points().stream()
                        .map(point -> new Coordinate(point.x, point.y + slope * point.x))
                        .toList()),
                sheared.alongEdge());
    }

    private static Contour join(List<List<Isolines.Section>> rings, PanelCoordinates coordinates) {
        Path2D region = new Path2D.Double(Path2D.WIND_EVEN_ODD);
        Path2D line = new Path2D.Double();
        for (List<Isolines.Section> ring : rings) {
            for (int k = 0; k < ring.size(); k++) {
                Path2D path = SmoothPath.through(ring.get(k).points().stream()
                        .map(point -> coordinates.point(point.x, point.y))
                        .toList());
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
            Arrays.setAll(values, k -> axis.point(k / 4) + (k % 4 < 2 ? -HALF_BAR : HALF_BAR));
            Arrays.setAll(source, k -> k % 4 == 0 || k % 4 == 3 ? -1 : k / 4);
            return new Nodes(values, source);
        }
    }
}
