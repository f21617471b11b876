package org.isopleth.diagnostics;

import java.util.Arrays;
import org.isopleth.numerics.VectorOps;

/**
 * Sums the overlap exp(−d² / 4) of the kernels of two rows. A run needs it some hundred million times, so it is found
 * for a block of rows at a time, by loops that run on vector instructions. Each overlap is right to 1e-9.
 */
final class KernelOverlap {
    /** This many lags are best summed together. Each block of rows is then read from memory once for them all. */
    static final int LAGS_AT_ONCE = 4;

    private static final int BLOCK = VectorOps.aligned(400);

    /** exp(d² / 4) is a short series for exp((d / 16)²), squared six times. */
    private static final double SCALE = 1.0 / 16;

    private final double[][] coordinates;
    private final double[] weights;
    private final double perWidth;
    private final double[] earlier = new double[BLOCK];
    private final double[] earlierWeights = new double[BLOCK];
    private final double[] terms = new double[BLOCK];
    private final double[] laterWeights = new double[BLOCK];

    /** Takes one or two coordinates, whose differences must be finite. Only one thread may use it. */
    KernelOverlap(double[][] coordinates, double width, double[] weights) {
        this.coordinates = coordinates;
        this.weights = weights;
        perWidth = Math.min(Double.MAX_VALUE, SCALE / width);
    }

    /** Returns Σ wᵢ wᵢ₊ₖ exp(−d² / 4) for each lag k, where d is the distance between the two rows, in widths. */
    double[] atLags(int... lags) {
        double[][] sums = new double[lags.length][BLOCK];
        int pairs = weights.length - Arrays.stream(lags).min().orElseThrow();
        for (int first = 0; first < pairs; first += BLOCK) {
            System.arraycopy(coordinates[0], first, earlier, 0, Math.min(BLOCK, pairs - first));
            System.arraycopy(weights, first, earlierWeights, 0, Math.min(BLOCK, pairs - first));
            for (int k = 0; k < lags.length; k++) {
                addBlock(first, lags[k], sums[k]);
            }
        }
        return Arrays.stream(sums).mapToDouble(VectorOps::sum).toArray();
    }

    private void addBlock(int first, int lag, double[] sums) {
        int count = Math.min(BLOCK, weights.length - lag - first);
        if (count <= 0) {
            return;
        }
        System.arraycopy(coordinates[0], first + lag, terms, 0, count);
        if (coordinates.length == 1) {
            toSeries(terms, earlier, perWidth, count);
        } else {
            toSeriesOfBoth(first, lag, count);
        }
        System.arraycopy(weights, first + lag, laterWeights, 0, count);
        addOverlaps(terms, laterWeights, earlierWeights, sums, count);
    }

    private static void toSeries(double[] later, double[] earlier, double perWidth, int count) {
        for (int k = 0; k < count; k++) {
            double distance = (later[k] - earlier[k]) * perWidth;
            later[k] = series(distance * distance);
        }
    }

    private void toSeriesOfBoth(int first, int lag, int count) {
        double[] up = coordinates[1];
        for (int k = 0; k < count; k++) {
            double x = (terms[k] - earlier[k]) * perWidth;
            double y = (up[first + k + lag] - up[first + k]) * perWidth;
            terms[k] = series(x * x + y * y);
        }
    }

    /** It only grows with the distance, so a far pair needs no special case. */
    private static double series(double t) {
        return 1 + t * (1 + t * (1.0 / 2 + t * (1.0 / 6 + t * (1.0 / 24 + t * (1.0 / 120)))));
    }

    private static void addOverlaps(double[] terms, double[] later, double[] earlier, double[] sums, int count) {
        for (int k = 0; k < count; k++) {
            double power = terms[k] * terms[k];
            power *= power;
            power *= power;
            power *= power;
            power *= power;
            sums[k] += later[k] * earlier[k] / (power * power);
        }
    }
}
