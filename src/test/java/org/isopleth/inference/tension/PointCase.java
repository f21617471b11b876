package org.isopleth.inference.tension;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.special.Erf;
import org.isopleth.samples.Bounds;
import org.isopleth.samples.Parameter;

/** A shape that is bent from a unit Gaussian, a point, and the exact density there. */
record PointCase(String name, UnaryOperator<double[]> shape, Bounds firstBounds, double density, double... point) {
    private static final Bounds POSITIVE = new Bounds(0, Double.POSITIVE_INFINITY);

    static final List<PointCase> ALL = List.of(
            new PointCase("Gaussian, at 1.7σ", z -> z, Bounds.NONE, normal(1.7), 1.7),
            new PointCase("Gaussian, at 3σ", z -> z, Bounds.NONE, normal(3), 3),
            new PointCase(
                    "Half-Gaussian, on its bound", z -> new double[] {Math.abs(z[0])}, POSITIVE, 2 * normal(0), 0),
            new PointCase("Exponential, on its bound", z -> new double[] {-Math.log(uniform(z[0]))}, POSITIVE, 1, 0),
            new PointCase("Flat, on its bound", z -> new double[] {uniform(z[0])}, new Bounds(0, 1), 1, 1),
            new PointCase(
                    "Log-normal, on its short side",
                    z -> new double[] {Math.exp(0.6 * z[0])},
                    Bounds.NONE,
                    normal(Math.log(0.35) / 0.6) / (0.6 * 0.35),
                    0.35),
            new PointCase(
                    "Two peaks, between them",
                    z -> new double[] {z[0] + (Math.abs(z[0] * 1e4) % 1 < 0.3 ? 5 : 0)},
                    Bounds.NONE,
                    normal(2.5),
                    2.5),
            new PointCase(
                    "Correlated Gaussian, 2D",
                    z -> new double[] {z[0], z[0] + 0.2 * z[1]},
                    Bounds.NONE,
                    normal(1.5) * normal(1) / 0.2,
                    1.5,
                    1.7),
            new PointCase(
                    "On a bound, 2D",
                    z -> new double[] {Math.abs(z[0]), Math.abs(z[0]) + z[1]},
                    POSITIVE,
                    2 * normal(0) * normal(1),
                    0,
                    1),
            new PointCase(
                    "Curved, 2D",
                    z -> new double[] {z[0], z[0] * z[0] + 0.3 * z[1]},
                    Bounds.NONE,
                    normal(1) * normal(1) / 0.3,
                    1,
                    1.3));

    static double normal(double z) {
        return Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI);
    }

    private static double uniform(double z) {
        return Erf.erfc(z / Math.sqrt(2)) / 2;
    }

    PointDensity measured(int rows, long seed) {
        List<Parameter> parameters = IntStream.range(0, point.length)
                .mapToObj(k -> Parameter.named("p" + k).withBounds(k == 0 ? firstBounds : Bounds.NONE, false))
                .toList();
        return PointDensity.of(ShiftCase.chain(shape, point.length, rows, seed), parameters, point);
    }

    @Override
    public String toString() {
        return name;
    }
}
