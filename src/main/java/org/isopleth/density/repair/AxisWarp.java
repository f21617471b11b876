package org.isopleth.density.repair;

import java.util.List;
import java.util.stream.Stream;

/**
 * A smooth increasing map of one axis, which magnifies its narrow peaks and compresses its long tails.
 *
 * <pre>t(x) = Σ asinh((x − cₖ) / sₖ)</pre>
 *
 * <p>A unit of t spans about sₖ at the peak cₖ, and about the distance from it elsewhere. So features of very unequal
 * widths in x have like widths in t, and one kernel suits them all. With no peaks, t is x.
 *
 * @param period that of a periodic parameter, whose distances are then taken round the circle; else 0
 */
record AxisWarp(List<Peak> peaks, double period) {
    static final AxisWarp NONE = new AxisWarp(List.of(), 0);

    /** The slope changes by at most e^|Δt|, so Newton's method is safe with steps up to this. */
    private static final double MAX_STEP = 0.5;

    private static final double PRECISION = 1e-11;
    private static final int MAX_STEPS = 4000;

    record Peak(double centre, double scale) {}

    boolean isIdentity() {
        return peaks.isEmpty();
    }

    AxisWarp with(Peak peak) {
        return new AxisWarp(Stream.concat(peaks.stream(), Stream.of(peak)).toList(), period);
    }

    double forward(double x) {
        if (isIdentity() || Double.isInfinite(x)) {
            return x;
        }
        double sum = 0;
        for (Peak peak : peaks) {
            double turns = turns(x - peak.centre);
            sum += asinh((x - peak.centre - turns * period) / peak.scale);
            sum += turns == 0 ? 0 : 2 * turns * asinh(period / 2 / peak.scale);
        }
        return sum;
    }

    /** Returns the mapped values, or the same array if the map does nothing. */
    double[] forward(double[] values) {
        if (isIdentity()) {
            return values;
        }
        double[] mapped = new double[values.length];
        for (int k = 0; k < values.length; k++) {
            mapped[k] = forward(values[k]);
        }
        return mapped;
    }

    double inverse(double t) {
        return isIdentity() ? t : inverse(t, peaks.get(0).centre);
    }

    /** Returns the inverse, which is found quickly from a value near it. */
    double inverse(double t, double near) {
        if (isIdentity()) {
            return t;
        }
        double x = near;
        for (int step = 0; step < MAX_STEPS; step++) {
            double gap = t - forward(x);
            double next = x + Math.max(-MAX_STEP, Math.min(MAX_STEP, gap)) / slope(x);
            if (!(Math.abs(gap) > PRECISION) || Math.abs(next - x) <= Math.ulp(x)) {
                break;
            }
            x = next;
        }
        return x;
    }

    double slope(double x) {
        double sum = 0;
        for (Peak peak : peaks) {
            double distance = (x - peak.centre - turns(x - peak.centre) * period) / peak.scale;
            sum += 1 / (peak.scale * Math.sqrt(1 + distance * distance));
        }
        return sum;
    }

    private double turns(double distance) {
        return period == 0 ? 0 : Math.rint(distance / period);
    }

    private static double asinh(double value) {
        double size = Math.abs(value);
        return Math.copySign(Math.log(size < 1e9 ? size + Math.sqrt(1 + size * size) : 2 * size), value);
    }
}
