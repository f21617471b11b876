package org.isopleth.figure.panel;

import java.awt.Color;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.isopleth.analysis.Analysis;
import org.isopleth.density.DensityHistogram;
import org.isopleth.drawing.ColorMap;
import org.isopleth.drawing.PaintedShape;
import org.isopleth.figure.axis.FigureSizes;
import org.isopleth.figure.axis.PanelCoordinates;
import org.isopleth.samples.Bounds;

/** Paints the brushed samples: as dots in a 2D panel, and as their part of the histogram in a 1D one. */
public record BrushPainter(FigureContent content, PanelCoordinates coordinates, FigureSizes sizes) {
    private static final Color ALONE = new Color(0xd6331f);
    private static final Color FADE = ColorMap.faded(Color.WHITE, 0.5);
    private static final int BINS = 60;

    /** Returns the colour of a run's brushed samples. With several runs, each keeps its own hue. */
    public static Color colorOf(FigureContent content, Series run) {
        return content.results().size() == 1 ? ALONE : run.textColor();
    }

    /** Returns the dots, with a pale layer between them and the contours. */
    List<PaintedShape> dots(List<Series> runs) {
        if (content.brushed().isEmpty()) {
            return List.of();
        }
        List<PaintedShape> shapes = new ArrayList<>(List.of(
                PaintedShape.fill(new Rectangle2D.Double(0, 0, coordinates.width(), coordinates.height()), FADE)));
        for (BrushedSamples brushed : content.brushed()) {
            Series run = content.seriesOf(brushed.dataset());
            if (runs.contains(run) && brushed.selection().rows() > 0) {
                Path2D dots = new Path2D.Double();
                ScatterPainter.rows(
                                content,
                                run,
                                List.of(coordinates.x(), coordinates.y()),
                                brushed.selection().weights())
                        .forEach(row -> ScatterPainter.addDot(
                                dots, coordinates.width() * row[0], coordinates.height() * (1 - row[1])));
                shapes.add(PaintedShape.line(
                        dots,
                        ColorMap.faded(colorOf(content, run), 0.85),
                        sizes.scaled(0.1) * Math.sqrt(coordinates.width())));
            }
        }
        shapes.addAll(outline());
        return shapes;
    }

    List<PaintedShape> bars() {
        List<PaintedShape> shapes = new ArrayList<>();
        String name = coordinates.x().name();
        for (BrushedSamples brushed : content.brushed()) {
            Series run = content.seriesOf(brushed.dataset());
            if (content.shows(run, coordinates.x())) {
                Analysis analysis = run.plotted().sampled().orElseThrow();
                DensityHistogram bars = DensityHistogram.of(
                        analysis.marginals().of(name), BINS, brushed.selection().weights());
                double factor = CurvePanel.factor(content, CurvePanel.drawn(run, coordinates.x()));
                Path2D area = new Path2D.Double();
                for (int bin = 0; bin < bars.heights().length; bin++) {
                    area.append(
                            coordinates.bar(bars.edges()[bin], bars.edges()[bin + 1], factor * bars.heights()[bin]),
                            false);
                }
                shapes.add(PaintedShape.fill(area, ColorMap.faded(colorOf(content, run), 0.55)));
            }
        }
        return shapes;
    }

    /** Returns the outline of the brush, in the panel whose axes hold the whole box. */
    private List<PaintedShape> outline() {
        Map<String, Bounds> box = content.open().spec().brush();
        if (!List.of(coordinates.x().name(), coordinates.y().name()).containsAll(box.keySet())) {
            return List.of();
        }
        Bounds across = box.getOrDefault(coordinates.x().name(), Bounds.NONE);
        Bounds up = box.getOrDefault(coordinates.y().name(), Bounds.NONE);
        Rectangle2D frame = new Rectangle2D.Double();
        frame.setFrameFromDiagonal(
                coordinates.across(coordinates.x().plotted(across.lower())),
                coordinates.down(coordinates.y().plotted(up.lower())),
                coordinates.across(coordinates.x().plotted(across.upper())),
                coordinates.down(coordinates.y().plotted(up.upper())));
        return List.of(PaintedShape.line(frame, Color.BLACK, sizes.scaled(0.6)));
    }
}
