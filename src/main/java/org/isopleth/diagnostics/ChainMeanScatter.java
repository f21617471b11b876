package org.isopleth.diagnostics;

import java.util.Arrays;
import org.isopleth.numerics.SkylineMatrix;
import org.isopleth.numerics.VectorOps;
import org.isopleth.samples.WeightedValues;

/** The scatter of one parameter's chain means, in units of its scatter within a chain. */
public final class ChainMeanScatter {
    /** A variance within chains below this share of the whole comes only from rounding their means. */
    private static final double ROUNDING = 1e-18;

    private ChainMeanScatter() {}

    /** Returns NaN unless at least two chains have values, and infinity if none of them moves. */
    public static double of(WeightedValues column, int[] chainStarts) {
        double between = 0;
        double within = 0;
        int chains = 0;
        for (int chain = 0; chain + 1 < chainStarts.length; chain++) {
            int from = chainStarts[chain];
            double[] values = new double[chainStarts[chain + 1] - from];
            double[] weights = Arrays.copyOfRange(column.weights(), from, from + values.length);
            double weight = VectorOps.sum(weights);
            if (weight > 0) {
                column.standardise(from, values.length, values);
                double mean = SkylineMatrix.dot(weights, values) / weight;
                chains++;
                between += mean * mean;
                VectorOps.shift(values, -mean);
                VectorOps.multiply(values, values, 1, values);
                within += SkylineMatrix.dot(weights, values);
            }
        }
        double variance = within / column.total();
        return chains < 2 ? Double.NaN : Math.sqrt(between / (chains - 1) / (variance > ROUNDING ? variance : 0));
    }
}
