package org.isopleth.samples;

import java.util.Arrays;

/**
 * Exact weighted quantiles without a sort: tally the weight in buckets, then look again only inside the buckets that
 * hold a quantile. The least and greatest value always part, so each round makes progress.
 */
public final class WeightedQuantiles {
    private static final int MOST_BUCKETS = 2048;

    private WeightedQuantiles() {}

    /** For each fraction, the first sorted value with weight whose cumulative weight reaches it. */
    public static double[] of(double[] values, double[] weights, double... fractions) {
        double total = 0;
        for (double weight : weights) {
            total += weight;
        }
        double[] targets = new double[fractions.length];
        for (int k = 0; k < targets.length; k++) {
            // The margin keeps a target that is exactly on a step, such as 0.16 × 100, from rounding past it.
            targets[k] = fractions[k] * total * (1 - 1e-13);
        }
        return select(values, weights, targets);
    }

    private static double[] select(double[] values, double[] weights, double[] targets) {
        Buckets buckets = Buckets.spanning(values);
        double[] found = new double[targets.length];
        if (buckets.range == 0) {
            Arrays.fill(found, values[0]);
            return found;
        }
        double[] mass = new double[buckets.count];
        int[] sizes = new int[buckets.count];
        for (int row = 0; row < values.length; row++) {
            int bucket = buckets.of(values[row]);
            mass[bucket] += weights[row];
            sizes[bucket]++;
        }
        int[] home = new int[targets.length];
        double[] remaining = new double[targets.length];
        double[][] memberValues = new double[buckets.count][];
        double[][] memberWeights = new double[buckets.count][];
        for (int k = 0; k < targets.length; k++) {
            double below = 0;
            for (int bucket = 0; bucket < buckets.count; bucket++) {
                if (mass[bucket] > 0) {
                    home[k] = bucket;
                    remaining[k] = targets[k] - below;
                    below += mass[bucket];
                    if (below >= targets[k]) {
                        break;
                    }
                }
            }
            memberValues[home[k]] = new double[sizes[home[k]]];
            memberWeights[home[k]] = new double[sizes[home[k]]];
        }
        for (int row = 0; row < values.length; row++) {
            int bucket = buckets.of(values[row]);
            if (memberValues[bucket] != null) {
                int slot = --sizes[bucket];
                memberValues[bucket][slot] = values[row];
                memberWeights[bucket][slot] = weights[row];
            }
        }
        for (int k = 0; k < targets.length; k++) {
            found[k] = select(memberValues[home[k]], memberWeights[home[k]], new double[] {remaining[k]})[0];
        }
        return found;
    }

    /** Works on halved values, whose differences cannot overflow. */
    private record Buckets(double start, double range, int count) {
        static Buckets spanning(double[] values) {
            double min = values[0];
            double max = values[0];
            for (double value : values) {
                min = value < min ? value : min;
                max = value > max ? value : max;
            }
            if (!Double.isFinite(min) || !Double.isFinite(max)) { // The search would never narrow.
                throw new IllegalArgumentException("Quantiles need finite values, not " + min + " to " + max);
            }
            return new Buckets(min / 2, max / 2 - min / 2, Math.min(MOST_BUCKETS, values.length + 1));
        }

        int of(double value) {
            return (int) ((value / 2 - start) / range * (count - 1));
        }
    }
}
