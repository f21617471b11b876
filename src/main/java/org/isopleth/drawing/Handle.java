package org.isopleth.drawing;

import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.Optional;

/**
 * The place of something that can be edited on the page.
 *
 * @param area the panel, or the block of panels, from which its position is measured
 * @param anchor the point of it that the spec positions
 * @param origin where that point would be with no offset
 * @param drawing for a legend or a text, which are drawn apart from the rest so that they can be moved
 */
public record Handle(
        Target target, Rectangle2D box, Rectangle2D area, Point2D anchor, Point2D origin, Optional<Drawing> drawing) {
    /** Returns the handle of something that does not move. */
    public static Handle fixed(Target target, Rectangle2D box) {
        return anchored(target, box, box, new Point2D.Double(box.getX(), box.getY()));
    }

    public static Handle anchored(Target target, Rectangle2D box, Rectangle2D area, Point2D anchor) {
        return new Handle(target, box, area, anchor, anchor, Optional.empty());
    }

    Handle moved(double dx, double dy) {
        return new Handle(
                target,
                DrawingSheet.moved(box, dx, dy),
                DrawingSheet.moved(area, dx, dy),
                new Point2D.Double(anchor.getX() + dx, anchor.getY() + dy),
                new Point2D.Double(origin.getX() + dx, origin.getY() + dy),
                drawing.map(part -> new Drawing(part.width(), part.height(), g -> part.paint(g, dx, dy))));
    }

    Handle with(Target newTarget, Optional<Drawing> newDrawing) {
        return new Handle(newTarget, box, area, anchor, origin, newDrawing);
    }
}
