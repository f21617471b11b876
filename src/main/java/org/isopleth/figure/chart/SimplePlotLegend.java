package org.isopleth.figure.chart;

import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.isopleth.drawing.Drawing;
import org.isopleth.drawing.DrawingSheet;
import org.isopleth.drawing.Glyphs;
import org.isopleth.drawing.PaintedShape;
import org.isopleth.drawing.PlacedText;
import org.isopleth.drawing.Typesetter;

/** The legend of a {@link SimplePlot}: each name once, in centred lines. */
final class SimplePlotLegend {
    private static final double SYMBOL_WIDTH = 17;
    private static final double GAP = 4;
    private static final double SPACE = 11;

    private final double font;
    private final Map<String, PaintedShape> symbols = new LinkedHashMap<>();

    SimplePlotLegend(double font) {
        this.font = font;
    }

    void line(SimplePlot.Marker marker) {
        add(
                marker,
                PaintedShape.line(
                        new Line2D.Double(1, 0, SYMBOL_WIDTH - 1, 0), marker.color(), marker.width(), marker.dash()));
    }

    void patch(SimplePlot.Marker marker) {
        add(marker, PaintedShape.fill(new Rectangle2D.Double(0, -4, SYMBOL_WIDTH, 8), marker.color()));
    }

    void dot(SimplePlot.Marker marker) {
        double size = Math.max(4, marker.width());
        add(
                marker,
                PaintedShape.fill(
                        new Ellipse2D.Double(SYMBOL_WIDTH - size - 2, -size / 2, size, size), marker.color()));
    }

    private void add(SimplePlot.Marker marker, PaintedShape symbol) {
        if (!marker.name().isEmpty()) {
            symbols.putIfAbsent(marker.name(), symbol);
        }
    }

    /** Draws the legend with at least that many lines, aligned to the bottom. */
    Drawing drawing(double width, int minLines) {
        List<DrawingSheet> lines = new ArrayList<>();
        List<Double> lengths = new ArrayList<>();
        for (Map.Entry<String, PaintedShape> entry : symbols.entrySet()) {
            Glyphs name = Typesetter.title(entry.getKey()).scaled(font);
            double length = SYMBOL_WIDTH + GAP + name.width();
            if (lines.isEmpty() || lengths.get(lines.size() - 1) + SPACE + length > width - 2 * GAP) {
                lines.add(new DrawingSheet());
                lengths.add(-SPACE);
            }
            int last = lines.size() - 1;
            double x = lengths.get(last) + SPACE;
            lines.get(last).add(entry.getValue().moved(x, 0));
            lines.get(last).write(PlacedText.beside(name, x + SYMBOL_WIDTH + GAP, 0, 0));
            lengths.set(last, x + length);
        }
        double spacing = 1.3 * font;
        int count = Math.max(minLines, lines.size());
        DrawingSheet sheet = new DrawingSheet();
        for (int line = 0; line < lines.size(); line++) {
            sheet.place(
                    lines.get(line), (width - lengths.get(line)) / 2, (count - lines.size() + line + 0.6) * spacing);
        }
        return sheet.drawing(width, count * spacing);
    }
}
