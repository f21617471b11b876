package org.isopleth.diagnostics.series;

import java.util.Arrays;
import org.isopleth.numerics.Fourier;
import org.jspecify.annotations.Nullable;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * Accumulates Σ aᵢ aᵢ₊ₖ for each lag k, over any number of sequences. A few lags are summed one by one, and many by FFT.
 * The sequences are streamed, so the memory depends only on the number of lags.
 */
public final class LaggedSums {
    /** Up to this many lags, a transform would be slower. */
    private static final int DIRECT_LAGS = 24;

    private static final int DIRECT_CHUNK = 512;

    /** A transform costs about as much for each term as this many pairs of jumps do. */
    private static final double PAIRS_PER_TERM = 8;

    private final int lags;
    private final double[] direct;
    private final double[] spectrum;
    private @Nullable DoubleFFT_1D transform;

    public LaggedSums(int minLags) {
        lags = Fourier.fastSize(minLags);
        direct = new double[lags];
        spectrum = new double[2 * lags];
    }

    interface Sequence {
        /** Writes the next terms of the sequence. */
        void fill(double[] chunk, int count);
    }

    void add(CellJumps jumps) {
        if (jumps.pairsWithin(lags) < Math.min(PAIRS_PER_TERM, lags / 4.0) * (double) jumps.length()) {
            jumps.addLaggedProducts(direct);
        } else {
            add(jumps.terms(), jumps.length());
        }
    }

    void add(Sequence sequence, long length) {
        if (lags <= DIRECT_LAGS) {
            addDirectly(sequence, length);
        } else {
            addByTransform(sequence, length);
        }
    }

    private void addDirectly(Sequence sequence, long length) {
        double[] chunk = new double[(int) Math.min(DIRECT_CHUNK, length)];
        // The terms before the chunk come first, and are zeros at the start.
        double[] joined = new double[DIRECT_LAGS + chunk.length];
        for (long start = 0; start < length; start += chunk.length) {
            int count = (int) Math.min(chunk.length, length - start);
            sequence.fill(chunk, count);
            System.arraycopy(joined, chunk.length, joined, 0, DIRECT_LAGS);
            System.arraycopy(chunk, 0, joined, DIRECT_LAGS, count);
            for (int lag = 0; lag < lags; lag += LaggedProducts.LAGS) {
                double[] products = LaggedProducts.of(joined, DIRECT_LAGS, DIRECT_LAGS + count, lag);
                for (int k = 0; k < products.length && lag + k < lags; k++) {
                    direct[lag + k] += products[k];
                }
            }
        }
    }

    private void addByTransform(Sequence sequence, long length) {
        if (transform == null) {
            transform = Fourier.transform(2 * lags);
        }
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
        double sign = -1;
        for (int k = 2; k < spectrum.length; k += 2, sign = -sign) {
            double real = chunk[k] + sign * earlier[k];
            double imaginary = chunk[k + 1] + sign * earlier[k + 1];
            spectrum[k] += real * chunk[k] + imaginary * chunk[k + 1];
            spectrum[k + 1] += real * chunk[k + 1] - imaginary * chunk[k];
        }
    }

    public double[] sums() {
        double[] sums = direct.clone();
        if (transform != null) {
            double[] transformed = spectrum.clone();
            transform.realInverse(transformed, true);
            for (int lag = 0; lag < lags; lag++) {
                sums[lag] += transformed[lag];
            }
        }
        return sums;
    }
}
