package org.isopleth.analysis.inference;

import java.util.Arrays;
import java.util.Optional;
import org.hipparchus.distribution.continuous.ChiSquaredDistribution;
import org.isopleth.analysis.Analysis;
import org.isopleth.samples.WeightedValues;

/**
 * How well a model fits, from χ² = −2 ln L, and the information criteria that weigh that against its freedom.
 *
 * <pre>AIC = best χ² + 2k,   DIC = ⟨χ²⟩ + var(χ²)/2</pre>
 *
 * @param parameters k, the number that were sampled
 * @param bestChiSquared of a minimiser's result, or else of the best sample
 * @param bestExcess about how far that lies above the true minimum; 0 for a minimiser's result
 * @param dimensionality var(χ²)/2, which counts the parameters that the data constrain
 * @param basis where ln L comes from
 */
public record FitQuality(
        int parameters,
        double bestChiSquared,
        double bestExcess,
        double meanChiSquared,
        double meanError,
        double dimensionality,
        double dimensionalityError,
        double dicError,
        String basis) {
    /** A best sample that lies nearer than this to the minimum of χ² is as good as the minimum. */
    public static final double NEGLIGIBLE = 0.1;

    /** Returns the figures, or nothing if the run has no ln L. */
    public static Optional<FitQuality> of(Analysis run, Likelihoods likelihoods) {
        return likelihoods.logLikelihood().map(logs -> {
            double[] weights = run.samples().weights();
            WeightedValues chiSquared =
                    WeightedValues.of(Arrays.stream(logs).map(log -> -2 * log).toArray(), weights);
            double mean = chiSquared.mean();
            double dimensionality = chiSquared.sd() * chiSquared.sd() / 2;
            int parameters = SampledParameters.of(run).size();
            double minimum = Likelihoods.chiSquaredAtMinimum(run);
            double[] deviations = Arrays.stream(chiSquared.values())
                    .map(value -> value - mean)
                    .toArray();
            return new FitQuality(
                    parameters,
                    minimum < chiSquared.min() ? minimum : chiSquared.min(),
                    Double.isFinite(minimum) ? 0 : excess(Math.max(parameters, dimensionality), logs.length),
                    mean,
                    errorOfMean(run, deviations),
                    dimensionality,
                    errorOfMean(
                            run,
                            Arrays.stream(deviations)
                                    .map(each -> each * each / 2)
                                    .toArray()),
                    errorOfMean(
                            run,
                            Arrays.stream(deviations)
                                    .map(each -> each + each * each / 2)
                                    .toArray()),
                    likelihoods.basis());
        });
    }

    /** Returns the typical least of so many draws of a χ², which is how far the best row of a Gaussian lies above its peak. */
    private static double excess(double dimensions, int rows) {
        return new ChiSquaredDistribution(Math.max(1, dimensions)).inverseCumulativeProbability(1.0 / (rows + 1));
    }

    private static double errorOfMean(Analysis run, double[] values) {
        WeightedValues weighted = WeightedValues.of(values, run.samples().weights());
        return weighted.isConstant()
                ? 0
                : weighted.sd()
                        * run.effectiveSizes().meanErrors(weighted.weights()).of(weighted.standardised());
    }

    /** Returns whether χ² varies far more than these parameters can explain, as when others were removed from the files. */
    public boolean lacksParameters() {
        return dimensionality - 3 * dimensionalityError > 2 * parameters + 3;
    }

    /** Returns the AIC, or NaN if the number of parameters is in doubt. */
    public double aic() {
        return lacksParameters() ? Double.NaN : bestChiSquared + 2 * parameters;
    }

    public double dic() {
        return meanChiSquared + dimensionality;
    }
}
