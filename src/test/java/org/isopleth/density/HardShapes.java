package org.isopleth.density;

import static java.lang.Math.PI;
import static java.lang.Math.abs;
import static java.lang.Math.cos;
import static java.lang.Math.exp;
import static java.lang.Math.log;
import static java.lang.Math.pow;
import static java.lang.Math.sin;
import static java.lang.Math.sqrt;
import static java.lang.Math.tan;
import static org.isopleth.density.HardShape.uniform;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.isopleth.samples.Bounds;
import org.isopleth.samples.Parameter;

/** Distributions that one kernel on one even grid cannot draw. */
final class HardShapes {
    private static final double FREE = Double.POSITIVE_INFINITY;
    private static final Parameter X = Parameter.named("x");
    private static final Parameter Y = Parameter.named("y");

    private HardShapes() {}

    static List<HardShape> lines() {
        return List.of(
                mixture("distant peaks", X, 0.6, -40, 2, 0.25, 300, 0.1, 0.15, 5000, 20),
                mixture("narrow on wide", X, 0.3, 1, 0.001, 0.7, 0, 2),
                mixture("three widths", X, 0.3, 0, 0.01, 0.3, 0.2, 0.3, 0.4, 0, 10),
                mixture("faint spike", X, 0.08, 0.3, 0.005, 0.92, 0, 1),
                mixture("row of peaks", X, 0.2, 1, 0.01, 0.2, 6, 0.06, 0.2, 36, 0.36, 0.2, 216, 2, 0.2, 1296, 13),
                mixture("small far peak", X, 0.96, 0, 1, 0.04, 700, 0.5),
                mixture("peaks on a circle", X.withBounds(new Bounds(0, 360), true), 0.5, 100, 0.05, 0.5, 250, 25),
                line("log-normal", X, (a, b, u) -> of(exp(3 * a)), x -> gaussian(log(x), 0, 3) / x),
                line(
                        "bounded log-normal",
                        within(X, 0, FREE),
                        (a, b, u) -> of(exp(2 * a)),
                        x -> gaussian(log(x), 0, 2) / x),
                line(
                        "mirrored log-normal",
                        X,
                        (a, b, u) -> of(5 - exp(2.5 * a)),
                        x -> gaussian(log(5 - x), 0, 2.5) / (5 - x)),
                line(
                        "Cauchy",
                        X,
                        (a, b, u) -> of(7 + 1e-3 * tan(PI * (u - 0.5))),
                        x -> 1e3 / PI / (1 + pow(1e3 * (x - 7), 2))),
                line("Pareto", X, (a, b, u) -> of(pow(u, -1 / 0.8)), x -> 0.8 * pow(x, -1.8)),
                line(
                        "log-uniform",
                        within(X, 1e-3, 1e3),
                        (a, b, u) -> of(pow(10, 6 * u - 3)),
                        x -> 1 / (x * 6 * log(10))),
                line("pole at a bound", within(X, 0, 1), (a, b, u) -> of(pow(u, 5)), x -> 0.2 * pow(x, -0.8)),
                line("poles at both ends", X, (a, b, u) -> of(cos(PI * u)), x -> 1 / PI / sqrt(1 - x * x)),
                line(
                        "cube of a Gaussian",
                        X,
                        (a, b, u) -> of(a * a * a),
                        x -> gaussian(Math.cbrt(x), 0, 1) / 3 / pow(abs(x), 2 / 3.0)));
    }

