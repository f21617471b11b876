package org.isopleth.diagnostics;

import java.util.Arrays;
import org.isopleth.diagnostics.series.ChainSegment;
import org.isopleth.diagnostics.series.LaggedSums;
import org.isopleth.diagnostics.series.RowSeries;
import org.isopleth.samples.StepWeight;
import org.isopleth.samples.WeightedValues;

/** The autocorrelation function of one chain, at evenly spaced lags from 0. It is empty if the chain does not move. */
public record Autocorrelation(double stepsPerLag, double[] values) {
    private static final int LAGS = 80;

    /** Computes it for lags up to about {@code reach} steps, or half of the chain if that is less. */
    public static Autocorrelation of(WeightedValues column, int from, int to, StepWeight stepWeight, double reach) {
        double steps = ChainSegment.stepsOf(column.weights(), from, to, stepWeight);
        double farthest = Math.min(reach, steps / 2);
        if (farthest < 2) {
            return new Autocorrelation(1, new double[0]);
        }
        double cellSteps = Math.ceil(farthest / LAGS);
        ChainSegment chain = ChainSegment.of(column.weights(), from, to, stepWeight, 0, steps);
        RowSeries series = RowSeries.standardised(chain, column);
        double variance = series.squares() / steps;
        LaggedSums products = new LaggedSums(LAGS + 1);
        series.addCells(products, cellSteps);
        double[] sums = products.sums();
        double[] correlations = new double[variance > 1e-24 ? (int) (farthest / cellSteps) + 1 : 0];
        Arrays.setAll(correlations, lag -> lag == 0 ? 1 : sums[lag] / (double) chain.cells(cellSteps) / variance);
        return new Autocorrelation(cellSteps, correlations);
    }
}
