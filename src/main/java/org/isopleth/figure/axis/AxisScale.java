package org.isopleth.figure.axis;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.isopleth.core.BadInputException;
import org.isopleth.latex.Label;
import org.isopleth.samples.Bounds;
import org.isopleth.samples.Parameter;
import org.isopleth.spec.AxisOptions;
import org.isopleth.spec.OptionValues;
import org.isopleth.summary.Limit;

/**
 * The parameter, label and range of an axis. On a log axis, the plotted value is the logarithm to base 10.
 *
 * @param whole whether only whole numbers make sense
 * @param options what the user chose for its ticks; see {@link AxisOptions}
 */
public record AxisScale(
        String name, List<Label> label, AxisRange range, boolean log, boolean whole, OptionValues options) {
    /** A value more than this many axis lengths away is drawn at that distance, since image formats have limits. */
    private static final double MAX_DISTANCE = 40;

    public AxisScale(String name, List<Label> label, AxisRange range, boolean log, boolean whole) {
        this(name, label, range, log, whole, OptionValues.NONE);
    }

    /** Returns whether it is the vertical axis of a 1D panel, or another that shows no named quantity. */
    public boolean isUnnamed() {
        return name.isEmpty() || name.equals(AxisOptions.DENSITY);
    }

    /** Returns the scale with the ends and the ticks that the user chose in place of the natural ones. */
    public AxisScale cropped(OptionValues axis) {
        Optional<Double> min = axis.find(AxisOptions.MIN).map(this::plotted);
        Optional<Double> max = axis.find(AxisOptions.MAX).map(this::plotted);
        double lower = min.orElse(range.lower());
        double upper = max.orElse(range.upper());
        if (lower >= upper && min.isPresent() != max.isPresent()) {
            lower = min.orElse(upper - range.width());
            upper = max.orElse(lower + range.width());
        }
        if (!Double.isFinite(upper - lower) || upper - lower < 8 * Math.ulp(Math.max(-lower, upper))) {
            throw new BadInputException("The axis of " + name + " is too narrow or too wide to draw");
        }
        return new AxisScale(name, label, new AxisRange(lower, upper), log, whole, axis);
    }

    public AxisScale over(AxisRange newRange) {
        return new AxisScale(name, label, newRange, log, whole, options);
    }

    public double plotted(double value) {
        return log ? Math.log10(Math.max(0, value)) : value;
    }

    public double value(double plotted) {
        return log ? Math.pow(10, plotted) : plotted;
    }

    /** Returns the position of a value, from 0 at the lower end to 1 at the upper. */
    public double fraction(double plotted) {
        return Math.max(-MAX_DISTANCE, Math.min(MAX_DISTANCE, (plotted - range.lower()) / range.width()));
    }

    /** Returns the part of this axis that is within the parameter's bounds, if any is. */
    public Optional<AxisRange> prior(Parameter parameter) {
        return Optional.of(new AxisRange(
                        Math.max(range.lower(), plotted(parameter.bounds().lower())),
                        Math.min(range.upper(), plotted(parameter.bounds().upper()))))
                .filter(part -> part.width() > 0);
    }

    /**
     * Returns the intervals of this axis that a limit covers. An open end stops at the bound, and a periodic interval
     * wraps.
     */
    public List<AxisRange> intervalsOf(Limit limit, Parameter parameter) {
        Bounds bounds = parameter.bounds();
        AxisRange reach = range.widened(1);
        List<AxisRange> intervals = new ArrayList<>();
        for (Limit.Piece piece : limit.pieces()) {
            for (double shift : parameter.periodic() ? List.of(-bounds.width(), 0.0, bounds.width()) : List.of(0.0)) {
                // Samples may lie past a bound that is ignored, so only these two kinds of end are held to one.
                double from = parameter.periodic() || !Double.isFinite(piece.lower())
                        ? Math.max(bounds.lower(), piece.lower() + shift)
                        : piece.lower();
                double to = parameter.periodic() || !Double.isFinite(piece.upper())
                        ? Math.min(bounds.upper(), piece.upper() + shift)
                        : piece.upper();
                intervals.add(
                        new AxisRange(Math.max(reach.lower(), plotted(from)), Math.min(reach.upper(), plotted(to))));
            }
        }
        intervals.removeIf(interval -> interval.width() < 0);
        return intervals;
    }
}
