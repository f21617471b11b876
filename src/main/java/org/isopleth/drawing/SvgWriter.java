package org.isopleth.drawing;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import org.isopleth.core.Numbers;

/** Writes a drawing as an SVG of paths alone, so no user's text is ever in it. */
public final class SvgWriter {
    private SvgWriter() {}

    /**
     * Returns the paths with no document around them, for a page that has its own. Their clips have the ids clip1,
     * clip2, …
     */
    public static String pathsOf(Drawing drawing) {
        var paths = new SvgPaths();
        drawing.paint(new SvgGraphics(paths), 0, 0);
        return paths.finish();
    }

    static void write(Drawing drawing, String note, OutputStream out) throws IOException {
        String width = Numbers.brief(drawing.width(), 7);
        String height = Numbers.brief(drawing.height(), 7);

        String document =
                "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"" + width
                        + "pt\" height=\"" + height
                        + "pt\" viewBox=\"0 0 " + width + " " + height + "\"><metadata>"
                        + note.replace("&", "&amp;").replace("<", "&lt;") + "</metadata>\n"
                        + pathsOf(drawing) + "</svg>\n";
        out.write(document.getBytes(StandardCharsets.UTF_8));
    }
}
