package org.isopleth.drawing;

import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;

/** Glyphs with their position and colour. */
public record PlacedText(Glyphs glyphs, AffineTransform place, Color color) {

    /**
     * Returns black text with one point of its baseline at x, y.
     *
     * @param align which point: 0 for the start, 1 for the end
     */
    public static PlacedText at(Glyphs glyphs, double x, double y, double align) {
        return new PlacedText(glyphs, AffineTransform.getTranslateInstance(x - align * glyphs.width(), y), Color.BLACK);
    }

    /**
     * Returns text with x, y halfway up its outline. For one line it is halfway up the digits, so that a column of
     * texts is evenly spaced.
     */
    public static PlacedText beside(Glyphs glyphs, double x, double y, double align) {
        boolean oneLine = glyphs.descent() < 0.7 * glyphs.size();
        return at(
                glyphs,
                x,
                y + (oneLine ? Glyphs.DIGIT_HEIGHT * glyphs.size() : glyphs.ascent() - glyphs.descent()) / 2,
                align);
    }

    /** Returns the text rotated anticlockwise about a point. */
    public PlacedText rotated(double degrees, double x, double y) {
        return after(AffineTransform.getRotateInstance(-Math.toRadians(degrees), x, y));
    }

    public PlacedText moved(double dx, double dy) {
        return after(AffineTransform.getTranslateInstance(dx, dy));
    }

    public PlacedText colored(Color newColor) {
        return new PlacedText(glyphs, place, newColor);
    }

    private PlacedText after(AffineTransform move) {
        move.concatenate(place);
        return new PlacedText(glyphs, move, color);
    }

    /** Returns the bounding box of its outline with a margin, rotated as the text is. */
    public Shape box(double margin) {
        Rectangle2D bounds = glyphs.outline().getBounds2D();
        return place.createTransformedShape(new Rectangle2D.Double(
                bounds.getX() - margin,
                bounds.getY() - margin,
                bounds.getWidth() + 2 * margin,
                bounds.getHeight() + 2 * margin));
    }

    /** Returns a pale edge to go under the text, so that it can be read over lines and dark fills. */
    public PaintedShape halo() {
        return PaintedShape.line(painted().shape(), ColorMap.faded(Color.WHITE, 0.75), 0.2 * glyphs.size());
    }

    PaintedShape painted() {
        return PaintedShape.fill(place.createTransformedShape(glyphs.outline()), color);
    }
}
