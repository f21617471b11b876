package org.isopleth.density;

import java.util.Arrays;
import org.isopleth.numerics.VectorOps;

/**
 * A histogram in one or two dimensions, with each weight binned to the nearest grid point.
 *
 * @param fractions the fractions of the weight on the grid, {@code [j][i]}
 * @param coverage the fraction of all the weight that lies on the grid
 */
public record Histogram(GridAxis x, GridAxis y, double[][] fractions, double coverage) {
    /** Rows are binned this many at a time, so that their cell indices take little memory. */
    private static final int BLOCK = 1024;

    public static Histogram of(GridAxis x, double[] values, double[] weights) {
        return of(x, GridAxis.SINGLE, values, values, weights);
    }

    static Histogram of(GridAxis x, GridAxis y, double[] xValues, double[] yValues, double[] weights) {
        double[][] sums = new double[y.cells()][x.cells()];
        int[] columns = new int[BLOCK];
        int[] rows = new int[BLOCK];
        double outside = 0;
        for (int first = 0, count = 0; first < weights.length; first += count) {
            count = Math.min(BLOCK, weights.length - first);
            x.findCells(xValues, first, count, columns);
            if (y.size() > 1) {
                y.findCells(yValues, first, count, rows);
            }
            outside += add(sums, columns, rows, weights, first, count);
        }
        return ofSums(x, y, sums, outside);
    }

    static Histogram of(GridAxis x, GridAxis y, int[] columns, int[] rows, double[] weights) {
        double[][] sums = new double[y.cells()][x.cells()];
        return ofSums(x, y, sums, add(sums, columns, rows, weights, 0, weights.length));
    }

    /** Makes a histogram from the weight in each cell. The array is normalised in place and kept. */
    public static Histogram ofSums(GridAxis x, GridAxis y, double[][] sums, double weightOutside) {
        double binned = 0;
        for (double[] row : sums) {
            binned += VectorOps.sum(row);
        }
        for (double[] row : sums) {
            VectorOps.divide(row, binned);
        }
        return new Histogram(x, y, sums, binned / (binned + weightOutside));
    }

    /** Adds rows to the sums, and returns the weight that is off the grid. */
    private static double add(double[][] sums, int[] columns, int[] rows, double[] weights, int first, int count) {
        double outside = 0;
        for (int k = 0; k < count; k++) {
            if ((columns[k] | rows[k]) >= 0) {
                sums[rows[k]][columns[k]] += weights[first + k];
            } else {
                outside += weights[first + k];
            }
        }
        return outside;
    }

    /**
     * Returns the fraction of the binned weight inside the contour that holds a given part of a density on these axes.
     */
    double weightWithinContour(double[][] density, double level) {
        double[] widths = new double[x.size()];
        for (int i = 0; i < x.cells(); i++) {
            widths[i] = x.step() * x.allowed(i);
        }
        double[] depths = new double[y.size()];
        for (int j = 0; j < y.cells(); j++) {
            depths[j] = y.step() * y.allowed(j);
        }
        double contour = new HeightQuantiles(density, widths, depths).at(1 - level);
        double within = 0;
        for (int j = 0; j < fractions.length; j++) {
            within += sumWhere(fractions[j], density[j], contour);
        }
        return within;
    }

    private static double sumWhere(double[] values, double[] heights, double minHeight) {
        double sum = 0;
        for (int i = 0; i < values.length; i++) {
            if (heights[i] >= minHeight) {
                sum += values[i];
            }
        }
        return sum;
    }

    /**
     * Returns the values of the cells at all the grid points, as a density that integrates to 1. It overwrites the
     * input.
     */
    public double[][] normalise(double[][] cellValues) {
        double[][] density = Arrays.copyOf(cellValues, y.size());
        int last = x.size() - 1;
        double sum = 0;
        for (int j = 0; j < density.length; j++) {
            if (j == y.cells() || x.cells() == last) {
                density[j] = Arrays.copyOf(cellValues[j % y.cells()], x.size());
                density[j][last] = density[j][last % x.cells()];
            }
            sum = plus(sum, density[j], x.share(0) / x.stretch(0), y.share(j) / y.stretch(j));
        }
        double scale = 1 / sum / x.step() / y.step();
        if (!Double.isFinite(scale) || scale < Double.MIN_NORMAL) {
            throw new ArithmeticException(
                    "the density is too large or too small to compute with; rescale the parameters");
        }
        for (int j = 0; j < density.length; j++) {
            VectorOps.scale(density[j], scale / y.stretch(j));
            for (int i = 0; i < x.nodes().length; i++) {
                density[j][i] /= x.stretch(i);
            }
        }
        return density;
    }

    /**
     * Adds the terms one by one, in order. A lesson draws samples from such a density, so not one bit of it may change.
     */
    private static double plus(double start, double[] row, double endShare, double share) {
        double sum = start + row[0] * endShare * share;
        for (int i = 1; i < row.length - 1; i++) {
            sum += row[i] * share;
        }
        return row.length == 1 ? sum : sum + row[row.length - 1] * endShare * share;
    }

    /** Returns a histogram of one row as a density, with no smoothing. */
    double[] bars() {
        return normalise(new double[][] {fractions[0].clone()})[0];
    }
}
