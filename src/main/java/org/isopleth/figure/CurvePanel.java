package org.isopleth.figure;

import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import org.isopleth.density.Axis;
import org.isopleth.density.Density1D;
import org.locationtech.jts.geom.Coordinate;

/** The contents of a 1D panel: each run's density with its peak at 1, as a curve or as bars. */
final class CurvePanel {
    private static final double PEAK_HEIGHT = 0.92;
    private static final double LINE_WIDTH = 1.1;

    private CurvePanel() {}

    static List<Ink> of(List<Series> runs, ParameterAxis axis) {
        List<Ink> inks = new ArrayList<>();
        for (int index = 0; index < runs.size(); index++) {
            Series series = runs.get(index);
            Density1D density = series.analysis().density(axis.name());
            if (density.axis().kind() == Axis.Kind.INTEGER) {
                Path2D bars = bars(density, axis, index, runs.size());
                inks.add(Ink.fill(bars, series.shade(0, 1)));
                inks.add(Ink.line(bars, series.color(), 0.7));
            } else {
                inks.add(Ink.line(curve(density, axis), series.color(), LINE_WIDTH));
            }
        }
        return inks;
    }

    private static Path2D curve(Density1D density, ParameterAxis axis) {
        double scale = PEAK_HEIGHT * axis.length() / density.peak();
        List<Coordinate> points = new ArrayList<>();
        for (int i = 0; i < density.values().length; i++) {
            points.add(new Coordinate(
                    axis.position(density.axis().point(i)), axis.length() - scale * density.values()[i]));
        }
        return SmoothPath.through(points);
    }

    /** The bars of several runs stand side by side. */
    private static Path2D bars(Density1D density, ParameterAxis axis, int place, int places) {
        double scale = PEAK_HEIGHT * axis.length() / density.peak();
        double width = 2 * Contour.HALF_BAR / places;
        Path2D bars = new Path2D.Double();
        for (int i = 0; i < density.values().length; i++) {
            double height = scale * density.values()[i];
            double start = density.axis().point(i) - Contour.HALF_BAR + place * width;
            double left = axis.position(start);
            if (height > 0) {
                bars.append(
                        new Rectangle2D.Double(
                                left, axis.length() - height, axis.position(start + width) - left, height),
                        false);
            }
        }
        return bars;
    }
}
