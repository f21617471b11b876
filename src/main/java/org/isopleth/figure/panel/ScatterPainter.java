package org.isopleth.figure.panel;

import java.awt.Color;
import java.awt.geom.Path2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.settings.Setting;
import org.isopleth.drawing.ColorMap;
import org.isopleth.drawing.PaintedShape;
import org.isopleth.figure.axis.AxisScale;
import org.isopleth.figure.axis.FigureSizes;
import org.isopleth.figure.axis.PanelCoordinates;
import org.isopleth.samples.WeightedValues;
import org.isopleth.spec.DatasetOptions;

/** Paints samples as dots. */
public final class ScatterPainter {
    private static final int COLORS = 48;
    /**
     * Dots of one colour share a path. They are painted in batches of this many, so that no colour is always on top.
     */
    private static final int BATCH = 250;

    /** One dot. Its shade is a fraction of the colour scale, or NaN for the run's own colour. */
    public record Dot(double x, double y, double shade, Series run) {}

    private ScatterPainter() {}

    static List<PaintedShape> flat(FigureContent content, Series run, PanelCoordinates coordinates, FigureSizes sizes) {
        List<Dot> dots = rows(content, run, List.of(coordinates.x(), coordinates.y())).stream()
                .map(row -> new Dot(coordinates.width() * row[0], coordinates.height() * (1 - row[1]), row[2], run))
                .toList();
        return shapes(
                content,
                dots,
                sizes.scaled(0.16)
                        * Math.sqrt(coordinates.width())
                        * (content.coloringOf(run).isPresent() ? 1 : 0.65));
    }

    /**
     * Picks rows by systematic resampling, at even steps of weight: every panel gets the same rows, and none twice.
     * Each row is returned as its fraction along every scale, and then its shade. Rows off a scale are left out.
     */
    public static List<double[]> rows(FigureContent content, Series run, List<AxisScale> scales) {
        return run.plotted()
                .sampled()
                .map(analysis -> rows(content, run, scales, analysis.samples().weights()))
                .orElse(List.of());
    }

    /** Picks rows with other weights. The run must have samples. */
    static List<double[]> rows(FigureContent content, Series run, List<AxisScale> scales, double[] weights) {
        Analysis analysis = run.plotted().sampled().orElseThrow();
        List<AxisScale> all = Stream.concat(scales.stream(), content.coloringOf(run).map(PointColoring::scale).stream())
                .toList();
        List<WeightedValues> columns =
                all.stream().map(scale -> analysis.column(scale.name())).toList();

        double step = Math.max(
                Arrays.stream(weights).max().orElseThrow(),
                Arrays.stream(weights).sum() / analysis.settings().number(Setting.MAX_SCATTER_POINTS));
        List<double[]> rows = new ArrayList<>();
        double accumulated = step / 2;
        for (int row = 0; row < weights.length; row++) {
            accumulated += weights[row];
            if (accumulated >= step) {
                accumulated -= step;
                double[] fractions = new double[scales.size() + 1];
                fractions[scales.size()] = Double.NaN;
                boolean shown = true;
                for (int k = 0; k < all.size(); k++) {
                    fractions[k] = all.get(k)
                            .fraction(analysis.parameter(all.get(k).name())
                                    .wrapped(columns.get(k).values()[row]));
                    shown &= columns.get(k).weights()[row] > 0
                            && (k == scales.size() || (fractions[k] >= 0 && fractions[k] <= 1));
                }
                if (shown) {
                    rows.add(fractions);
                }
            }
        }
        return rows;
    }

    /** Adds a very short line, whose round caps make a dot in far fewer bytes than a circle. */
    static void addDot(Path2D path, double x, double y) {
        path.moveTo(x, y);
        path.lineTo(x + 0.02, y);
    }

    /** Returns the shapes of the dots. Later dots lie on earlier ones, except within one batch. */
    public static List<PaintedShape> shapes(FigureContent content, List<Dot> dots, double diameter) {
        List<PaintedShape> shapes = new ArrayList<>();
        for (int first = 0; first < dots.size(); first += BATCH) {
            Map<Color, Path2D> paths = new LinkedHashMap<>();
            for (Dot dot : dots.subList(first, Math.min(dots.size(), first + BATCH))) {
                Path2D path = paths.computeIfAbsent(colorOf(content, dot), color -> new Path2D.Double());
                addDot(path, dot.x, dot.y);
            }
            paths.forEach((color, path) -> shapes.add(PaintedShape.line(path, color, diameter)));
        }
        return shapes;
    }

    private static Color colorOf(FigureContent content, Dot dot) {
        return content.coloringOf(dot.run)
                .map(coloring -> coloring.map().at(Math.rint(dot.shade * COLORS) / COLORS))
                .map(color -> ColorMap.faded(
                        color, dot.run.options().find(DatasetOptions.OPACITY).orElse(1.0)))
                .orElseGet(() -> dot.run.shade(dot.run.levels().size() - 1, 0.8));
    }
}
