package org.isopleth.drawing;

import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.util.function.Consumer;

/** Something that can paint itself, with its size in points. All its numbers are computed already. */
public record Drawing(double width, double height, Consumer<Graphics2D> painter) {

    public void paint(Graphics2D target, double x, double y) {
        Graphics2D g = (Graphics2D) target.create();
        g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        g.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        g.translate(x, y);
        painter.accept(g);
        g.dispose();
    }
}
