package org.isopleth.drawing;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.Stroke;
import java.awt.geom.AffineTransform;
import java.awt.geom.PathIterator;
import org.jspecify.annotations.Nullable;

/** A shape with its colour: stroked, or filled if it has no stroke. */
public record PaintedShape(
        Shape shape, Color color, @Nullable Stroke stroke) {
    private static final int OBJECT_BYTES = 160;

    public static PaintedShape fill(Shape shape, Color color) {
        return new PaintedShape(shape, color, null);
    }

    public static PaintedShape line(Shape shape, Color color, double width) {
        return line(shape, color, width, Dash.SOLID);
    }

    public static PaintedShape line(Shape shape, Color color, double width, Dash dash) {
        return new PaintedShape(shape, color, dash.stroke(width));
    }

    public PaintedShape moved(double dx, double dy) {
        return new PaintedShape(
                AffineTransform.getTranslateInstance(dx, dy).createTransformedShape(shape), color, stroke);
    }

    /** Returns about how much memory the shape takes. */
    public long bytes() {
        long bytes = OBJECT_BYTES;
        double[] points = new double[6];
        for (PathIterator path = shape.getPathIterator(null); !path.isDone(); path.next()) {
            bytes += 1 + Double.BYTES * (path.currentSegment(points) == PathIterator.SEG_CUBICTO ? 6 : 2);
        }
        return bytes;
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
