package org.isopleth.samples;

import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Finds exact weighted quantiles by bucket selection, without a sort. It tallies the weight in buckets, and then looks
 * again only inside the buckets that hold a quantile. The minimum and maximum always fall in different buckets, so each
 * round makes progress.
 *
 * <p>The tally is made on first use and kept, so each later query takes one pass. It is thread-safe.
 */
public final class WeightedQuantiles {
    private static final int MAX_BUCKETS = 1024;

    private final Supplier<double[][]> source;
    private final double[][] weights;
    private volatile @Nullable Tally tally;

    private WeightedQuantiles(Supplier<double[][]> source, double[][] weights) {
        this.source = source;
        this.weights = weights;
    }

    static WeightedQuantiles ofColumn(SharedColumn column, double[] weights) {
        return new WeightedQuantiles(() -> new double[][] {column.array()}, new double[][] {weights});
    }

    public static WeightedQuantiles ofGrid(double[][] values, double[][] weights) {
        return new WeightedQuantiles(() -> values, weights);
    }

    public static double[] of(double[] values, double[] weights, double... fractions) {
        return ofColumn(SharedColumn.of(values), weights).at(fractions);
    }

    /** Returns, for each fraction, the first sorted value with weight whose cumulative weight reaches it. */
    public double[] at(double... fractions) {
        double total = 0;
        for (double mass : tally().mass) {
            total += mass;
        }
        double[] targets = new double[fractions.length];
        for (int k = 0; k < targets.length; k++) {
            // The margin keeps a target that is exactly on a step, such as 0.16 × 100, from rounding past it.
            targets[k] = fractions[k] * total * (1 - 1e-13);
        }
        return select(targets);
    }

    private Tally tally() {
        Tally known = tally;
        if (known == null) {
            double[][] values = source.get();
            known = Tally.spanning(values);
            for (int row = 0; row < values.length; row++) {
                known.add(values[row], weights[row]);
            }
            tally = known;
        }
        return known;
    }

    private double[] select(double... targets) {
        double[][] values = source.get();
        Tally all = tally();
        double[] found = new double[targets.length];
        if (all.range == 0) {
            Arrays.fill(found, values[0][0]);
            return found;
        }
        int[] chosen = new int[targets.length];
        double[] remaining = new double[targets.length];
        Bucket[] members = new Bucket[all.mass.length];
        for (int k = 0; k < targets.length; k++) {
            chosen[k] = all.bucketReaching(targets[k]);
            remaining[k] = targets[k] - all.weightBelow(chosen[k]);
            if (members[chosen[k]] == null) {
                members[chosen[k]] = new Bucket(all.sizes[chosen[k]]);
            }
        }
        for (int row = 0; row < values.length; row++) {
            all.collect(values[row], weights[row], members);
        }
        for (int k = 0; k < targets.length; k++) {
            found[k] = members[chosen[k]].quantiles.select(remaining[k])[0];
        }
        return found;
    }

    /** The values in one bucket. */
    private static final class Bucket {
        private final double[] values;
        private final double[] weights;
        private final WeightedQuantiles quantiles;
        private int count;

        Bucket(int size) {
            values = new double[size];
            weights = new double[size];
            quantiles = ofColumn(SharedColumn.of(values), weights);
        }
    }

    /**
     * The weight and the number of values in each bucket. It works on halved values, whose differences cannot overflow.
     */
    private record Tally(double start, double range, double[] mass, int[] sizes) {
        static Tally spanning(double[][] rows) {
            double[] ends = {rows[0][0], rows[0][0]};
            long size = 0;
            for (double[] row : rows) {
                widenToHold(ends, row);
                size += row.length;
            }
            if (!Double.isFinite(ends[0]) || !Double.isFinite(ends[1])) {
                // The search would never narrow.
                throw new IllegalArgumentException("Quantiles need finite values, not " + ends[0] + " to " + ends[1]);
            }
            int count = (int) Math.min(MAX_BUCKETS, size + 1);
            return new Tally(ends[0] / 2, ends[1] / 2 - ends[0] / 2, new double[count], new int[count]);
        }

        private static void widenToHold(double[] ends, double[] values) {
            double min = ends[0];
            double max = ends[1];
            for (double value : values) {
                min = value < min ? value : min;
                max = value > max ? value : max;
            }
            ends[0] = min;
            ends[1] = max;
        }

        private int bucketOf(double value) {
            return (int) ((value * 0.5 - start) / range * (mass.length - 1));
        }

        void add(double[] values, double[] weights) {
            for (int k = 0; k < values.length; k++) {
                int bucket = bucketOf(values[k]);
                mass[bucket] += weights[k];
                sizes[bucket]++;
            }
        }

        void collect(double[] values, double[] weights, Bucket[] wanted) {
            for (int k = 0; k < values.length; k++) {
                Bucket members = wanted[bucketOf(values[k])];
                if (members != null) {
                    members.values[members.count] = values[k];
                    members.weights[members.count++] = weights[k];
                }
            }
        }

        /**
         * Returns the first bucket with weight at which the target is reached, or else the last that has any weight.
         */
        int bucketReaching(double target) {
            int chosen = 0;
            double reached = 0;
            for (int bucket = 0; bucket < mass.length; bucket++) {
                if (mass[bucket] > 0) {
                    chosen = bucket;
                    reached += mass[bucket];
                    if (reached >= target) {
                        break;
                    }
                }
            }
            return chosen;
        }

        double weightBelow(int bucket) {
            double sum = 0;
            for (int k = 0; k < bucket; k++) {
                sum += mass[k];
            }
            return sum;
        }
    }
}
