package org.isopleth.figure;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.List;
import org.isopleth.figure.panel.PanelSlot;

/** A coarse picture of a panel, which says where a legend would cover nothing. It serves for any size of that panel. */
final class InkMap {
    private static final int PIXELS = 96;
    /** A pixel with a channel below this has ink. The pale shading of a band or a region has none. */
    private static final int DARKEST_EMPTY = 222;

    private final BufferedImage image = new BufferedImage(PIXELS, PIXELS, BufferedImage.TYPE_INT_RGB);

    /**
     * Draws the panel.
     *
     * @param taken boxes that are filled by something else, as fractions of the panel from its top left corner
     */
    InkMap(PanelSlot slot, List<Rectangle2D> taken) {
        Graphics2D g = image.createGraphics();
        g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        g.scale(PIXELS, PIXELS);
        g.setColor(Color.WHITE);
        g.fillRect(0, 0, 1, 1);
        g.setColor(Color.BLACK);
        taken.forEach(g::fill);
        g.scale(1 / slot.box().getWidth(), 1 / slot.box().getHeight());
        slot.contents().get().shapes().forEach(shape -> shape.paint(g));
        g.dispose();
    }

    /** Returns whether nothing is drawn in a box, which lies within the panel. */
    boolean isEmptyIn(Rectangle2D box, Rectangle2D panel) {
        int left = (int) (PIXELS * (box.getX() - panel.getX()) / panel.getWidth());
        int top = (int) (PIXELS * (box.getY() - panel.getY()) / panel.getHeight());
        int width = Math.min(PIXELS - left, (int) Math.ceil(PIXELS * box.getWidth() / panel.getWidth()));
        int height = Math.min(PIXELS - top, (int) Math.ceil(PIXELS * box.getHeight() / panel.getHeight()));
        return Arrays.stream(image.getRaster().getPixels(left, top, width, height, (int[]) null))
                .allMatch(channel -> channel >= DARKEST_EMPTY);
    }
}
