package org.isopleth.drawing;

import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.util.List;

/**
 * Typeset text as outlines, which look the same in every format and need no font. The origin is the left end of the
 * first baseline.
 *
 * @param size of the font, in points
 */
public record Glyphs(Shape outline, double width, double size) {
    /** The height of a digit, as a fraction of the font size. */
    public static final double DIGIT_HEIGHT = 0.666;

    static final Glyphs EMPTY = new Glyphs(new Path2D.Double(), 0, 1);

    public double ascent() {
        return Math.max(0, -outline.getBounds2D().getMinY());
    }

    public double descent() {
        return Math.max(0, outline.getBounds2D().getMaxY());
    }

    public double height() {
        return ascent() + descent();
    }

    public Glyphs scaled(double factor) {
        return new Glyphs(
                AffineTransform.getScaleInstance(factor, factor).createTransformedShape(outline),
                width * factor,
                size * factor);
    }

    /** Returns these glyphs, shrunk if they are wider than that. */
    public Glyphs within(double largestWidth) {
        return width <= largestWidth ? this : scaled(largestWidth / width);
    }

    /**
     * Returns these lines under one another.
     *
     * @param align 0 to align them left, 0.5 to centre them and 1 to align them right
     */
    public static Glyphs stacked(List<Glyphs> lines, double align) {
        double width = lines.stream().mapToDouble(Glyphs::width).max().orElse(0);
        Glyphs block = EMPTY;
        for (int k = 0; k < lines.size(); k++) {
            Glyphs line = lines.get(k);
            double baseline =
                    k == 0 ? 0 : Math.max(1.2 * k * line.size, block.descent() + 0.2 * line.size + line.ascent());
            block = block.with(line, align * (width - line.width), baseline);
        }
        return block;
    }

    public Glyphs followedBy(Glyphs next) {
        return with(next, width, 0);
    }

    /** Returns these glyphs together with others, whose origin is put at x, y. */
    Glyphs with(Glyphs other, double x, double y) {
        Path2D joined = new Path2D.Double(outline);
        joined.append(AffineTransform.getTranslateInstance(x, y).createTransformedShape(other.outline), false);
        return new Glyphs(joined, Math.max(width, x + other.width), other.size);
    }
}
