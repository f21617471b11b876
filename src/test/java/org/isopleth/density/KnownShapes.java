package org.isopleth.density;

import static java.lang.Math.abs;
import static java.lang.Math.exp;
import static java.lang.Math.hypot;
import static java.lang.Math.log;
import static java.lang.Math.max;
import static java.lang.Math.pow;
import static java.lang.Math.sin;
import static java.lang.Math.sqrt;

import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.special.Erf;
import org.isopleth.lab.TargetDistribution;
import org.isopleth.samples.Bounds;
import org.isopleth.samples.Parameter;

/** Densities to score estimates on. Apart from the paper's, few are Gaussian mixtures. */
final class KnownShapes {
    /** The window of an axis, and which of its ends are bounds. */
    private record Extent(double from, double to, Bounds bounds, boolean periodic) {
        Parameter named(String name) {
            return new Parameter(name, name, false, bounds, periodic);
        }
    }

    private static final Extent CIRCLE = new Extent(0, 2 * Math.PI, new Bounds(0, 2 * Math.PI), true);

    private KnownShapes() {}

    static List<KnownShape> paper(List<TargetDistribution> targets) {
        return targets.stream().map(KnownShape::of).toList();
    }

    static List<KnownShape> lines() {
        return List.of(
                line("gamma 3", above(0, 22), x -> gamma(x, 3)),
                line("exponential", above(0, 16), x -> exp(-x)),
                line("lognormal", above(0, 25), x -> gaussian(log(x), 0, 0.7) / x),
                line("Student 3", free(-40, 40), x -> student(x, 3)),
                line("beta 2, 5", between(0, 1), x -> x * pow(1 - x, 4)),
                line("Laplace", free(-14, 14), x -> exp(-abs(x))),
                line("Gumbel", free(-3, 15), KnownShapes::gumbel),
                line("triangle", between(0, 1), x -> x < 0.3 ? x / 0.3 : (1 - x) / 0.7),
                line("plateau", free(-2.2, 2.2), x -> exp(-pow(x, 6))),
                line("semicircle", between(-1, 1), x -> sqrt(1 - x * x)),
                line("uniform", between(0, 1), x -> 1),
                line("spike", free(-5, 5), x -> gaussian(x, 0, 1) + 0.15 * gaussian(x, 1, 0.07)),
                line("logistic", free(-15, 15), x -> pow(Math.cosh(x / 2), -2)),
                line("Weibull 1.5", above(0, 6), x -> sqrt(x) * exp(-pow(x, 1.5))),
                line("skew normal", free(-1.5, 5), x -> gaussian(x, 0, 1) * Erf.erfc(-4 * x)),
                line("inverse gamma", above(0, 8), x -> pow(x, -6) * exp(-1 / x)),
                line("valley", between(-1, 1), x -> 1 + 2 * x * x + x / 2),
                line("half Cauchy", above(0, 60), x -> 1 / (1 + x * x)),
                line("double well", free(-2.5, 2.5), x -> exp(-2 * pow(x * x - 1, 2) + x / 3)),
                line("ripple", between(0, 10), x -> (1.5 + sin(2 * x)) * exp(-x / 5)),
                line("upper limit", above(0, 6), x -> 1 / (1 + exp(5 * (x - 2)))),
                line(
                        "claw",
                        free(-5, 5),
                        x -> 5 * gaussian(x, 0, 1)
                                + IntStream.range(-2, 3)
                                        .mapToDouble(k -> gaussian(x, k / 2.0, 0.1))
                                        .sum()),
                line("step", between(0, 3), x -> x < 1 ? 2 : 1),
                line("trapezoid", free(-2, 2), x -> Math.min(1, 2 - abs(x))),
                line("Rayleigh", above(0, 6), x -> x * gaussian(x, 0, 1)),
                line("Pareto", above(1, 40), x -> pow(x, -4)),
                line("beta 3, 1.5", between(0, 1), x -> x * x * sqrt(1 - x)),
                line("Moyal", free(-4, 26), x -> exp(-(x + exp(-x)) / 2)),
                line("two-piece", free(-3, 10), x -> exp(-pow(x / (x < 0 ? 0.5 : 2), 2) / 2)),
                line("raised cosine", free(-3.2, 3.2), x -> abs(x) < Math.PI ? 1 + Math.cos(x) : 0),
                line("two gammas", above(0, 16), x -> gamma(2 * x, 2) + 3e-8 * gamma(2 * x, 12)),
                line("shoulder", free(-8, 8), x -> student(x, 6) + 0.4 * exp(-pow(x - 2, 4))),
                line("log-uniform", between(1, 20), x -> 1 / x),
                line("fringes", free(-5, 5), x -> gaussian(x, 0, 1.2) * (1.2 + Math.cos(6 * x))),
                line("skew pair", free(-4, 16), x -> gumbel(x) + student((x - 6) / 0.6, 5) / 4));
    }

