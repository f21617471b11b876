package org.isopleth.numerics;

/** The Fourier transform of real grids, {@code [j][i]}, of one padded size. Only one thread may use it. */
public interface GridTransform {
    /** The sizes must be ones that {@link Fourier#fastSize} returns, except that the height may be 1. */
    static GridTransform of(int width, int height) {
        return height == 1 ? new LineTransform(width) : new PlaneTransform(width, height);
    }

    /**
     * Returns the spectrum of a grid that is padded with zeros to this size. Its first cell is put at the given column
     * and row, and it may wrap round.
     */
    double[][] forward(double[][] grid, int column, int row);

    /** Returns the first columns and rows of the circular convolution of two grids, given their spectra. */
    double[][] convolve(double[][] first, double[][] second, int columns, int rows);
}
