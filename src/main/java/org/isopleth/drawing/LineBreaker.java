package org.isopleth.drawing;

import java.awt.Shape;
import java.awt.geom.Path2D;
import java.awt.geom.PathIterator;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Breaks long text into lines. It works on the gaps between glyph outlines, so it serves words and maths alike. */
public final class LineBreaker {
    /** These lengths are in ems. A space is wider than this, and no gap between letters is. */
    private static final double SPACE = 0.28;

    private static final double UNDERSCORE_HEIGHT = 0.06;
    private static final double LEADING = 0.22;
    /** Text that fits when it is shrunk this little takes no further line. */
    private static final double SLIGHT_SHRINKING = 0.86;

    private LineBreaker() {}

    /**
     * Breaks and shrinks text to fit a width.
     *
     * @param align 0 to align the lines left, 0.5 to centre them and 1 to align them right
     */
    public static Glyphs fit(Glyphs text, double width, int maxLines, double align) {
        if (text.width() * SLIGHT_SHRINKING <= width) {
            return text.within(width);
        }
        List<Path2D> words = words(text);
        List<Path2D> lines = lines(words, text.width());
        for (double room = text.width(); room >= width / 2; room *= 0.97) {
            List<Path2D> tighter = lines(words, room);
            boolean fitsAlready = widest(lines) * SLIGHT_SHRINKING <= width;
            if (tighter.size() > maxLines || (fitsAlready && tighter.size() > lines.size())) {
                break;
            }
            lines = tighter;
        }
        double widest = widest(lines);
        Glyphs block = Glyphs.EMPTY;
        double baseline = 0;
        for (Path2D line : lines) {
            Rectangle2D bounds = line.getBounds2D();
            if (block.width() > 0) {
                baseline = Math.max(
                        baseline + 1.1 * text.size(), block.descent() + LEADING * text.size() - bounds.getMinY());
            }
            block = block.with(
                    new Glyphs(line, bounds.getMaxX(), text.size()),
                    align * (widest - bounds.getWidth()) - bounds.getMinX(),
                    baseline);
        }
        return block.within(width);
    }

    private static double widest(List<Path2D> lines) {
        return lines.stream()
                .mapToDouble(line -> line.getBounds2D().getWidth())
                .max()
                .orElse(0);
    }

    private static List<Path2D> lines(List<Path2D> words, double room) {
        List<Path2D> lines = new ArrayList<>();
        double start = Double.NEGATIVE_INFINITY;
        for (Path2D word : words) {
            Rectangle2D bounds = word.getBounds2D();
            if (bounds.getMaxX() - start > room) {
                lines.add(new Path2D.Double());
                start = bounds.getMinX();
            }
            lines.get(lines.size() - 1).append(word, false);
        }
        return lines;
    }

    /** Splits the text at spaces, and after underscores. */
    private static List<Path2D> words(Glyphs text) {
        List<Path2D> words = new ArrayList<>();
        double end = Double.NEGATIVE_INFINITY;
        boolean afterUnderscore = false;
        for (Path2D loop : loops(text.outline())) {
            Rectangle2D bounds = loop.getBounds2D();
            if (bounds.getMinX() - end > (afterUnderscore ? 0 : SPACE * text.size())) {
                words.add(new Path2D.Double());
            }
            words.get(words.size() - 1).append(loop, false);
            end = Math.max(end, bounds.getMaxX());
            afterUnderscore = Math.max(-bounds.getMinY(), bounds.getMaxY()) < UNDERSCORE_HEIGHT * text.size();
        }
        return words;
    }

    /** Returns the closed subpaths of an outline, from left to right. */
    private static List<Path2D> loops(Shape outline) {
        List<Path2D> loops = new ArrayList<>();
        Path2D loop = new Path2D.Double();
        double[] at = new double[6];
        for (PathIterator path = outline.getPathIterator(null); !path.isDone(); path.next()) {
            switch (path.currentSegment(at)) {
                case PathIterator.SEG_MOVETO -> {
                    loop = new Path2D.Double();
                    loops.add(loop);
                    loop.moveTo(at[0], at[1]);
                }
                case PathIterator.SEG_LINETO -> loop.lineTo(at[0], at[1]);
                case PathIterator.SEG_QUADTO -> loop.quadTo(at[0], at[1], at[2], at[3]);
                case PathIterator.SEG_CUBICTO -> loop.curveTo(at[0], at[1], at[2], at[3], at[4], at[5]);
                default -> loop.closePath();
            }
        }
        loops.removeIf(each -> each.getBounds2D().isEmpty());
        loops.sort(Comparator.comparingDouble(each -> each.getBounds2D().getMinX()));
        return loops;
    }
}