    static List<KnownShape> planes() {
        return List.of(
                plane("banana", free(-5, 5), free(-2, 14), (x, y) -> gaussian(x, 0, 1) * gaussian(y, x * x / 2, 0.4)),
                plane(
                        "funnel",
                        free(-4.5, 4.5),
                        free(-14, 14),
                        (x, y) -> gaussian(x, 0, 1) * gaussian(y, 0, exp(x / 2))),
                plane("skewed", above(0, 18), free(-2, 13), (x, y) -> gamma(x, 3) * gumbel((y - 0.4 * x) / 0.6)),
                plane("heavy", free(-20, 20), free(-16, 16), (x, y) -> student(x, 4) * student((y - 0.6 * x) / 0.7, 4)),
                plane("ring", free(-3.5, 3.5), free(-3.5, 3.5), (x, y) -> gaussian(hypot(x, y), 2, 0.3)),
                plane("wave", free(-5, 5), free(-3.5, 3.5), (x, y) -> gaussian(x, 0, 1) * gaussian(y, sin(2 * x), 0.4)),
                plane("box", between(0, 1), between(0, 1), (x, y) -> x * (1 - x) * (1 - x) * (0.2 + x * y)),
                plane("peak", free(-13, 13), free(-13, 13), (x, y) -> exp(-abs(x) - abs(y - x / 2))),
                plane(
                        "product",
                        above(0, 6),
                        above(0, 6),
                        (x, y) -> gaussian(x * y, 1, 0.25) * gaussian(log(x / y), 0, 0.9)),
                plane(
                        "shelf",
                        between(0, 4),
                        free(-5, 5),
                        (x, y) -> gaussian(y, 0, 1) / (1 + exp(4 * (x - 2 - y / 3)))));
    }

    static List<KnownShape> periodicLines() {
        return List.of(
                line("von Mises", CIRCLE, x -> exp(1.5 * Math.cos(x - 0.3))),
                line("wrapped", CIRCLE, x -> wrapped(x, 1.1)),
                line("even", CIRCLE, x -> 1),
                line("two phases", CIRCLE, x -> exp(Math.cos(2 * x) + 0.4 * sin(x))),
                line("narrow phase", CIRCLE, x -> wrapped(x - 1, 0.25) + 0.1));
    }

    static List<KnownShape> periodicPlanes() {
        return List.of(
                plane("cylinder", CIRCLE, free(-5, 5), (x, y) -> wrapped(x, 1.5) * gaussian(y, 0, 1)),
                plane("helix", CIRCLE, free(-5, 5), (x, y) -> wrapped(x - 1.2 * y, 0.6) * gaussian(y, 0, 1)),
                plane("any phase", CIRCLE, above(0, 15), (x, y) -> gamma(y, 2)),
                plane("torus", CIRCLE, CIRCLE, (x, y) -> exp(Math.cos(x) + Math.cos(y - 1) + Math.cos(x - y))),
                plane("stripes", CIRCLE, CIRCLE, (x, y) -> exp(2 * Math.cos(2 * x + y))));
    }

