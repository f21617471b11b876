package org.isopleth.figure;

import java.awt.Color;
import java.awt.geom.Path2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.SamplingNoise;
import org.isopleth.density.Density1D;
import org.isopleth.density.Density2D;
import org.isopleth.drawing.ColorMap;
import org.isopleth.drawing.Ink;
import org.isopleth.drawing.SmoothPath;
import org.isopleth.spec.Look;
import org.isopleth.summary.ContourLevels;
import org.isopleth.summary.Surface;
import org.locationtech.jts.geom.Coordinate;

/** Washes that show one standard deviation of sampling noise on each side of a curve or a contour. */
final class BandInks {
    private static final double ON_CURVES = 0.3;
    private static final double ON_CONTOURS = 0.36;

    private BandInks() {}

    static boolean areShown(Scene scene) {
        return scene.look().get(Look.ERROR_BANDS)
                && scene.results().stream().anyMatch(run -> run.plotted() instanceof Analysis);
    }

    /** The half-width at each point of a run's curve, in the units in which it is drawn; empty if it has no band. */
    static Optional<double[]> halfWidths(Scene scene, Series run, String name) {
        if (!areShown(scene) || !(run.plotted() instanceof Analysis analysis)) {
            return Optional.empty();
        }
        SamplingNoise.Band band = new SamplingNoise(analysis).band(name);
        return Optional.of(scene.look().get(Look.UNIT_AREA) ? band.ofDensity() : band.ofRelative());
    }

    static Ink around(Scene scene, Series run, Plane plane, double[] halfWidths) {
        Density1D density = run.plotted().density(plane.x().name());
        double factor = CurvePanel.factor(scene, density);
        double ceiling = scene.look().get(Look.UNIT_AREA) ? Double.POSITIVE_INFINITY : 1;
        int last = halfWidths.length - 1;
        BiFunction<Integer, Integer, Coordinate> edge = (i, side) -> plane.point(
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
        return Ink.fill(area, ColorMap.faded(run.color(), ON_CURVES));
    }

    /** Each covers the places where the density is within its error of the contour's height. */
    static List<Ink> alongContours(Scene scene, Series run, Plane plane) {
        if (!areShown(scene) || !(run.plotted() instanceof Analysis analysis)) {
            return List.of();
        }
        Density2D density = analysis.density(plane.x().name(), plane.y().name());
        List<double[][]> errors = new SamplingNoise(analysis)
                .bands(plane.x().name(), plane.y().name(), run.levels())
                .byLevel();
        double[] heights = ContourLevels.of(density, run.levels());
        List<Ink> inks = new ArrayList<>();
        for (int k = 0; k < heights.length; k++) {
            Path2D band = new Path2D.Double(Path2D.WIND_EVEN_ODD);
            for (int side : List.of(1, -1)) {
                Surface moved = new Surface(density.withValues(moved(density.values(), errors.get(k), side)), 0);
                band.append(
                        Contour.at(moved, new double[] {heights[k]}, plane)
                                .get(0)
                                .region(),
                        false);
            }
            inks.add(Ink.fill(band, ColorMap.faded(ColorMap.blend(run.color(), Color.BLACK, 0.35), ON_CONTOURS)));
        }
        return inks;
    }

    /** Where the density is nothing, as beyond a cut, it stays so. */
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
