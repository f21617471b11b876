package org.isopleth.figure.panel;

import java.awt.Color;
import java.awt.geom.Path2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.estimates.SamplingNoise;
import org.isopleth.density.Density1D;
import org.isopleth.density.Density2D;
import org.isopleth.drawing.ColorMap;
import org.isopleth.drawing.PaintedShape;
import org.isopleth.drawing.SmoothPath;
import org.isopleth.figure.axis.AxisScale;
import org.isopleth.figure.axis.PanelCoordinates;
import org.isopleth.spec.FigureOptions;
import org.isopleth.summary.DensitySurface;
import org.isopleth.summary.GridSurface;
import org.isopleth.summary.RepairedSurface;
import org.locationtech.jts.geom.Coordinate;

/** Paints translucent bands that show one standard deviation of sampling noise on each side of a curve or a contour. */
public final class NoiseBandPainter {
    private static final double ON_CURVES = 0.3;
    private static final double ON_CONTOURS = 0.36;

    private NoiseBandPainter() {}

    public static boolean areShown(FigureContent content) {
        return content.options().get(FigureOptions.ERROR_BANDS)
                && content.results().stream()
                        .anyMatch(run -> run.plotted().sampled().isPresent());
    }

    /**
     * Returns the half-width at each point of a run's curve, in the units in which it is drawn, or empty if it has no
     * band.
     */
    static Optional<double[]> halfWidths(FigureContent content, Series run, AxisScale scale) {
        return run.plotted().sampled().filter(analysis -> areShown(content)).map(analysis -> {
            SamplingNoise.Band band = analysis.noise().band(scale.name());
            Density1D own = analysis.density(scale.name());
            Density1D drawn = CurvePanel.drawn(run, scale);
            if (drawn.peak() == own.peak()) {
                return content.options().get(FigureOptions.UNIT_AREA) ? band.ofDensity() : band.ofRelative();
            }
            // Where a narrow peak has been lowered, so is its error.
            double factor = CurvePanel.factor(content, drawn);
            return IntStream.range(0, own.values().length)
                    .mapToDouble(i -> factor
                            * band.ofDensity()[i]
                            * (own.values()[i] > drawn.values()[i] ? drawn.values()[i] / own.values()[i] : 1))
                    .toArray();
        });
    }

    static PaintedShape around(FigureContent content, Series run, PanelCoordinates coordinates, double[] halfWidths) {
        Density1D density = CurvePanel.drawn(run, coordinates.x());
        double factor = CurvePanel.factor(content, density);
        double ceiling = content.options().get(FigureOptions.UNIT_AREA) ? Double.POSITIVE_INFINITY : 1;
        int last = halfWidths.length - 1;
        BiFunction<Integer, Integer, Coordinate> edge = (i, side) -> coordinates.point(
                density.axis().point(i),
                Math.max(0, Math.min(ceiling, factor * density.values()[i] + side * halfWidths[i])));
        Path2D area = SmoothPath.through(
                IntStream.rangeClosed(0, last).mapToObj(i -> edge.apply(i, 1)).toList());
        area.append(
                SmoothPath.through(IntStream.rangeClosed(0, last)
                        .mapToObj(i -> edge.apply(last - i, -1))
                        .toList()),
                true);
        area.closePath();
        return PaintedShape.fill(area, ColorMap.faded(run.color(), ON_CURVES));
    }

    /**
     * Returns a band for each contour, which covers the places where the density is within its error of the contour's
     * height.
     */
    static List<PaintedShape> alongContours(FigureContent content, Series run, PanelCoordinates coordinates) {
        if (!areShown(content) || run.plotted().sampled().isEmpty()) {
            return List.of();
        }
        Analysis analysis = run.plotted().sampled().orElseThrow();
        DensitySurface surface =
                analysis.surface(coordinates.x().name(), coordinates.y().name());
        List<Contour> outer = moved(analysis, surface, run.levels(), 1, coordinates);
        List<Contour> inner = moved(analysis, surface, run.levels(), -1, coordinates);
        List<PaintedShape> shapes = new ArrayList<>();
        for (int k = 0; k < outer.size(); k++) {
            Path2D band = new Path2D.Double(Path2D.WIND_EVEN_ODD);
            band.append(outer.get(k).region(), false);
            band.append(inner.get(k).region(), false);
            shapes.add(PaintedShape.fill(
                    band, ColorMap.faded(ColorMap.blend(run.color(), Color.BLACK, 0.35), ON_CONTOURS)));
        }
        return shapes;
    }

    /** Returns the contour of each level, after the density has been moved up or down by its error. */
    private static List<Contour> moved(
            Analysis analysis, DensitySurface surface, List<Double> levels, int side, PanelCoordinates coordinates) {
        double[] heights = surface.heights(levels);
        if (surface instanceof RepairedSurface repaired) {
            return new PatchOutlines(repaired.density())
                    .at(heights, side).stream()
                            .map(rings -> Contour.join(rings, coordinates))
                            .toList();
        }
        Density2D density = ((GridSurface) surface).grid();
        List<double[][]> errors = analysis.noise()
                .bands(coordinates.x().name(), coordinates.y().name(), levels)
                .byLevel();
        return IntStream.range(0, heights.length)
                .mapToObj(k -> {
                    var moved = new GridSurface(density.withValues(moved(density.values(), errors.get(k), side)), 0);
                    return Contour.at(moved, new double[] {heights[k]}, coordinates)
                            .get(0);
                })
                .toList();
    }

    /** Adds or subtracts the errors. A density of zero, as beyond a cut, stays zero. */
    private static double[][] moved(double[][] values, double[][] errors, int side) {
        double[][] moved = new double[values.length][values[0].length];
        for (int j = 0; j < values.length; j++) {
            for (int i = 0; i < values[j].length; i++) {
                moved[j][i] = values[j][i] > 0 ? values[j][i] + side * errors[j][i] : 0;
            }
        }
        return moved;
    }
}
