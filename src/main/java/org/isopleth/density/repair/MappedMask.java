package org.isopleth.density.repair;

import org.isopleth.density.PriorMask;
import org.isopleth.density.Range;

/**
 * A region of the plane, in straightened and warped coordinates. A mask is probed very often, so the map is tabulated,
 * over three times the extent of the grid.
 */
final class MappedMask implements PriorMask {
    private static final int POINTS = 2048;

    private final Straightening.Frame frame;
    private final PriorMask inPlane;
    private final Range alongRange;
    private final Range acrossRange;
    private final double[] along;
    private final double[] across;
    private final double[] middles = new double[POINTS];
    private final double[] widths = new double[POINTS];

    MappedMask(Straightening map, WarpedAxis u, WarpedAxis v, PriorMask inPlane) {
        this.inPlane = inPlane;
        frame = map.frame();
        alongRange = tripled(u.marginal().extent());
        acrossRange = tripled(v.marginal().extent());
        along = unwarped(u.warp(), alongRange);
        across = unwarped(v.warp(), acrossRange);
        for (int k = 0; k < POINTS; k++) {
            Straightening.Section section = map.sectionAt(along[k]);
            middles[k] = section.middle();
            widths[k] = section.width();
        }
    }

    private static Range tripled(Range range) {
        return new Range(range.lower() - range.width(), range.upper() + range.width(), false, false);
    }

    private static double[] unwarped(AxisWarp warp, Range range) {
        double[] values = new double[POINTS];
        values[0] = warp.inverse(range.lower());
        for (int k = 1; k < POINTS; k++) {
            values[k] = warp.inverse(range.lower() + range.width() * k / (POINTS - 1), values[k - 1]);
        }
        return values;
    }

    @Override
    public boolean allows(double warpedU, double warpedV) {
        double column = position(warpedU, alongRange);
        var section = new Straightening.Section(frame, at(along, column), at(middles, column), at(widths, column));
        var point = section.toPlane(at(across, position(warpedV, acrossRange)));
        return inPlane.allows(point.x, point.y);
    }

    private static double position(double value, Range range) {
        return Math.max(0, Math.min(1, (value - range.lower()) / range.width())) * (POINTS - 1);
    }

    private static double at(double[] table, double position) {
        int below = Math.min(POINTS - 2, (int) position);
        return table[below] + (position - below) * (table[below + 1] - table[below]);
    }
}
