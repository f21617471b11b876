package org.isopleth.samples;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.special.Erf;
import org.isopleth.core.Numbers;

/**
 * What the files of a run say about the shapes of its priors. Their ranges are the parameters' bounds.
 *
 * @param shapes by the names in the files; a parameter of which they say nothing has no entry
 * @param further the priors and constraints that multiply those of the single parameters
 */
public record StatedPriors(Map<String, Shape> shapes, List<Further> further) {
    public static final StatedPriors NONE = new StatedPriors(Map.of(), List.of());

    public StatedPriors {
        shapes = Map.copyOf(shapes);
        further = List.copyOf(further);
    }

    /**
     * A prior or a constraint on several parameters.
     *
     * @param parameters those that it is known to use; empty if the files do not say
     */
    public record Further(String name, List<String> parameters) {}

    /** The families of priors. Each has at most two numbers. */
    public enum Family {
        FLAT,
        /** With a mean and a standard deviation. */
        GAUSSIAN,
        /** With an origin and a power, which is −1 for a log-uniform prior. */
        POWER,
        /** With a scale. */
        EXPONENTIAL,
        /** With a phase that is added to the angle. */
        SINE,
        /** Any other, whose density is not known here. */
        OTHER
    }

    /**
     * The shape of one parameter's prior.
     *
     * @param name as the files have it, for a family that is not known
     */
    public record Shape(Family family, double first, double second, String name) {
        public static final Shape FLAT = of(Family.FLAT, 0, 0);

        public static Shape of(Family family, double first, double second) {
            return new Shape(family, first, second, "");
        }

        public static Shape other(String name) {
            return new Shape(Family.OTHER, 0, 0, name);
        }

        /** Returns ln of the density, normalised within the bounds. It is not finite if that cannot be done. */
        public double logDensity(double x, Bounds bounds) {
            double from = bounds.lower();
            double to = bounds.upper();
            return switch (family) {
                case FLAT -> -Math.log(bounds.width());
                case GAUSSIAN -> {
                    double unit = Math.sqrt(2) * second;
                    double mass = Erf.erf(clamped((from - first) / unit), clamped((to - first) / unit)) / 2;
                    yield -Math.pow((x - first) / unit, 2) - Math.log(Math.sqrt(Math.PI) * unit * mass);
                }
                case POWER -> {
                    DoubleUnaryOperator integral = end ->
                            second == -1 ? Math.log(end - first) : Math.pow(end - first, second + 1) / (second + 1);
                    yield Math.log(
                            Math.pow(x - first, second) / (integral.applyAsDouble(to) - integral.applyAsDouble(from)));
                }
                case EXPONENTIAL -> -(x - from) / first - Math.log(-first * Math.expm1(-bounds.width() / first));
                case SINE -> Math.log(Math.sin(x + first) / (Math.cos(from + first) - Math.cos(to + first)));
                case OTHER -> Double.NaN;
            };
        }

        private static double clamped(double z) {
            return Math.max(-30, Math.min(30, z));
        }

        public String inWords() {
            return switch (family) {
                case FLAT -> "flat";
                case GAUSSIAN -> "Gaussian, " + Numbers.brief(first, 5) + " ± " + Numbers.brief(second, 5) + ",";
                case POWER -> second == -1 ? "log-uniform" : "a power law of index " + Numbers.brief(second, 4);
                case EXPONENTIAL -> "exponential, with a scale of " + Numbers.brief(first, 5) + ",";
                case SINE -> first == 0 ? "a sine" : "a cosine";
                case OTHER -> name;
            };
        }
    }
}
