package org.isopleth.numerics;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jtransforms.dct.DoubleDCT_1D;
import org.jtransforms.fft.DoubleFFT_1D;
import org.visnow.jlargearrays.ConcurrencyUtils;

/** Creates the transforms of JTransforms, set to use one thread, and finds sizes at which they are fast. */
public final class Fourier {
    static {
        // Whole parameters and pairs run in parallel, so threads inside a transform would only compete with them.
        ConcurrencyUtils.setNumberOfThreads(1);
    }

    /** Up to this size, making a transform takes longer than using it, so each is kept. Threads can share one. */
    private static final int MAX_KEPT_SIZE = 4096;

    private static final Map<Integer, DoubleFFT_1D> TRANSFORMS = new ConcurrentHashMap<>();

    private Fourier() {}

    public static DoubleFFT_1D transform(int size) {
        return size > MAX_KEPT_SIZE ? new DoubleFFT_1D(size) : TRANSFORMS.computeIfAbsent(size, DoubleFFT_1D::new);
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
