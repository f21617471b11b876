package org.isopleth.drawing;

import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** A picture that paints itself on a Graphics2D, with its size in points. All its numbers are already computed. */
public record Drawing(double width, double height, Consumer<Graphics2D> painter) {

    public void paint(Graphics2D target, double x, double y) {
        Graphics2D g = (Graphics2D) target.create();
        g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        g.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        g.translate(x, y);
        painter.accept(g);
        g.dispose();
    }

    /** Arranges drawings in rows, each from left to right, with a gap between the rows and around them all. */
    public static Drawing inLines(List<List<Drawing>> lines, double gap) {
        List<Consumer<Graphics2D>> painters = new ArrayList<>();
        double width = 0;
        double top = gap;
        for (List<Drawing> line : lines) {
            double left = gap;
            for (Drawing part : line) {
                double x = left;
                double y = top;
                painters.add(g -> part.paint(g, x, y));
                left += part.width;
            }
            width = Math.max(width, left + gap);
            top += line.stream().mapToDouble(Drawing::height).max().orElse(0) + gap;
        }
        return new Drawing(width, top, g -> painters.forEach(painter -> painter.accept(g)));
    }
}
