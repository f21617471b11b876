package org.isopleth.figure.panel;

import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.isopleth.figure.axis.AxisScale;
import org.isopleth.figure.axis.PanelCoordinates;
import org.isopleth.spec.Mark;
import org.locationtech.jts.geom.Coordinate;

/** The part of a panel in which a mark's condition holds. It is found on a grid, and its edge by bisection. */
final class RegionShape {
    private static final int CELLS_IN_2D = 200;
    private static final int CELLS_IN_1D = 4000;
    private static final int BISECTIONS = 16;
    /** The place for a label is sought on a grid of this many cells a side. */
    private static final int LABEL_CELLS = 48;

    private final PanelCoordinates coordinates;
    private final Predicate<double[]> condition;
    private final int columns;
    private final int rows;

    private RegionShape(Mark mark, PanelCoordinates coordinates) {
        this.coordinates = coordinates;
        List<String> axes = List.of(coordinates.x().name(), coordinates.y().name());
        condition = mark.condition().test(comparison -> {
            ToDoubleFunction<double[]> margin = comparison.margin().asFunctionOf(axes);
            return point -> comparison.relation().holdsFor(margin.applyAsDouble(point));
        });
        int cells = mark.parameters().size() > 1 ? CELLS_IN_2D : CELLS_IN_1D;
        columns = mark.parameters().contains(axes.get(0)) ? cells : 1;
        rows = mark.parameters().contains(axes.get(1)) ? cells : 1;
    }

    /** Returns the region, or empty if the panel lacks a parameter of the condition. */
    static Optional<RegionShape> of(Mark mark, PanelCoordinates coordinates) {
        return Optional.of(mark)
                .filter(region ->
                        List.of(coordinates.x().name(), coordinates.y().name()).containsAll(region.parameters()))
                .map(region -> new RegionShape(region, coordinates));
    }

    /** Returns whether the condition holds at these fractions of the axes. */
    private boolean holdsAt(double across, double up) {
        return condition.test(new double[] {
            coordinates.x().value(plotted(coordinates.x(), across)),
            coordinates.y().value(plotted(coordinates.y(), up))
        });
    }

    private static double plotted(AxisScale scale, double fraction) {
        return scale.range().lower() + fraction * scale.range().width();
    }

    Contour outline() {
        double[][] inside = new double[rows + 1][columns + 1];
        for (int j = 0; j <= rows; j++) {
            for (int i = 0; i <= columns; i++) {
                inside[j][i] = holdsAt((double) i / columns, (double) j / rows) ? 1 : 0;
            }
        }
        List<List<Isolines.Section>> rings = Isolines.trace(nodes(columns), nodes(rows), inside, new double[0][], 0.5);
        return Contour.join(
                rings.stream()
                        .map(ring -> ring.stream()
                                .map(section -> new Isolines.Section(
                                        section.points().stream()
                                                .map(this::onEdge)
                                                .toList(),
                                        section.alongEdge()))
                                .toList())
                        .toList(),
                coordinates);
    }

    private static double[] nodes(int cells) {
        return IntStream.rangeClosed(0, cells).asDoubleStream().toArray();
    }

    /** Moves the middle of a cell's side to where the condition changes, and returns that in plotted values. */
    private Coordinate onEdge(Coordinate middle) {
        Coordinate from = new Coordinate(Math.floor(middle.x) / columns, Math.floor(middle.y) / rows);
        Coordinate to = new Coordinate(Math.ceil(middle.x) / columns, Math.ceil(middle.y) / rows);
        boolean atStart = holdsAt(from.x, from.y);
        for (int step = 0; step < BISECTIONS; step++) {
            Coordinate half = new Coordinate((from.x + to.x) / 2, (from.y + to.y) / 2);
            (holdsAt(half.x, half.y) == atStart ? from : to).setCoordinate(half);
        }
        return new Coordinate(plotted(coordinates.x(), from.x), plotted(coordinates.y(), from.y));
    }

    /** Returns the largest upright rectangle in the region, on a coarse grid, or empty if none of it is in view. */
    Optional<Rectangle2D> roomForLabel() {
        int[] heights = new int[LABEL_CELLS];
        Rectangle2D best = new Rectangle2D.Double();
        for (int j = 0; j < LABEL_CELLS; j++) {
            for (int i = 0; i < LABEL_CELLS; i++) {
                heights[i] = holdsAt((i + 0.5) / LABEL_CELLS, 1 - (j + 0.5) / LABEL_CELLS) ? heights[i] + 1 : 0;
            }
            for (int left = 0; left < LABEL_CELLS; left++) {
                int height = Integer.MAX_VALUE;
                for (int right = left; right < LABEL_CELLS; right++) {
                    height = Math.min(height, heights[right]);
                    if (height * (right - left + 1) > best.getWidth() * best.getHeight()) {
                        best.setRect(left, j + 1 - height, right - left + 1, height);
                    }
                }
            }
        }
        double across = coordinates.width() / LABEL_CELLS;
        double down = coordinates.height() / LABEL_CELLS;
        if (best.isEmpty()) {
            return Optional.<Rectangle2D>of(outline().region().getBounds2D()).filter(thin -> !thin.isEmpty());
        }
        return Optional.of(new Rectangle2D.Double(
                best.getX() * across, best.getY() * down, best.getWidth() * across, best.getHeight() * down));
    }
}
