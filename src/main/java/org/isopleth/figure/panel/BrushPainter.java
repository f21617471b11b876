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
public record BrushPainter(FigureContent content, PanelCoordinates plane, FigureSizes sizes) {
    private static final Color ALONE = new Color(0xd6331f);
    private static final Color VEIL = ColorMap.faded(Color.WHITE, 0.5);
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
        List<PaintedShape> inks = new ArrayList<>(
                List.of(PaintedShape.fill(new Rectangle2D.Double(0, 0, plane.width(), plane.height()), VEIL)));
        for (BrushedSamples brushed : content.brushed()) {
            Series run = content.series().get(brushed.dataset());
            if (runs.contains(run) && brushed.selection().rows() > 0) {
                Path2D dots = new Path2D.Double();
                ScatterPainter.rows(
                                content,
                                run,
                                List.of(plane.x(), plane.y()),
                                brushed.selection().weights())
                        .forEach(row ->
                                ScatterPainter.addDot(dots, plane.width() * row[0], plane.height() * (1 - row[1])));
                inks.add(PaintedShape.line(
                        dots,
                        ColorMap.faded(colorOf(content, run), 0.85),
                        sizes.scaled(0.1) * Math.sqrt(plane.width())));
            }
        }
        inks.addAll(outline());
        return inks;
    }

    List<PaintedShape> bars() {
        List<PaintedShape> inks = new ArrayList<>();
        String name = plane.x().name();
        for (BrushedSamples brushed : content.brushed()) {
            Series run = content.series().get(brushed.dataset());
            if (content.shows(run, plane.x())) {
                Analysis analysis = run.plotted().sampled().orElseThrow();
                DensityHistogram bars = DensityHistogram.of(
                        analysis.marginals().of(name), BINS, brushed.selection().weights());
                double factor = CurvePanel.factor(content, analysis.density(name));
                Path2D area = new Path2D.Double();
                for (int bin = 0; bin < bars.heights().length; bin++) {
                    area.append(
                            plane.bar(bars.edges()[bin], bars.edges()[bin + 1], factor * bars.heights()[bin]), false);
                }
                inks.add(PaintedShape.fill(area, ColorMap.faded(colorOf(content, run), 0.55)));
            }
        }
        return inks;
    }

    /** Returns the outline of the brush, in the panel whose axes hold the whole box. */
    private List<PaintedShape> outline() {
        Map<String, Bounds> box = content.open().spec().brush();
        if (!List.of(plane.x().name(), plane.y().name()).containsAll(box.keySet())) {
            return List.of();
        }
        Bounds across = box.getOrDefault(plane.x().name(), Bounds.NONE);
        Bounds up = box.getOrDefault(plane.y().name(), Bounds.NONE);
        Rectangle2D frame = new Rectangle2D.Double();
        frame.setFrameFromDiagonal(
                plane.across(plane.x().plotted(across.lower())),
                plane.down(plane.y().plotted(up.lower())),
                plane.across(plane.x().plotted(across.upper())),
                plane.down(plane.y().plotted(up.upper())));
        return List.of(PaintedShape.line(frame, Color.BLACK, sizes.scaled(0.6)));
    }
}
