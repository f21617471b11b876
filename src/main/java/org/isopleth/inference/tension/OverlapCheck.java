package org.isopleth.inference.tension;

import java.util.Arrays;
import java.util.List;

/**
 * Compares the fit of one run with its samples, where the other run lies.
 *
 * <p>The density of the difference at zero is ∫ p₁ p₂. With g the fit of the other run, the mean of g over this run's
 * samples, divided by ∫ q g for this run's fit q, is the factor by which q is wrong there. With that factor for each
 * run, only the product of the two fits' errors is left. If g covers few samples, it is widened.
 *
 * @param logRatio the logarithm of that factor, or 0 if no width covers enough samples
 * @param deviations each block's share of its error
 */
record OverlapCheck(double logRatio, double[] deviations) {
    private static final double MIN_SAMPLES = 100;
    /** The widths that are added to g, in units of this run's own width there. */
    private static final double[] WIDTHS = {0, 0.05, 0.1, 0.2, 0.35, 0.6, 1};

    static OverlapCheck of(BlockedSamples samples, GaussianMixture own, GaussianMixture other, double[] periods) {
        double[] zero = new double[periods.length];
        double[] middle = new double[periods.length];
        Arrays.setAll(middle, axis -> {
            var range = Arrays.stream(samples.columns()[axis]).summaryStatistics();
            return (range.getMin() + range.getMax()) / 2;
        });
        double[][] local = localCovariance(own, other, periods);
        for (double width : WIDTHS) {
            GaussianMixture kernel = other.widened(width * width, local);
            double expected = kernel.minus(own).wrapped(periods, zero).logDensityAtZero();
            double[] ratios = Arrays.stream(kernel.wrapped(periods, middle).logDensity(samples.columns()))
                    .map(value -> Math.exp(value - expected))
                    .toArray();
            if (samples.rowsBehind(ratios) * Math.sqrt(samples.efficiency()) >= MIN_SAMPLES) {
                double mean = samples.mean(ratios);
                return new OverlapCheck(
                        Math.log(mean),
                        Arrays.stream(samples.blockDeviations(ratios))
                                .map(sum -> sum / mean)
                                .toArray());
            }
        }
        return new OverlapCheck(0, new double[BlockedSamples.BLOCKS]);
    }

    /** Returns the mean covariance of this run's components, weighted by their overlap with the other run. */
    private static double[][] localCovariance(GaussianMixture own, GaussianMixture other, double[] periods) {
        double[] zero = new double[periods.length];
        double total = other.minus(own).wrapped(periods, zero).logDensityAtZero();
        double[][] sum = new double[periods.length][periods.length];
        for (Component one : own.components()) {
            double part = other.minus(new GaussianMixture(List.of(one)))
                    .wrapped(periods, zero)
                    .logDensityAtZero();
            sum = Component.sum(sum, Math.exp(part - total), one.covariance());
        }
        return sum;
    }

    /** Returns the logarithm of the factor for half of the blocks, to first order. */
    double logRatio(int half) {
        double sum = logRatio;
        for (int block = 0; block < deviations.length; block++) {
            sum += BlockedSamples.sign(half, block) * deviations[block];
        }
        return sum;
    }
}
