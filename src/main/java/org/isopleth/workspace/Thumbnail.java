package org.isopleth.workspace;

import java.util.stream.IntStream;
import org.isopleth.drawing.Drawing;
import org.isopleth.drawing.ImageFormat;
import org.isopleth.figure.Figure;
import org.isopleth.spec.OpenedSpec;

/** Draws a small picture of a figure. */
final class Thumbnail {
    private static final double LONGER_SIDE_PIXELS = 400;

    private Thumbnail() {}

    static byte[] of(OpenedSpec open) {
        Figure figure = Figure.of(open);
        Drawing drawing = figure.assemble(
                IntStream.range(0, figure.panelCount()).mapToObj(figure::panel).toList());
        return ImageFormat.preview(drawing, LONGER_SIDE_PIXELS);
    }
}
