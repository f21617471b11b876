package org.isopleth.numerics;

import java.util.Arrays;
import java.util.List;
import org.isopleth.core.ParallelTasks;

/**
 * The Fourier transform of two-dimensional grids.
 *
 * <p>A spectrum has a row of real parts for each x frequency, and then as many rows of imaginary parts. Each row holds
 * the y frequencies from 0, up to half the height at most. Along y, the left and right halves of a grid are transformed together.
 */
public final class PlaneTransform implements GridTransform {
    private final int width;
    private final int height;
    private final int frequencies;
    private final ColumnFourier alongX;
    private final ColumnFourier alongY;
    private double[][] productRe = {};
    private double[][] productIm = {};

    public PlaneTransform(int width, int height) {
        this(width, height, height / 2 + 1);
    }

    /** Makes a transform that keeps only this many of the lowest y frequencies, and takes the others as 0. */
    PlaneTransform(int width, int height, int frequencies) {
        ParallelTasks.stopIfCancelled();
        this.width = width;
        this.height = height;
        this.frequencies = frequencies;
        alongX = new ColumnFourier(width);
        alongY = width == height ? alongX : new ColumnFourier(height);
    }

    @Override
    public double[][] forward(double[][] grid, int column, int row) {
        ParallelTasks.stopIfCancelled();
        int columns = grid[0].length;
        int half = (columns + 1) / 2;
        ScratchRows scratch = ScratchRows.of(height, half);
        double[][] left = scratch.left();
        double[][] right = scratch.right();
        for (int j = 0; j < height; j++) {
            int index = Math.floorMod(j + row, height);
            if (j < grid.length) {
                right[index][half - 1] = 0;
                System.arraycopy(grid[j], 0, left[index], 0, half);
                System.arraycopy(grid[j], half, right[index], 0, columns - half);
            } else {
                Arrays.fill(left[index], 0, half, 0);
                Arrays.fill(right[index], 0, half, 0);
            }
        }
        List<ColumnFourier.Half> halves = alongY.ofReal(left, right, half, frequencies);
        double[][] re = new double[width][VectorOps.aligned(frequencies)];
        double[][] im = new double[width][VectorOps.aligned(frequencies)];
        for (int side = 0; side < 2; side++) {
            int count = side == 0 ? half : columns - half;
            VectorOps.transpose(halves.get(side).re(), wrappedRows(re, column + side * half, count));
            VectorOps.transpose(halves.get(side).im(), wrappedRows(im, column + side * half, count));
        }
        alongX.forward(re, im, frequencies);
        double[][] spectrum = Arrays.copyOf(re, 2 * width);
        System.arraycopy(im, 0, spectrum, width, width);
        return spectrum;
    }

    @Override
    public double[][] convolve(double[][] first, double[][] second, int columns, int rows) {
        ParallelTasks.stopIfCancelled();
        if (productRe.length == 0) {
            productRe = new double[width][VectorOps.aligned(frequencies)];
            productIm = new double[width][VectorOps.aligned(frequencies)];
        }
        double scale = 1.0 / width / height;
        for (int k = 0; k < width; k++) {
            VectorOps.sumOfProducts(first[k], second[k], -1, first[width + k], second[width + k], scale, productRe[k]);
            VectorOps.sumOfProducts(first[k], second[width + k], 1, first[width + k], second[k], scale, productIm[k]);
        }
        alongX.forward(productIm, productRe, frequencies);
        int half = (columns + 1) / 2;
        ScratchRows scratch = ScratchRows.of(height, half);
        double[][] left = scratch.left();
        double[][] right = scratch.right();
        List<ColumnFourier.Half> halves = alongY.halvesIn(left, right, frequencies);
        for (int side = 0; side < 2; side++) {
            VectorOps.transpose(
                    wrappedRows(productRe, side * half, half), halves.get(side).re());
            VectorOps.transpose(
                    wrappedRows(productIm, side * half, half), halves.get(side).im());
        }
        alongY.toReal(left, right, half, frequencies);
        double[][] grid = new double[rows][];
        for (int j = 0; j < rows; j++) {
            grid[j] = Arrays.copyOf(left[j], columns);
            System.arraycopy(right[j], 0, grid[j], half, columns - half);
        }
        return grid;
    }

    private static double[][] wrappedRows(double[][] rows, int first, int count) {
        double[][] selected = new double[count][];
        for (int k = 0; k < count; k++) {
            selected[k] = rows[Math.floorMod(first + k, rows.length)];
        }
        return selected;
    }
}
