package org.isopleth.summary.gaussian;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.hipparchus.special.Erf;
import org.isopleth.density.Density1D;
import org.isopleth.density.GridAxis;
import org.isopleth.density.Range;
import org.isopleth.summary.gaussian.Mixture.Component;

/**
 * The marginal distribution of one parameter of a mixture, in the coordinate of its scale. For a logarithm, it is
 * conditional on a positive value.
 */
public final class MixtureMarginal {
    private static final double MIN_TAIL = 1e-14;
    private static final double POINTS_PER_SD = 40;
    private static final int MAX_POINTS = 1 << 16;

    private final List<Component> components;
    private final int index;
    private final ParameterScale scale;
    private final double massBelowZero;
    private final double mean;
    private final double sd;

    MixtureMarginal(List<Component> components, int index, ParameterScale scale) {
        this.components = components;
        this.index = index;
        this.scale = scale;
        massBelowZero = scale == ParameterScale.LINEAR ? 0 : probabilityBelow(0);
        if (scale == ParameterScale.LINEAR) {
            mean = sum(part -> part.means()[index]);
            sd = Math.sqrt(sum(part -> part.covariance()[index][index] + Math.pow(part.means()[index] - mean, 2)));
        } else {
            mean = average(Math::log10);
            sd = Math.sqrt(average(value -> Math.pow(Math.log10(value) - mean, 2)));
        }
    }

    private double sum(ToDoubleFunction<Component> term) {
        return components.stream()
                .mapToDouble(part -> part.weight() * term.applyAsDouble(part))
                .sum();
    }

    private double average(DoubleUnaryOperator ofValue) {
        return sum(part -> scale.integrate(part.means()[index], part.sd(index), ofValue))
                / sum(part -> scale.integrate(part.means()[index], part.sd(index), value -> 1));
    }

    int index() {
        return index;
    }

    ParameterScale scale() {
        return scale;
    }

    public double mean() {
        return mean;
    }

    public double sd() {
        return sd;
    }

    /** Returns the probability below a value, which is in the original units whatever the scale. */
    public double probabilityBelow(double value) {
        return sum(part -> Erf.erfc((part.means()[index] - value) / part.sd(index) / Math.sqrt(2)) / 2);
    }

    /**
     * Returns a quantile, by bisection. It is finite even for a fraction of 0 or 1, which stands for the farthest tail
     * that can be computed.
     */
    public double quantile(double fraction) {
        double target = massBelowZero + (1 - massBelowZero) * Math.max(MIN_TAIL, Math.min(1 - MIN_TAIL, fraction));
        double z = Math.sqrt(2) * Erf.erfInv(2 * target - 1);
        // The mixture's quantile lies among those of its components.
        double[] ofEach = components.stream()
                .mapToDouble(part -> part.means()[index] + z * part.sd(index))
                .sorted()
                .toArray();
        double low = ofEach[0];
        double high = ofEach[ofEach.length - 1];
        double narrowest =
                components.stream().mapToDouble(part -> part.sd(index)).min().orElseThrow();
        double tolerance = MIN_TAIL * narrowest;
        for (double middle = low / 2 + high / 2;
                low < middle && middle < high && high - low > tolerance;
                middle = low / 2 + high / 2) {
            if (probabilityBelow(middle) < target) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return scale.coordinate(scale == ParameterScale.LINEAR ? high : Math.max(high, tolerance));
    }

    /** Returns the range as it is found for samples: between the quantiles at the given tail, with a margin. */
    public Range range(double tail, GridAxis grid) {
        double margin = 0.8 * Math.min(sd, (quantile(0.75) - quantile(0.25)) / 1.3489);
        return new Range(
                Math.max(grid.start(), quantile(tail) - margin),
                Math.min(grid.end(), quantile(1 - tail) + margin),
                false,
                false);
    }

    /** Returns how many sd a grid must reach from each component, in one dimension or two, to hold all the levels. */
    static double reachFor(List<Double> levels) {
        return Math.max(6, 0.5 + Math.sqrt(-2 * Math.log1p(-Collections.max(levels))));
    }

    /** Returns the probability that a grid leaves out below: a logarithm's tail towards zero has no end. */
    double cutTail(List<Double> levels) {
        return scale == ParameterScale.LINEAR ? 0 : Math.min(1e-8, (1 - Collections.max(levels)) / 100);
    }

    /** Returns the smallest value, in the original units, that a grid must hold. */
    double floor(List<Double> levels) {
        return scale == ParameterScale.LINEAR ? Double.NEGATIVE_INFINITY : scale.value(quantile(cutTail(levels)));
    }

    public Density1D density(int minPoints, List<Double> levels) {
        double reach = reachFor(levels);
        double floor = floor(levels);
        double start = Double.POSITIVE_INFINITY;
        double end = Double.NEGATIVE_INFINITY;
        double narrowest = Double.POSITIVE_INFINITY;
        for (Component part : components) {
            double centre = Math.max(floor, part.means()[index]);
            start = Math.min(start, scale.coordinate(Math.max(floor, centre - reach * part.sd(index))));
            end = Math.max(end, scale.coordinate(centre + reach * part.sd(index)));
            narrowest = Math.min(narrowest, part.sd(index) / scale.jacobian(centre + part.sd(index)));
        }
        int size = (int) Math.max(minPoints, Math.min(MAX_POINTS, POINTS_PER_SD * (end - start) / narrowest));
        // A peak that fell between the points would lose its probability, so it is widened to a step.
        double blur = (end - start) / size > narrowest ? (end - start) / size : 0;
        GridAxis axis =
                new GridAxis(start - reach * blur, end + reach * blur, size, GridAxis.Kind.CONTINUOUS, false, false);
        double[] values = new double[size];
        Arrays.setAll(values, point -> densityAt(scale.value(axis.point(point)), blur));
        List<String> warnings = blur == 0
                ? List.of()
                : List.of(
                        "the grid cannot resolve its narrowest Gaussian, so its curve and limits are too wide there.");
        return new Density1D(axis, values, 0, Double.POSITIVE_INFINITY, 1 - cutTail(levels), warnings);
    }

    private double densityAt(double value, double blur) {
        double sum = 0;
        for (Component part : components) {
            double width = Math.max(part.sd(index), blur * scale.jacobian(part.means()[index]));
            double z = (value - part.means()[index]) / width;
            sum += part.weight() * Math.exp(-z * z / 2) / width;
        }
        return sum * scale.jacobian(value) / Math.sqrt(2 * Math.PI) / (1 - massBelowZero);
    }
}
