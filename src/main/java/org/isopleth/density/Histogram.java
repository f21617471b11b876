package org.isopleth.density;

import org.isopleth.samples.WeightedQuantiles;

/**
 * Weights binned to the nearest grid point.
 *
 * @param fractions of the weight on the grid, at {@code j * x.cells() + i}
 * @param coverage the fraction of all the weight that lies on the grid
 */
record Histogram(Axis x, Axis y, double[] fractions, double coverage) {

    static Histogram of(Axis x, double[] values, double[] weights) {
        return of(x, Axis.SINGLE, x.cellsOf(values), new int[values.length], weights);
    }

    static Histogram of(Axis x, Axis y, double[] xValues, double[] yValues, double[] weights) {
        return of(x, y, x.cellsOf(xValues), y.cellsOf(yValues), weights);
    }

    static Histogram of(Axis x, Axis y, int[] columns, int[] rows, double[] weights) {
        int width = x.cells();
        double[] fractions = new double[width * y.cells()];
        double total = 0;
        double binned = 0;
        for (int sample = 0; sample < weights.length; sample++) {
            total += weights[sample];
            if (columns[sample] >= 0 && rows[sample] >= 0) {
                fractions[rows[sample] * width + columns[sample]] += weights[sample];
                binned += weights[sample];
            }
        }
        for (int cell = 0; cell < fractions.length; cell++) {
            fractions[cell] /= binned;
        }
        return new Histogram(x, y, fractions, binned / total);
    }

    /** The fraction of the binned weight inside the contour that holds a given part of a density on these axes. */
    double weightWithinContour(double[][] density, double level) {
        double[] heights = new double[fractions.length];
        double[] masses = new double[fractions.length];
        for (int cell = 0; cell < heights.length; cell++) {
            int i = cell % x.cells();
            int j = cell / x.cells();
            heights[cell] = density[j][i];
            masses[cell] = density[j][i] * x.step() * x.allowed(i) * y.step() * y.allowed(j);
        }
        double contour = WeightedQuantiles.of(heights, masses, 1 - level)[0];
        double within = 0;
        for (int cell = 0; cell < heights.length; cell++) {
            within += heights[cell] >= contour ? fractions[cell] : 0;
        }
        return within;
    }

    /** Spreads values for the cells over all the grid points, {@code [j][i]}, as a density that integrates to 1. */
    double[][] normalise(double[] cellValues) {
        double[][] density = new double[y.size()][x.size()];
        double sum = 0;
        for (int j = 0; j < y.size(); j++) {
            for (int i = 0; i < x.size(); i++) {
                density[j][i] = cellValues[j % y.cells() * x.cells() + i % x.cells()];
                sum += density[j][i] * x.share(i) * y.share(j);
            }
        }
        double scale = 1 / sum / x.step() / y.step();
        if (!Double.isFinite(scale) || scale < Double.MIN_NORMAL) {
            throw new ArithmeticException("the density is too large or too small to hold; rescale the parameters");
        }
        for (double[] row : density) {
            for (int i = 0; i < row.length; i++) {
                row[i] *= scale;
            }
        }
        return density;
    }
}
