package org.isopleth.density.repair;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.isopleth.density.EstimateMethod.Misfit;
import org.isopleth.density.KernelSettings;
import org.isopleth.density.Marginal;
import org.isopleth.density.PriorMask;
import org.isopleth.density.adaptive.SampleTraits;
import org.isopleth.diagnostics.EffectiveSamples;

/**
 * What a repair needs besides the samples.
 *
 * @param kernelSamples the effective samples of the standard estimate
 * @param samples the effective samples by which a feature is told from noise; in a slow chain they are fewer
 */
public record RepairRequest(
        Misfit misfit,
        double kernelSamples,
        double samples,
        KernelSettings kernel,
        PriorMask mask,
        SampleTraits traits) {

    /**
     * Returns the weights, with identical rows merged. The rows of a point mass are equal without being copies, so
     * nothing is merged if one has been spread in every parameter.
     */
    double[] weights(double[] plain, List<Marginal> marginals, List<double[]> positions) {
        boolean spread = IntStream.range(0, marginals.size())
                .noneMatch(k -> Arrays.equals(positions.get(k), marginals.get(k).positions()));
        return spread ? plain : traits.weights(plain, marginals);
    }

    /** Returns the effective samples for a kernel, given weights in which identical rows have been merged. */
    double samplesForKernel(double[] merged) {
        return Math.min(kernelSamples, EffectiveSamples.ofIndependent(merged));
    }
}
