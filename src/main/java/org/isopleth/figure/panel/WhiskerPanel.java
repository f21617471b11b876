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
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.isopleth.drawing.ColorMap;
import org.isopleth.drawing.Dash;
import org.isopleth.drawing.Glyphs;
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
import org.isopleth.summary.PublishedValue;
import org.locationtech.jts.geom.Coordinate;

/** Paints a whisker panel: the limits of one parameter, with one line for each run. */
public record WhiskerPanel(FigureContent content, PanelCoordinates coordinates, FigureSizes sizes) {
    /** A run with the height of its whisker in the panel. */
    public record Line(Series run, double y) {}

    /** Returns the scale narrowed to the limits, which span much less than the curves. */
    public static AxisScale fitted(FigureContent content, AxisScale scale) {
        AxisScale wide = scale.over(content.naturalRange(scale));
        return content.results().stream()
                .flatMap(run -> Stream.concat(
                        intervalsOf(run, wide).stream(), run.publishedRange(scale.name(), scale).stream()))
                .reduce(AxisRange::union)
                .filter(range -> range.width() > 0)
                .map(range -> content.widenedForMarks(scale.over(range.widened(0.08))))
                .orElse(scale);
    }

    /** Returns the parts of a scale that a run's limits cover, at all the levels. */
    public static List<AxisRange> intervalsOf(Series run, AxisScale scale) {
        return limits(run, scale).stream()
                .flatMap(limit -> scale.intervalsOf(limit, run.posterior().parameter(scale.name())).stream())
                .toList();
    }

    /** Returns the value by which a whisker is sorted: its centre, or its end if it has only one. It is NaN if there is none. */
    public static double centreOf(Series run, String name) {
        Optional<Limit> first = run.constraint(name).map(found -> found.limits().get(0));
        DoubleStream ends = Stream.concat(
                        first
                                .filter(limit -> limit.kind() == Limit.Kind.UPPER || limit.kind() == Limit.Kind.LOWER)
                                .stream()
                                .flatMap(limit -> limit.pieces().stream()),
                        run.published(name).filter(value -> !value.isTwoTail()).map(PublishedValue::ends).stream())
                .flatMapToDouble(piece -> DoubleStream.of(piece.lower(), piece.upper()));
        return ends.filter(Double::isFinite)
                .findFirst()
                .orElseGet(() -> run.constraint(name)
                        .map(Constraint::centre)
                        .or(() -> run.published(name).map(PublishedValue::centre))
                        .orElse(run.posterior().fixed().getOrDefault(name, Double.NaN)));
    }

    /** Returns the items in the order that the figure asks for. Those with no value come last. */
    public static <T> List<T> sorted(FigureContent content, List<T> items, ToDoubleFunction<T> value) {
        int sign = switch (content.options().get(FigureOptions.SORT)) {
            case AS_GIVEN -> 0;
            case RISING -> 1;
            case FALLING -> -1;
        };
        return sign == 0
                ? items
                : items.stream()
                        .sorted(Comparator.comparingDouble(item -> sign * value.applyAsDouble(item)))
                        .toList();
    }

    /** Returns whether a whisker has its numbers. A published one at another level always has, or it would mislead. */
    public static boolean isNumbered(FigureContent content, Series run, String name) {
        return content.options().get(FigureOptions.TITLES)
                || run.published(name)
                        .filter(value ->
                                value.placeAmong(run.levels().subList(0, 1)).isEmpty())
                        .isPresent();
    }

    /** Returns the table's first limit as the text of a whisker, if that is numbered. */
    public static Optional<Glyphs> numberOf(FigureContent content, Series run, String name, FigureSizes sizes) {
        var scale = new AxisScale(name, List.of(), new AxisRange(0, 1), false, false);
        return isNumbered(content, run, name)
                ? LimitTitles.limit(content, run, scale, false).map(text -> text.scaled(sizes.tickFont()))
                : Optional.empty();
    }

    /** Returns a run's limits, from the widest inwards. */
    private static List<Limit> limits(Series run, AxisScale scale) {
        return run.constraint(scale.name()).stream()
                .flatMap(found -> found.limits().stream().limit(run.levels().size()))
                .sorted(Comparator.comparingDouble(Limit::level).reversed())
                .toList();
    }

    /** Returns whether the run sets no limit at some level. */
    public static boolean isOpen(Series run, String name) {
        return run.constraint(name).stream()
                .flatMap(found -> found.limits().stream().limit(run.levels().size()))
                .anyMatch(limit -> limit.kind() == Limit.Kind.NONE);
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
        if (isOpen(run, scale.name())) {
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

    /** Returns the whiskers, over a thin rule at each of the heights given. */
    public PanelSlot.Contents contents(List<Line> lines, List<Double> rules) {
        MarkPainter marks = new MarkPainter(content, coordinates, sizes);
        List<PaintedShape> shapes = new ArrayList<>(marks.bands());
        List<Series> runs = content.results();
        runs.stream()
                .filter(run -> run.options().get(DatasetOptions.REFERENCE))
                .forEach(run -> shapes.addAll(band(run)));
        rules.forEach(y -> shapes.add(PaintedShape.line(
                new Line2D.Double(0, y, coordinates.width(), y), Color.LIGHT_GRAY, sizes.scaled(0.4))));
        shapes.addAll(marks.over(List.of()));
        lines.forEach(line -> shapes.addAll(whisker(line.run, line.y)));
        return new PanelSlot.Contents(shapes, List.of(), PointLevel.of(content, runs, List.of(coordinates.x())));
    }

    /** Returns a band of the reference run's tightest limits, which goes behind all the lines. */
    private List<PaintedShape> band(Series run) {
        List<Limit> limits = limits(run, coordinates.x());
        Stream<AxisRange> tightest = limits.stream()
                .skip(Math.max(0, limits.size() - 1))
                .flatMap(limit ->
                        coordinates
                                .x()
                                .intervalsOf(
                                        limit,
                                        run.posterior()
                                                .parameter(coordinates.x().name()))
                                .stream());
        return Stream.concat(tightest, run.publishedRange(coordinates.x().name(), coordinates.x()).stream())
                .map(interval -> PaintedShape.fill(
                        coordinates.bar(
                                interval.lower(),
                                interval.upper(),
                                coordinates.y().range().upper()),
                        ColorMap.faded(run.color(), 0.14)))
                .toList();
    }

    /** Returns a run's whisker at a height in the panel. It is empty if the run lacks the parameter. */
    public List<PaintedShape> whisker(Series run, double y) {
        AxisScale scale = coordinates.x();
        if (run.isPublished()) {
            return run.published(scale.name())
                    .map(value -> PublishedMarks.whisker(run, value, coordinates, y, sizes))
                    .orElse(List.of());
        }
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
    public List<PlacedText> numbers(List<Line> lines) {
        List<PlacedText> texts = new ArrayList<>();
        String name = coordinates.x().name();
        double inset = sizes.scaled(3);
        for (Line line : lines) {
            double value = line.run.constraint(name).map(Constraint::centre).orElseGet(() -> centreOf(line.run, name));
            numberOf(content, line.run, name, sizes)
                    .map(text -> text.within(coordinates.width() - 2 * inset))
                    .ifPresent(text -> {
                        double reach = text.width() / 2 + inset;
                        double place = coordinates.across(coordinates.x().plotted(Double.isNaN(value) ? 0 : value));
                        texts.add(PlacedText.at(
                                text,
                                Math.max(reach, Math.min(coordinates.width() - reach, place)),
                                line.y - 0.62 * sizes.font(),
                                0.5));
                    });
        }
        return texts;
    }
}
