package org.isopleth.figure.panel;

import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.geom.PathIterator;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.List;
import org.isopleth.analysis.Posterior;
import org.isopleth.analysis.estimates.SurfaceFunction;
import org.isopleth.drawing.SmoothPath;
import org.isopleth.figure.axis.PanelCoordinates;
import org.isopleth.summary.DensitySurface;
import org.isopleth.summary.GridSurface;
import org.isopleth.summary.RepairedSurface;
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

    /** The diameter of a dot, in points. It is two circles, whose strokes fill it. */
    private static final double DOT = 1.4;

    /** The width, in points, below which a region is seen as a line. */
    private static final double HAIRLINE = 0.5;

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
    record Traced(List<List<List<Isolines.Section>>> levels, List<String> warnings, boolean repaired) {
        /** Traces a dataset's density. The result is cached, whatever the colour and size of the figure. */
        static Traced of(Posterior dataset, List<Double> levels, PanelCoordinates coordinates) {
            return dataset.fromSurface(coordinates.x().name(), coordinates.y().name(), new Tracing(levels));
        }

        static Traced of(DensitySurface surface, List<Double> levels) {
            return new Traced(
                    trace(
                            surface,
                            Arrays.stream(surface.heights(levels)).sorted().toArray()),
                    surface.warnings(),
                    surface instanceof RepairedSurface);
        }

        List<Contour> on(PanelCoordinates coordinates) {
            return levels.stream()
                    .map(rings -> repaired ? withDots(rings, coordinates) : join(rings, coordinates))
                    .toList();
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

    /** Returns whether the region is on average narrower than a line, so that only its outline can be seen. */
    boolean isHairline() {
        double twiceArea = 0;
        double perimeter = 0;
        double[] last = new double[6];
        double[] next = new double[6];
        for (PathIterator path = region.getPathIterator(null, HAIRLINE / 10); !path.isDone(); path.next()) {
            if (path.currentSegment(next) == PathIterator.SEG_LINETO) {
                twiceArea += last[0] * next[1] - next[0] * last[1];
                perimeter += Math.hypot(next[0] - last[0], next[1] - last[1]);
            }
            System.arraycopy(next, 0, last, 0, 2);
        }
        return Math.abs(twiceArea) < HAIRLINE * perimeter;
    }

    /** Returns the credible regions, from the outermost inwards. */
    public static List<Contour> of(DensitySurface surface, List<Double> levels, PanelCoordinates coordinates) {
        return Traced.of(surface, levels).on(coordinates);
    }

    /** Returns the regions in which the density is above these heights. */
    public static List<Contour> at(DensitySurface surface, double[] heights, PanelCoordinates coordinates) {
        return trace(surface, heights).stream()
                .map(rings -> join(rings, coordinates))
                .toList();
    }

    /** Returns the rings at each height, in plotted values. */
    public static List<List<List<Isolines.Section>>> trace(DensitySurface surface, double[] heights) {
        if (surface instanceof RepairedSurface repaired) {
            return new PatchOutlines(repaired.density()).at(heights, 0);
        }
        GridSurface plain = (GridSurface) surface;
        GridTracer tracer = new GridTracer(plain.grid(), plain.grid().values());
        return Arrays.stream(heights)
                .mapToObj(height -> tracer.rings(height).stream()
                        .map(ring -> ring.stream()
                                .map(section -> unsheared(section, plain.slope()))
                                .toList())
                        .toList())
                .toList();
    }

    private static Isolines.Section unsheared(Isolines.Section sheared, double slope) {
        return new Isolines.Section(
                new PackedPoints(sheared.points().stream()
                        .map(point -> new Coordinate(point.x, point.y + slope * point.x))
                        .toList()),
                sheared.alongEdge());
    }

    /** Draws a dot for each ring that would be too small to see, such as a narrow mode that is far from the others. */
    private static Contour withDots(List<List<Isolines.Section>> rings, PanelCoordinates coordinates) {
        Contour whole = new Contour(new Path2D.Double(Path2D.WIND_EVEN_ODD), new Path2D.Double());
        for (List<Isolines.Section> ring : rings) {
            Contour one = join(List.of(ring), coordinates);
            Rectangle2D box = one.region.getBounds2D();
            whole.region.append(one.region, false);
            whole.line.append(one.line, false);
            for (double size = DOT; size > 0 && Math.max(box.getWidth(), box.getHeight()) < DOT; size -= DOT / 2) {
                whole.line.append(
                        new Ellipse2D.Double(box.getCenterX() - size / 2, box.getCenterY() - size / 2, size, size),
                        false);
            }
        }
        return whole;
    }

    static Contour join(List<List<Isolines.Section>> rings, PanelCoordinates coordinates) {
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
        region.trimToSize();
        line.trimToSize();
        return new Contour(region, line);
    }
}
