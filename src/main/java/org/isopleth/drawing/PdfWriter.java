package org.isopleth.drawing;

import de.rototor.pdfbox.graphics2d.PdfBoxGraphics2D;
import java.io.IOException;
import java.io.OutputStream;
import org.apache.pdfbox.filter.Filter;
import org.apache.pdfbox.pdfwriter.compress.CompressParameters;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;

/** Writes a drawing as a PDF of one vector page, exactly the size of the drawing. */
final class PdfWriter {
    static {
        // PDFBox has no other way to set the level. This one is three times as fast as the default, for 5% more bytes.
        System.setProperty(Filter.SYSPROP_DEFLATELEVEL, "4");
    }

    private PdfWriter() {}

    static void write(Drawing drawing, String note, OutputStream out) throws IOException {
        try (PDDocument document = new PDDocument()) {
            PDRectangle size = new PDRectangle((float) drawing.width(), (float) drawing.height());
            PDPage page = new PDPage(size);
            document.addPage(page);
            PdfBoxGraphics2D g = new PdfBoxGraphics2D(document, size);
            drawing.paint(g, 0, 0);
            g.dispose();
            try (PDPageContentStream content = new PDPageContentStream(document, page)) {
                content.drawForm(g.getXFormObject());
            }
            document.getDocumentInformation().setCreator("Isopleth");
            document.getDocumentInformation().setCustomMetadataValue("Isopleth", note);
            // Otherwise the time goes into the file, and the same figure is never the same bytes.
            document.setDocumentId(0L);
            // Object streams need PDF 1.6, which pdflatex warns of. Page contents are compressed all the same.
            document.save(out, CompressParameters.NO_COMPRESSION);
        }
    }
}
