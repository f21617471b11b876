package org.isopleth.figure.panel;

import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.isopleth.drawing.ColorMap;
import org.isopleth.drawing.PaintedShape;
import org.isopleth.drawing.SmoothPath;
import org.isopleth.figure.axis.AxisScale;
import org.isopleth.figure.axis.FigureSizes;
import org.isopleth.figure.axis.PanelCoordinates;
import org.isopleth.spec.DatasetOptions;
import org.isopleth.spec.FigureOptions;
import org.isopleth.spec.Mark;
import org.locationtech.jts.geom.Coordinate;

/** Paints the marks and best-fit points in one panel. Their texts and arrows are in {@link MarkLabels}. */
public record MarkPainter(FigureContent content, PanelCoordinates coordinates, FigureSizes sizes) {
    private static final int FORMULA_POINTS = 600;

    /** Returns the bands and regions, which go under the lines of the data. */
    public List<PaintedShape> bands() {
        List<PaintedShape> shapes = new ArrayList<>();
        for (Mark mark : ofType(Mark.Type.REGION)) {
            RegionShape.of(mark, coordinates).map(RegionShape::outline).ifPresent(region -> {
                shapes.addAll(MarkSymbols.shading(region.region(), coordinates.box(), mark, sizes));
                if (mark.options().has(DatasetOptions.LINE) || mark.options().has(DatasetOptions.HATCH)) {
                    shapes.add(MarkSymbols.line(region.line(), mark, sizes));
                }
            });
        }
        for (Mark mark : ofType(Mark.Type.BAND)) {
            double x = valueOf(mark.at(), coordinates.x());
            double y = valueOf(mark.at(), coordinates.y());
            for (int sigmas = 2; sigmas >= 1; sigmas--) {
                double reach = sigmas * mark.options().get(Mark.SIGMA);
                Rectangle2D band = new Rectangle2D.Double();
                if (!Double.isNaN(x)) {
                    band.setFrameFromDiagonal(
                            coordinates.across(coordinates.x().plotted(x - reach)),
                            0,
                            coordinates.across(coordinates.x().plotted(x + reach)),
                            coordinates.height());
                } else if (!Double.isNaN(y)) {
                    band.setFrameFromDiagonal(
                            0,
                            coordinates.down(coordinates.y().plotted(y - reach)),
                            coordinates.width(),
                            coordinates.down(coordinates.y().plotted(y + reach)));
                }
                if (!band.isEmpty()) {
                    shapes.addAll(MarkSymbols.shading(band, coordinates.box(), mark, sizes));
                }
            }
        }
        return shapes;
    }

    public List<PaintedShape> over(List<Series> runs) {
        List<PaintedShape> shapes = new ArrayList<>();
        ofType(Mark.Type.FORMULA).forEach(mark -> shapes.addAll(line(curve(mark.equation()), mark)));
        for (Mark mark : ofType(Mark.Type.MARKER)) {
            plotted(mark.at(), coordinates.x()).ifPresent(x -> shapes.addAll(line(coordinates.verticalLine(x), mark)));
            plotted(mark.at(), coordinates.y())
                    .ifPresent(y -> shapes.addAll(line(coordinates.horizontalLine(y), mark)));
        }
        for (Series run : content.options().get(FigureOptions.BEST_FIT) ? runs : List.<Series>of()) {
            run.posterior()
                    .bestFit()
                    .filter(best -> run.posterior().varies(coordinates.x().name()))
                    .flatMap(best -> place(best.values()))
                    .ifPresent(at -> shapes.addAll(MarkSymbols.cross(at, run.textColor(), sizes)));
        }
        for (Mark mark : ofType(Mark.Type.POINT)) {
            place(mark.at()).ifPresent(at -> shapes.addAll(MarkSymbols.point(at, mark, sizes)));
        }
        return shapes;
    }

    /** Returns a mark's line. In a 2D panel it has a pale outline, so that it shows on a dark fill. */
    private List<PaintedShape> line(Shape shape, Mark mark) {
        PaintedShape line = MarkSymbols.line(shape, mark, sizes);
        return coordinates.y().isUnnamed()
                ? List.of(line)
                : List.of(PaintedShape.line(shape, ColorMap.faded(Color.WHITE, 0.55), sizes.scaled(1.2)), line);
    }

    /** Returns the position of a point. In a 1D panel it is just above the axis. */
    Optional<Coordinate> place(Map<String, Double> values) {
        return plotted(values, coordinates.x())
                .flatMap(x -> coordinates.y().isUnnamed()
                        ? Optional.of(new Coordinate(coordinates.across(x), coordinates.height() - sizes.scaled(6)))
                        : plotted(values, coordinates.y()).map(y -> coordinates.point(x, y)));
    }

    /** Returns the curve of an equation. It is empty unless the panel has its two parameters, in either order. */
    Path2D curve(Mark.Equation equation) {
        boolean swapped = equation.x().equals(coordinates.y().name());
        AxisScale from = swapped ? coordinates.y() : coordinates.x();
        AxisScale to = swapped ? coordinates.x() : coordinates.y();
        if (!equation.x().equals(from.name()) || !equation.y().equals(to.name())) {
            return new Path2D.Double();
        }
        DoubleUnaryOperator function = input -> to.plotted(equation.at(from.value(input)));
        List<Coordinate> points = new ArrayList<>();
        double step = from.range().width() / FORMULA_POINTS;
        for (int k = 0; k <= FORMULA_POINTS; k++) {
            double input = from.range().lower() + k * step;
            if (k > 0 && jumps(function, input - step, input, to.range().width() / 20)) {
                points.add(new Coordinate(Double.NaN, Double.NaN));
            }
            double output = function.applyAsDouble(input);
            points.add(swapped ? coordinates.point(output, input) : coordinates.point(input, output));
        }
        return SmoothPath.withGaps(points);
    }

    /**
     * Returns whether the function has a pole in the interval, by bisection: across a pole a large step stays large,
     * but on a steep slope it does not.
     */
    private static boolean jumps(DoubleUnaryOperator function, double from, double to, double large) {
        double middle = from + (to - from) / 2;
        double start = function.applyAsDouble(from);
        double end = function.applyAsDouble(to);
        if (!(Math.abs(end - start) > large) || middle <= from || middle >= to) {
            return Math.abs(end - start) > large;
        }
        double between = function.applyAsDouble(middle);
        return Math.abs(between - start) > Math.abs(end - between)
                ? jumps(function, from, middle, large)
                : jumps(function, middle, to, large);
    }

    private List<Mark> ofType(Mark.Type type) {
        return content.marks().stream().filter(mark -> mark.type() == type).toList();
    }

    private static double valueOf(Map<String, Double> values, AxisScale scale) {
        return values.getOrDefault(scale.name(), Double.NaN);
    }

    static Optional<Double> plotted(Map<String, Double> values, AxisScale scale) {
        return Optional.of(scale.plotted(valueOf(values, scale))).filter(Double::isFinite);
    }
}
