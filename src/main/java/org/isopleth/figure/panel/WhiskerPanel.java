package org.isopleth.figure.panel;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Shape;
import java.awt.Stroke;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.isopleth.drawing.ColorMap;
import org.isopleth.drawing.Dash;
import org.isopleth.drawing.PaintedShape;
import org.isopleth.drawing.PlacedText;
import org.isopleth.figure.axis.AxisRange;
import org.isopleth.figure.axis.AxisScale;
import org.isopleth.figure.axis.FigureSizes;
import org.isopleth.figure.axis.PanelCoordinates;
import org.isopleth.spec.DatasetOptions;
import org.isopleth.spec.FigureOptions;
import org.isopleth.summary.Constraint;
import org.isopleth.summary.Limit;
import org.locationtech.jts.geom.Coordinate;

/** Paints a whisker panel: the limits of one parameter, with one line for each run. */
public record WhiskerPanel(FigureContent content, PanelCoordinates coordinates, double pitch, FigureSizes sizes) {

    /** Returns the scale narrowed to the limits, which span much less than the curves. */
    public static AxisScale fitted(FigureContent content, AxisScale scale) {
        AxisScale wide = scale.over(content.naturalRange(scale));
        return content.results().stream()
                .flatMap(run -> limits(run, scale).stream()
                        .flatMap(
                                limit -> wide.intervalsOf(limit, run.posterior().parameter(scale.name())).stream()))
                .reduce(AxisRange::union)
                .filter(range -> range.width() > 0)
                .map(range -> content.widenedForMarks(scale.over(range.widened(0.08))))
                .orElse(scale);
    }

    public static double middleOf(int line, double pitch) {
        return pitch * (line + 0.75);
    }

    /** Returns a run's limits, from the widest inwards. */
    private static List<Limit> limits(Series run, AxisScale scale) {
        return run.constraint(scale.name()).stream()
                .flatMap(found -> found.limits().stream().limit(run.levels().size()))
                .sorted(Comparator.comparingDouble(Limit::level).reversed())
                .toList();
    }

    /** Returns whether the run sets no limit at some level. */
    public static boolean isOpen(Series run, AxisScale scale) {
        return limits(run, scale).stream().anyMatch(limit -> limit.kind() == Limit.Kind.NONE);
    }

    /**
     * Returns a bar for each level, thicker for lower levels, along the lines that the function gives. Where a level
     * has no limit the prior is dotted, since a blank would look like an exclusion.
     */
    public static List<PaintedShape> bars(
            Series run, AxisScale scale, double usualWidth, Function<AxisRange, Line2D> line) {
        List<Limit> limits = limits(run, scale);
        double baseWidth = run.options().find(DatasetOptions.LINE_WIDTH).orElse(usualWidth);
        List<PaintedShape> shapes = new ArrayList<>();
        if (isOpen(run, scale)) {
            scale.prior(run.posterior().parameter(scale.name()))
                    .ifPresent(prior ->
                            shapes.add(PaintedShape.line(line.apply(prior), run.color(), baseWidth, Dash.DOTTED)));
        }
        for (int k = 0; k < limits.size(); k++) {
            double width = baseWidth * (limits.size() == 1 ? 1.5 : 0.8 + 1.7 * k / (limits.size() - 1));
            // The ends are cut flat, since round ones would reach past the limits.
            Stroke stroke = new BasicStroke((float) width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_MITER);
            scale.intervalsOf(limits.get(k), run.posterior().parameter(scale.name()))
                    .forEach(interval -> shapes.add(new PaintedShape(line.apply(interval), run.color(), stroke)));
        }
        return shapes;
    }

    public PanelSlot.Contents contents() {
        MarkPainter marks = new MarkPainter(content, coordinates, sizes);
        List<PaintedShape> shapes = new ArrayList<>(marks.bands());
        List<Series> runs = content.results();
        runs.stream()
                .filter(run -> run.options().get(DatasetOptions.REFERENCE))
                .forEach(run -> shapes.addAll(band(run)));
        shapes.addAll(marks.over(List.of()));
        for (int line = 0; line < runs.size(); line++) {
            shapes.addAll(whisker(runs.get(line), yOf(line)));
        }
        return new PanelSlot.Contents(shapes, List.of(), PointLevel.of(content, runs, List.of(coordinates.x())));
    }

    private double yOf(int line) {
        return middleOf(line, pitch) + (content.options().get(FigureOptions.TITLES) ? 0.45 * sizes.font() : 0);
    }

