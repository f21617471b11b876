package org.isopleth.density;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Samples on the grid of their kernel estimate. Point (i, j) is at {@code j * x.cells() + i}.
 *
 * @param pointOfRow -1 for a row that is off the grid, or where the prior allows nothing
 * @param weights in effective samples
 * @param shares of each point's cell that a shaped prior allows
 * @param rough the probability of each cell by the kernel estimate, were all of the cell allowed
 */
record Binned(Axis x, Axis y, int[] pointOfRow, double[] weights, double[] shares, double[] rough, double samples) {
    static Binned of(Density1D standard, Marginal marginal, PriorMask mask) {
        Axis axis = standard.axis();
        double[][] cut = new double[mask.equals(PriorMask.EVERYWHERE) ? 0 : 1][axis.cells()];
        if (cut.length > 0) {
            MaskShares shares = new MaskShares(mask, axis, Axis.SINGLE, 1, 0);
            Arrays.setAll(cut[0], i -> shares.at(i, 0));
        }
        int[] columns = axis.cellsOf(marginal.positions());
        return of(
                axis,
                Axis.SINGLE,
                columns,
                new int[columns.length],
                marginal.samples().weights(),
                new double[][] {standard.values()},
                cut,
                standard.effectiveSamples());
    }

    static Binned of(Density2D standard, Pair pair) {
        return of(
                standard.x(),
                standard.y(),
                standard.x().cellsOf(pair.x().positions()),
                standard.y().cellsOf(pair.y().positions()),
                pair.weights(),
                standard.values(),
                standard.shares(),
                standard.effectiveSamples());
    }

    /** The values and the shares are {@code [j][i]}, and there are no shares without a shaped prior. */
    private static Binned of(
            Axis x,
            Axis y,
            int[] columns,
            int[] rows,
            double[] weights,
            double[][] values,
            double[][] cut,
            double samples) {
        int width = x.cells();
        double[] shares = new double[width * y.cells()];
        double[] rough = new double[shares.length];
        for (int j = 0, point = 0; j < y.cells(); j++) {
            for (int i = 0; i < width; i++, point++) {
                shares[point] = cut.length == 0 ? 1 : cut[j][i];
                rough[point] = shares[point] > 0 ? values[j][i] * x.step() * y.step() / shares[point] : 0;
            }
        }
        int[] points = new int[weights.length];
        double total = 0;
        for (int row = 0; row < points.length; row++) {
            int point = rows[row] * width + columns[row];
            points[row] = columns[row] >= 0 && rows[row] >= 0 && shares[point] > 0 ? point : -1;
            total += points[row] >= 0 ? weights[row] : 0;
        }
        double[] scaled = new double[weights.length];
        for (int row = 0; row < scaled.length; row++) {
            scaled[row] = points[row] >= 0 ? weights[row] / total * samples : 0;
        }
        return new Binned(x, y, points, scaled, shares, rough, samples);
    }

    boolean isPlane() {
        return y.size() > 1;
    }

    /** The part of each point's cell that the bounds and the prior allow. */
    double[] areas() {
        double[] areas = shares.clone();
        double[] alongX = IntStream.range(0, x.cells()).mapToDouble(x::allowed).toArray();
        for (int j = 0, point = 0; j < y.cells(); j++) {
            double alongY = y.allowed(j);
            for (int i = 0; i < alongX.length; i++, point++) {
                areas[point] *= alongX[i] * alongY;
            }
        }
        return areas;
    }

    /** From heights of any scale at the points: cut to the prior, {@code [j][i]}, and integrating to 1. */
    double[][] density(double[] heights) {
        double[] cut = new double[heights.length];
        Arrays.setAll(cut, point -> heights[point] * shares[point]);
        return new Histogram(x, y, cut, 1).normalise(cut);
    }

    /** Adds up the weights, or their squares, by the group that each row's point is in. */
    double[] sums(IntUnaryOperator groupOfPoint, int groups, boolean squared) {
        double[] sums = new double[groups];
        for (int row = 0; row < weights.length; row++) {
            if (pointOfRow[row] >= 0) {
                sums[groupOfPoint.applyAsInt(pointOfRow[row])] += squared ? weights[row] * weights[row] : weights[row];
            }
        }
        return sums;
    }
}
