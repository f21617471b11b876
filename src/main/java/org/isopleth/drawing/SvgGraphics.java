package org.isopleth.drawing;

import java.awt.BasicStroke;
import java.awt.Graphics;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import org.apache.batik.ext.awt.g2d.DefaultGraphics2D;
import org.apache.batik.ext.awt.g2d.GraphicContext;
import org.jspecify.annotations.Nullable;

/**
 * A Graphics2D that passes what is painted on it to {@link SvgPaths}, in page coordinates. It supports only plain
 * colours and strokes.
 */
final class SvgGraphics extends DefaultGraphics2D {
    private final SvgPaths paths;
    private @Nullable Shape clipOnPage;

    SvgGraphics(SvgPaths paths) {
        super(true);
        gc = new GraphicContext();
        this.paths = paths;
    }

    private SvgGraphics(SvgGraphics parent) {
        super(parent);
        paths = parent.paths;
        clipOnPage = parent.clipOnPage;
    }

    @Override
    public Graphics create() {
        return new SvgGraphics(this);
    }

    @Override
    public void dispose() {
        // There is nothing to free, and the inherited method prints to stdout.
    }

    @Override
    public void clip(Shape shape) {
        super.clip(shape);
        clipOnPage = getTransform().createTransformedShape(getClip());
    }

    @Override
    public void fill(Shape shape) {
        paths.clipTo(clipOnPage);
        paths.fill(shape.getPathIterator(getTransform()), getColor());
    }

    @Override
    public void draw(Shape shape) {
        AffineTransform place = getTransform();
        boolean keepsWidths =
                (place.getType() & ~(AffineTransform.TYPE_TRANSLATION | AffineTransform.TYPE_MASK_ROTATION)) == 0;
        if (keepsWidths && getStroke() instanceof BasicStroke stroke) {
            paths.clipTo(clipOnPage);
            paths.stroke(shape.getPathIterator(place), getColor(), stroke);
        } else {
            fill(getStroke().createStrokedShape(shape));
        }
    }
}
