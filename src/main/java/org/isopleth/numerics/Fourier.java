package org.isopleth.numerics;

import org.jtransforms.dct.DoubleDCT_1D;
import org.jtransforms.fft.DoubleFFT_1D;
import org.visnow.jlargearrays.ConcurrencyUtils;

/** Creates the transforms of JTransforms, set to use one thread, and finds sizes at which they are fast. */
public final class Fourier {
    static {
        // Whole parameters and pairs run in parallel, so threads inside a transform would only compete with them.
        ConcurrencyUtils.setNumberOfThreads(1);
    }

    private Fourier() {}

    public static DoubleFFT_1D transform(int size) {
        return new DoubleFFT_1D(size);
    }

    public static DoubleDCT_1D cosineTransform(int size) {
        return new DoubleDCT_1D(size);
    }

    /** Returns the smallest even size, not below the one given, whose only prime factors are 2, 3 and 5. */
    public static int fastSize(int atLeast) {
        for (int size = Math.max(2, atLeast + atLeast % 2); ; size += 2) {
            int rest = size;
            for (int factor = 2; factor <= 5; factor++) {
                while (rest % factor == 0) {
                    rest /= factor;
                }
            }
            if (rest == 1) {
                return size;
            }
        }
    }
}
