package org.isopleth.figure;

import java.awt.geom.Rectangle2D;
import org.isopleth.drawing.Glyphs;
import org.isopleth.drawing.LineBreaker;
import org.isopleth.drawing.PlacedText;
import org.isopleth.drawing.Target;
import org.isopleth.figure.axis.FigureSizes;

/** Writes the title of a figure or a panel, and a panel's letter. An empty text is not written. */
record Headings(PanelArrangement figure, FigureSizes sizes) {
    private static final Target TITLE = Target.of(Target.Kind.TITLE, 0);

    /** Writes a title over all that is there. */
    void title(String title) {
        Rectangle2D area = figure.area();
        Glyphs text = LineBreaker.fit(sizes.face().title(title).scaled(1.1 * sizes.font()), area.getWidth(), 3, 0.5);
        if (!title.isEmpty()) {
            double baseline =
                    figure.sheet().bounds().getMinY() - sizes.scaled(4) - Math.max(text.descent(), 0.25 * text.size());
            figure.sheet().write(PlacedText.at(text, area.getCenterX(), baseline, 0.5), TITLE);
        }
    }

    /** Writes the letter at the left and the title in the middle, on one line just over the panel, or else over its legend. */
    void above(String letter, String title) {
        double size = sizes.font();
        Rectangle2D area = figure.area();
        Glyphs start = sizes.face().title(letter).scaled(size);
        double room = area.getWidth() - (letter.isEmpty() ? 0 : start.width() + size);
        Glyphs text = LineBreaker.fit(sizes.face().title(title).scaled(size), Math.max(size, room), 3, 0.5);

        double baseline = area.getMinY() - sizes.scaled(3) - Math.max(text.descent(), 0.3 * size);
        double left = Math.max(area.getMaxX() - room, area.getCenterX() - text.width() / 2);
        PlacedText first = PlacedText.at(start, area.getMinX(), baseline, 0);
        PlacedText second = PlacedText.at(text, left, baseline, 0);
        if (title.isEmpty()
                && !hasRoom(first)) { // A letter alone steps aside for a legend, and so stays level with the others.
            first = first.moved(-start.width() - sizes.scaled(2), 0);
        }
        boolean isFree = hasRoom(first) && (title.isEmpty() || hasRoom(second));
        double lift = isFree ? 0 : figure.sheet().bounds().getMinY() - area.getMinY() - sizes.scaled(2);
        write(letter, first.moved(0, lift), title, second.moved(0, lift));
    }

    private boolean hasRoom(PlacedText text) {
        Rectangle2D box = text.box(1).getBounds2D();
        double side = sizes.scaled(4);
        return figure.sheet()
                .isFree(new Rectangle2D.Double(
                        box.getX() - side, box.getY(), box.getWidth() + 2 * side, box.getHeight()));
    }

    /** Writes them in the top left corner of the panel, for panels that have no room between them. */
    void inside(String letter, String title) {
        Rectangle2D area = figure.area();
        double inset = sizes.scaled(6);
        double size = 0.9 * sizes.font();
        Glyphs start = sizes.face().title(letter).scaled(size);
        double left = area.getMinX() + inset + (letter.isEmpty() ? 0 : start.width() + 0.4 * size);
        Glyphs text = LineBreaker.fit(
                sizes.face().title(title).scaled(size), Math.max(size, area.getMaxX() - inset - left), 2, 0);
        double baseline = area.getMinY() + inset + Math.max(0.75 * size, text.ascent());
        PlacedText first = PlacedText.at(start, area.getMinX() + inset, baseline, 0);
        PlacedText second = PlacedText.at(text, left, baseline, 0);
        figure.sheet().add(first.halo());
        figure.sheet().add(second.halo());
        write(letter, first, title, second);
    }

    private void write(String letter, PlacedText first, String title, PlacedText second) {
        if (!letter.isEmpty()) {
            figure.sheet().write(first);
        }
        if (!title.isEmpty()) {
            figure.sheet().write(second, TITLE);
        }
    }
}
