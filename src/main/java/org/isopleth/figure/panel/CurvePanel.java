package org.isopleth.figure.panel;

import java.awt.Shape;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.isopleth.density.Density1D;
import org.isopleth.density.GridAxis;
import org.isopleth.drawing.ColorMap;
import org.isopleth.drawing.Dash;
import org.isopleth.drawing.PaintedShape;
import org.isopleth.drawing.SmoothPath;
import org.isopleth.figure.axis.AxisRange;
import org.isopleth.figure.axis.AxisScale;
import org.isopleth.figure.axis.FigureSizes;
import org.isopleth.figure.axis.PanelCoordinates;
import org.isopleth.latex.Label;
import org.isopleth.latex.Labels;
import org.isopleth.spec.AxisOptions;
import org.isopleth.spec.DatasetOptions;
import org.isopleth.spec.FigureOptions;
import org.isopleth.spec.OptionValues;
import org.isopleth.summary.Limit;

/** Paints a 1D panel: each dataset's density, as a curve or as bars. */
public record CurvePanel(FigureContent content, PanelCoordinates coordinates, FigureSizes sizes) {
    private static final double HEADROOM = 1.087;
    private static final double SHADE_OPACITY = 0.2;
    private static final int SHADE_POINTS = 300;

    public static PanelSlot slot(FigureContent content, AxisScale scale, Rectangle2D box, FigureSizes sizes) {
        return new PanelSlot(
                box, List.of(scale), () -> in(content, scale, box, sizes).contents());
    }

    static CurvePanel in(FigureContent content, AxisScale scale, Rectangle2D box, FigureSizes sizes) {
        return new CurvePanel(
                content, new PanelCoordinates(scale, yScale(content, scale), box.getWidth(), box.getHeight()), sizes);
    }

    /** Returns the y scale. A prior never stretches it. */
    public static AxisScale yScale(FigureContent content, AxisScale scale) {
        if (!content.options().get(FigureOptions.UNIT_AREA)) {
            return densityScale(content, new Label("P/P_{\\rm max}", true), 1);
        }
        double peak = content.on(scale).stream()
                .filter(run -> run.role() != DatasetOptions.Role.PRIOR)
                .mapToDouble(run -> drawn(run, scale).peak()
                        + NoiseBandPainter.halfWidths(content, run, scale).stream()
                                .flatMapToDouble(Arrays::stream)
                                .max()
                                .orElse(0))
                .max()
                .orElse(1);
        return densityScale(content, new Label("Density", false), peak);
    }

    private static AxisScale densityScale(FigureContent content, Label usual, double peak) {
        OptionValues axis = content.open().spec().axis(AxisOptions.DENSITY);
        List<Label> label = axis.find(AxisOptions.LABEL).map(Labels::typed).orElse(List.of(usual));
        return new AxisScale(AxisOptions.DENSITY, label, new AxisRange(0, HEADROOM * peak), false, false).cropped(axis);
    }

    /** Returns the levels to shade. With several runs it is only the first, since more would be unreadable. */
    static List<Double> shadedLevels(FigureContent content) {
        List<Double> levels = content.open().spec().levels();
        return content.results().size() > 1 ? levels.subList(0, 1) : levels;
    }

    /** Returns a run's density as it is drawn on this scale. */
    static Density1D drawn(Series run, AxisScale scale) {
        return VisibleCurve.of(run.plotted().density(scale.name()), scale.range());
    }

    /** Returns the factor by which a density is multiplied to be drawn. */
    public static double factor(FigureContent content, Density1D density) {
        return content.options().get(FigureOptions.UNIT_AREA) ? 1 : 1 / density.peak();
    }

    private PanelSlot.Contents contents() {
        String name = coordinates.x().name();
        MarkPainter marks = new MarkPainter(content, coordinates, sizes);
        List<PaintedShape> shapes = new ArrayList<>(marks.bands());
        List<Series> runs = Series.inDrawingOrder(content.on(coordinates.x()));
        for (Series run : runs) {
            shapes.addAll(hatching(run));
            if (content.options().get(FigureOptions.SHADE_LIMITS) && run.role() != DatasetOptions.Role.PRIOR) {
                run.constraint(name)
                        .ifPresent(found -> found.limits().stream()
                                .limit(shadedLevels(content).size())
                                .forEach(limit -> shapes.add(PaintedShape.fill(
                                        under(run, limit), ColorMap.faded(run.color(), SHADE_OPACITY)))));
            }
        }
        shapes.addAll(new BrushPainter(content, coordinates, sizes).bars());
        runs.forEach(run -> shapes.addAll(shapesOf(run)));
        shapes.addAll(fixedValues());
        shapes.addAll(marks.over(content.results()));
        return new PanelSlot.Contents(shapes, List.of(), PointLevel.of(content, runs, List.of(coordinates.x())));
    }

