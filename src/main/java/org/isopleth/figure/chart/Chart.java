package org.isopleth.figure.chart;

import java.awt.Color;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.isopleth.drawing.Dash;
import org.isopleth.drawing.Drawing;
import org.isopleth.drawing.DrawingSheet;
import org.isopleth.drawing.PaintedShape;
import org.isopleth.figure.PanelArrangement;
import org.isopleth.figure.axis.AxisLabels;
import org.isopleth.figure.axis.AxisRange;
import org.isopleth.figure.axis.AxisScale;
import org.isopleth.figure.axis.AxisTicks;
import org.isopleth.figure.axis.FigureSizes;
import org.isopleth.figure.axis.PanelCoordinates;
import org.isopleth.figure.panel.PanelSlot;
import org.isopleth.latex.Labels;
import org.locationtech.jts.geom.Coordinate;

/** One small plot with its axes. All charts have the same margins, so that they line up. */
final class Chart {
    static final FigureSizes SIZES = new FigureSizes(Optional.empty(), 100, 10.5, 10.5);

    private static final double TOP = 6;
    private static final double RIGHT = 12;
    private static final double BOTTOM = 32;

    private final PanelCoordinates coordinates;
    private final FigureSizes sizes;
    private final List<PaintedShape> shapes = new ArrayList<>();

    Chart(AxisScale across, AxisScale up, double width, double height) {
        this(new PanelCoordinates(across, up, width, height), SIZES);
    }

    Chart(PanelCoordinates coordinates, FigureSizes sizes) {
        this.coordinates = coordinates;
        this.sizes = sizes;
    }

    static AxisScale scale(String label, double lower, double upper) {
        return new AxisScale("", Labels.pieces(label), new AxisRange(lower, upper), false, false);
    }

    PanelCoordinates coordinates() {
        return coordinates;
    }

    void add(PaintedShape painted) {
        shapes.add(painted);
    }

    void guide(double y) {
        add(PaintedShape.line(coordinates.horizontalLine(y), Color.DARK_GRAY, 0.6, Dash.DASHED));
    }

    /** Returns straight segments from point to point, with a gap where a point is NaN. */
    Path2D line(int from, int to, IntToDoubleFunction x, IntToDoubleFunction y) {
        Path2D path = new Path2D.Double();
        boolean joined = false;
        for (int k = from; k < to; k++) {
            Coordinate point = coordinates.point(x.applyAsDouble(k), y.applyAsDouble(k));
            if (point.isValid() && joined) {
                path.lineTo(point.x, point.y);
            } else if (point.isValid()) {
                path.moveTo(point.x, point.y);
            }
            joined = point.isValid();
        }
        return path;
    }

    /** Returns the contents of the box, clipped at its sides. */
    Drawing contents() {
        return new Drawing(coordinates.width(), coordinates.height(), g -> {
            g.clip(new Rectangle2D.Double(0, 0, coordinates.width(), coordinates.height()));
            shapes.forEach(painted -> painted.paint(g));
        });
    }

    /** Returns the finished plot. The left margin grows if its numbers need more room. */
    DiagnosticPlots.Plot finish(double minLeft) {
        Rectangle2D box = new Rectangle2D.Double(0, 0, coordinates.width(), coordinates.height());
        AxisTicks across = AxisTicks.of(
                coordinates.x(), coordinates.width(), sizes.tickFont(), AxisTicks.Orientation.SIDE_BY_SIDE);
        AxisTicks up =
                AxisTicks.of(coordinates.y(), coordinates.height(), sizes.tickFont(), AxisTicks.Orientation.STACKED);
        PanelArrangement axes = new PanelArrangement(sizes);
        axes.add(new PanelSlot(box, List.of(), () -> PanelSlot.Contents.of(shapes)), across, up);
        axes.margins().below(List.of(new AxisLabels.Edge(across, box)));
        axes.margins().left(List.of(new AxisLabels.Edge(up, box)));
        Rectangle2D bounds = axes.sheet().bounds();
        double left = Math.max(minLeft, 2 - bounds.getMinX());
        Drawing contents = contents();
        Drawing frame = axes.sheet().drawing(0, 0);
        Drawing whole = new Drawing(
                left + coordinates.width() + RIGHT,
                TOP + Math.max(coordinates.height() + BOTTOM * sizes.font() / SIZES.font(), bounds.getMaxY() + 1),
                g -> {
                    contents.paint(g, left, TOP);
                    frame.paint(g, left, TOP);
                });
        return new DiagnosticPlots.Plot(whole, DrawingSheet.moved(box, left, TOP));
    }
}
