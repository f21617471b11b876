package org.isopleth.figure.panel;

import java.awt.Color;
import java.awt.geom.Path2D;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.convergence.DivergentDraws;
import org.isopleth.analysis.convergence.HamiltonianTests;
import org.isopleth.drawing.ColorMap;
import org.isopleth.drawing.PaintedShape;
import org.isopleth.figure.axis.AxisScale;
import org.isopleth.figure.axis.FigureSizes;
import org.isopleth.figure.axis.PanelCoordinates;
import org.isopleth.spec.FigureOptions;
import org.locationtech.jts.geom.Coordinate;

/** Paints the draws that ended in a divergence, as dots with a white rim so that they show on any fill. */
public final class DivergencePainter {
    /** No run has this colour unless the user gives it. */
    private static final Color COLOR = new Color(0xe00000);

    /** Of more divergences, this many are drawn, evenly spaced. */
    private static final int MAX_DOTS = 1000;

    private static final double RIM = 1.4;

    private DivergencePainter() {}

    /** Returns the runs whose divergences the figure shows. */
    public static List<Series> shownIn(FigureContent content) {
        boolean asked = content.options().get(FigureOptions.DIVERGENCES)
                && content.open().spec().kind().hasContours()
                && content.scales().size() > 1;
        return content.series().stream().filter(run -> asked && count(run) > 0).toList();
    }

    public static int count(Series run) {
        return run.posterior()
                .sampled()
                .flatMap(analysis -> analysis.convergence().hamiltonian())
                .map(HamiltonianTests::divergences)
                .orElse(0);
    }

    /** With several such runs, each has a dark shade of its own colour. */
    public static Color colorOf(FigureContent content, Series run) {
        return shownIn(content).size() > 1 ? ColorMap.blend(run.color(), Color.BLACK, 0.35) : COLOR;
    }

    static List<PaintedShape> on(FigureContent content, Series run, PanelCoordinates coordinates, FigureSizes sizes) {
        if (!shownIn(content).contains(run)) {
            return List.of();
        }
        Analysis analysis = run.plotted().sampled().orElseThrow();
        DivergentDraws draws = analysis.convergence().divergentDraws();
        double[] across = fractions(analysis, draws, coordinates.x());
        double[] up = fractions(analysis, draws, coordinates.y());
        List<Coordinate> points = IntStream.range(0, across.length)
                .filter(k -> across[k] >= 0 && across[k] <= 1 && up[k] >= 0 && up[k] <= 1)
                .mapToObj(k -> new Coordinate(coordinates.width() * across[k], coordinates.height() * (1 - up[k])))
                .toList();
        return dots(points, colorOf(content, run), sizes.scaled(0.24) * Math.sqrt(coordinates.width()));
    }

    private static double[] fractions(Analysis analysis, DivergentDraws draws, AxisScale scale) {
        return Arrays.stream(draws.values(scale.name()))
                .map(value -> scale.fraction(analysis.parameter(scale.name()).wrapped(value)))
                .toArray();
    }

    /** Returns the dots at these points. Many are drawn smaller, so that they do not hide what lies beneath. */
    public static List<PaintedShape> dots(List<Coordinate> points, Color color, double diameter) {
        Path2D path = new Path2D.Double();
        int count = Math.min(MAX_DOTS, points.size());
        for (int k = 0; k < count; k++) {
            Coordinate point = points.get((int) ((long) k * points.size() / count));
            ScatterPainter.addDot(path, point.x, point.y);
        }
        double size = diameter * Math.min(1, Math.pow(100.0 / Math.max(1, count), 0.25));
        return count == 0
                ? List.of()
                : List.of(PaintedShape.line(path, Color.WHITE, RIM * size), PaintedShape.line(path, color, size));
    }
}
