package org.isopleth.figure.panel;

import java.util.Arrays;
import org.isopleth.density.Density1D;
import org.isopleth.density.GridAxis;
import org.isopleth.figure.axis.AxisRange;
import org.isopleth.numerics.VectorOps;

/**
 * Averages a repaired curve over the width of a few lines, if its peak is far narrower than that. Scaled to such a peak,
 * the curve would lie along the axis, and the panel would look empty. The area under it is kept.
 */
final class VisibleCurve {
    /** The width of the average, as a fraction of the axis. It is taken twice, which rounds its shape. */
    private static final double WINDOW = 0.012;

    /** A curve is left alone unless the average lowers its peak by this factor. */
    private static final double MIN_LOWERING = 1.5;

    private VisibleCurve() {}

    static Density1D of(Density1D density, AxisRange shown) {
        if (density.axis().isEven()) {
            return density;
        }
        double reach = WINDOW * shown.width() / 2;
        double[] values = averaged(density.axis(), averaged(density.axis(), density.values(), reach), reach);
        double peak = VectorOps.max(new double[][] {values});
        return peak > 0 && MIN_LOWERING * peak < density.peak() ? density.withValues(values) : density;
    }

    /** At a bound, only the part of the window that lies within it counts. */
    private static double[] averaged(GridAxis axis, double[] values, double reach) {
        double[] below = new double[values.length];
        for (int i = 1; i < below.length; i++) {
            below[i] = below[i - 1] + (values[i] + values[i - 1]) / 2 * (axis.point(i) - axis.point(i - 1));
        }
        boolean periodic = axis.kind() == GridAxis.Kind.PERIODIC;
        double[] means = new double[values.length];
        Arrays.setAll(means, i -> {
            double from = Math.max(axis.start(), axis.point(i) - reach);
            double to = Math.min(axis.end(), axis.point(i) + reach);
            double width = (periodic || axis.upperBounded() ? to : axis.point(i) + reach)
                    - (periodic || axis.lowerBounded() ? from : axis.point(i) - reach);
            return Math.max(0, areaBelow(axis, below, to) - areaBelow(axis, below, from)) / width;
        });
        return means;
    }

    private static double areaBelow(GridAxis axis, double[] below, double value) {
        return value >= axis.end() ? below[below.length - 1] : axis.interpolate(value, i -> below[i]);
    }
}
