package org.isopleth.figure.interval;

import java.awt.Color;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.isopleth.density.Density1D;
import org.isopleth.drawing.ColorMap;
import org.isopleth.drawing.PaintedShape;
import org.isopleth.drawing.SmoothPath;
import org.isopleth.figure.axis.AxisRange;
import org.isopleth.figure.axis.AxisScale;
import org.isopleth.figure.axis.AxisTicks;
import org.isopleth.figure.axis.FigureSizes;
import org.isopleth.figure.axis.PanelCoordinates;
import org.isopleth.figure.panel.FigureContent;
import org.isopleth.figure.panel.MarkPainter;
import org.isopleth.figure.panel.MarkSymbols;
import org.isopleth.figure.panel.PanelSlot;
import org.isopleth.figure.panel.Series;
import org.isopleth.figure.panel.WhiskerPanel;
import org.isopleth.spec.FigureOptions;
import org.isopleth.spec.Mark;
import org.isopleth.summary.Limit;
import org.locationtech.jts.geom.Coordinate;

/**
 * Paints one column of a forest plot: a row for each parameter, with a whisker or a ridge for each run.
 *
 * @param top the room above the first row
 * @param pitch the height of a row
 */
public record ForestPanel(
        FigureContent content,
        List<Series> runs,
        List<String> names,
        AxisTicks ticks,
        double height,
        double top,
        double pitch,
        FigureSizes sizes) {
    /** The height of a ridge over that of its row. */
    public static final double RIDGE_HEIGHT = 1.25;

    private static final Color STRIPE = new Color(0xf3f3f3);
    private static final Color GRID = new Color(0xdddddd);
    private static final double VISIBLE = 0.004;

    /** The symbols are as large as in a whisker plot if each has this much height, at the default font size. */
    private static final double FULL_LANE = 8.5;

    /** Returns the height in the panel of a row's label. */
    public double middleOf(int row) {
        return top + pitch * (row + (hasRidges() ? 0.7 : 0.5));
    }

    /** Returns the height in the panel of one run's whisker or number. */
    public double laneOf(int row, int run) {
        return middleOf(row) + (run - (runs.size() - 1) / 2.0) * lane();
    }

    private double lane() {
        return pitch / (runs.size() + (runs.size() > 1 ? 0.5 : 0));
    }

    private boolean hasRidges() {
        return content.options().get(FigureOptions.RIDGES);
    }

    private PanelCoordinates coordinatesOf(AxisScale scale) {
        var up = new AxisScale("", List.of(), new AxisRange(0, 1), false, false);
        return new PanelCoordinates(scale, up, ticks.length(), height);
    }

    public PanelSlot.Contents contents() {
        var marks = new MarkPainter(content, coordinatesOf(ticks.scale()), sizes);
        List<PaintedShape> shapes = background();
        shapes.addAll(marks.bands());
        shapes.addAll(hasRidges() ? List.of() : marks.over(List.of()));
        // Symbols grow as the font to the power 3/4, so this font shrinks them in proportion to their room.
        double font = sizes.font() * Math.pow(Math.min(1, lane() / sizes.scaled(FULL_LANE)), 4.0 / 3);
        var small = new FigureSizes(sizes.width(), sizes.panel(), font, font);
        for (int row = 0; row < names.size(); row++) {
            String name = names.get(row);
            PanelCoordinates coordinates = coordinatesOf(ForestContent.scaleOf(name, ticks.scale()));
            for (int run = 0; run < runs.size(); run++) {
                shapes.addAll(
                        hasRidges() && runs.get(run).constraint(name).isPresent()
                                ? ridge(run, coordinates, top + pitch * (row + 1))
                                : new WhiskerPanel(content, coordinates, small)
                                        .whisker(runs.get(run), laneOf(row, run)));
            }
        }
        shapes.addAll(hasRidges() ? marks.over(List.of()) : List.of());
        for (int row = 0; row < names.size(); row++) {
            shapes.addAll(marksOf(row, coordinatesOf(ticks.scale())));
        }
        return PanelSlot.Contents.of(shapes);
    }

    /** Returns the stripes and lines that lead the eye to a row's label, and down to the numbers of the axis. */
    private List<PaintedShape> background() {
        Path2D stripes = new Path2D.Double();
        Path2D lines = new Path2D.Double();
        for (int row = 0; row < names.size(); row++) {
            double foot = top + pitch * (row + 1);
            if (hasRidges()) {
                lines.append(new Line2D.Double(0, foot, ticks.length(), foot), false);
            } else if (row % 2 == 1) {
                stripes.append(new Rectangle2D.Double(0, foot - pitch, ticks.length(), pitch), false);
            }
        }
        ticks.numbered()
                .forEach(tick ->
                        lines.append(new Line2D.Double(ticks.position(tick), 0, ticks.position(tick), height), false));
        return new ArrayList<>(
                List.of(PaintedShape.fill(stripes, STRIPE), PaintedShape.line(lines, GRID, sizes.scaled(0.3))));
    }

    /** Returns the markers and points that name the row's own parameter, such as its true value. */
    private List<PaintedShape> marksOf(int row, PanelCoordinates coordinates) {
        List<PaintedShape> shapes = new ArrayList<>();
        for (Mark mark : content.marks()) {
            double x = coordinates.across(coordinates.x().plotted(mark.at().getOrDefault(names.get(row), Double.NaN)));
            if (!Double.isNaN(x) && mark.type() == Mark.Type.POINT) {
                shapes.addAll(MarkSymbols.point(new Coordinate(x, middleOf(row)), mark, sizes));
            } else if (!Double.isNaN(x) && mark.type() == Mark.Type.MARKER) {
                shapes.add(MarkSymbols.line(
                        new Line2D.Double(x, top + pitch * row, x, top + pitch * (row + 1)), mark, sizes));
            }
        }
        return shapes;
    }

    /**
     * Returns a density with a peak of 1 on a baseline. Its limits at the first level are shaded, or with several runs,
     * whose shades would mix, are a bar at its foot.
     */
    private List<PaintedShape> ridge(int place, PanelCoordinates coordinates, double baseline) {
        Series run = runs.get(place);
        String name = coordinates.x().name();
        Density1D density = run.plotted().density(name);
        double[] values = density.values();
        int first = 0;
        int last = values.length - 1;
        while (first < last - 1 && values[first + 1] < VISIBLE * density.peak()) {
            first++;
        }
        while (last > first + 1 && values[last - 1] < VISIBLE * density.peak()) {
            last--;
        }
        List<Coordinate> curve = new ArrayList<>();
        for (int k = first; k <= last; k++) {
            curve.add(new Coordinate(
                    coordinates.across(density.axis().point(k)),
                    baseline - RIDGE_HEIGHT * pitch * values[k] / density.peak()));
        }
        List<PaintedShape> shapes = new ArrayList<>();
        area(curve, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, baseline)
                .ifPresent(area -> shapes.add(
                        PaintedShape.fill(area, ColorMap.faded(run.color(), runs.size() > 1 ? 0.12 : 0.18))));
        Limit limit = run.constraint(name).orElseThrow().limits().get(0);
        double thickness = Math.min(sizes.scaled(1.3), 0.4 * pitch / runs.size());
        for (AxisRange interval :
                coordinates.x().intervalsOf(limit, run.posterior().parameter(name))) {
            double from = coordinates.across(interval.lower());
            double to = coordinates.across(interval.upper());
            if (runs.size() > 1) {
                double y = baseline - thickness * (runs.size() - place);
                shapes.add(
                        PaintedShape.fill(new Rectangle2D.Double(from, y, to - from, 0.85 * thickness), run.color()));
            } else {
                area(curve, from, to, baseline)
                        .ifPresent(area -> shapes.add(PaintedShape.fill(area, ColorMap.faded(run.color(), 0.35))));
            }
        }
        shapes.add(run.line(SmoothPath.withGaps(curve), 0.55, sizes));
        return shapes;
    }

    /** Returns the area under the part of a curve that lies between two places, or empty if none does. */
    private static Optional<Path2D> area(List<Coordinate> curve, double from, double to, double baseline) {
        List<Coordinate> part = new ArrayList<>();
        for (int k = 0; k < curve.size(); k++) {
            Coordinate point = curve.get(k);
            Coordinate before = curve.get(Math.max(0, k - 1));
            for (double end : new double[] {from, to}) {
                if (before.x < end && end < point.x) {
                    part.add(new Coordinate(
                            end, before.y + (point.y - before.y) * (end - before.x) / (point.x - before.x)));
                }
            }
            if (point.x >= from && point.x <= to) {
                part.add(point);
            }
        }
        if (part.size() < 2) {
            return Optional.empty();
        }
        Path2D area = SmoothPath.through(part);
        area.lineTo(part.get(part.size() - 1).x, baseline);
        area.lineTo(part.get(0).x, baseline);
        area.closePath();
        return Optional.of(area);
    }
}
