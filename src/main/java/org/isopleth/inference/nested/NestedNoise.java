package org.isopleth.inference.nested;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isopleth.diagnostics.MeanErrors;
import org.isopleth.samples.Samples;

/**
 * The sampling noise of a nested run, including that of its weights (arXiv:1703.09701).
 *
 * <p>By chance a run has more or fewer points near a contour than it should. A point more adds its own term to a mean, as
 * for independent samples. It also makes the run shrink X by 1/n, which lowers the weight of every later point. Both are one
 * event, so they are added before they are squared:
 *
 * <pre>var(x̄) = Σⱼ (gⱼ − Σ_{i&gt;j} gᵢ / nⱼ)²,   gⱼ = wⱼ (xⱼ − x̄) / Σw</pre>
 *
 * <p>This is the first order in 1/n. It holds after any cut or reweighting, since those leave the volumes as they were.
 */
public record NestedNoise(Samples.Nesting nesting, double[] weights) implements MeanErrors {
    @Override
    public double of(double[] values) {
        double total = 0;
        double sum = 0;
        for (int row = 0; row < values.length; row++) {
            total += weights[row];
            sum += weights[row] * values[row];
        }
        double mean = sum / total;
        int[] pointOfRow = nesting.pointOfRow();
        double[] counts = nesting.points().liveCounts();
        double[] terms = new double[counts.length];
        double squares = 0;
        for (int row = 0; row < values.length; row++) {
            double term = weights[row] * (values[row] - mean);
            if (pointOfRow[row] < 0) {
                squares += term * term;
            } else {
                terms[pointOfRow[row]] += term;
            }
        }
        double later = 0;
        for (int point = terms.length - 1; point >= 0; point--) {
            double influence = terms[point] - later / counts[point];
            squares += influence * influence;
            later += terms[point];
        }
        return Math.sqrt(squares) / total;
    }

    /**
     * Returns the weights of balanced half-samples of the dead points, as a lazy stream. In each, the volumes are those that
     * follow from the points that it keeps. The number of batches must be a power of two.
     */
    public Stream<double[]> halfSamples(int batches) {
        double[] counts = nesting.points().liveCounts();
        int[] pointOfRow = nesting.pointOfRow();
        int[] batchOfPoint = new SplittableRandom(counts.length)
                .ints(counts.length, 0, batches)
                .toArray();
        return IntStream.range(1, batches).mapToObj(replicate -> {
            double[] factors = new double[counts.length];
            double volume = 1;
            for (int point = 0; point < counts.length; point++) {
                int kept = Integer.bitCount(replicate & batchOfPoint[point]) & 1;
                factors[point] = kept * volume;
                volume *= 1 + (1 - 2 * kept) / (counts[point] + 1);
            }
            double[] changed = new double[weights.length];
            for (int row = 0; row < changed.length; row++) {
                changed[row] = weights[row] * (pointOfRow[row] < 0 ? 0.5 : factors[pointOfRow[row]]);
            }
            return changed;
        });
    }
}
