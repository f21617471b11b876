package org.isopleth.figure.panel;

import java.awt.Color;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.isopleth.analysis.estimates.Warning;
import org.isopleth.core.BadInputException;
import org.isopleth.drawing.ColorMap;
import org.isopleth.drawing.PaintedShape;
import org.isopleth.figure.axis.AxisScale;
import org.isopleth.figure.axis.FigureSizes;
import org.isopleth.figure.axis.PanelCoordinates;
import org.isopleth.spec.DatasetOptions;
import org.isopleth.spec.FigureOptions;
import org.isopleth.summary.DensitySurface;

/** Paints a 2D panel. Later runs lie on earlier ones, whose outlines still show through. */
public record PairPanel(FigureContent content, PanelCoordinates coordinates, FigureSizes sizes) {
    private static final double OVERLAY_OPACITY = 0.88;
    private static final double HIDING_SIZE_RATIO = 1.2;
    private static final int SHADES = 28;

    private record Layer(Series run, List<Contour> contours, Rectangle2D extent) {
        boolean wouldHide(Layer other) {
            return Double.compare(run.order(), other.run.order()) == 0
                    && contours.get(0).region().contains(other.extent.getCenterX(), other.extent.getCenterY())
                    && extent.getWidth() > HIDING_SIZE_RATIO * other.extent.getWidth()
                    && extent.getHeight() > HIDING_SIZE_RATIO * other.extent.getHeight();
        }
    }

    public static PanelSlot slot(
            FigureContent content, List<Series> runs, List<AxisScale> scales, Rectangle2D box, FigureSizes sizes) {
        PanelCoordinates coordinates =
                new PanelCoordinates(scales.get(0), scales.get(1), box.getWidth(), box.getHeight());
        return new PanelSlot(box, scales, () -> new PairPanel(content, coordinates, sizes).contents(runs));
    }

    private PanelSlot.Contents contents(List<Series> all) {
        List<Series> runs = Series.inDrawingOrder(all).stream()
                .filter(run -> content.shows(run, coordinates.x()) && content.shows(run, coordinates.y()))
                .toList();
        List<Warning> warnings = new ArrayList<>();
        List<Layer> layers = stack(
                runs.stream()
                        .filter(run -> run.style() != FigureOptions.Style.POINTS)
                        .toList(),
                warnings);
        MarkPainter marks = new MarkPainter(content, coordinates, sizes);
        List<PaintedShape> shapes = fillsAndPoints(runs, layers);
        shapes.addAll(marks.bands());
        layers.forEach(layer -> shapes.addAll(NoiseBandPainter.alongContours(content, layer.run, coordinates)));
        layers.forEach(layer -> shapes.addAll(lines(layer)));
        runs.forEach(run -> shapes.addAll(DivergencePainter.on(content, run, coordinates, sizes)));
        shapes.addAll(new BrushPainter(content, coordinates, sizes).dots(runs));
        all.stream()
                .map(this::whereFixed)
                .sorted(Comparator.comparingDouble(PairPanel::length).reversed())
                .forEach(shapes::addAll);
        shapes.addAll(marks.over(all));
        return new PanelSlot.Contents(
                shapes, warnings, PointLevel.of(content, runs, List.of(coordinates.x(), coordinates.y())));
    }

    /** Returns the fills and the points, by the runs' order. At the same order, plain points lie under fills and coloured ones over them. */
    private List<PaintedShape> fillsAndPoints(List<Series> runs, List<Layer> layers) {
        List<PaintedShape> shapes = new ArrayList<>();
        for (double order : runs.stream().map(Series::order).distinct().toList()) {
            Predicate<Series> isHere = run -> Double.compare(run.order(), order) == 0;
            Map<Boolean, List<Series>> byColoring = runs.stream()
                    .filter(isHere.and(run -> run.style().hasPoints()))
                    .collect(Collectors.partitioningBy(
                            run -> content.coloringOf(run).isPresent()));
            byColoring
                    .getOrDefault(false, List.of())
                    .forEach(run -> shapes.addAll(ScatterPainter.flat(content, run, coordinates, sizes)));
            for (Layer layer :
                    layers.stream().filter(each -> isHere.test(each.run)).toList()) {
                shapes.addAll(areas(layer, shapes.isEmpty() ? 1 : OVERLAY_OPACITY));
                shapes.addAll(layer.run.hatching(layer.contours.get(0).region(), coordinates.box(), sizes));
            }
            byColoring
                    .getOrDefault(true, List.of())
                    .forEach(run -> shapes.addAll(ScatterPainter.flat(content, run, coordinates, sizes)));
        }
        return shapes;
    }

