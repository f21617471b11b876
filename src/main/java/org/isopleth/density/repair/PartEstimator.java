package org.isopleth.density.repair;

import java.util.List;
import org.isopleth.density.Bandwidth;
import org.isopleth.density.Density1D;
import org.isopleth.density.Density2D;
import org.isopleth.density.EstimateMethod;
import org.isopleth.density.GridAxis;
import org.isopleth.density.KernelSettings;
import org.isopleth.density.Marginal;
import org.isopleth.density.MarginalPair;
import org.isopleth.density.PriorMask;
import org.isopleth.density.TabulatedDensity;
import org.isopleth.density.UndeclaredEdges;
import org.isopleth.density.adaptive.AdaptiveEstimator;
import org.isopleth.density.adaptive.SampleTraits;
import org.isopleth.samples.Bounds;

/**
 * Runs the usual estimators on one part of the samples, in coordinates that have been straightened and warped.
 *
 * @param samples the effective samples of the part
 * @param share its fraction of all the weight
 */
record PartEstimator(RepairRequest request, double[] weights, double samples, double share) {
    private static final double MAX_CORRELATION = 0.99;
    /** Under a mask the kernel is cross-validated, which takes many estimates. */
    private static final int BINS_UNDER_A_MASK = 112;

    private static final int BINS_OF_A_CURVE = 512;
    private static final int BINS_ALONG = 256;
    private static final int BINS_ACROSS = 128;

    /** Returns the joint estimate: the kernel's, or the adaptive one that starts from it. */
    Density2D joint(MarginalPair pair, PriorMask mask, int bins, boolean adaptive) {
        KernelSettings settings = request.kernel()
                .withFineBins(mask.equals(PriorMask.EVERYWHERE) ? bins : Math.min(bins, BINS_UNDER_A_MASK));
        Density2D kernel = Density2D.of(pair, samples, settings, MAX_CORRELATION, mask);
        if (MisfitCheck.isTooWide(kernel.bandwidth(), pair.x(), pair.y())) {
            // This is the best width for a Gaussian, in standard deviations, with one round of bias correction.
            double ruleOfThumb = Math.min(0.99, 1.1 * Math.pow(samples, -0.1));
            kernel = Density2D.of(pair, samples, settings.withSmoothScale(ruleOfThumb), MAX_CORRELATION, mask);
        }
        return adaptive
                ? AdaptiveEstimator.of(kernel, pair, traits(List.of(edges(pair.x()), edges(pair.y()))))
                : kernel;
    }

    /** Returns the product of two curves. For independent coordinates it has far less noise than a joint estimate. */
    Density2D product(WarpedAxis along, WarpedAxis across, PriorMask mask) {
        Density1D first = curve(along);
        Density1D second = curve(across);
        Density2D product = TabulatedDensity.surface(
                withPoints(first.axis(), BINS_ALONG), withPoints(second.axis(), BINS_ACROSS), first, second, mask);
        return new Density2D(
                product.x(),
                product.y(),
                product.values(),
                new Bandwidth(first.bandwidth(), second.bandwidth(), 0),
                samples,
                first.coverage() * second.coverage(),
                List.of(),
                product.shares(),
                EstimateMethod.ADAPTIVE);
    }

    private static GridAxis withPoints(GridAxis axis, int points) {
        int size = Math.min(axis.size(), points * Math.max(1, axis.size() / BINS_OF_A_CURVE));
        return new GridAxis(axis.start(), axis.end(), size, axis.kind(), axis.lowerBounded(), axis.upperBounded());
    }

    private Density1D curve(WarpedAxis axis) {
        Marginal marginal = axis.marginal();
        Density1D kernel =
                axis.kernelEstimate(samples, request.kernel().withFineBins(BINS_OF_A_CURVE), PriorMask.EVERYWHERE);
        return AdaptiveEstimator.of(kernel, marginal, PriorMask.EVERYWHERE, traits(List.of(edges(marginal, kernel))));
    }

    private Density1D kernelCurve(Marginal marginal) {
        return Density1D.of(marginal, samples, request.kernel().withFineBins(BINS_OF_A_CURVE), PriorMask.EVERYWHERE);
    }

    private Bounds edges(Marginal marginal) {
        return marginal.kind() == GridAxis.Kind.CONTINUOUS ? edges(marginal, kernelCurve(marginal)) : Bounds.NONE;
    }

    private Bounds edges(Marginal marginal, Density1D kernel) {
        return UndeclaredEdges.undeclared(
                marginal, kernel, share * request.traits().samplesForMean());
    }

    private SampleTraits traits(List<Bounds> edges) {
        return new SampleTraits(
                request.traits().isChain(), weights, request.traits().samplesForMean(), edges);
    }
}