    static List<HardShape> planes() {
        return List.of(
                plane("ridge", 1, (a, b, u) -> of(3 + a, 100 - 20 * a + 0.002 * b)),
                plane(
                        "bounded ridge",
                        within(X, 0, 1),
                        within(Y, 0, 2),
                        1,
                        (a, b, u) -> of(u * u, 0.5 + u * u + 0.002 * b)),
                plane("sideways banana", 1, (a, b, u) -> of(a * a + 0.02 * b, a)),
                plane("tilted banana", 1, (a, b, u) -> of(a + a * a + 0.02 * b, a * a - a + 0.02 * b)),
                plane("wave", 1, (a, b, u) -> of(a, sin(2.5 * a) + 0.04 * b)),
                plane(
                        "hyperbola",
                        within(X, 0, FREE),
                        within(Y, 0, FREE),
                        1,
                        (a, b, u) -> of(exp(0.8 * a), exp(-0.8 * a + 0.01 * b))),
                plane("corner", 1, (a, b, u) -> of(a, abs(a) + 0.03 * b)),
                plane("ring", 2, (a, b, u) -> of((1 + 0.02 * b) * cos(2 * PI * u), (1 + 0.02 * b) * sin(2 * PI * u))),
                plane("horseshoe", 1, (a, b, u) -> of((1 + 0.01 * b) * cos(a), (1 + 0.01 * b) * sin(a))),
                plane(
                        "spiral",
                        1,
                        (a, b, u) ->
                                of((3 + 0.7 * a + 0.04 * b) * cos(1.8 * a), (3 + 0.7 * a + 0.04 * b) * sin(1.8 * a))),
                plane("cross", 1, (a, b, u) -> of(a, (u < 0.5 ? a : -a) + 0.02 * b)),
                plane("two bananas", 2, (a, b, u) -> of(a, (u < 0.6 ? a * a : -1 - a * a) + 0.03 * b)),
                plane("parallel ridges", 2, (a, b, u) -> of(a, a + (u < 0.5 ? 0 : 0.3) + 0.01 * b)),
                plane("fan", 1, (a, b, u) -> of(exp(4 * u), exp(4 * u) * (2 * uniform(b) - 1))),
                plane(
                        "bounded fan",
                        within(X, 1, 50),
                        within(Y, 0, 50),
                        1,
                        (a, b, u) -> of(pow(50, u), pow(50, u) * uniform(b))),
                plane("sideways funnel", 1, (a, b, u) -> of(b * exp(2 * a), a)),
                plane("scale and effect", within(X, 0, FREE), Y, 1, (a, b, u) -> of(exp(1.2 * a), b * exp(1.2 * a))),
                plane("two islands", 2, (a, b, u) -> u < 0.3 ? of(a, b) : of(3000 + 2 * a, 500 + 0.2 * b)),
                plane(
                        "three islands",
                        3,
                        (a, b, u) -> u < 0.4
                                ? of(a, 0.9 * a + 0.3 * b)
                                : u < 0.75 ? of(150 + 0.1 * a, 0.1 * b) : of(60 + 4 * a, 200 + 4 * b)),
                plane(
                        "nine islands",
                        9,
                        (a, b, u) -> of(100 * ((int) (9 * u) / 3) + 0.2 * a, 100 * ((int) (9 * u) % 3) + 0.2 * b)),
                plane("small and large", 2, (a, b, u) -> u < 0.4 ? of(0.02 * a, 0.02 * b) : of(12 + 2 * a, -9 + 2 * b)),
                plane("narrow on wide", 1, (a, b, u) -> u < 0.4 ? of(0.5 + 0.01 * a, 0.01 * b) : of(a, b)),
                plane("ridge on a cloud", 1, (a, b, u) -> of(a, u < 0.5 ? a + 0.01 * b : b)),
                plane("two log-normals", 1, (a, b, u) -> of(exp(2 * a), exp(1.2 * a + 1.6 * b))),
                plane("two Cauchys", 1, (a, b, u) -> of(tan(PI * (u - 0.5)), tan(PI * (uniform(b) - 0.5)))),
                plane(
                        "joint Cauchy",
                        1,
                        (a, b, u) -> of(
                                cos(2 * PI * u) * sqrt(pow(uniform(a), -2) - 1),
                                sin(2 * PI * u) * sqrt(pow(uniform(a), -2) - 1))),
                plane(
                        "stripe on a circle",
                        X.withBounds(new Bounds(0, 1), true),
                        Y,
                        5,
                        (a, b, u) -> of(((0.5 + 0.35 * a + 0.004 * b) % 1 + 1) % 1, a)));
    }

    private static double[] of(double... values) {
        return values;
    }

    private static Parameter within(Parameter parameter, double lower, double upper) {
        return parameter.withBounds(new Bounds(lower, upper), false);
    }

    private static double gaussian(double x, double mean, double sd) {
        return exp(-pow((x - mean) / sd, 2) / 2) / sd / sqrt(2 * PI);
    }

    /** Each part is its share, its mean and its sd. */
    private static HardShape mixture(String name, Parameter x, double... parts) {
        HardShape.Transform draw = (a, b, u) -> {
            int k = 0;
            for (double below = parts[0]; below < u && k + 3 < parts.length; below += parts[k]) {
                k += 3;
            }
            return of(x.wrapped(parts[k + 1] + parts[k + 2] * a));
        };
        return line(name, x, draw, value -> {
            double sum = 0;
            for (int k = 0; k < parts.length; k += 3) {
                sum += parts[k] * gaussian(value, parts[k + 1], parts[k + 2]);
            }
            return sum;
        });
    }

    private static HardShape line(String name, Parameter x, HardShape.Transform draw, DoubleUnaryOperator density) {
        return new HardShape(name, List.of(x), draw, 1, density);
    }

    static HardShape plane(String name, int rings, HardShape.Transform draw) {
        return plane(name, X, Y, rings, draw);
    }

    private static HardShape plane(String name, Parameter x, Parameter y, int rings, HardShape.Transform draw) {
        return new HardShape(name, List.of(x, y), draw, rings, value -> Double.NaN);
    }
}
