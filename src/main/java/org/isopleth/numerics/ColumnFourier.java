package org.isopleth.numerics;

import java.util.Arrays;
import java.util.List;

/**
 * Computes the Fourier transforms of all the columns of an array at once, by the Cooley-Tukey FFT with whole rows in
 * place of numbers. That runs on vector instructions, and is several times as fast as a library's transform of each
 * column.
 *
 * <p>Arrays are overwritten, and their rows change places. Only the first {@code count} columns are touched.
 */
final class ColumnFourier {
    private static final double SIN_THIRD = Math.sqrt(3) / 2;
    private static final double SIN_FIFTH = Math.sin(2 * Math.PI / 5);
    private static final double SIN_TWO_FIFTHS = Math.sin(4 * Math.PI / 5);
    private static final double HALF_COSINE_GAP = Math.sqrt(5) / 4;

    private final int size;
    private final double[] cos;
    private final double[] sin;
    private final int[] sources;

    /** The half spectrum of real columns: the frequencies from 0 to half their length, or only the lowest of them. */
    record Half(double[][] re, double[][] im) {}

    /** The size must be one that {@link Fourier#fastSize} returns. */
    ColumnFourier(int size) {
        if (Fourier.fastSize(size) != size) {
            throw new IllegalArgumentException(size + " is odd, or has a prime factor above 5");
        }
        this.size = size;
        cos = new double[size];
        sin = new double[size];
        sources = new int[size];
        for (int k = 0; k < size; k++) {
            cos[k] = Math.cos(2 * Math.PI * k / size);
            sin[k] = -Math.sin(2 * Math.PI * k / size);
            sources[k] = sourceOf(k, size);
        }
    }

    /** Factors of 2 are split off first, so that the slower odd radices need the fewest twiddle factors. */
    private static int radixOf(int length) {
        return length % 2 == 0 ? 2 : length % 3 == 0 ? 3 : 5;
    }

    private static int sourceOf(int index, int length) {
        int part = length / radixOf(length);
        return length == 1 ? 0 : index / part + radixOf(length) * sourceOf(index % part, part);
    }

    /**
     * Computes Σ xₙ exp(−2πi k n / size) in place. Swapping the real and imaginary parts gives the inverse, times the
     * size.
     */
    void forward(double[][] re, double[][] im, int count) {
        double[][] oldRe = re.clone();
        double[][] oldIm = im.clone();
        for (int index = 0; index < size; index++) {
            re[index] = oldRe[sources[index]];
            im[index] = oldIm[sources[index]];
        }
        combine(re, im, count, 0, size);
    }

    /** Transforms two real arrays at once, as the two parts of one complex array. The results reuse their rows. */
    List<Half> ofReal(double[][] first, double[][] second, int count, int frequencies) {
        forward(first, second, count);
        for (int k = 1; k < Math.min(frequencies, size / 2); k++) {
            VectorOps.mix(first[k], first[size - k], count, 0.5, 0.5, -0.5, 0.5);
            VectorOps.mix(second[k], second[size - k], count, 0.5, -0.5, 0.5, 0.5);
        }
        return halvesIn(first, second, frequencies);
    }

    /** Inverts {@link #ofReal}, times the size. Fill the half spectra from {@link #halvesIn} first. */
    void toReal(double[][] first, double[][] second, int count, int frequencies) {
        for (int k = frequencies; k <= size - frequencies; k++) {
            Arrays.fill(first[k], 0, count, 0);
            Arrays.fill(second[k], 0, count, 0);
        }
        for (int k = 1; k < Math.min(frequencies, size / 2); k++) {
            VectorOps.mix(first[k], first[size - k], count, 1, -1, 1, 1);
            VectorOps.mix(second[k], second[size - k], count, 1, 1, -1, 1);
        }
        forward(second, first, count);
    }

