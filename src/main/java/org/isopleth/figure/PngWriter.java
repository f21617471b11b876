package org.isopleth.figure;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import javax.imageio.ImageIO;

/** A picture on white, at 300 pixels to the inch unless that would be huge. */
final class PngWriter {
    private static final double PIXELS_PER_POINT = 300.0 / 72;
    private static final int LONGEST_SIDE = 6000;

    private PngWriter() {}

    static void write(Drawing drawing, OutputStream out) throws IOException {
        double scale = Math.min(PIXELS_PER_POINT, LONGEST_SIDE / Math.max(drawing.width(), drawing.height()));
        BufferedImage image = new BufferedImage(
                (int) Math.round(drawing.width() * scale),
                (int) Math.round(drawing.height() * scale),
                BufferedImage.TYPE_INT_RGB);
        Graphics2D g = image.createGraphics();
        g.setColor(Color.WHITE);
        g.fillRect(0, 0, image.getWidth(), image.getHeight());
        g.scale(scale, scale);
        drawing.paint(g, 0, 0);
        g.dispose();
        ImageIO.write(image, "png", out);
    }
}
