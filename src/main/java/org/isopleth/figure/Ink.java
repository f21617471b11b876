package org.isopleth.figure;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.Stroke;
import org.jspecify.annotations.Nullable;

/** A shape with its colour: stroked, or filled if it has no stroke. */
record Ink(Shape shape, Color color, @Nullable Stroke stroke) {

    static Ink fill(Shape shape, Color color) {
        return new Ink(shape, color, null);
    }

    static Ink line(Shape shape, Color color, double width) {
        return new Ink(shape, color, new BasicStroke((float) width, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
    }

    static Ink dashes(Shape shape) {
        float[] pattern = {3, 2};
        return new Ink(
                shape,
                Color.DARK_GRAY,
                new BasicStroke(0.6f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, pattern, 0));
    }

    void paint(Graphics2D g) {
        if (shape.getPathIterator(null).isDone()) {
            return;
        }
        g.setColor(color);
        if (stroke == null) {
            g.fill(shape);
        } else {
            g.setStroke(stroke);
            g.draw(shape);
        }
    }
}
