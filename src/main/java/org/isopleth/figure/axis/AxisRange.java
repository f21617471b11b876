package org.isopleth.figure.axis;

import java.util.Collections;
import java.util.List;
import org.isopleth.analysis.Posterior;
import org.isopleth.density.Density1D;
import org.isopleth.density.GridAxis;
import org.isopleth.density.Range;

/** An interval of an axis, in plotted values. */
public record AxisRange(double lower, double upper) {
    /** An end with no bound reaches at least to where the curve has fallen to this fraction of its peak. */
    private static final double VISIBLE = 0.004;

    private static final double MARGIN = 0.04;

    /** Returns the part of one dataset's density that is worth showing. */
    public static AxisRange of(Posterior posterior, String name, List<Double> levels) {
        Density1D density = posterior.density(name);
        Range range = posterior.range(name);
        if (density.axis().kind() == GridAxis.Kind.PERIODIC) {
            return new AxisRange(range.lower(), range.upper());
        }
        double[] values = density.values();
        double visible = VISIBLE * density.peak();
        int first = 0;
        int last = values.length - 1;
        while (values[first] < visible) {
            first++;
        }
        while (values[last] < visible) {
            last--;
        }
        // A heavy tail is low, yet the outer contour runs far along it.
        double tail = (1 - Collections.max(levels)) / 6;
        double[] tails = posterior.quantiles(name, tail, 1 - tail);
        double lower = Math.max(
                density.axis().start(), Math.min(tails[0], density.axis().point(first)));
        double upper =
                Math.min(density.axis().end(), Math.max(tails[1], density.axis().point(last)));
        if (density.axis().kind() == GridAxis.Kind.INTEGER) {
            return new AxisRange(lower - 0.7, upper + 0.7);
        }
        GridAxis axis = density.axis();
        double margin = Math.max(MARGIN * (upper - lower), axis.step() * axis.stretchAt(density.mode()));
        return new AxisRange(
                axis.lowerBounded() && (range.lowerBounded() || lower - margin < axis.start())
                        ? axis.start()
                        : lower - margin,
                axis.upperBounded() && (range.upperBounded() || upper + margin > axis.end())
                        ? axis.end()
                        : upper + margin);
    }

    public double width() {
        return upper - lower;
    }

    public double middle() {
        return lower + width() / 2;
    }

    public boolean contains(double value) {
        return value >= lower && value <= upper;
    }

    public AxisRange union(AxisRange other) {
        return new AxisRange(Math.min(lower, other.lower), Math.max(upper, other.upper));
    }

    public AxisRange widened(double share) {
        return new AxisRange(lower - share * width(), upper + share * width());
    }

    public AxisRange holding(double value) {
        if (contains(value) || !Double.isFinite(value)) {
            return this;
        }
        double margin = MARGIN * union(new AxisRange(value, value)).width();
        return union(new AxisRange(value - margin, value + margin));
    }
}
