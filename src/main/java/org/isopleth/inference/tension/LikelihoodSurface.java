package org.isopleth.inference.tension;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Gives a run's ln L at other points: by one quadratic if that fits, and else by a quadratic in the nearest rows. */
final class LikelihoodSurface {
    /** In more dimensions than this, the nearest rows are hardly nearer than the rest. */
    private static final int MAX_LOCAL_PARAMETERS = 8;

    private static final int MAX_ROWS = 8000;
    private static final int NEIGHBOURS_PER_TERM = 6;
    /** A quadratic that leaves more than this of ln L unexplained cannot be carried over to other points. */
    private static final double MAX_RESIDUAL = 0.3;
    /** A tolerance below this needs no local fit. */
    private static final double CLOSE = 0.05;

    private final int size;
    private final Optional<Fit> whole;
    private final double[][] columns;
    private final Component shape;
    private final double[][] whitened;

    /** A value of ln L, and the most by which it should be wrong. */
    record Value(double logLikelihood, double tolerance) {}

    private record Fit(QuadraticFit quadratic, double residual, Component shape) {
        static Optional<Fit> of(BlockedSamples rows) {
            return QuadraticFit.of(rows, true)
                    .map(found -> new Fit(found, found.residual(), shapeOf(rows)))
                    .filter(fit -> fit.residual < MAX_RESIDUAL);
        }

        /** What a quadratic misses grows with the third or fourth power of the distance. */
        Value at(double[] point) {
            double reach = BlockedSamples.sumOfSquares(whiten(shape, point)) / point.length;
            return new Value(quadratic.at(asColumns(point))[0], 5 * residual * Math.pow(1 + reach, 2));
        }
    }

    /** Takes a run's parameters and then its ln L. */
    LikelihoodSurface(BlockedSamples run) {
        size = run.dimensions() - 1;
        BlockedSamples rows = run.thinnedTo(MAX_ROWS, 0);
        whole = Fit.of(rows);
        shape = shapeOf(rows);
        // A repeated row would make a local fit look better than it is.
        Set<Double> seen = new HashSet<>();
        columns = BlockedSamples.pick(
                rows.columns(),
                IntStream.range(0, rows.rows())
                        .filter(row -> seen.add(rows.columns()[0][row]))
                        .toArray());
        whitened = new double[size][columns[0].length];
        shape.whiten(Arrays.copyOf(columns, size), whitened);
    }

    private static Component shapeOf(BlockedSamples rows) {
        return Component.fitted(Arrays.copyOf(rows.columns(), rows.dimensions() - 1), rows.weights());
    }

    private static double[][] asColumns(double[] point) {
        return Arrays.stream(point).mapToObj(value -> new double[] {value}).toArray(double[][]::new);
    }

    private static double[] whiten(Component shape, double[] point) {
        double[][] result = new double[point.length][1];
        shape.whiten(asColumns(point), result);
        return Arrays.stream(result).mapToDouble(column -> column[0]).toArray();
    }

    /** Returns ln L at a point, unless no quadratic fits there. */
    Optional<Value> at(double[] point) {
        Optional<Value> global = whole.map(fit -> fit.at(point));
        int count = NEIGHBOURS_PER_TERM * (size + 1) * (size + 2) / 2;
        if (global.filter(value -> value.tolerance < CLOSE).isPresent()
                || size > MAX_LOCAL_PARAMETERS
                || columns[0].length < 2 * count) {
            return global;
        }
        return Stream.of(global, Fit.of(nearest(point, count)).map(fit -> fit.at(point)))
                .flatMap(Optional::stream)
                .filter(value -> Double.isFinite(value.logLikelihood + value.tolerance))
                .min(Comparator.comparingDouble(Value::tolerance));
    }

    private BlockedSamples nearest(double[] point, int count) {
        double[] centre = whiten(shape, point);
        double[] distances = new double[columns[0].length];
        for (int axis = 0; axis < size; axis++) {
            for (int row = 0; row < distances.length; row++) {
                distances[row] += (whitened[axis][row] - centre[axis]) * (whitened[axis][row] - centre[axis]);
            }
        }
        double[] sorted = distances.clone();
        Arrays.sort(sorted);
        int[] rows = IntStream.range(0, distances.length)
                .filter(row -> Double.compare(distances[row], sorted[count - 1]) <= 0)
                .toArray();
        double[] weights = new double[rows.length];
        Arrays.fill(weights, 1);
        return BlockedSamples.of(BlockedSamples.pick(columns, rows), weights, false, rows.length);
    }
}
