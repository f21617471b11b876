package org.isopleth.figure;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.isopleth.report.Label;
import org.isopleth.samples.BadInputException;
import org.isopleth.samples.Bounds;
import org.isopleth.samples.Parameter;
import org.isopleth.spec.AxisLook;
import org.isopleth.spec.Options;
import org.isopleth.summary.Limit;

/**
 * What an axis measures. On a log axis, the plotted value is the logarithm to base 10.
 *
 * @param whole whether only whole numbers make sense
 */
record Scale(String name, List<Label> label, Span span, boolean log, boolean whole) {
    /** In lengths of the axis. What lies farther off is drawn at this distance, as image formats have limits. */
    private static final double FARTHEST = 40;

    /** With the ends that the user chose in place of the natural ones. */
    Scale cropped(Options axis) {
        Optional<Double> min = axis.find(AxisLook.MIN).map(this::plotted);
        Optional<Double> max = axis.find(AxisLook.MAX).map(this::plotted);
        double lower = min.orElse(span.lower());
        double upper = max.orElse(span.upper());
        if (lower >= upper && min.isPresent() != max.isPresent()) {
            lower = min.orElse(upper - span.width());
            upper = max.orElse(lower + span.width());
        }
        if (!Double.isFinite(upper - lower) || upper - lower < 8 * Math.ulp(Math.max(-lower, upper))) {
            throw new BadInputException("The axis of " + name + " is too narrow or too wide to draw");
        }
        return over(new Span(lower, upper));
    }

    Scale over(Span newSpan) {
        return new Scale(name, label, newSpan, log, whole);
    }

    double plotted(double value) {
        return log ? Math.log10(Math.max(0, value)) : value;
    }

    double value(double plotted) {
        return log ? Math.pow(10, plotted) : plotted;
    }

    /** From 0 at the lower end to 1 at the upper. */
    double fraction(double plotted) {
        return Math.max(-FARTHEST, Math.min(FARTHEST, (plotted - span.lower()) / span.width()));
    }

    /** The part of this axis that is within the parameter's bounds, if any is. */
    Optional<Span> prior(Parameter parameter) {
        return Optional.of(new Span(
                        Math.max(span.lower(), plotted(parameter.bounds().lower())),
                        Math.min(span.upper(), plotted(parameter.bounds().upper()))))
                .filter(part -> part.width() > 0);
    }

    /** Where a limit lies on this axis. An open end stops at the bound, and a periodic interval wraps. */
    List<Span> stretches(Limit limit, Parameter parameter) {
        Bounds bounds = parameter.bounds();
        Span reach = span.widened(1);
        List<Span> stretches = new ArrayList<>();
        for (Limit.Piece piece : limit.pieces()) {
            for (double shift : parameter.periodic() ? List.of(-bounds.width(), 0.0, bounds.width()) : List.of(0.0)) {
                // Samples may lie past a bound that is ignored, so only these two kinds of end are held to one.
                double from = parameter.periodic() || !Double.isFinite(piece.lower())
                        ? Math.max(bounds.lower(), piece.lower() + shift)
                        : piece.lower();
                double to = parameter.periodic() || !Double.isFinite(piece.upper())
                        ? Math.min(bounds.upper(), piece.upper() + shift)
                        : piece.upper();
                stretches.add(new Span(Math.max(reach.lower(), plotted(from)), Math.min(reach.upper(), plotted(to))));
            }
        }
        stretches.removeIf(stretch -> stretch.width() < 0);
        return stretches;
    }
}
