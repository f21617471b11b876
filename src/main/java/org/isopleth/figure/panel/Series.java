package org.isopleth.figure.panel;

import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.Rectangle2D;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isopleth.analysis.Posterior;
import org.isopleth.analysis.estimates.Warning;
import org.isopleth.core.BadInputException;
import org.isopleth.drawing.ColorMap;
import org.isopleth.drawing.Dash;
import org.isopleth.drawing.PaintedShape;
import org.isopleth.figure.axis.AxisRange;
import org.isopleth.figure.axis.AxisScale;
import org.isopleth.figure.axis.FigureSizes;
import org.isopleth.spec.AxisOptions;
import org.isopleth.spec.DatasetOptions;
import org.isopleth.spec.DatasetSpec;
import org.isopleth.spec.FigureOptions;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.OpenedSpec;
import org.isopleth.spec.OptionValues;
import org.isopleth.summary.Constraint;
import org.isopleth.summary.PublishedValue;

/**
 * One dataset as a figure shows it.
 *
 * @param index among the spec's datasets
 * @param plotted the same posterior, in the logarithm of each parameter that has a log axis
 */
public record Series(OpenedSpec open, int index, Posterior plotted, Color color, FigureOptions.Style style) {

    static List<Series> allOf(OpenedSpec open, Set<String> logarithmic) {
        FigureSpec spec = open.spec();
        return IntStream.range(0, open.datasets().size())
                .mapToObj(index -> {
                    DatasetSpec dataset = spec.datasets().get(index);
                    FigureOptions.Style style = dataset.options()
                            .find(DatasetOptions.STYLE)
                            .orElse(spec.options().get(FigureOptions.STYLE));
                    return new Series(
                            open,
                            index,
                            open.datasets().get(index).inLogOf(logarithmic),
                            Color.decode(spec.colorOf(index)),
                            style.hasPoints() && !dataset.isSampled() ? FigureOptions.Style.LINES : style);
                })
                .toList();
    }

    /** Returns those of the names whose axes are to be logarithmic, and can be. */
    static Set<String> logarithmic(OpenedSpec open, List<String> names, Consumer<Warning> warn) {
        Set<String> usable = new HashSet<>();
        for (String name : names.stream()
                .filter(each -> open.spec().axis(each).get(AxisOptions.LOG))
                .toList()) {
            try {
                open.datasets().forEach(dataset -> dataset.inLogOf(Set.of(name)));
                usable.add(name);
            } catch (BadInputException fault) {
                warn.accept(Warning.about(name, "its axis stays linear. " + fault.getMessage()));
            }
        }
        return usable;
    }

    public Posterior posterior() {
        return open.datasets().get(index);
    }

    public String title() {
        return open.titleOf(index);
    }

    public List<Double> levels() {
        return open.spec().levels();
    }

    public OptionValues options() {
        return open.spec().datasets().get(index).options();
    }

    public DatasetOptions.Role role() {
        return options().get(DatasetOptions.ROLE);
    }

    Series withStyle(FigureOptions.Style newStyle) {
        return new Series(open, index, plotted, color, newStyle);
    }

    public Warning warning(Warning warning) {
        return open.from(index, warning);
    }

    /** Returns the parameter's limits, or empty if it does not vary or they could not be found. */
    public Optional<Constraint> constraint(String name) {
        return posterior().varies(name) ? posterior().limits(name) : Optional.empty();
    }

    public Optional<PublishedValue> published(String name) {
        return Optional.ofNullable(posterior().published().get(name));
    }

    public boolean isPublished() {
        return !posterior().published().isEmpty();
    }

    /** Returns whether the parameter varies, or has a published value. */
    public boolean hasLimitsOn(String name) {
        return posterior().varies(name) || published(name).isPresent();
    }

    /** Returns the plotted range of the numbers in a published value, which is one point for a one-tail limit. */
    public Optional<AxisRange> publishedRange(String name, AxisScale scale) {
        return published(name).stream()
                .flatMap(value -> Stream.of(
                        value.ends().lower(), value.centre(), value.ends().upper()))
                .map(scale::plotted)
                .filter(Double::isFinite)
                .map(end -> new AxisRange(end, end))
                .reduce(AxisRange::union);
    }

    /** Returns a line in this run's style. Its width is that share of the width of the run's 1D curves. */
    public PaintedShape line(Shape shape, double share, FigureSizes sizes) {
        Dash usual = role() == DatasetOptions.Role.PRIOR
                ? Dash.DASHED
                : Dash.values()[index / FigureSpec.PALETTE.size() % Dash.values().length];
        return PaintedShape.line(
                shape,
                color,
                share * options().find(DatasetOptions.LINE_WIDTH).orElse(sizes.scaled(1.1)),
                options().find(DatasetOptions.LINE).orElse(usual));
    }

    /**
     * Returns the fill of a contour, counted from the outermost, which is the palest. The run's own opacity overrides
     * the one given.
     */
    public Color shade(int contour, double opacity) {
        int count = levels().size();
        double white = count == 1 ? 0.3 : 0.64 - 0.56 * contour / (count - 1);
        return ColorMap.faded(
                ColorMap.blend(color, Color.WHITE, white),
                options().find(DatasetOptions.OPACITY).orElse(opacity));
    }

    /** Returns the hatching of the part of an area that is in view, if the run is hatched. */
    public List<PaintedShape> hatching(Shape area, Rectangle2D view, FigureSizes sizes) {
        return MarkSymbols.hatching(options(), area, view, color, sizes);
    }

    /** Returns the runs from the bottom layer to the top. */
    public static List<Series> inDrawingOrder(List<Series> runs) {
        return runs.stream().sorted(Comparator.comparingDouble(Series::order)).toList();
    }

    double order() {
        return options().find(DatasetOptions.ORDER).orElse(0.0);
    }

    /** Returns the run's colour, darkened enough to read as text. */
    public Color textColor() {
        return ColorMap.blend(color, Color.BLACK, 0.2);
    }
}
