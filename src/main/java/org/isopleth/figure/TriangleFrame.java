package org.isopleth.figure;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jfree.chart.ui.RectangleEdge;

/** Where the panels of a triangle plot lie, and all that surrounds them: boxes, ticks, labels and the legend. */
final class TriangleFrame {
    private static final double PADDING = 5;
    private static final double LABEL_GAP = 5;
    private static final double LEGEND_GAP = 8;

    private final List<ParameterAxis> axes;
    private final Sizes sizes;
    private final Drawing legend;
    private final double side;
    private final double left;
    private final double top;
    private final double leftBaseline;
    private final double bottomBaseline;
    private final double height;

    /** With no runs there is no legend. */
    TriangleFrame(List<ParameterAxis> axes, Sizes sizes, List<Series> runs, FigureSpec.Style style) {
        this.axes = axes;
        this.sizes = sizes;
        side = sizes.panel() * axes.size();
        double legendFont = sizes.labelFont() * Math.max(0.95, Math.sqrt(axes.size() / 6.0));
        legend = Legend.of(runs, style, legendFont, side);
        top = PADDING + (runs.isEmpty() || fitsInCorner(legend) ? 0 : legend.height() + LEGEND_GAP / 2);
        List<ParameterAxis> upright = axes.subList(1, axes.size());
        leftBaseline = PADDING + largest(upright, axis -> axis.label().ascent());
        left = upright.isEmpty()
                ? PADDING
                : leftBaseline
                        + largest(upright, axis -> axis.label().descent())
                        + LABEL_GAP
                        + largest(upright, axis -> axis.ticks().widest())
                        + TypesetAxis.TICK_LABEL_GAP;
        bottomBaseline = top
                + side
                + TypesetAxis.TICK_LABEL_GAP
                + TypesetAxis.DIGIT_HEIGHT * sizes.tickFont()
                + LABEL_GAP
                + largest(axes, axis -> axis.label().ascent());
        height = bottomBaseline + largest(axes, axis -> axis.label().descent()) + PADDING;
    }

    private static double largest(List<ParameterAxis> axes, ToDoubleFunction<ParameterAxis> size) {
        return axes.stream().mapToDouble(size).max().orElse(0);
    }

    private boolean fitsInCorner(Drawing box) {
        double rowsCovered = Math.ceil((box.height() + LEGEND_GAP) / sizes.panel());
        return box.width() + LEGEND_GAP <= side - rowsCovered * sizes.panel();
    }

    Rectangle2D panel(int row, int column) {
        return new Rectangle2D.Double(
                left + column * sizes.panel(), top + row * sizes.panel(), sizes.panel(), sizes.panel());
    }

    Rectangle2D legendBox() {
        return new Rectangle2D.Double(left + side - legend.width(), PADDING, legend.width(), legend.height());
    }

    Drawing drawing() {
        return new Drawing(left + side + PADDING, height, this::paint);
    }

    private void paint(Graphics2D g) {
        List<TypesetAxis> rulers = axes.stream().map(TypesetAxis::new).toList();
        int last = axes.size() - 1;
        Path2D boxes = new Path2D.Double();
        for (int row = 0; row <= last; row++) {
            for (int column = 0; column <= row; column++) {
                Rectangle2D panel = panel(row, column);
                rulers.get(column).drawMarks(g, panel, RectangleEdge.BOTTOM);
                if (column < row) {
                    rulers.get(column).drawMarks(g, panel, RectangleEdge.TOP);
                    rulers.get(row).drawMarks(g, panel, RectangleEdge.LEFT);
                    rulers.get(row).drawMarks(g, panel, RectangleEdge.RIGHT);
                }
                boxes.append(panel, false);
            }
        }
        // As one path, or the sides that two panels share would look darker.
        new Ink(boxes, Color.BLACK, new BasicStroke(0.6f)).paint(g);
        for (int index = 0; index <= last; index++) {
            Glyphs label = axes.get(index).label();
            rulers.get(index).drawNumbers(g, panel(last, index), RectangleEdge.BOTTOM);
            label.draw(g, panel(last, index).getCenterX() - label.width() / 2, bottomBaseline);
            if (index > 0) {
                rulers.get(index).drawNumbers(g, panel(index, 0), RectangleEdge.LEFT);
                label.drawUpright(g, leftBaseline, panel(index, 0).getCenterY() + label.width() / 2);
            }
        }
        legend.paint(g, legendBox().getX(), legendBox().getY());
    }
}
