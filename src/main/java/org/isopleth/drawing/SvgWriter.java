package org.isopleth.drawing;

import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.nio.charset.StandardCharsets;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.isopleth.samples.Numbers;
import org.w3c.dom.Document;
import org.w3c.dom.Element;

/** An SVG of paths alone, so no user's text is ever in it. */
final class SvgWriter {
    private SvgWriter() {}

    static void write(Drawing drawing, String note, OutputStream out) throws IOException {
        SVGGeneratorContext context = SVGGeneratorContext.createDefault(newDocument());
        context.setComment(null);
        context.setPrecision(2);
        SVGGraphics2D g = new SVGGraphics2D(context, true);
        drawing.paint(g, 0, 0);
        Element root = g.getRoot();
        String width = Numbers.brief(drawing.width(), 7);
        String height = Numbers.brief(drawing.height(), 7);
        root.setAttribute("width", width + "pt");
        root.setAttribute("height", height + "pt");
        root.setAttribute("viewBox", "0 0 " + width + " " + height);
        Element metadata = root.getOwnerDocument().createElementNS(root.getNamespaceURI(), "metadata");
        metadata.setTextContent(note);
        root.insertBefore(metadata, root.getFirstChild());
        g.stream(root, new OutputStreamWriter(out, StandardCharsets.UTF_8), false, false);
    }

    private static Document newDocument() {
        try {
            return DocumentBuilderFactory.newDefaultNSInstance()
                    .newDocumentBuilder()
                    .newDocument();
        } catch (ParserConfigurationException fault) {
            throw new IllegalStateException("The JDK has no XML support", fault);
        }
    }
}
