package org.isopleth.figure.interval;

import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.isopleth.analysis.FunctionBand;
import org.isopleth.drawing.ColorMap;
import org.isopleth.drawing.Dash;
import org.isopleth.drawing.PaintedShape;
import org.isopleth.drawing.SmoothPath;
import org.isopleth.figure.axis.FigureSizes;
import org.isopleth.figure.axis.PanelCoordinates;
import org.isopleth.figure.panel.FigureContent;
import org.isopleth.figure.panel.MarkPainter;
import org.isopleth.figure.panel.PanelSlot;
import org.isopleth.figure.panel.Series;
import org.isopleth.spec.DataPoint;
import org.isopleth.spec.DatasetOptions;
import org.isopleth.spec.FigureOptions;
import org.locationtech.jts.geom.Coordinate;

/** Paints the panel of a function: each dataset's bands and median, any sample curves, and then the data. */
public record FunctionPanel(
        FigureContent content, FunctionContent function, PanelCoordinates coordinates, FigureSizes sizes) {

    private static final double VEIL = 0.7;

    public PanelSlot.Contents contents() {
        MarkPainter marks = new MarkPainter(content, coordinates, sizes);
        List<PaintedShape> shapes = new ArrayList<>(marks.bands());
        // The widest goes at the bottom, so that it hides no other.
        List<FunctionContent.RunBand> layers = function.bands().stream()
                .sorted(Comparator.comparingDouble((FunctionContent.RunBand each) ->
                                each.run().options().find(DatasetOptions.ORDER).orElse(0.0))
                        .thenComparingDouble(each -> -widthOf(each.band())))
                .toList();
        for (FunctionContent.RunBand layer : layers) {
            shapes.addAll(fills(
                    layer.run(),
                    layer.band(),
                    layer.run().index() == layers.get(0).run().index()));
        }
        layers.forEach(layer -> shapes.addAll(edges(layer.run(), layer.band())));
        for (FunctionContent.RunBand layer : layers) {
            List<double[]> curves = layer.band().sampleCurves();
            Color color =
                    ColorMap.faded(layer.run().textColor(), Math.max(0.2, Math.min(0.7, 2 / Math.sqrt(curves.size()))));
            curves.forEach(
                    curve -> shapes.add(PaintedShape.line(curve(layer.band(), curve), color, sizes.scaled(0.35))));
        }
        layers.forEach(layer ->
                shapes.add(layer.run().line(curve(layer.band(), layer.band().median()), 1.1, sizes)));
        shapes.addAll(marks.over(List.of()));
        for (DataPoint point : function.data()) {
            shapes.addAll(dataSymbol(
                    place(point.x(), point.y()),
                    place(point.x(), point.y() + point.above()).y,
                    place(point.x(), point.y() - point.below()).y,
                    sizes));
        }
        return PanelSlot.Contents.of(shapes);
    }

    /** Returns a data point, with an error bar between two heights in the panel. */
    public static List<PaintedShape> dataSymbol(Coordinate at, double top, double bottom, FigureSizes sizes) {
        double radius = sizes.scaled(1.6);
        double cap = sizes.scaled(1.3);
        Path2D bar = new Path2D.Double();
        if (bottom > top) {
            bar.append(new Line2D.Double(at.x, top, at.x, bottom), false);
            bar.append(new Line2D.Double(at.x - cap, top, at.x + cap, top), false);
            bar.append(new Line2D.Double(at.x - cap, bottom, at.x + cap, bottom), false);
        }
        var dot = new Ellipse2D.Double(at.x - radius, at.y - radius, 2 * radius, 2 * radius);
        return List.of(
                PaintedShape.line(dot, Color.WHITE, sizes.scaled(0.7)),
                PaintedShape.line(bar, Color.BLACK, sizes.scaled(0.6)),
                PaintedShape.fill(dot, Color.BLACK));
    }

    private static double widthOf(FunctionBand band) {
        double[] lower = band.lower(0);
        double[] upper = band.upper(0);
        return IntStream.range(0, lower.length)
                .mapToDouble(k -> upper[k] - lower[k])
                .filter(Double::isFinite)
                .average()
                .orElse(0);
    }

    private static List<Integer> inwards(FunctionBand band) {
        return IntStream.range(0, band.levels().size())
                .boxed()
                .sorted(Comparator.comparingDouble(level -> -band.levels().get(level)))
                .toList();
    }

    private static boolean isFilled(Series run) {
        return run.style() != FigureOptions.Style.LINES && !run.options().has(DatasetOptions.HATCH);
    }

    private static PaintedShape fill(Series run, Shape area, boolean innermost) {
        double opacity = run.options().find(DatasetOptions.OPACITY).orElse(1.0);
        return PaintedShape.fill(
                area, ColorMap.faded(run.color(), isFilled(run) ? opacity * (innermost ? 0.36 : 0.2) : 0));
    }

    /** Returns a small band with its median, for a legend. */
    public static List<PaintedShape> symbol(Series run, Rectangle2D box, FigureSizes sizes) {
        var middle = new Rectangle2D.Double(
                box.getX(), box.getY() + box.getHeight() / 4, box.getWidth(), box.getHeight() / 2);
        List<PaintedShape> shapes = new ArrayList<>(List.of(fill(run, box, false), fill(run, middle, true)));
        shapes.addAll(run.hatching(box, box, sizes));
        shapes.add(run.line(
                new Line2D.Double(box.getMinX() + 0.5, box.getCenterY(), box.getMaxX() - 0.5, box.getCenterY()),
                1.1,
                sizes));
        return shapes;
    }

    /** Returns a run's fills from the widest inwards. Those over another run's let it show through. */
    private List<PaintedShape> fills(Series run, FunctionBand band, boolean isLowest) {
        List<Path2D> areas =
                inwards(band).stream().map(level -> area(band, level)).toList();
        List<PaintedShape> shapes = new ArrayList<>();
        if (!isLowest && isFilled(run)) {
            // A white veil keeps the colours of two runs from mixing into a third.
            double opacity = run.options().find(DatasetOptions.OPACITY).orElse(1.0);
            shapes.add(PaintedShape.fill(areas.get(0), ColorMap.faded(Color.WHITE, VEIL * opacity)));
        }
        for (int k = 0; k < areas.size(); k++) {
            shapes.add(fill(run, areas.get(k), k == areas.size() - 1));
        }
        shapes.addAll(run.hatching(areas.get(areas.size() - 1), coordinates.box(), sizes));
        return shapes;
    }

    /** Returns the edges of a run's bands. They go over all the fills, so that no limit is hidden. */
    private List<PaintedShape> edges(Series run, FunctionBand band) {
        List<Integer> inwards = inwards(band);
        boolean filled = isFilled(run);
        List<PaintedShape> shapes = new ArrayList<>();
        for (int level : inwards) {
            Dash dash = filled ? Dash.SOLID : level == inwards.get(inwards.size() - 1) ? Dash.DASHED : Dash.DOTTED;
            for (double[] edge : List.of(band.lower(level), band.upper(level))) {
                shapes.add(PaintedShape.line(
                        curve(band, edge),
                        ColorMap.faded(run.color(), filled ? 0.6 : 1),
                        sizes.scaled(filled ? 0.3 : 0.7),
                        dash));
            }
        }
        return shapes;
    }

    /** Returns the area of a band, which has a gap wherever the function has no value. */
    private Path2D area(FunctionBand band, int level) {
        List<Coordinate> upper = points(band, band.upper(level));
        List<Coordinate> lower = points(band, band.lower(level));
        Path2D area = new Path2D.Double();
        for (int start = 0, end = 0; end <= upper.size(); end++) {
            if (end == upper.size() || !upper.get(end).isValid()) {
                if (end - start > 1) {
                    List<Coordinate> back = new ArrayList<>(lower.subList(start, end));
                    Collections.reverse(back);
                    area.append(SmoothPath.through(upper.subList(start, end)), false);
                    area.append(SmoothPath.through(back), true);
                    area.closePath();
                }
                start = end + 1;
            }
        }
        return area;
    }

    private Path2D curve(FunctionBand band, double[] values) {
        return SmoothPath.withGaps(points(band, values));
    }

    private List<Coordinate> points(FunctionBand band, double[] values) {
        return IntStream.range(0, values.length)
                .mapToObj(k -> place(band.points().get(k).x(), Double.isFinite(values[k]) ? values[k] : Double.NaN))
                .toList();
    }

    private Coordinate place(double x, double y) {
        return coordinates.point(coordinates.x().plotted(x), coordinates.y().plotted(y));
    }
}
