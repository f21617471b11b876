package org.isopleth.density.repair;

import java.util.Arrays;
import java.util.Optional;
import org.isopleth.density.GridAxis;
import org.isopleth.density.Marginal;
import org.isopleth.samples.Bounds;
import org.isopleth.samples.WeightedValues;

/**
 * One parameter of a pair that is repaired. A periodic one is treated as if it ended at its bounds, which are the edges
 * of its panel.
 *
 * @param bounds those that the samples obey, whether or not they are active in the standard estimate
 */
public record PlaneAxis(Marginal marginal, Bounds bounds) {

    boolean isInteger() {
        return marginal.kind() == GridAxis.Kind.INTEGER;
    }

    /** Returns the values to estimate from, or empty if they are discrete without being whole numbers. */
    Optional<double[]> positions(double effectiveSamples) {
        if (isInteger()) {
            return Optional.of(marginal.positions());
        }
        Optional<double[]> spread = PointMasses.spread(marginal, Bounds.NONE, effectiveSamples);
        return marginal.kind() == GridAxis.Kind.PERIODIC ? spread.map(this::wrapped) : spread;
    }

    private double[] wrapped(double[] values) {
        return Arrays.stream(values)
                .map(value -> value - bounds.width() * Math.floor((value - bounds.lower()) / bounds.width()))
                .toArray();
    }

    /** Prepares the values of this parameter in one part for an estimate. */
    WarpedAxis warped(double[] values, double[] weights, double effectiveSamples) {
        if (!isInteger()) {
            return WarpedAxis.of(values, weights, bounds, effectiveSamples);
        }
        Marginal part = new Marginal(
                marginal.kind(),
                WeightedValues.of(values, weights),
                values,
                marginal.sigma(),
                marginal.range(),
                marginal.extent(),
                marginal.warnings());
        return new WarpedAxis(AxisWarp.NONE, part, bounds);
    }
}
