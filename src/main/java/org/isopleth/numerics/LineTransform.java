package org.isopleth.numerics;

import java.util.Arrays;
import org.jtransforms.fft.DoubleFFT_1D;

/** The Fourier transform of grids of one row. A spectrum is one row too, packed as JTransforms packs it. */
final class LineTransform implements GridTransform {
    private final int width;
    private final DoubleFFT_1D transform;

    LineTransform(int width) {
        this.width = width;
        transform = Fourier.transform(width);
    }

    @Override
    public double[][] forward(double[][] grid, int column, int row) {
        double[] padded = new double[width];
        int start = Math.floorMod(column, width);
        int beforeWrap = Math.min(grid[0].length, width - start);
        System.arraycopy(grid[0], 0, padded, start, beforeWrap);
        System.arraycopy(grid[0], beforeWrap, padded, 0, grid[0].length - beforeWrap);
        transform.realForward(padded);
        return new double[][] {padded};
    }

    @Override
    public double[][] convolve(double[][] first, double[][] second, int columns, int rows) {
        double[] a = first[0];
        double[] b = second[0];
        double[] product = new double[width];
        // The lowest and highest frequencies are real, and share the first pair of places.
        product[0] = a[0] * b[0];
        product[1] = a[1] * b[1];
        for (int k = 2; k < width; k += 2) {
            product[k] = a[k] * b[k] - a[k + 1] * b[k + 1];
            product[k + 1] = a[k] * b[k + 1] + a[k + 1] * b[k];
        }
        transform.realInverse(product, true);
        return new double[][] {Arrays.copyOf(product, columns)};
    }
}
