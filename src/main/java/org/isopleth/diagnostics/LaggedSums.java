package org.isopleth.diagnostics;

import java.util.Arrays;
import org.isopleth.numerics.Fourier;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * Accumulates Σ aᵢ aᵢ₊ₖ for each lag k, over any number of sequences, by FFT. The sequences are streamed, so the memory
 * depends only on the number of lags.
 */
final class LaggedSums {
    private final int lags;
    private final DoubleFFT_1D transform;
    private final double[] spectrum;

    LaggedSums(int minLags) {
        lags = Fourier.fastSize(minLags);
        transform = Fourier.transform(2 * lags);
        spectrum = new double[2 * lags];
    }

    interface Sequence {
        /** Writes the next terms of the sequence. */
        void fill(double[] chunk, int count);
    }

    void add(Sequence sequence, long length) {
        double[] earlier = new double[2 * lags];
        double[] chunk = new double[2 * lags];
        for (long start = 0; start < length; start += lags) {
            int count = (int) Math.min(lags, length - start);
            sequence.fill(chunk, count);
            Arrays.fill(chunk, count, chunk.length, 0);
            transform.realForward(chunk);
            addProducts(earlier, chunk);
            double[] spare = earlier;
            earlier = chunk;
            chunk = spare;
        }
    }

    /**
     * Correlates the chunk with itself and with the one before. A delay of half the transform flips the sign of odd
     * terms.
     */
    private void addProducts(double[] earlier, double[] chunk) {
        spectrum[0] += chunk[0] * (chunk[0] + earlier[0]);
        spectrum[1] += chunk[1] * (chunk[1] + earlier[1]);
        for (int k = 2; k < spectrum.length; k += 2) {
            double sign = k % 4 == 0 ? 1 : -1;
            double real = chunk[k] + sign * earlier[k];
            double imaginary = chunk[k + 1] + sign * earlier[k + 1];
            spectrum[k] += real * chunk[k] + imaginary * chunk[k + 1];
            spectrum[k + 1] += real * chunk[k + 1] - imaginary * chunk[k];
        }
    }

    double[] sums() {
        double[] sums = spectrum.clone();
        transform.realInverse(sums, true);
        return Arrays.copyOf(sums, lags);
    }
}
