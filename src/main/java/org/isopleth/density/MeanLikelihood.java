package org.isopleth.density;

import java.util.Arrays;

/**
 * The mean likelihood curve, which is the mean of P over the samples at each value of a parameter: the density of
 * weight × P over the density of weight.
 *
 * <p>Both are smoothed as the parameter's own density is, corrections included. For a Gaussian posterior the curve is
 * then the density itself, where a plain ratio of smoothed histograms would be a tenth too wide.
 */
public final class MeanLikelihood {
    private MeanLikelihood() {}

    /**
     * Returns the curve, with a peak of 1, and NaN where the kernel holds too few samples. Rows without a finite P are
     * left out.
     */
    public static double[] of(
            Marginal marginal, Density1D density, double[] minusLogPosterior, KernelSettings settings) {
        GridAxis axis = density.axis();
        int[] cells = axis.cellsOf(marginal.positions());
        double[] weights = marginal.samples().weights().clone();
        double minValue = Double.POSITIVE_INFINITY;
        for (int row = 0; row < weights.length; row++) {
            if (weights[row] > 0 && cells[row] >= 0 && Double.isFinite(minusLogPosterior[row])) {
                minValue = Math.min(minValue, minusLogPosterior[row]);
            } else {
                weights[row] = 0;
            }
        }
        double[] curve = new double[axis.size()];
        Arrays.fill(curve, Double.NaN);
        if (Double.isInfinite(minValue)) {
            return curve;
        }
        double[] weighted = new double[weights.length];
        for (int row = 0; row < weights.length; row++) {
            weighted[row] = weights[row] == 0 ? 0 : weights[row] * Math.exp(minValue - minusLogPosterior[row]);
        }
        double[] above = smooth(marginal, weighted, density, settings);
        double[] below = smooth(marginal, weights, density, settings);
        double window = axis.kind() == GridAxis.Kind.INTEGER ? 1 : Math.sqrt(2 * Math.PI) * density.bandwidth();
        double samples = density.effectiveSamples()
                * Arrays.stream(weights).sum()
                / marginal.samples().total();
        double peak = 0;
        for (int i = 0; i < curve.length; i++) {
            if (below[i] * window * axis.stretch(i) * samples >= TailResolution.MIN_SAMPLES) {
                curve[i] = above[i] / below[i];
                peak = Math.max(peak, curve[i]);
            }
        }
        for (int i = 0; i < curve.length; i++) {
            curve[i] /= peak;
        }
        return curve;
    }

    private static double[] smooth(Marginal marginal, double[] weights, Density1D like, KernelSettings settings) {
        Histogram histogram = Histogram.of(like.axis(), marginal.positions(), weights);
        return like.axis().kind() == GridAxis.Kind.INTEGER
                ? histogram.bars()
                : KernelEstimate.of(histogram, new Bandwidth(like.bandwidth(), 0, 0), PriorMask.EVERYWHERE, settings)[
                        0];
    }
}
