package org.isopleth.figure;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.TextAnchor;

/** A JFreeChart axis with our own choice of ticks, whose labels are typeset outlines. */
final class TypesetAxis extends NumberAxis {
    static final double TICK_LABEL_GAP = 3.5;
    static final double DIGIT_HEIGHT = 0.666;

    private static final long serialVersionUID = 1;

    private final transient Ticks ticks;
    private final double fontSize;

    TypesetAxis(ParameterAxis axis) {
        ticks = axis.ticks();
        fontSize = ticks.fontSize();
        setRange(axis.lower(), axis.upper());
        setAxisLineVisible(false);
        setTickLabelsVisible(false);
        setTickMarkPaint(Color.BLACK);
        setTickMarkStroke(new BasicStroke(0.5f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_MITER));
        setTickMarkInsideLength(2.4f);
        setTickMarkOutsideLength(0);
    }

    @Override
    public List<NumberTick> refreshTicks(Graphics2D g, AxisState state, Rectangle2D area, RectangleEdge edge) {
        return ticks.marks().stream()
                .map(tick -> new NumberTick(tick.value(), tick.text(), TextAnchor.CENTER, TextAnchor.CENTER, 0))
                .toList();
    }

    void drawMarks(Graphics2D g, Rectangle2D panel, RectangleEdge edge) {
        draw(g, RectangleEdge.coordinate(panel, edge), panel, panel, edge, null);
    }

    /** Below or left of the panel. */
    void drawNumbers(Graphics2D g, Rectangle2D panel, RectangleEdge edge) {
        for (Ticks.Tick tick : ticks.marks()) {
            if (edge.equals(RectangleEdge.BOTTOM) && !tick.fitsAcross()) {
                continue;
            }
            Glyphs number = Typesetter.math(tick.text()).scaled(fontSize);
            double along = valueToJava2D(tick.value(), panel, edge);
            if (edge.equals(RectangleEdge.BOTTOM)) {
                number.draw(g, along - number.width() / 2, panel.getMaxY() + TICK_LABEL_GAP + DIGIT_HEIGHT * fontSize);
            } else {
                number.draw(g, panel.getMinX() - TICK_LABEL_GAP - number.width(), along + DIGIT_HEIGHT * fontSize / 2);
            }
        }
    }
}
