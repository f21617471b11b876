package org.isopleth.figure;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.isopleth.density.Axis;
import org.isopleth.density.Density1D;
import org.isopleth.density.Marginal;
import org.isopleth.report.Label;
import org.isopleth.samples.Numbers;

/** The scale that a parameter has in its row and its column of panels. Sizes are in points. */
record ParameterAxis(String name, double lower, double upper, double length, Ticks ticks, Glyphs label) {
    /** A free end reaches at least to where the curve has fallen to this part of its peak. */
    private static final double VISIBLE = 0.004;

    /** The part of one run's density that is worth showing. */
    record Span(double lower, double upper, boolean whole) {
        static Span of(Marginal marginal, Density1D density, List<Double> levels) {
            if (marginal.kind() == Axis.Kind.PERIODIC) {
                return new Span(marginal.range().lower(), marginal.range().upper(), false);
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
            double[] tails = marginal.samples().quantiles(tail, 1 - tail);
            double lower = Math.max(
                    density.axis().start(), Math.min(tails[0], density.axis().point(first)));
            double upper = Math.min(
                    density.axis().end(), Math.max(tails[1], density.axis().point(last)));
            if (marginal.kind() == Axis.Kind.INTEGER) {
                return new Span(lower - 0.7, upper + 0.7, true);
            }
            double margin = Math.max(0.04 * (upper - lower), density.axis().step());
            return new Span(
                    marginal.range().lowerBounded() ? marginal.range().lower() : lower - margin,
                    marginal.range().upperBounded() ? marginal.range().upper() : upper + margin,
                    false);
        }

        Span union(Span other) {
            return new Span(Math.min(lower, other.lower), Math.max(upper, other.upper), whole && other.whole);
        }

        Span holding(double marker) {
            double margin = 0.04 * (upper - lower);
            return marker >= lower && marker <= upper ? this : union(new Span(marker - margin, marker + margin, whole));
        }
    }

    static Optional<ParameterAxis> of(String name, Label label, List<Span> spans, List<Double> markers, Sizes sizes) {
        return spans.stream().reduce(Span::union).map(all -> {
            Span span = all;
            for (double marker : markers) {
                span = span.holding(marker);
            }
            Ticks ticks = Ticks.choose(span.lower, span.upper, sizes.panel(), sizes.tickFont(), span.whole);
            Glyphs glyphs =
                    withUnit(label, ticks).scaled(sizes.labelFont()).within(sizes.panel() - 4, 2.2 * sizes.labelFont());
            return new ParameterAxis(name, span.lower, span.upper, sizes.panel(), ticks, glyphs);
        });
    }

    /** The label of what the tick labels show, such as (t − 2459000) / 10⁻³. */
    private static Glyphs withUnit(Label label, Ticks ticks) {
        Glyphs glyphs = Typesetter.of(label);
        BigDecimal offset = ticks.offset();
        if (offset.signum() != 0) {
            glyphs = glyphs.followedBy(
                    Typesetter.math((offset.signum() > 0 ? "\\:{-}\\:" : "\\:{+}\\:") + tex(offset.abs())));
        }
        if (ticks.exponent() == 0) {
            return glyphs;
        }
        if (offset.signum() != 0 || label.text().replaceAll("\\{[^{}]*}", "").matches(".*[-+/].*")) {
            glyphs = Typesetter.math("(").followedBy(glyphs).followedBy(Typesetter.math(")"));
        }
        return glyphs.followedBy(Typesetter.math("\\,/\\,10^{" + ticks.exponent() + "}"));
    }

    private static String tex(BigDecimal number) {
        int exponent = Numbers.exponentOf(number);
        return exponent > -5 && exponent < 11
                ? number.toPlainString()
                : number.scaleByPowerOfTen(-exponent).toPlainString() + "\\cdot 10^{" + exponent + "}";
    }

    /** The distance from the lower end. */
    double position(double value) {
        return length * ((value - lower) / (upper - lower));
    }
}
