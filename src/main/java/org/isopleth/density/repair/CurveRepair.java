package org.isopleth.density.repair;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.isopleth.density.Density1D;
import org.isopleth.density.EstimateMethod;
import org.isopleth.density.EstimateMethod.Repair;
import org.isopleth.density.GridAxis;
import org.isopleth.density.KernelSettings;
import org.isopleth.density.Marginal;
import org.isopleth.density.PriorMask;
import org.isopleth.density.UndeclaredEdges;
import org.isopleth.density.adaptive.AdaptiveEstimator;
import org.isopleth.density.adaptive.SampleTraits;
import org.isopleth.samples.Bounds;

/**
 * A repaired 1D density. The axis is warped so that its features have like widths, the usual estimators run there, and
 * the result is mapped back to an uneven grid.
 *
 * @param density the repaired estimate
 * @param kernel the kernel estimate on the same grid, from which sampling noise is measured
 */
public record CurveRepair(Density1D density, Density1D kernel) {

    /**
     * Returns the repair, or empty if it would change nothing or fit the samples no better.
     *
     * @param bounds those that the samples obey, whether or not they are active in the standard estimate
     */
    public static Optional<CurveRepair> of(
            RepairRequest request, Density1D standard, Marginal marginal, Bounds bounds) {
        try {
            return PointMasses.spread(marginal, bounds, request.samples())
                    .flatMap(positions -> attempt(request, standard, marginal, positions, bounds));
        } catch (ArithmeticException beyondDoubles) {
            return Optional.empty();
        }
    }

    private static Optional<CurveRepair> attempt(
            RepairRequest request, Density1D standard, Marginal marginal, double[] positions, Bounds bounds) {
        SampleTraits traits = request.traits();
        double[] weights = request.weights(marginal.samples().weights(), List.of(marginal), List.of(positions));
        double samples = request.samplesForKernel(weights);
        WarpedAxis axis = marginal.kind() == GridAxis.Kind.PERIODIC
                ? WarpedAxis.periodic(marginal, positions, weights, request.samples())
                : WarpedAxis.of(positions, weights, bounds, request.samples());
        PriorMask mask = request.mask().equals(PriorMask.EVERYWHERE)
                ? PriorMask.EVERYWHERE
                : (t, unused) -> request.mask().allows(axis.warp().inverse(t), 0);
        KernelSettings settings = request.kernel()
                .withFineBins(
                        request.kernel().fineBins() * (1 + axis.warp().peaks().size() / 3));
        Density1D kernel = axis.kernelEstimate(samples, settings, mask);
        Bounds edges = UndeclaredEdges.undeclared(axis.marginal(), kernel, traits.samplesForMean());
        Density1D fitted = AdaptiveEstimator.of(
                kernel,
                axis.marginal(),
                mask,
                new SampleTraits(traits.isChain(), weights, traits.samplesForMean(), List.of(edges)));

        List<Repair> repairs = new ArrayList<>();
        if (!axis.warp().isIdentity()) {
            repairs.add(Repair.WARPED);
        }
        if (fitted.adaptive()) {
            repairs.add(Repair.ADAPTIVE);
        }
        double gap = CumulativeGap.of(fitted, axis.marginal()).overAllowed(samples);
        if (repairs.isEmpty()
                || gap > Math.max(1, CumulativeGap.of(standard, marginal).overAllowed(samples))) {
            return Optional.empty();
        }
        GridAxis grid = axis.unwarped(kernel.axis());
        List<String> warnings = (fitted.adaptive() ? fitted : kernel).warnings();
        return Optional.of(new CurveRepair(
                onGrid(fitted, grid, warnings, EstimateMethod.repaired(repairs, request.misfit())),
                onGrid(kernel, grid, List.of(), EstimateMethod.STANDARD)));
    }

    private static Density1D onGrid(Density1D warped, GridAxis grid, List<String> warnings, EstimateMethod method) {
        double[] values = new double[grid.size()];
        Arrays.setAll(values, i -> warped.values()[i] * WarpedAxis.jacobian(warped.axis(), grid, i));
        return new Density1D(
                grid,
                values,
                warped.bandwidth() / warped.axis().step() * grid.step(),
                warped.effectiveSamples(),
                warped.coverage(),
                warnings,
                method);
    }
}