    /** Returns a band of the reference run's tightest limits, which goes behind all the lines. */
    private List<PaintedShape> band(Series run) {
        List<Limit> limits = limits(run, coordinates.x());
        return limits.stream()
                .skip(Math.max(0, limits.size() - 1))
                .flatMap(limit ->
                        coordinates
                                .x()
                                .intervalsOf(
                                        limit,
                                        run.posterior()
                                                .parameter(coordinates.x().name()))
                                .stream())
                .map(interval -> PaintedShape.fill(
                        coordinates.bar(
                                interval.lower(),
                                interval.upper(),
                                coordinates.y().range().upper()),
                        ColorMap.faded(run.color(), 0.14)))
                .toList();
    }

    private List<PaintedShape> whisker(Series run, double y) {
        AxisScale scale = coordinates.x();
        List<PaintedShape> shapes = new ArrayList<>(bars(
                run,
                scale,
                sizes.scaled(1.1),
                interval -> new Line2D.Double(
                        coordinates.across(interval.lower()), y, coordinates.across(interval.upper()), y)));
        List<Limit> limits = limits(run, scale);
        Limit.Kind kind = limits.isEmpty()
                ? Limit.Kind.NONE
                : limits.get(limits.size() - 1).kind();
        if (kind == Limit.Kind.TWO_TAIL || kind == Limit.Kind.SPLIT) {
            Constraint constraint = run.constraint(scale.name()).orElseThrow();
            double centre = run.posterior().parameter(scale.name()).wrapped(constraint.centre());
            double x = coordinates.across(scale.plotted(centre));
            Shape dot = constraint.hasMedianInstead() ? diamond(x, y) : MarkSymbols.disc(x, y, sizes.scaled(2.5));
            shapes.addAll(List.of(
                    PaintedShape.line(dot, Color.WHITE, sizes.scaled(0.8)), PaintedShape.fill(dot, run.textColor())));
        } else if (kind == Limit.Kind.UPPER || kind == Limit.Kind.LOWER) {
            Limit limit = limits.get(limits.size() - 1);
            shapes.add(PaintedShape.fill(
                    arrow(
                            coordinates.across(scale.plotted(kind == Limit.Kind.UPPER ? limit.upper() : limit.lower())),
                            y,
                            kind == Limit.Kind.UPPER ? -1 : 1),
                    run.textColor()));
        }
        Optional.ofNullable(run.posterior().fixed().get(scale.name()))
                .ifPresent(value -> shapes.add(PaintedShape.line(
                        MarkSymbols.disc(coordinates.across(scale.plotted(value)), y, sizes.scaled(2.2)),
                        run.color(),
                        sizes.scaled(0.8))));
        run.posterior()
                .bestFit()
                .filter(best -> content.options().get(FigureOptions.BEST_FIT) && !limits.isEmpty())
                .map(best -> best.values().get(scale.name()))
                .ifPresent(value -> shapes.addAll(MarkSymbols.cross(
                        new Coordinate(coordinates.across(scale.plotted(value)), y), Color.BLACK, sizes)));
        return shapes;
    }

    private Path2D diamond(double x, double y) {
        double size = sizes.scaled(3.6);
        Path2D diamond = new Path2D.Double();
        diamond.moveTo(x, y - size);
        diamond.lineTo(x + size, y);
        diamond.lineTo(x, y + size);
        diamond.lineTo(x - size, y);
        diamond.closePath();
        return diamond;
    }

    /** Returns an arrow with its base on a one-tail limit, pointing to the allowed values. */
    private Path2D arrow(double x, double y, int direction) {
        double size = sizes.scaled(3.4);
        Path2D arrow = new Path2D.Double();
        arrow.moveTo(x, y - size);
        arrow.lineTo(x, y + size);
        arrow.lineTo(x + direction * 1.7 * size, y);
        arrow.closePath();
        return arrow;
    }

    /** Returns the text of each run's first limit, above its bar and inside the panel. */
    public List<PlacedText> numbers() {
        List<PlacedText> texts = new ArrayList<>();
        List<Series> runs = content.results();
        double inset = sizes.scaled(3);
        for (int line = 0; line < runs.size(); line++) {
            Series run = runs.get(line);
            double baseline = yOf(line) - 0.62 * sizes.font();
            double value = run.constraint(coordinates.x().name())
                    .map(Constraint::centre)
                    .orElse(run.posterior().fixed().getOrDefault(coordinates.x().name(), 0.0));
            LimitTitles.limit(content, run, coordinates.x(), false)
                    .map(text -> text.scaled(sizes.tickFont()).within(coordinates.width() - 2 * inset))
                    .ifPresent(text -> {
                        double reach = text.width() / 2 + inset;
                        texts.add(PlacedText.at(
                                text,
                                Math.max(
                                        reach,
                                        Math.min(
                                                coordinates.width() - reach,
                                                coordinates.across(
                                                        coordinates.x().plotted(value)))),
                                baseline,
                                0.5));
                    });
        }
        return texts;
    }
}
