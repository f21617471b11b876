package org.isopleth.drawing;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.Stroke;
import java.awt.geom.AffineTransform;
import org.jspecify.annotations.Nullable;

/** A shape with its colour: stroked, or filled if it has no stroke. */
public record Ink(Shape shape, Color color, @Nullable Stroke stroke) {

    public static Ink fill(Shape shape, Color color) {
        return new Ink(shape, color, null);
    }

    public static Ink line(Shape shape, Color color, double width) {
        return line(shape, color, width, Dash.SOLID);
    }

    public static Ink line(Shape shape, Color color, double width, Dash dash) {
        return new Ink(shape, color, dash.stroke(width));
    }

    public Ink moved(double dx, double dy) {
        return new Ink(AffineTransform.getTranslateInstance(dx, dy).createTransformedShape(shape), color, stroke);
    }

    public void paint(Graphics2D g) {
        if (shape.getPathIterator(null).isDone() || color.getAlpha() == 0) {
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
