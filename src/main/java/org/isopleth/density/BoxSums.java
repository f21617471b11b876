package org.isopleth.density;

import java.util.Arrays;

/**
 * A kernel convolved with what the bounds allow. That region is a box, so running sums of the kernel give the answer in a
 * fraction of the time that transforms would take.
 */
final class BoxSums {
    private BoxSums() {}

    /**
     * At {@code j * x.cells() + i}.
     *
     * @param kernel {@code [row][column]}, centred, with an odd number of each
     */
    static double[] of(double[][] kernel, Axis x, Axis y) {
        double[][] byRow = Arrays.stream(kernel).map(row -> along(row, x)).toArray(double[][]::new);
        double[] sums = new double[x.cells() * y.cells()];
        double[] column = new double[kernel.length];
        for (int i = 0; i < x.cells(); i++) {
            for (int row = 0; row < column.length; row++) {
                column[row] = byRow[row][i];
            }
            double[] summed = along(column, y);
            for (int j = 0; j < summed.length; j++) {
                sums[j * x.cells() + i] = summed[j];
            }
        }
        return sums;
    }

    private static double[] along(double[] kernel, Axis axis) {
        // Up to the middle of each entry, since half of the cell on a bound is allowed; with 0 before and all after.
        double[] running = new double[kernel.length + 2];
        double total = 0;
        for (int k = 0; k < kernel.length; k++) {
            running[k + 1] = total + kernel[k] / 2;
            total += kernel[k];
        }
        running[kernel.length + 1] = total;
        int centre = kernel.length / 2 + 1;
        boolean lower = axis.hasBoundary() && axis.lowerBounded();
        boolean upper = axis.hasBoundary() && axis.upperBounded();
        double[] sums = new double[axis.cells()];
        for (int i = 0; i < sums.length; i++) {
            sums[i] = (lower ? running[Math.min(running.length - 1, centre + i)] : total)
                    - (upper ? running[Math.max(0, centre + i - (sums.length - 1))] : 0);
        }
        return sums;
    }
}