    /**
     * Returns the rows that hold the half spectrum of each array. The lowest and highest frequencies are real, and get
     * a spare row of zeros.
     */
    List<Half> halvesIn(double[][] first, double[][] second, int frequencies) {
        int top = size / 2;
        Half one = new Half(Arrays.copyOf(first, frequencies), Arrays.copyOf(second, frequencies));
        Half other = new Half(new double[frequencies][], new double[frequencies][]);
        for (int k = 0; k < frequencies; k++) {
            other.re[k] = second[(size - k) % size];
            other.im[k] = first[(size - k) % size];
            if (k % top == 0) {
                one.im[k] = new double[first[k].length];
                other.im[k] = new double[first[k].length];
            }
        }
        return List.of(one, other);
    }

    /** Recurses depth first, so that the small transforms are done while their rows are in the processor's cache. */
    private void combine(double[][] re, double[][] im, int count, int start, int length) {
        int radix = radixOf(length);
        int part = length / radix;
        for (int first = start; part > 1 && first < start + length; first += part) {
            combine(re, im, count, first, part);
        }
        for (int k = 0; k < part; k++) {
            int a = start + k;
            int twiddle = k * (size / length);
            if (radix == 2) {
                butterfly(re, im, count, a, a + part, cos[twiddle], sin[twiddle]);
            } else {
                combineOdd(re, im, count, a, part, radix, twiddle);
            }
        }
    }

    /**
     * Does a butterfly of radix 3 or 5. Opposite rows give sums and differences, which are mixed by cosines and by
     * sines, and then joined again.
     */
    private void combineOdd(double[][] re, double[][] im, int count, int first, int part, int radix, int twiddle) {
        for (int q = 1; twiddle > 0 && q < radix; q++) {
            rotate(re, im, count, first + q * part, cos[q * twiddle], sin[q * twiddle]);
        }
        joinOpposites(re, im, count, first, part, radix, 1, 0);
        mixOdd(re, count, first, part, radix);
        mixOdd(im, count, first, part, radix);
        joinOpposites(re, im, count, first, part, radix, 0, radix == 3 ? -SIN_THIRD : -1);
    }

    /**
     * (x, y) ← (x + w y, x − w y) for the rows a and b, where w = cos + i sin. The larger of the two is taken out as a
     * factor, as Linzer and Feig do. If that is the sine, the real and imaginary rows of y change places.
     */
    private static void butterfly(double[][] re, double[][] im, int count, int a, int b, double cos, double sin) {
        if (Math.abs(cos) >= Math.abs(sin)) {
            VectorOps.butterfly(re[a], im[a], re[b], im[b], count, cos, cos, sin / cos);
        } else {
            swapParts(re, im, b);
            VectorOps.butterfly(re[a], im[a], re[b], im[b], count, -sin, sin, cos / sin);
        }
    }

    /** Multiplies a row by cos + i sin. */
    private static void rotate(double[][] re, double[][] im, int count, int row, double cos, double sin) {
        if (Math.abs(cos) >= Math.abs(sin)) {
            VectorOps.mix(re[row], im[row], count, cos, -sin, sin, cos);
        } else {
            swapParts(re, im, row);
            VectorOps.mix(re[row], im[row], count, -sin, cos, cos, sin);
        }
    }

    private static void swapParts(double[][] re, double[][] im, int row) {
        double[] real = re[row];
        re[row] = im[row];
        im[row] = real;
    }

    private static void joinOpposites(
            double[][] re, double[][] im, int count, int first, int part, int radix, double cos, double sin) {
        for (int a = first + part, b = first + (radix - 1) * part; a < b; a += part, b -= part) {
            butterfly(re, im, count, a, b, cos, sin);
        }
    }

    private static void mixOdd(double[][] rows, int count, int first, int part, int radix) {
        double[] one = rows[first + part];
        if (radix == 3) {
            VectorOps.mix(rows[first], one, count, 1, 1, 1, -0.5);
            return;
        }
        double[] two = rows[first + 2 * part];
        VectorOps.mix(one, two, count, 1, 1, HALF_COSINE_GAP, -HALF_COSINE_GAP);
        VectorOps.mix(rows[first], one, count, 1, 1, 1, -0.25);
        VectorOps.mix(one, two, count, 1, 1, 1, -1);
        VectorOps.mix(
                rows[first + 4 * part],
                rows[first + 3 * part],
                count,
                SIN_FIFTH,
                SIN_TWO_FIFTHS,
                SIN_TWO_FIFTHS,
                -SIN_FIFTH);
    }
}
