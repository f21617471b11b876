package org.isopleth.numerics;

import java.util.Arrays;

/**
 * The spectrum of a Gaussian on a grid, from its formula. A Gaussian that spans several cells has only low frequencies,
 * so a convolution with it can leave out the others.
 *
 * @param xSd in cells
 */
public record GaussianSpectrum(double xSd, double ySd, double correlation) {
    /** Beyond this many sd the Gaussian is below 1e-12 of its peak, so a grid needs this much padding. */
    public static final double REACH_IN_SD = 7.5;

    /** Beyond this frequency times the sd, the spectrum is below the rounding of a transform. */
    private static final double MAX_FREQUENCY = 8.5;

    /** Returns whether the spectrum dies away before the grid's highest frequency. The formula holds only then. */
    public boolean isResolved() {
        return Math.PI * Math.min(xSd, ySd) > highestFrequency();
    }

    public boolean fitsIn(int width, int height) {
        return REACH_IN_SD * xSd <= width && REACH_IN_SD * ySd <= height;
    }

    private double highestFrequency() {
        return MAX_FREQUENCY / Math.sqrt(1 - correlation * correlation);
    }

    /** Returns a transform that keeps the frequencies of this Gaussian. */
    public PlaneTransform transform(int width, int height) {
        return new PlaneTransform(width, height, frequencies(height, ySd));
    }

    private int frequencies(int size, double sd) {
        return Math.min(size / 2, 1 + (int) (highestFrequency() / sd * size / (2 * Math.PI)));
    }

    /**
     * Returns the spectrum, as {@link #transform} lays it out, of the Gaussian times a + b u + c v. Here u and v are the
     * offsets in sd, and the Gaussian sums to 1.
     */
    public double[][] timesLinear(int width, int height, double a, double b, double c) {
        int count = frequencies(height, ySd);
        double[][] spectrum = new double[2 * width][];
        Arrays.fill(spectrum, new double[VectorOps.aligned(count)]);
        int highest = frequencies(width, xSd) - 1;
        for (int k = -highest; k <= highest; k++) {
            double[] real = new double[VectorOps.aligned(count)];
            double[] imaginary = new double[real.length];
            double across = 2 * Math.PI * k / width * xSd;
            for (int l = 0; l < count; l++) {
                double up = 2 * Math.PI * l / height * ySd;
                double gaussian = Math.exp(-(across * across + 2 * correlation * across * up + up * up) / 2);
                real[l] = a * gaussian;
                imaginary[l] = -(b * (across + correlation * up) + c * (up + correlation * across)) * gaussian;
            }
            spectrum[Math.floorMod(k, width)] = real;
            spectrum[width + Math.floorMod(k, width)] = imaginary;
        }
        return spectrum;
    }
}
