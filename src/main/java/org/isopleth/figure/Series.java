package org.isopleth.figure;

import java.awt.Color;
import java.awt.Shape;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.isopleth.analysis.Posterior;
import org.isopleth.analysis.Warning;
import org.isopleth.drawing.ColorMap;
import org.isopleth.drawing.Dash;
import org.isopleth.drawing.Ink;
import org.isopleth.samples.BadInputException;
import org.isopleth.spec.AxisLook;
import org.isopleth.spec.DatasetSpec;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.Look;
import org.isopleth.spec.OpenSpec;
import org.isopleth.spec.Options;
import org.isopleth.spec.Pen;
import org.isopleth.summary.Constraint;

/**
 * One dataset as a figure shows it.
 *
 * @param index among the spec's datasets
 * @param plotted the same posterior, in the logarithm of each parameter that has a log axis
 */
record Series(OpenSpec open, int index, Posterior plotted, Color color, Look.Style style) {

    static List<Series> allOf(OpenSpec open, Set<String> logarithmic) {
        FigureSpec spec = open.spec();
        return IntStream.range(0, open.datasets().size())
                .mapToObj(index -> {
                    DatasetSpec dataset = spec.datasets().get(index);
                    Look.Style style =
                            dataset.pen().find(Pen.STYLE).orElse(spec.look().get(Look.STYLE));
                    return new Series(
                            open,
                            index,
                            open.datasets().get(index).inLogOf(logarithmic),
                            Color.decode(spec.colorOf(index)),
                            style.hasPoints() && !dataset.isSampled() ? Look.Style.LINES : style);
                })
                .toList();
    }

    /** Those of the names whose axes are to be logarithmic, and can be. */
    static Set<String> logarithmic(OpenSpec open, List<String> names, Consumer<Warning> warn) {
        Set<String> usable = new HashSet<>();
        for (String name : names.stream()
                .filter(each -> open.spec().axis(each).get(AxisLook.LOG))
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

    Posterior posterior() {
        return open.datasets().get(index);
    }

    String title() {
        return open.titleOf(index);
    }

    List<Double> levels() {
        return open.spec().levels();
    }

    Options pen() {
        return open.spec().datasets().get(index).pen();
    }

    Pen.Role role() {
        return pen().get(Pen.ROLE);
    }

    Series withStyle(Look.Style newStyle) {
        return new Series(open, index, plotted, color, newStyle);
    }

    Warning warning(Warning warning) {
        return open.from(index, warning);
    }

    /** Empty unless the parameter varies, and its limits were found. */
    Optional<Constraint> constraint(String name) {
        return posterior().varies(name)
                ? Optional.ofNullable(posterior().summary(name).constraint())
                : Optional.empty();
    }

    /** In its pen. The share is of the width of its 1D curves. */
    Ink line(Shape shape, double share, Sizes sizes) {
        Dash usual = role() == Pen.Role.PRIOR
                ? Dash.DASHED
                : Dash.values()[index / FigureSpec.PALETTE.size() % Dash.values().length];
        return Ink.line(
                shape,
                color,
                share * pen().find(Pen.LINE_WIDTH).orElse(sizes.scaled(1.1)),
                pen().find(Pen.LINE).orElse(usual));
    }

    /** The fill of a contour, counted from the outermost, which is the palest. The opacity holds unless it has its own. */
    Color shade(int contour, double opacity) {
        int count = levels().size();
        double white = count == 1 ? 0.3 : 0.64 - 0.56 * contour / (count - 1);
        return ColorMap.faded(
                ColorMap.blend(color, Color.WHITE, white),
                pen().find(Pen.OPACITY).orElse(opacity));
    }

    /** Dark enough to read. */
    Color textColor() {
        return ColorMap.blend(color, Color.BLACK, 0.2);
    }
}
