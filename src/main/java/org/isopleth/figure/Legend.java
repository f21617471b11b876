package org.isopleth.figure;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.List;

/** A swatch and a title for each run, with no frame. */
final class Legend {
    private static final double SWATCH_WIDTH = 1.7;
    private static final double TEXT_START = 2.3;
    private static final double LINE_HEIGHT = 1.5;

    private Legend() {}

    /** At the font size, or smaller if that would be too wide. */
    static Drawing of(List<Series> runs, FigureSpec.Style style, double fontSize, double largestWidth) {
        List<Glyphs> titles = runs.stream()
                .map(series -> Typesetter.title(series.title()).within(Double.MAX_VALUE, LINE_HEIGHT))
                .toList();
        double width =
                TEXT_START + titles.stream().mapToDouble(Glyphs::width).max().orElse(0);
        double em = Math.min(fontSize, largestWidth / width);
        return new Drawing(em * width, em * LINE_HEIGHT * runs.size(), g -> {
            for (int index = 0; index < runs.size(); index++) {
                double middle = em * LINE_HEIGHT * (index + 0.5);
                drawSwatch(g, runs.get(index), style, middle, em);
                g.setColor(Color.BLACK);
                titles.get(index).scaled(em).draw(g, em * TEXT_START, middle + 0.3 * em);
            }
        });
    }

    private static void drawSwatch(Graphics2D g, Series series, FigureSpec.Style style, double middle, double em) {
        if (style != FigureSpec.Style.FILLED) {
            Ink.line(new Line2D.Double(1, middle, em * SWATCH_WIDTH, middle), series.color(), 1.3)
                    .paint(g);
            return;
        }
        Rectangle2D box = new Rectangle2D.Double(0.5, middle - 0.42 * em, em * SWATCH_WIDTH, 0.84 * em);
        Ink.fill(box, series.shade(series.levels().size() - 1, 1)).paint(g);
        Ink.line(box, series.color(), 0.5).paint(g);
    }
}
