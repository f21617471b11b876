package org.isopleth.density.repair;

import java.util.List;
import java.util.Optional;
import org.isopleth.density.Density1D;
import org.isopleth.density.GridAxis;
import org.isopleth.density.KernelSettings;
import org.isopleth.density.Marginal;
import org.isopleth.density.PriorMask;
import org.isopleth.density.Range;
import org.isopleth.density.RangeFinder;
import org.isopleth.samples.Bounds;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.WeightedValues;

/**
 * One coordinate after the warp that it needs, ready for the usual estimators.
 *
 * @param marginal the samples in the warped coordinate
 * @param bounds in the coordinate before the warp
 */
record WarpedAxis(AxisWarp warp, Marginal marginal, Bounds bounds) {
    private static final double TAIL = 0.001;

    /** The standard deviation of a Gaussian peak once it is magnified. */
    private static final double PEAK_SD = 0.6;

    static WarpedAxis of(double[] values, double[] weights, Bounds bounds, double effectiveSamples) {
        AxisWarp warp = WarpFinder.onLine(values, weights, bounds, effectiveSamples);
        return new WarpedAxis(warp, describe(warp.forward(values), weights, forward(warp, bounds)), bounds);
    }

    /** Warps a periodic parameter round its circle. The positions lie within the marginal's extent. */
    static WarpedAxis periodic(Marginal original, double[] positions, double[] weights, double effectiveSamples) {
        AxisWarp warp = WarpFinder.onCircle(positions, weights, original.range().width(), effectiveSamples);
        Marginal line = describe(warp.forward(positions), weights, Bounds.NONE);
        Marginal circle = new Marginal(
                GridAxis.Kind.PERIODIC,
                line.samples(),
                line.positions(),
                line.sigma(),
                forward(warp, original.range()),
                forward(warp, original.extent()),
                List.of());
        return new WarpedAxis(
                warp,
                circle,
                new Bounds(original.range().lower(), original.range().upper()));
    }

    private static Marginal describe(double[] values, double[] weights, Bounds bounds) {
        Parameter parameter = Parameter.named("t").withBounds(bounds, false);
        WeightedValues samples = WeightedValues.of(values, weights);
        if (!(samples.sd() > 0)) {
            throw new ArithmeticException("a part of the samples has one value");
        }
        return RangeFinder.describe(parameter, Bounds.NONE, samples, TAIL, Optional.empty());
    }

    private static Bounds forward(AxisWarp warp, Bounds bounds) {
        return new Bounds(warp.forward(bounds.lower()), warp.forward(bounds.upper()));
    }

    private static Range forward(AxisWarp warp, Range range) {
        return new Range(
                warp.forward(range.lower()), warp.forward(range.upper()), range.lowerBounded(), range.upperBounded());
    }

    /** Returns a grid of the warped coordinate as one of the original, with its ends exactly on any bounds. */
    GridAxis unwarped(GridAxis even) {
        if (warp.isIdentity()) {
            return even;
        }
        double[] points = new double[even.size()];
        points[0] = warp.inverse(even.start());
        for (int i = 1; i < points.length; i++) {
            points[i] = warp.inverse(even.point(i), points[i - 1]);
        }
        boolean periodic = even.kind() == GridAxis.Kind.PERIODIC;
        int last = points.length - 1;
        points[0] = periodic || even.lowerBounded() ? bounds.lower() : points[0];
        points[last] = periodic || even.upperBounded() ? bounds.upper() : points[last];
        for (int i = 1; i < points.length; i++) {
            if (!(points[i] > points[i - 1] && Double.isFinite(points[i] - points[0]))) {
                throw new ArithmeticException("its values have too few digits for a finer grid");
            }
        }
        return even.through(points);
    }

    /** Returns the factor that turns a density at a point of the even grid into one on the unwarped grid. */
    static double jacobian(GridAxis even, GridAxis unwarped, int index) {
        return even.step() / unwarped.step() / unwarped.stretch(index);
    }

    /**
     * Returns the kernel estimate in the warped coordinate. The usual search can take a row of peaks for repeated points,
     * and blur them. The width is then the one that suits a magnified peak.
     */
    Density1D kernelEstimate(double samples, KernelSettings settings, PriorMask mask) {
        Density1D automatic = Density1D.of(marginal, samples, settings, mask);
        if (warp.isIdentity() || CumulativeGap.of(automatic, marginal).overAllowed(samples) <= 1) {
            return automatic;
        }
        double width = PEAK_SD * Math.pow(samples / warp.peaks().size(), -1.0 / 9);
        return width < Math.min(automatic.bandwidth(), marginal.samples().sd())
                ? Density1D.of(
                        marginal,
                        samples,
                        settings.withSmoothScale(width / marginal.samples().sd()),
                        mask)
                : automatic;
    }
}
