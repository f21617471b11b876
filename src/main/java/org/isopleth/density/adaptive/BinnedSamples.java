package org.isopleth.density.adaptive;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.isopleth.density.Density2D;
import org.isopleth.density.GridAxis;
import org.isopleth.density.Histogram;
import org.isopleth.density.Marginal;
import org.isopleth.diagnostics.EffectiveSamples;
import org.isopleth.numerics.VectorOps;
import org.isopleth.samples.Bounds;

/**
 * Samples on the grid of their kernel estimate. Point (i, j) is at {@code j * x.cells() + i}.
 *
 * @param pointOfRow -1 for a row that is off the grid, or where the prior allows nothing
 * @param weights the weights in effective samples, whose number they add up to
 * @param counts the sum of the weights at each point; {@code squares} is that of their squares
 * @param shares the fraction of each point's cell that a shaped prior and the samples' own edges allow
 * @param pilot the probability of each cell by the kernel estimate (the pilot estimate), if all of the cell were allowed
 */
record BinnedSamples(
        GridAxis x,
        GridAxis y,
        int[] pointOfRow,
        double[] weights,
        double[] counts,
        double[] squares,
        double[] shares,
        double[] pilot,
        double samples) {
    /** Bins the samples. A 1D density is passed as a 2D one of one row. */
    static BinnedSamples of(Density2D standard, List<Marginal> marginals, double[] plainWeights, SampleTraits traits) {
        GridAxis x = standard.x();
        GridAxis y = standard.y();
        boolean isPlane = marginals.size() > 1;
        double[] alongX = sharesWithin(x, traits.edges().get(0));
        double[] alongY = sharesWithin(y, isPlane ? traits.edges().get(1) : Bounds.NONE);
        double[] shares = new double[alongX.length * alongY.length];
        double[] pilot = new double[shares.length];
        double area = x.step() * y.step();
        for (int j = 0, point = 0; j < alongY.length; j++) {
            for (int i = 0; i < alongX.length; i++, point++) {
                double cut = standard.shares().length == 0 ? 1 : standard.shares()[j][i];
                shares[point] = cut * alongX[i] * alongY[j];
                pilot[point] = cut > 0 ? standard.values()[j][i] * area / cut : 0;
            }
        }
        int[] points = x.cellsOf(marginals.get(0).positions());
        int[] rows = isPlane ? y.cellsOf(marginals.get(1).positions()) : new int[points.length];
        double[] weights = traits.weights(plainWeights, marginals);
        double total = 0;
        for (int row = 0; row < points.length; row++) {
            int point = rows[row] * alongX.length + points[row];
            points[row] = points[row] >= 0 && rows[row] >= 0 && shares[point] > 0 ? point : -1;
            weights[row] = points[row] >= 0 ? weights[row] : 0;
            total += weights[row];
        }
        double samples = total > 0 ? Math.min(standard.effectiveSamples(), EffectiveSamples.ofIndependent(weights)) : 0;
        double[] counts = new double[shares.length];
        double[] squares = new double[shares.length];
        for (int row = 0; row < weights.length; row++) {
            if (weights[row] > 0) {
                weights[row] *= samples / total;
                counts[points[row]] += weights[row];
                squares[points[row]] += weights[row] * weights[row];
            }
        }
        return new BinnedSamples(x, y, points, weights, counts, squares, shares, pilot, samples);
    }

    private static double[] sharesWithin(GridAxis axis, Bounds edges) {
        double[] shares = new double[axis.cells()];
        Arrays.setAll(shares, cell -> {
            double inside = Math.min(axis.point(cell) - edges.lower(), edges.upper() - axis.point(cell));
            return Math.max(0, Math.min(1, 0.5 + inside / axis.step()));
        });
        return shares;
    }

    boolean isPlane() {
        return y.size() > 1;
    }

    /** Returns the fraction of each point's cell that the bounds and the shares allow. */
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

    /** Returns the shares at every grid point, {@code [j][i]}, or an empty array if all are 1. */
    double[][] sharesByRow() {
        boolean whole = Arrays.stream(shares).allMatch(share -> share == 1);
        double[][] rows = new double[whole ? 0 : y.size()][x.size()];
        for (int j = 0; j < rows.length; j++) {
            int first = j % y.cells() * x.cells();
            Arrays.setAll(rows[j], i -> shares[first + i % x.cells()]);
        }
        return rows;
    }

    Histogram histogram() {
        return Histogram.ofSums(x, y, VectorOps.toRows(counts, x.cells()), 0);
    }

    /**
     * Returns a density, {@code [j][i]}, that integrates to 1. The heights may have any scale, and are multiplied by
     * the shares.
     */
    double[][] density(double[] heights) {
        double[] cut = new double[heights.length];
        VectorOps.multiply(heights, shares, 1, cut);
        double[][] rows = VectorOps.toRows(cut, x.cells());
        return new Histogram(x, y, rows, 1).normalise(rows);
    }

    /** Sums a number for each point by the group of the point, which is -1 for none. */
    static double[] sumByGroup(double[] byPoint, int[] groupOfPoint, int groups) {
        double[] sums = new double[groups];
        for (int point = 0; point < byPoint.length; point++) {
            if (groupOfPoint[point] >= 0) {
                sums[groupOfPoint[point]] += byPoint[point];
            }
        }
        return sums;
    }

    /** Returns the sums of a number for each point over each column, and over each row. */
    double[][] margins(double[] byPoint) {
        double[] columns = new double[x.cells()];
        double[] rows = new double[y.cells()];
        for (int j = 0, point = 0; j < rows.length; j++) {
            for (int i = 0; i < columns.length; i++, point++) {
                columns[i] += byPoint[point];
                rows[j] += byPoint[point];
            }
        }
        return new double[][] {columns, rows};
    }
}
