package org.isopleth.inference.tension;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Two runs in common units, in an order that does not depend on which was named first. Each unit is the standard
 * deviation of the difference. A periodic parameter is unwrapped at the emptiest part of its circle.
 *
 * @param periods in those units, and infinite where there is none
 * @param swapped whether the first of these was given second
 */
record RunPair(BlockedSamples first, BlockedSamples second, double[] periods, double[] units, boolean swapped) {
    private static final int MAX_ROWS = 100_000;
    private static final int ARCS = 24;

    static RunPair of(BlockedSamples one, BlockedSamples other, double[] periods) {
        boolean swapped = signature(one) > signature(other);
        BlockedSamples first = (swapped ? other : one).thinnedTo(MAX_ROWS, 0);
        BlockedSamples second = (swapped ? one : other).thinnedTo(MAX_ROWS, 0);
        int size = periods.length;
        double[][] a = new double[size][];
        double[][] b = new double[size][];
        double[] units = new double[size];
        double[] scaled = new double[size];
        for (int axis = 0; axis < size; axis++) {
            double period = periods[axis];
            double[] x = unwrapped(first, axis, period);
            double[] y = unwrapped(second, axis, period);
            double origin = first.mean(x);
            double turns = Double.isFinite(period) ? period * Math.rint((second.mean(y) - origin) / period) : 0;
            double unit = Math.hypot(first.sd(x), second.sd(y));
            a[axis] = Arrays.stream(x).map(value -> (value - origin) / unit).toArray();
            b[axis] = Arrays.stream(y)
                    .map(value -> (value - turns - origin) / unit)
                    .toArray();
            units[axis] = unit;
            scaled[axis] = period / unit;
        }
        return new RunPair(first.withColumns(a), second.withColumns(b), scaled, units, swapped);
    }

    /** Returns a hash of the rises and falls of the first column, which no shift or change of scale alters. */
    private static long signature(BlockedSamples samples) {
        double[] column = samples.columns()[0];
        long hash = column.length;
        for (int row = 1; row < column.length; row++) {
            hash = 31 * hash + (column[row] > column[row - 1] ? 1 : 0);
        }
        return hash;
    }

    private static double[] unwrapped(BlockedSamples samples, int axis, double period) {
        double[] values = samples.columns()[axis];
        if (Double.isInfinite(period)) {
            return values;
        }
        double[] arcs = new double[ARCS];
        for (int row = 0; row < values.length; row++) {
            arcs[Math.floorMod(Math.round((values[row] - values[0]) / period * ARCS), ARCS)] += samples.weights()[row];
        }
        int emptiest = ARCS / 2;
        for (int arc = 0; arc < ARCS; arc++) {
            emptiest = arcs[arc] < arcs[emptiest] ? arc : emptiest;
        }
        double centre = values[0] + period * ((double) emptiest / ARCS + 0.5);
        return Arrays.stream(values)
                .map(value -> centre + Math.IEEEremainder(value - centre, period))
                .toArray();
    }

    int dimensions() {
        return periods.length;
    }

    /** Returns the mean and covariance of the second less the first. */
    Component moments() {
        return Component.fitted(second.columns(), second.weights())
                .minus(Component.fitted(first.columns(), first.weights()));
    }

    /** Returns the density of the second less the first, within half a period of zero. */
    GaussianMixture difference(GaussianMixture ofFirst, GaussianMixture ofSecond) {
        return ofSecond.minus(ofFirst).wrapped(periods, new double[dimensions()]);
    }

    /** Returns the differences of these pairs of rows. */
    double[][] differences(int[] firstRows, int[] secondRows) {
        double[][] columns = new double[dimensions()][firstRows.length];
        for (int axis = 0; axis < columns.length; axis++) {
            double[] a = first.columns()[axis];
            double[] b = second.columns()[axis];
            Arrays.setAll(columns[axis], pair -> b[secondRows[pair]] - a[firstRows[pair]]);
        }
        return wrap(columns);
    }

    /** Moves each value of these columns to within half a period of zero, and returns them. */
    double[][] wrap(double[][] columns) {
        IntStream.range(0, columns.length)
                .filter(axis -> Double.isFinite(periods[axis]))
                .forEach(axis -> {
                    double[] column = columns[axis];
                    Arrays.setAll(column, row -> column[row] - periods[axis] * Math.rint(column[row] / periods[axis]));
                });
        return columns;
    }
}
