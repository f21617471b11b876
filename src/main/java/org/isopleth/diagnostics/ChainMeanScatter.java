package org.isopleth.diagnostics;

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
            double weight = 0;
            double sum = 0;
            for (int row = chainStarts[chain]; row < chainStarts[chain + 1]; row++) {
                weight += column.weights()[row];
                sum += column.weights()[row] * column.standardised(row);
            }
            if (weight > 0) {
                double mean = sum / weight;
                chains++;
                between += mean * mean;
                for (int row = chainStarts[chain]; row < chainStarts[chain + 1]; row++) {
                    double distance = column.standardised(row) - mean;
                    within += column.weights()[row] * distance * distance;
                }
            }
        }
        double variance = within / column.total();
        return chains < 2 ? Double.NaN : Math.sqrt(between / (chains - 1) / (variance > ROUNDING ? variance : 0));
    }
}
