package org.isopleth.figure;

import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;

/**
 * Typeset text as outlines, which look the same in every format and need no font. The origin is the left end of the
 * baseline.
 */
record Glyphs(Shape outline, double width) {
    static final Glyphs EMPTY = new Glyphs(new Path2D.Double(), 0);

    double ascent() {
        return Math.max(0, -ink().getMinY());
    }

    double descent() {
        return Math.max(0, ink().getMaxY());
    }

    double height() {
        return ascent() + descent();
    }

    Glyphs scaled(double factor) {
        return new Glyphs(
                AffineTransform.getScaleInstance(factor, factor).createTransformedShape(outline), width * factor);
    }

    /** Shrunk, if need be, to fit a box. */
    Glyphs within(double largestWidth, double largestHeight) {
        return scaled(Math.min(1, Math.min(largestWidth / width, largestHeight / height())));
    }

    Glyphs followedBy(Glyphs next) {
        Path2D joined = new Path2D.Double(outline);
        joined.append(AffineTransform.getTranslateInstance(width, 0).createTransformedShape(next.outline), false);
        return new Glyphs(joined, width + next.width);
    }

    void draw(Graphics2D g, double x, double baseline) {
        g.fill(AffineTransform.getTranslateInstance(x, baseline).createTransformedShape(outline));
    }

    /** Reading upwards from {@code y}. */
    void drawUpright(Graphics2D g, double baseline, double y) {
        AffineTransform place = AffineTransform.getTranslateInstance(baseline, y);
        place.quadrantRotate(-1);
        g.fill(place.createTransformedShape(outline));
    }

    private Rectangle2D ink() {
        return outline.getBounds2D();
    }
}
