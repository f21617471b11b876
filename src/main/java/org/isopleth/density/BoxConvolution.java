package org.isopleth.density;

import org.isopleth.numerics.VectorOps;

/**
 * Convolves a kernel with the region that the bounds allow. That region is a box, so running sums of the kernel give
 * the answer in a fraction of the time that FFTs would take.
 */
final class BoxConvolution {
    private BoxConvolution() {}

    /**
     * Returns the convolution at {@code [j][i]}. Equal rows may be one array, so none may be changed.
     *
     * @param kernel {@code [row][column]}, centred, with an odd number of each
     */
    static double[][] of(double[][] kernel, GridAxis x, GridAxis y) {
        int[] upTo = new int[x.cells()];
        int[] beyond = new int[x.cells()];
        for (int i = 0; i < upTo.length; i++) {
            upTo[i] = upTo(i, x, kernel[0].length);
            beyond[i] = beyond(i, x, kernel[0].length);
        }
        double[][] running = new double[kernel.length + 2][x.cells()];
        double[] total = running[kernel.length + 1];
        double[] row = new double[x.cells()];
        for (int k = 0; k < kernel.length; k++) {
            along(kernel[k], upTo, beyond, row);
            VectorOps.add(running[k + 1], 1, total, 0.5, row);
            VectorOps.add(total, 0.5, row, 0.5, row);
        }
        double[][] sums = new double[y.cells()][];
        for (int j = 0; j < sums.length; j++) {
            sums[j] = running[upTo(j, y, kernel.length)];
            if (beyond(j, y, kernel.length) > 0) {
                double[] difference = new double[x.cells()];
                VectorOps.add(difference, 1, sums[j], -1, running[beyond(j, y, kernel.length)]);
                sums[j] = difference;
            }
        }
        return sums;
    }

    private static void along(double[] kernel, int[] upTo, int[] beyond, double[] sums) {
        // Up to the middle of each entry, since half of the cell on a bound is allowed; with 0 before and all after.
        double[] running = new double[kernel.length + 2];
        double total = 0;
        for (int k = 0; k < kernel.length; k++) {
            running[k + 1] = total + kernel[k] / 2;
            total += kernel[k];
        }
        running[kernel.length + 1] = total;

        for (int i = 0; i < sums.length; i++) {
            sums[i] = running[upTo[i]] - running[beyond[i]];
        }
    }

    /** Returns the index of the running sum that ends at the lower bound. */
    private static int upTo(int cell, GridAxis axis, int length) {
        return axis.hasBoundary() && axis.lowerBounded() ? Math.min(length + 1, length / 2 + 1 + cell) : length + 1;
    }

    /** Returns the index of the running sum of what lies past the upper bound. */
    private static int beyond(int cell, GridAxis axis, int length) {
        return axis.hasBoundary() && axis.upperBounded() ? Math.max(0, length / 2 + 2 + cell - axis.cells()) : 0;
    }
}
