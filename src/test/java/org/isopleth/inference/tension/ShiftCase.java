package org.isopleth.inference.tension;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.special.Erf;

/**
 * A shaped run against a round Gaussian, for which the density of the difference is known by quadrature.
 *
 * @param shape bends a unit Gaussian row into a row of the first run
 * @param logDensity ln of the density of (first run + Gaussian noise of the second run's width), less a constant
 */
record ShiftCase(
        String name,
        UnaryOperator<double[]> shape,
        double[] centre,
        double width,
        ToDoubleFunction<double[]> logDensity) {
    private static final double[] NODES =
            IntStream.rangeClosed(-40, 40).mapToDouble(k -> k / 8.0).toArray();

    static final List<ShiftCase> ALL = List.of(
            gaussian("Gaussian, 2D", 1, 2.5, 2.5),
            gaussian("Gaussian, 6D", 0.5, 1.6, 1.6, 1.6, 1.6, 1.6, 1.6),
            gaussian(
                    "Gaussian, 15D",
                    1,
                    IntStream.range(0, 15).mapToDouble(k -> 1.9).toArray()),
            banana("Curved, zero in the hollow, 2D", 0.25, 0, 1.4),
            banana("Curved, zero on an arm, 2D", 0.25, 2, 4),
            banana("Curved, against a narrow run, 2D", 0.03, 1, 1.7),
            banana("Curved, 4D", 0.25, 0, 1.2, 1, 1),
            banana("Curved, 8D", 0.4, 1.5, 0, 1, 1, 1, 1, 1, 1),
            skewed("Skewed, 1D", 0.2, 4),
            skewed("Skewed, short side, 3D", 0.3, -0.1, 0.1, 2),
            skewed("Skewed, 5D", 0.3, 3, 0.2, 2, 1, 2.5),
            bounded("Bounded, zero outside, 1D", 0.1, -0.2),
            bounded("Bounded, 3D", 0.2, -0.3, 1.5, 1),
            peaks("Two peaks, zero between, 1D", 0.3, 3),
            peaks("Two peaks, 4D", 0.5, 3, 2, 1, 1));

    static ShiftCase gaussian(String name, double width, double... centre) {
        return new ShiftCase(name, z -> z, centre, width, x -> rest(x, 0, width));
    }

    static ShiftCase banana(String name, double width, double... centre) {
        double across = Math.hypot(0.3, width);
        double shrink = 1 / (1 + width * width);
        return new ShiftCase(name, z -> with(z, 1, z[0] * z[0] + 0.3 * z[1]), centre, width, x -> {
            double sum = 0;
            for (double node : NODES) {
                double t = x[0] * shrink + node * width * Math.sqrt(shrink);
                sum += normal(node, 1) * normal(x[1] - t * t, across);
            }
            return Math.log(sum) - x[0] * x[0] * shrink / 2 + rest(x, 2, width);
        });
    }

    static ShiftCase skewed(String name, double width, double... centre) {
        return new ShiftCase(
                name,
                z -> Arrays.stream(z).map(value -> Math.exp(0.6 * value)).toArray(),
                centre,
                width,
                x -> Arrays.stream(x)
                        .map(value -> {
                            double sum = 0;
                            for (double node : NODES) {
                                double t = value + node * width;
                                sum += t > 0 ? normal(node, 1) * normal(Math.log(t), 0.6) / t : 0;
                            }
                            return Math.log(sum);
                        })
                        .sum());
    }

    static ShiftCase bounded(String name, double width, double... centre) {
        double slope = 1 / (width * Math.sqrt(2 * (1 + width * width)));
        return new ShiftCase(
                name,
                z -> with(z, 0, Math.abs(z[0])),
                centre,
                width,
                x -> rest(x, 0, width) + Math.log(Erf.erfc(-slope * x[0])));
    }

    /** A share of 0.3 is moved by 6 along the first axis. The later digits of the value choose them. */
    static ShiftCase peaks(String name, double width, double... centre) {
        double sd = Math.hypot(1, width);
        return new ShiftCase(
                name,
                z -> with(z, 0, z[0] + (Math.abs(z[0] * 1e4) % 1 < 0.3 ? 6 : 0)),
                centre,
                width,
                x -> Math.log(0.7 * normal(x[0], sd) + 0.3 * normal(x[0] - 6, sd)) + rest(x, 1, width));
    }

    private static double[] with(double[] row, int axis, double value) {
        double[] copy = row.clone();
        copy[axis] = value;
        return copy;
    }

    private static double normal(double x, double sd) {
        return Math.exp(-x * x / (2 * sd * sd)) / sd;
    }

    private static double rest(double[] x, int from, double width) {
        return -Arrays.stream(x).skip(from).map(value -> value * value).sum() / (2 * (1 + width * width));
    }

    /** Returns the true tension, from so many independent differences. */
    double exactSigmas(int draws) {
        var random = new SplittableRandom(99);
        double atZero = logDensity.applyAsDouble(centre);
        int beyond = 0;
        for (int draw = 0; draw < draws; draw++) {
            double[] x = shape.apply(IntStream.range(0, centre.length)
                    .mapToDouble(k -> random.nextGaussian())
                    .toArray());
            Arrays.setAll(x, k -> x[k] + width * random.nextGaussian());
            beyond += logDensity.applyAsDouble(x) < atZero ? 1 : 0;
        }
        return ParameterShift.sigmasOf((double) beyond / draws);
    }

    BlockedSamples first(int rows, long seed) {
        return chain(shape, centre.length, rows, 2 * seed);
    }

    BlockedSamples second(int rows, long seed) {
        return chain(
                z -> IntStream.range(0, z.length)
                        .mapToDouble(k -> centre[k] + width * z[k])
                        .toArray(),
                centre.length,
                rows,
                2 * seed + 1);
    }

    ParameterShift measured(int rows, long seed) {
        return ParameterShift.of(first(rows, seed), second(rows, seed), noPeriods(centre.length));
    }

    static double[] noPeriods(int count) {
        return IntStream.range(0, count)
                .mapToDouble(k -> Double.POSITIVE_INFINITY)
                .toArray();
    }

    /** Returns a weighted chain in which successive rows have a correlation of 0.5 before they are bent. */
    static BlockedSamples chain(UnaryOperator<double[]> shape, int size, int rows, long seed) {
        var random = new SplittableRandom(seed);
        double[][] columns = new double[size][rows];
        double[] z =
                IntStream.range(0, size).mapToDouble(k -> random.nextGaussian()).toArray();
        for (int row = 0; row < rows; row++) {
            Arrays.setAll(z, k -> 0.5 * z[k] + Math.sqrt(0.75) * random.nextGaussian());
            double[] x = shape.apply(z);
            for (int k = 0; k < size; k++) {
                columns[k][row] = x[k];
            }
        }
        return BlockedSamples.of(
                columns, random.ints(rows, 1, 4).asDoubleStream().toArray(), true, rows / 3.2);
    }

    @Override
    public String toString() {
        return name;
    }
}
