package org.isopleth.samples;

import java.util.HexFormat;
import java.util.List;

/**
 * {@code ROWS:HEX}, by which an exported figure knows its samples again. Figures keep it, so it must never change.
 *
 * <p>A list of 64-bit words is folded from h = 0 by h ← SplitMix64(h + word). The weights and then each column are
 * folded by their IEEE bits, with one zero and one NaN, and HEX is the fold of those results. It guards against
 * accidents, not forgery.
 */
public final class Fingerprint {
    private Fingerprint() {}

    public static String of(Samples samples) {
        List<Long> parts = Together.map(
                samples.parameters().size() + 1,
                part -> fold(part == 0 ? samples.weights() : samples.column(part - 1)));
        return samples.rows() + ":"
                + HexFormat.of()
                        .toHexDigits(parts.stream().mapToLong(Long::longValue).reduce(0, Fingerprint::mix));
    }

    private static long fold(double[] values) {
        long hash = 0;
        for (double value : values) {
            hash = mix(hash, Double.doubleToLongBits(value + 0.0)); // The sum turns −0 into 0.
        }
        return hash;
    }

    private static long mix(long hash, long word) {
        long z = hash + word + 0x9e3779b97f4a7c15L;
        z = (z ^ (z >>> 30)) * 0xbf58476d1ce4e5b9L;
        z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
        return z ^ (z >>> 31);
    }
}
