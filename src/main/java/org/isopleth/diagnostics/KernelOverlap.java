package org.isopleth.diagnostics;

import java.util.Arrays;
import org.isopleth.numerics.VectorOps;

/**
 * Sums the overlap exp(−d² / 4) of the kernels of two rows. A run needs it some hundred million times, so it is found
 * for a block of rows at a time, by loops that run on vector instructions. Each overlap is right to 1e-9.
 */
final class KernelOverlap {
    private static final int BLOCK = 512;

    /** exp(d² / 4) is a short series for exp((d / 16)²), squared six times. */
    private static final double SCALE = 1.0 / 16;

    private final double[][] coordinates;
    private final double[] weights;
    private final double perWidth;
    private final double[] later = new double[BLOCK];
    private final double[] earlier = new double[BLOCK];
    private final double[] terms = new double[BLOCK];
    private final double[] sums = new double[BLOCK];

    /** Takes one or two coordinates, whose differences must be finite. Only one thread may use it. */
    KernelOverlap(double[][] coordinates, double width, double[] weights) {
        this.coordinates = coordinates;
        this.weights = weights;
        perWidth = Math.min(Double.MAX_VALUE, SCALE / width);
    }

    /** Returns Σ wᵢ wᵢ₊ₖ exp(−d² / 4), where k is the lag and d the distance between the two rows, in widths. */
    double atLag(int lag) {
        Arrays.fill(sums, 0);
        for (int first = lag; first < weights.length; first += BLOCK) {
            int count = Math.min(BLOCK, weights.length - first);
            copyPairs(coordinates[0], first, lag, count);
            if (coordinates.length == 1) {
                seriesOfDistances(later, earlier, perWidth, terms, count);
            } else {
                joinDistances(first, lag, count);
            }
            copyPairs(weights, first, lag, count);
            addOverlaps(terms, later, earlier, sums, count);
        }
        return VectorOps.sum(sums);
    }

    private void copyPairs(double[] column, int first, int lag, int count) {
        System.arraycopy(column, first, later, 0, count);
        System.arraycopy(column, first - lag, earlier, 0, count);
    }

    private void joinDistances(int first, int lag, int count) {
        double[] up = coordinates[1];
        for (int k = 0; k < count; k++) {
            double x = (later[k] - earlier[k]) * perWidth;
            double y = (up[first + k] - up[first + k - lag]) * perWidth;
            terms[k] = series(x * x + y * y);
        }
    }

    private static void seriesOfDistances(
            double[] later, double[] earlier, double perWidth, double[] terms, int count) {
        for (int k = 0; k < count; k++) {
            double distance = (later[k] - earlier[k]) * perWidth;
            terms[k] = series(distance * distance);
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