    /**
     * Returns the layers from the bottom up: in the runs' order, except that a wide run goes beneath any that it would
     * hide.
     */
    private List<Layer> stack(List<Series> runs, List<Warning> warnings) {
        List<Layer> layers = new ArrayList<>();
        for (Series run : runs) {
            try {
                Contour.Traced traced = Contour.Traced.of(run.plotted(), run.levels(), coordinates);
                String pair = coordinates.x().name() + " and " + coordinates.y().name();
                traced.warnings()
                        .forEach(text -> warnings.add(run.warning(
                                traced.repaired() ? Warning.onRepair(pair, text) : Warning.about(pair, text))));
                List<Contour> contours = traced.on(coordinates);
                Layer layer = new Layer(run, contours, contours.get(0).region().getBounds2D());
                int place = 0;
                while (place < layers.size() && !layer.wouldHide(layers.get(place))) {
                    place++;
                }
                layers.add(place, layer);
            } catch (BadInputException fault) {
                warnings.add(run.warning(Warning.of(String.valueOf(fault.getMessage()))));
            }
        }
        return layers;
    }

    private List<PaintedShape> areas(Layer layer, double opacity) {
        return switch (layer.run.style()) {
            case FILLED ->
                IntStream.range(0, layer.contours.size())
                        .mapToObj(index ->
                                PaintedShape.fill(layer.contours.get(index).region(), layer.run.shade(index, opacity)))
                        .toList();
            case SHADED -> shading(layer);
            case LINES, POINTS, POINTS_AND_LINES -> List.of();
        };
    }

    /**
     * Shades a density by stacking faint fills, so that the opacity follows the density and the drawing stays a vector
     * one.
     */
    private List<PaintedShape> shading(Layer layer) {
        DensitySurface surface = layer.run
                .plotted()
                .surface(coordinates.x().name(), coordinates.y().name());
        double peak = surface.peak();
        double step = layer.run.options().find(DatasetOptions.OPACITY).orElse(0.92) / SHADES;
        List<Contour> contours = Contour.at(
                surface,
                IntStream.range(0, SHADES)
                        .mapToDouble(k -> peak * (k + 0.5) / SHADES)
                        .toArray(),
                coordinates);
        return IntStream.range(0, SHADES)
                .mapToObj(k -> PaintedShape.fill(
                        contours.get(k).region(), ColorMap.faded(layer.run.color(), step / (1 - k * step))))
                .toList();
    }

    private List<PaintedShape> lines(Layer layer) {
        Series run = layer.run;
        boolean bare = run.style() == FigureOptions.Style.LINES || run.style().hasPoints();
        // The levels of a thin ridge lie on one line, so only the weights of their outlines tell them apart.
        boolean hairline = layer.contours.get(layer.contours.size() - 1).isHairline();
        List<PaintedShape> lines = new ArrayList<>();
        for (Contour contour : layer.contours) {
            PaintedShape line = run.line(
                    contour.line(),
                    !bare && !hairline ? 0.46 : lines.size() == layer.contours.size() - 1 ? (hairline ? 1.5 : 1) : 0.64,
                    sizes);
            lines.add(
                    content.coloringOf(run).isPresent()
                            ? new PaintedShape(line.shape(), Color.BLACK, line.stroke())
                            : line);
        }
        return lines;
    }

    /**
     * Returns the length of some bars. Runs often fix a parameter at the same value, so the shortest bars must lie on
     * top.
     */
    private static double length(List<PaintedShape> bars) {
        return bars.stream()
                .map(bar -> bar.shape().getBounds2D())
                .reduce(Rectangle2D::createUnion)
                .map(box -> box.getWidth() + box.getHeight())
                .orElse(0.0);
    }

    /** Paints a run that fixes one of the two parameters as a line, which shows its limits on the other. */
    private List<PaintedShape> whereFixed(Series run) {
        Map<String, Double> fixed = run.posterior().fixed();
        boolean vertical = fixed.containsKey(coordinates.x().name());
        AxisScale held = vertical ? coordinates.x() : coordinates.y();
        AxisScale free = vertical ? coordinates.y() : coordinates.x();
        Double value = fixed.get(held.name());
        if (value == null) {
            return List.of();
        }
        double at = held.plotted(value);
        return WhiskerPanel.bars(
                run,
                free,
                sizes.scaled(0.8),
                interval -> vertical
                        ? new Line2D.Double(
                                coordinates.across(at),
                                coordinates.down(interval.lower()),
                                coordinates.across(at),
                                coordinates.down(interval.upper()))
                        : new Line2D.Double(
                                coordinates.across(interval.lower()),
                                coordinates.down(at),
                                coordinates.across(interval.upper()),
                                coordinates.down(at)));
    }
}