    /** Returns the hatching of the area under a run's curve. */
    private List<PaintedShape> hatching(Series run) {
        if (!run.options().has(DatasetOptions.HATCH)) {
            return List.of();
        }
        return run.hatching(under(run, List.of(coordinates.x().range())), coordinates.box(), sizes);
    }

    /** Returns the lines at fixed values. A line that lies on another is dashed, so that both show. */
    private List<PaintedShape> fixedValues() {
        List<PaintedShape> shapes = new ArrayList<>();
        List<Double> drawn = new ArrayList<>();
        for (Series run : content.results()) {
            Double value = run.posterior().fixed().get(coordinates.x().name());
            if (value != null) {
                Shape line = coordinates.verticalLine(coordinates.x().plotted(value));
                Dash dash = Dash.values()[Collections.frequency(drawn, value) % Dash.values().length];
                shapes.add(
                        dash == Dash.SOLID
                                ? run.line(line, 1, sizes)
                                : PaintedShape.line(line, run.color(), sizes.scaled(1.1), dash));
                drawn.add(value);
            }
        }
        return shapes;
    }

    public List<PaintedShape> shapesOf(Series run) {
        Density1D density = drawn(run, coordinates.x());
        if (density.axis().kind() == GridAxis.Kind.INTEGER) {
            Path2D bars = bars(run, coordinates.x().range().widened(1));
            return List.of(PaintedShape.fill(bars, ColorMap.faded(run.color(), 0.36)), run.line(bars, 0.64, sizes));
        }
        List<PaintedShape> shapes = new ArrayList<>();
        NoiseBandPainter.halfWidths(content, run, coordinates.x())
                .ifPresent(widths -> shapes.add(NoiseBandPainter.around(content, run, coordinates, widths)));
        if (content.options().get(FigureOptions.MEAN_LIKELIHOOD) && run.role() != DatasetOptions.Role.PRIOR) {
            run.plotted()
                    .meanLikelihood(coordinates.x().name())
                    .ifPresent(values -> shapes.add(PaintedShape.line(
                            curve(density.axis(), values, factor(content, density) * density.peak()),
                            run.color(),
                            sizes.scaled(1.1),
                            Dash.DOTTED)));
        }
        shapes.add(run.line(curve(density.axis(), density.values(), factor(content, density)), 1, sizes));
        return shapes;
    }

    /** Returns a curve with a gap wherever a value is NaN. */
    private Path2D curve(GridAxis axis, double[] values, double factor) {
        return SmoothPath.withGaps(IntStream.range(0, values.length)
                .mapToObj(i -> coordinates.point(axis.point(i), factor * values[i]))
                .toList());
    }

    /** Returns the area under the curve within a limit. */
    public Path2D under(Series run, Limit limit) {
        return under(
                run,
                coordinates
                        .x()
                        .intervalsOf(
                                limit, run.posterior().parameter(coordinates.x().name())));
    }

    private Path2D under(Series run, List<AxisRange> intervals) {
        Density1D density = drawn(run, coordinates.x());
        double factor = factor(content, density);
        Path2D area = new Path2D.Double();
        for (AxisRange interval : intervals) {
            double from = Math.max(interval.lower(), density.axis().start());
            double to = Math.min(interval.upper(), density.axis().end());
            if (density.axis().kind() == GridAxis.Kind.INTEGER) {
                area.append(bars(run, interval), false);
            } else if (from < to) {
                area.moveTo(coordinates.across(from), coordinates.height());
                area.append(
                        SmoothPath.through(IntStream.rangeClosed(0, SHADE_POINTS)
                                .mapToDouble(k -> from + (to - from) * k / SHADE_POINTS)
                                .mapToObj(x -> coordinates.point(x, factor * density.at(x)))
                                .toList()),
                        true);
                area.lineTo(coordinates.across(to), coordinates.height());
                area.closePath();
            }
        }
        return area;
    }

    /** Returns a run's bars. Those of several runs stand side by side. */
    private Path2D bars(Series run, AxisRange within) {
        Density1D density = drawn(run, coordinates.x());
        List<Integer> runs =
                content.on(coordinates.x()).stream().map(Series::index).toList();
        double width = 2 * Contour.HALF_BAR / runs.size();
        double factor = factor(content, density);
        Path2D bars = new Path2D.Double();
        for (int i = 0; i < density.values().length; i++) {
            double start = density.axis().point(i) - Contour.HALF_BAR + runs.indexOf(run.index()) * width;
            if (density.values()[i] > 0 && within.contains(density.axis().point(i))) {
                bars.append(coordinates.bar(start, start + width, factor * density.values()[i]), false);
            }
        }
        return bars;
    }
}
