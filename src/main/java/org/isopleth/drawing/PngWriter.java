package org.isopleth.drawing;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Map;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.isopleth.core.BadInputException;
import org.isopleth.core.JobMemory;

/**
 * Writes a drawing as a PNG on white. The file records its resolution, so that it is placed at the figure's true size.
 */
final class PngWriter {
    private static final double DEFAULT_DPI = 300;
    private static final double DEFAULT_LONGEST_SIDE = 6000;
    private static final double MAX_PIXELS = 64e6;
    private static final String METADATA = "javax_imageio_png_1.0";

    private PngWriter() {}

    static void write(Drawing drawing, ImageFormat.Extras extras, OutputStream out) throws IOException {
        double dpi = extras.dpi()
                .orElse(Math.min(DEFAULT_DPI, 72 * DEFAULT_LONGEST_SIDE / Math.max(drawing.width(), drawing.height())));
        double largestDpi = 72 * Math.sqrt(MAX_PIXELS / drawing.width() / drawing.height());
        if (dpi > largestDpi) {
            throw new BadInputException(
                    "A PNG has at most 64 million pixels, so this figure allows up to " + (int) largestDpi + " dpi");
        }
        double scale = dpi / 72;
        JobMemory.current().require((long) (Integer.BYTES * drawing.width() * scale * drawing.height() * scale));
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
        ImageWriter writer = ImageIO.getImageWritersByFormatName("png").next();
        try (ImageOutputStream stream = new MemoryCacheImageOutputStream(out)) {
            IIOMetadata metadata =
                    writer.getDefaultImageMetadata(ImageTypeSpecifier.createFromRenderedImage(image), null);
            metadata.mergeTree(METADATA, chunks(dpi, extras.note()));
            writer.setOutput(stream);
            writer.write(new IIOImage(image, null, metadata));
        } finally {
            writer.dispose();
        }
    }

    private static IIOMetadataNode chunks(double dpi, String note) {
        String perMetre = Long.toString(Math.round(dpi / 0.0254));
        IIOMetadataNode root = new IIOMetadataNode(METADATA);
        root.appendChild(node(
                "pHYs",
                Map.of("pixelsPerUnitXAxis", perMetre, "pixelsPerUnitYAxis", perMetre, "unitSpecifier", "meter")));
        // A full stop ends the note, since the bytes of a checksum follow it.
        root.appendChild(new IIOMetadataNode("tEXt"))
                .appendChild(node("tEXtEntry", Map.of("keyword", "Isopleth", "value", note + ".")));
        return root;
    }

    private static IIOMetadataNode node(String name, Map<String, String> attributes) {
        IIOMetadataNode node = new IIOMetadataNode(name);
        attributes.forEach(node::setAttribute);
        return node;
    }
}
