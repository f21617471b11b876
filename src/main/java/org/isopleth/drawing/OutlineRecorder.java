package org.isopleth.drawing;

import java.awt.Shape;
import java.awt.font.FontRenderContext;
import java.awt.geom.Path2D;
import org.apache.batik.ext.awt.g2d.DefaultGraphics2D;
import org.apache.batik.ext.awt.g2d.GraphicContext;

/** Collects all that is painted on it into one path. Painted straight into a PDF, some letters such as Ω vanish. */
final class OutlineRecorder extends DefaultGraphics2D {
    static final FontRenderContext UNHINTED = new FontRenderContext(null, true, true);

    private final Path2D path = new Path2D.Double();

    OutlineRecorder() {
        super(true);
        gc = new GraphicContext();
    }

    Shape outline() {
        return path;
    }

    @Override
    public void fill(Shape shape) {
        path.append(getTransform().createTransformedShape(shape), false);
    }

    @Override
    public void dispose() {
        // There is nothing to free, and the inherited method prints to stdout.
    }

    @Override
    public void draw(Shape shape) {
        fill(getStroke().createStrokedShape(shape));
    }

    @Override
    public void drawString(String text, float x, float y) {
        fill(getFont().createGlyphVector(UNHINTED, text).getOutline(x, y));
    }
}
