package org.isopleth.figure.axis;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.stream.Stream;
import org.isopleth.drawing.DrawingSheet;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.axis.TickType;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.TextAnchor;

/** A JFreeChart axis that draws our own choice of ticks. Their numbers are typeset apart. */
public final class TickMarks extends NumberAxis {
    private static final long serialVersionUID = 1;
    private static final double MIN_MINOR_SPACING = 2.2;

    private final transient AxisTicks axisTicks;

    private TickMarks(AxisTicks axisTicks, FigureSizes sizes) {
        this.axisTicks = axisTicks;
        float length = (float) Math.min(sizes.scaled(2.4), axisTicks.length() / 14);
        setRange(axisTicks.scale().range().lower(), axisTicks.scale().range().upper());
        setAxisLineVisible(false);
        setTickLabelsVisible(false);
        setTickMarkPaint(Color.BLACK);
        setTickMarkStroke(new BasicStroke((float) sizes.scaled(0.5), BasicStroke.CAP_BUTT, BasicStroke.JOIN_MITER));
        setTickMarkInsideLength(length);
        setTickMarkOutsideLength(0);
        setMinorTickMarksVisible(axisTicks.length()
                > MIN_MINOR_SPACING * axisTicks.ticks().minor().size());
        setMinorTickMarkInsideLength(0.55f * length);
        setMinorTickMarkOutsideLength(0);
    }

    public static void draw(
            DrawingSheet sheet, AxisTicks axisTicks, Rectangle2D panel, FigureSizes sizes, RectangleEdge... edges) {
        sheet.paint(g -> {
            TickMarks axis = new TickMarks(axisTicks, sizes);
            for (RectangleEdge edge : edges) {
                axis.draw(g, RectangleEdge.coordinate(panel, edge), panel, panel, edge, null);
            }
        });
    }

    @Override
    public List<NumberTick> refreshTicks(Graphics2D g, AxisState state, Rectangle2D area, RectangleEdge edge) {
        return Stream.concat(
                        axisTicks.ticks().ticks().stream()
                                .filter(tick -> axisTicks.toNearerEnd(tick) > 1)
                                .map(tick -> mark(TickType.MAJOR, tick.at())),
                        axisTicks.ticks().minor().stream().map(at -> mark(TickType.MINOR, at)))
                .toList();
    }

    private static NumberTick mark(TickType type, double at) {
        return new NumberTick(type, at, "", TextAnchor.CENTER, TextAnchor.CENTER, 0);
    }
}
