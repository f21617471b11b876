package org.isopleth.samples;

import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.isopleth.core.ParallelTasks;

/**
 * A hash of samples, written {@code ROWS:HEX}, by which an exported figure recognises them. Figures store it, so it
 * must never change.
 *
 * <p>A list of 64-bit words is folded from h = 0 by h ← SplitMix64(h + word). The weights and then each column are
 * folded by their IEEE bits, with one zero and one NaN, and HEX is the fold of those results. It guards against
 * accidents, not forgery. The columns of ArviZ's log-likelihoods and of the prior, which the first release did not keep,
 * are left out.
 */
public final class Fingerprint {
    private static final int AT_ONCE = 4;

    private Fingerprint() {}

    public static String of(Samples samples) {
        List<double[]> columns = Stream.concat(
                        Stream.of(samples.weights()),
                        samples
                                .without(each -> PointwiseColumns.isFromGroup(each) || each.equals(Parameter.LOG_PRIOR))
                                .columns()
                                .stream())
                .toList();
        long hash =
                ParallelTasks.map((columns.size() + AT_ONCE - 1) / AT_ONCE, group -> fold(columns, group * AT_ONCE))
                        .stream()
                        .flatMapToLong(LongStream::of)
                        .limit(columns.size())
                        .reduce(0, Fingerprint::mix);
        return samples.rows() + ":" + HexFormat.of().toHexDigits(hash);
    }

    /**
     * Hashes several columns together, since each step of one hash must wait for the step before. Past the end of the
     * list, the last column is repeated.
     */
    private static long[] fold(List<double[]> columns, int first) {
        double[][] group = IntStream.range(first, first + AT_ONCE)
                .mapToObj(index -> columns.get(Math.min(index, columns.size() - 1)))
                .toArray(double[][]::new);
        return fold(group[0], group[1], group[2], group[3]);
    }

    private static long[] fold(double[] first, double[] second, double[] third, double[] fourth) {
        long a = 0;
        long b = 0;
        long c = 0;
        long d = 0;
        for (int row = 0; row < first.length; row++) {
            a = mix(a, bitsOf(first[row]));
            b = mix(b, bitsOf(second[row]));
            c = mix(c, bitsOf(third[row]));
            d = mix(d, bitsOf(fourth[row]));
        }
        return new long[] {a, b, c, d};
    }

    private static long bitsOf(double value) {
        return Double.doubleToLongBits(value + 0.0); // The sum turns −0 into 0.
    }

    private static long mix(long hash, long word) {
        long z = hash + word + 0x9e3779b97f4a7c15L;
        z = (z ^ (z >>> 30)) * 0xbf58476d1ce4e5b9L;
        z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
        return z ^ (z >>> 31);
    }
}
