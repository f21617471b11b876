package org.isopleth.density;

import java.util.Arrays;
import org.isopleth.diagnostics.Fourier;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * The Fourier transform of a real array of even width and any height. A spectrum has one array for each x frequency
 * from 0 to width / 2, holding the real and imaginary parts for all y frequencies in turn.
 */
final class PlaneTransform {
    private final int width;
    private final int height;
    private final DoubleFFT_1D alongX;
    private final DoubleFFT_1D alongY;

    PlaneTransform(int width, int height) {
        this.width = width;
        this.height = height;
        alongX = Fourier.transform(width);
        alongY = Fourier.transform(height);
    }

    /** Transforms rows of the given length, padded with zeros to the full size. */
    double[][] forward(double[] data, int rowLength) {
        double[][] spectrum = new double[width / 2 + 1][2 * height];
        double[] row = new double[width];
        // Most rows of a kernel are empty, and so are many of a histogram.
        double[] zeros = new double[rowLength];
        for (int j = 0; j < data.length / rowLength; j++) {
            if (Arrays.equals(data, j * rowLength, (j + 1) * rowLength, zeros, 0, rowLength)) {
                continue;
            }
            System.arraycopy(data, j * rowLength, row, 0, rowLength);
            Arrays.fill(row, rowLength, width, 0);
            alongX.realForward(row);
            spectrum[0][2 * j] = row[0];
            spectrum[width / 2][2 * j] = row[1];
            for (int k = 1; k < width / 2; k++) {
                spectrum[k][2 * j] = row[2 * k];
                spectrum[k][2 * j + 1] = row[2 * k + 1];
            }
        }
        for (double[] column : spectrum) {
            alongY.complexForward(column);
        }
        return spectrum;
    }

    /** The first rows and columns of the circular convolution of two arrays, given their spectra. */
    double[] convolve(double[][] first, double[][] second, int rowLength, int rows) {
        double[] column = new double[2 * height];
        double[][] packed = new double[rows][width];
        for (int k = 0; k <= width / 2; k++) {
            double[] a = first[k];
            double[] b = second[k];
            for (int m = 0; m < column.length; m += 2) {
                column[m] = a[m] * b[m] - a[m + 1] * b[m + 1];
                column[m + 1] = a[m] * b[m + 1] + a[m + 1] * b[m];
            }
            alongY.complexInverse(column, true);
            for (int j = 0; j < rows; j++) {
                if (k == 0 || k == width / 2) { // These two are real, and share the first pair of places.
                    packed[j][k == 0 ? 0 : 1] = column[2 * j];
                } else {
                    packed[j][2 * k] = column[2 * j];
                    packed[j][2 * k + 1] = column[2 * j + 1];
                }
            }
        }
        double[] result = new double[rowLength * rows];
        for (int j = 0; j < rows; j++) {
            alongX.realInverse(packed[j], true);
            System.arraycopy(packed[j], 0, result, j * rowLength, rowLength);
        }
        return result;
    }
}