    /** Returns held-out shapes: no constant of the method was set by the scores on these, or on the planes below. */
    static List<KnownShape> unseenLines() {
        return List.of(
                line("Maxwell", above(0, 6), x -> x * x * gaussian(x, 0, 1)),
                line("log-logistic", above(0, 30), x -> pow(x, 3) / pow(1 + pow(x, 4), 2)),
                line("beta 1.2, 1.2", between(0, 1), x -> pow(x * (1 - x), 0.2)),
                line("cubic decay", free(-3, 3), x -> exp(-pow(abs(x), 3))),
                line("lopsided tent", free(-5, 20), x -> exp(x < 0 ? 3 * x : -0.7 * x)),
                line("Voigt-like", between(-12, 12), x -> gaussian(x, 0, 1) + 0.3 / (1 + x * x)),
                line(
                        "comb",
                        free(-4, 4),
                        x -> IntStream.range(0, 5)
                                .mapToDouble(k -> gaussian(x, 3 - 5 * pow(0.5, k), 0.5 * pow(0.55, k)) * pow(0.5, k))
                                .sum()),
                line("ramp", between(0, 1), x -> 0.2 + x),
                line("diffraction", between(-9, 9), x -> 0.01 + pow(sin(x) / x, 2)),
                line("far mode", free(-4, 22), x -> gumbel(x) + 0.1 * exp(-pow(x - 18, 4))));
    }

    static List<KnownShape> unseenPlanes() {
        return List.of(
                plane(
                        "tilted banana",
                        free(-5, 10),
                        free(-5, 10),
                        (x, y) -> gaussian(x - y, 0, 1.4) * gaussian(x + y, pow(x - y, 2) / 3, 0.6)),
                plane(
                        "arc",
                        free(-4, 4),
                        free(-4, 4),
                        (x, y) -> gaussian(hypot(x, y), 2.5, 0.25) * exp(0.8 * x + 0.4 * y)),
                plane(
                        "round Student",
                        free(-18, 18),
                        free(-18, 18),
                        (x, y) -> pow(1 + (x * x - x * y + y * y) / 4, -3.5)),
                plane(
                        "lognormals",
                        above(0, 10),
                        above(0, 10),
                        (x, y) -> gaussian(log(x), 0, 0.5) * gaussian(log(y), 0.7 * log(x), 0.35) / (x * y)),
                plane("simplex", between(0, 1), between(0, 1), (x, y) -> x * y * y * pow(max(0, 1 - x - y), 2)),
                plane(
                        "cross",
                        free(-6, 6),
                        free(-6, 6),
                        (x, y) -> exp(-(x * x * y * y * 2 + x * x / 2 + y * y / 2) / 2)),
                plane("cone", above(0, 14), free(-12, 12), (x, y) -> exp(-x) * gaussian(y, 0, 0.3 + 0.4 * x)),
                plane("soft square", free(-2, 2), free(-2, 2), (x, y) -> exp(-pow(x, 4) - pow(y + 0.3 * x, 6))),
                plane(
                        "two moons",
                        free(-4, 4),
                        free(-4, 4),
                        (x, y) -> gaussian(hypot(x, y), 2, 0.3) * gaussian(abs(x), 2, 0.7)),
                plane("egg box", between(0, 9), between(0, 9), (x, y) -> exp(1.5 * sin(x * 1.4) * sin(y * 1.4))));
    }

    private static double gaussian(double x, double mean, double sd) {
        return exp(-pow((x - mean) / sd, 2) / 2) / sd;
    }

    private static double wrapped(double x, double sd) {
        return IntStream.rangeClosed(-3, 3)
                .mapToDouble(turns -> gaussian(x, 2 * Math.PI * turns, sd))
                .sum();
    }

    private static double gamma(double x, double shape) {
        return pow(x, shape - 1) * exp(-x);
    }

    private static double student(double x, double freedom) {
        return pow(1 + x * x / freedom, -(freedom + 1) / 2);
    }

    private static double gumbel(double x) {
        return exp(-x - exp(-x));
    }

    private static Extent free(double from, double to) {
        return new Extent(from, to, Bounds.NONE, false);
    }

    private static Extent above(double bound, double to) {
        return new Extent(bound, to, new Bounds(bound, Double.POSITIVE_INFINITY), false);
    }

    private static Extent between(double lower, double upper) {
        return new Extent(lower, upper, new Bounds(lower, upper), false);
    }

    private static KnownShape line(String name, Extent x, DoubleUnaryOperator shape) {
        return new KnownShape(
                name,
                (at, unused) -> shape.applyAsDouble(at),
                new double[][] {{x.from(), x.to()}},
                List.of(x.named("x")));
    }

    private static KnownShape plane(String name, Extent x, Extent y, DoubleBinaryOperator shape) {
        return new KnownShape(
                name,
                shape,
                new double[][] {{x.from(), x.to()}, {y.from(), y.to()}},
                List.of(x.named("x"), y.named("y")));
    }
}
