package org.isopleth.density.repair;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.isopleth.density.Density2D;
import org.isopleth.density.GridAxis;
import org.isopleth.density.MarginalPair;
import org.isopleth.density.PriorMask;
import org.isopleth.density.Range;
import org.isopleth.numerics.VectorOps;
import org.isopleth.samples.Bounds;

/**
 * Estimates the density of one part. Its points are straightened and warped, and the usual estimators run on the
 * result. A bound that the map bends becomes the edge of a mask.
 *
 * @param samples the effective samples of all the parts together
 * @param samplesForShape the draws that may be taken from them to fit a map
 * @param total the weight of all the parts together
 */
record PatchEstimator(
        RepairRequest request, PlaneAxis x, PlaneAxis y, double samples, double samplesForShape, double total) {
    private static final int MAX_DRAWS = 5000;
    private static final int PROBES = 24;

    /** Straightened coordinates that share less information than this, in nats, are taken to be independent. */
    private static final double MAX_INFORMATION = 0.004;

    /** With fewer draws, a dependence that shows in a contour could pass that test. */
    private static final int MIN_DRAWS_FOR_PRODUCT = 800;

    /**
     * Returns the patch.
     *
     * @param bins the least number of grid points on a side
     * @param adaptive whether to follow the kernel estimate with the adaptive one, which takes several times as long
     */
    Patch of(Partition.Part part, int bins, boolean adaptive) {
        Points points = part.points();
        double share = points.total() / total;
        double forFeatures = Math.max(GaussianSplit.MIN_POINTS, share * Math.min(samples, request.samples()));
        int draws = (int) Math.max(GaussianSplit.MIN_POINTS, Math.min(MAX_DRAWS, share * samplesForShape));
        StraighteningSearch.Choice choice = part.choice().map().isIdentity()
                ? part.choice()
                : StraighteningSearch.refit(part.choice(), points.drawn(draws));
        Straightening map = choice.map();
        WarpedAxis along = along(points, map, forFeatures);
        WarpedAxis across = across(points, choice, forFeatures);
        double effective = Math.max(1, share * samples);
        PriorMask mask = mask(map, along, across);
        var estimator = new PartEstimator(request, points.weights(), effective, share);
        // A long tail on one of several parts may be the trace of another, which a product would spread everywhere.
        boolean independent = !map.isIdentity()
                && draws >= MIN_DRAWS_FOR_PRODUCT
                && choice.information() < MAX_INFORMATION
                && (share == 1 || !choice.needsWarp());
        Density2D density = independent
                ? estimator.product(along, across, mask)
                : estimator.joint(MarginalPair.of(along.marginal(), across.marginal()), mask, bins, adaptive);
        return new Patch(unwarped(density, along, across), map, share * density.coverage());
    }

    private WarpedAxis along(Points points, Straightening map, double effective) {
        Straightening.Frame frame = map.frame();
        if (frame.tilt() == 0) {
            return (frame.swapped() ? y : x)
                    .warped(frame.swapped() ? points.y() : points.x(), points.weights(), effective);
        }
        double[] values = new double[points.size()];
        Arrays.setAll(values, k -> frame.along(points.x()[k], points.y()[k]));
        return WarpedAxis.of(values, points.weights(), Bounds.NONE, effective);
    }

    private WarpedAxis across(Points points, StraighteningSearch.Choice choice, double effective) {
        Straightening map = choice.map();
        if (map.isIdentity()) {
            return y.warped(points.y(), points.weights(), effective);
        }
        SplittableRandom random = new SplittableRandom(points.size());
        double[] values = new double[points.size()];
        for (int k = 0; k < values.length; k++) {
            // Points that lie exactly on a curve are given the small width of their map.
            values[k] = map.toGrid(points.x()[k], points.y()[k]).y + (choice.exact() ? random.nextGaussian() : 0);
        }
        return WarpedAxis.of(values, points.weights(), Bounds.NONE, effective);
    }

    /** Returns the region that the prior allows, in the warped coordinates, if it leaves out any of their ranges. */
    private PriorMask mask(Straightening map, WarpedAxis along, WarpedAxis across) {
        boolean ownsBounds = map.frame().tilt() == 0;
        Bounds ofX = map.isIdentity() || (ownsBounds && !map.frame().swapped()) ? Bounds.NONE : x.bounds();
        Bounds ofY = map.isIdentity() || (ownsBounds && map.frame().swapped()) ? Bounds.NONE : y.bounds();
        if (ofX.equals(Bounds.NONE) && ofY.equals(Bounds.NONE) && request.mask().equals(PriorMask.EVERYWHERE)) {
            return PriorMask.EVERYWHERE;
        }
        PriorMask cuts = request.mask();
        PriorMask mask = new MappedMask(
                map,
                along,
                across,
                (first, second) -> first >= ofX.lower()
                        && first <= ofX.upper()
                        && second >= ofY.lower()
                        && second <= ofY.upper()
                        && cuts.allows(first, second));
        Range u = along.marginal().range();
        Range v = across.marginal().range();
        for (int j = 0; j < PROBES; j++) {
            for (int i = 0; i < PROBES; i++) {
                if (!mask.allows(
                        u.lower() + u.width() * (i + 0.5) / PROBES, v.lower() + v.width() * (j + 0.5) / PROBES)) {
                    return mask;
                }
            }
        }
        return PriorMask.EVERYWHERE;
    }

    private static Density2D unwarped(Density2D warped, WarpedAxis along, WarpedAxis across) {
        GridAxis u = along.unwarped(warped.x());
        GridAxis v = across.unwarped(warped.y());
        double[] factors = new double[u.size()];
        Arrays.setAll(factors, i -> WarpedAxis.jacobian(warped.x(), u, i));
        double[][] values = new double[v.size()][u.size()];
        for (int j = 0; j < values.length; j++) {
            VectorOps.multiply(warped.values()[j], factors, WarpedAxis.jacobian(warped.y(), v, j), values[j]);
        }
        return new Density2D(
                u,
                v,
                values,
                warped.bandwidth()
                        .scaled(
                                u.step() / warped.x().step(),
                                v.step() / warped.y().step()),
                warped.effectiveSamples(),
                warped.coverage(),
                List.of(),
                warped.shares(),
                warped.method());
    }
}
