package org.isopleth.numerics;

/** The Fourier transform of real grids, {@code [j][i]}, of one padded size. Only one thread may use it. */
public interface GridTransform {
    /** The sizes are those that {@link Fourier#fastSize} gives, or a height of 1. */
    static GridTransform of(int width, int height) {
        return height == 1 ? new LineTransform(width) : new PlaneTransform(width, height);
    }

    /** Of a grid no larger than this size, with its first cell at that place and zeros all round. It may wrap. */
    double[][] forward(double[][] grid, int column, int row);

    /** The first columns and rows of the circular convolution of two grids, given their spectra. */
    double[][] convolve(double[][] first, double[][] second, int columns, int rows);
}
