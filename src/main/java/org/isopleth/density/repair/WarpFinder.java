package org.isopleth.density.repair;

import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.isopleth.samples.Bounds;

/**
 * Finds the warp that an axis needs, from the spacings of its sorted samples. The narrowest peak is magnified, and then
 * the narrowest in the warped axis, until none is much narrower than those that have been.
 */
final class WarpFinder {
    static final int DRAWS = 4000;

    /** The density is measured in windows of this many effective samples, and so to about a sixth. */
    private static final int WINDOW_SAMPLES = 40;

    /** A peak ends where the density has fallen by this factor, which noise does not reach. */
    private static final double FALL = 3;

    /** An axis is warped if its range is this many half-widths of a peak. A Gaussian has 4, and an exponential 6. */
    private static final double MAX_RANGE = 11;

    /** A magnified peak has a half-width of 0.9. Another is magnified if its own is below this. */
    private static final double MIN_HALF_WIDTH = 0.3;

    private static final int MAX_PEAKS = 12;

    /** An end is judged by so many bands of equal weight, each of at least a hundredth. */
    private static final int EDGE_BANDS = 15;

    /** At an edge, the outer bands are at most this many times as wide as the inner ones. In a Gaussian tail it is 8. */
    private static final double MAX_EDGE_WIDENING = 2;

    private final double[] sorted;
    private final int window;
    private final int stride;

    /** A peak, by the draws at its top and at each side. A side that never falls has -1. */
    private record Bump(int top, int below, int above) {
        double halfWidth(double[] values) {
            double down = below < 0 ? 0 : values[top] - values[below];
            double up = above < 0 ? 0 : values[above] - values[top];
            return below < 0 || above < 0 ? down + up : (down + up) / 2;
        }
    }

    private WarpFinder(double[] sorted, double effectiveSamples) {
        this.sorted = sorted;
        window = window(sorted.length, effectiveSamples);
        stride = Math.max(1, window / 4);
    }

    /** Returns the number of sorted draws over which a density is measured. */
    static int window(int draws, double effectiveSamples) {
        double wanted = WINDOW_SAMPLES * Math.max(1, draws / effectiveSamples);
        return (int) Math.max(2, Math.min(draws / 5.0, wanted));
    }

    /** Returns the warp of a line. It also magnifies an end at which the samples stop short, unless a bound is there. */
    static AxisWarp onLine(double[] values, double[] weights, Bounds bounds, double effectiveSamples) {
        double[] sorted = StratifiedDraws.sorted(values, weights, DRAWS);
        WarpFinder finder = new WarpFinder(sorted, effectiveSamples);
        AxisWarp warp = ofSorted(sorted, effectiveSamples, 0);
        warp = finder.withEdge(warp, 0, 1, bounds.lower());
        return finder.withEdge(warp, sorted.length - 1, -1, bounds.upper());
    }

    static AxisWarp onCircle(double[] values, double[] weights, double period, double effectiveSamples) {
        return ofSorted(StratifiedDraws.sorted(values, weights, DRAWS), effectiveSamples, period);
    }

    /** A kernel would shrink to fit an edge, and leave the flat top beside it ragged. */
    private AxisWarp withEdge(AxisWarp warp, int end, int inwards, double bound) {
        int band = Math.max(sorted.length / 100, window / 3);
        if (EDGE_BANDS * band > sorted.length / 2) {
            return warp;
        }
        DoubleUnaryOperator at = bands -> sorted[end + inwards * (int) (bands * band)];
        DoubleBinaryOperator perBand = (from, to) ->
                Math.abs(warp.forward(at.applyAsDouble(to)) - warp.forward(at.applyAsDouble(from))) / (to - from);
        // Each is taken over two stretches, so that a small separate mode does not pass for an edge.
        double outer = Math.max(perBand.applyAsDouble(0.25, 1.25), perBand.applyAsDouble(1.25, 3));
        double inner = Math.min(
                perBand.applyAsDouble(3, EDGE_BANDS / 2.0), perBand.applyAsDouble(EDGE_BANDS / 2.0, EDGE_BANDS));
        double scale = Math.abs(at.applyAsDouble(3) - at.applyAsDouble(1));
        double centre = at.applyAsDouble(0.25);
        boolean isEdge = outer < MAX_EDGE_WIDENING * inner && scale > 0 && Math.abs(centre - bound) > scale;
        return isEdge ? warp.with(new AxisWarp.Peak(centre, scale)) : warp;
    }

    /** Returns the warp for equally weighted draws. The period is 0 unless the parameter is periodic. */
    static AxisWarp ofSorted(double[] sorted, double effectiveSamples, double period) {
        WarpFinder finder = new WarpFinder(sorted, effectiveSamples);
        int tail = sorted.length / 1000;
        double range = period > 0 ? period : sorted[sorted.length - 1 - tail] - sorted[tail];
        AxisWarp warp = new AxisWarp(AxisWarp.NONE.peaks(), period);
        while (warp.peaks().size() < MAX_PEAKS) {
            Optional<AxisWarp.Peak> peak =
                    finder.narrowest(warp.forward(sorted), warp.isIdentity() ? range / MAX_RANGE : MIN_HALF_WIDTH);
            if (peak.isEmpty()) {
                break;
            }
            warp = warp.with(peak.get());
        }
        return warp;
    }

    private Optional<AxisWarp.Peak> narrowest(double[] warped, double maxHalfWidth) {
        double[] widths = new double[(warped.length - 1 - window) / stride + 1];
        for (int k = 0; k < widths.length; k++) {
            widths[k] = warped[k * stride + window] - warped[k * stride];
        }
        Optional<AxisWarp.Peak> found = Optional.empty();
        double least = maxHalfWidth;
        for (int k = 0; k < widths.length; k++) {
            int below = side(widths, k, -1);
            int above = below == k ? k : side(widths, k, 1);
            if (above != k && Math.max(below, above) >= 0 && widths[k] > 0) {
                Bump bump = new Bump(middle(k), middle(below), middle(above));
                double halfWidth = Math.max(bump.halfWidth(warped), widths[k] / 2);
                if (halfWidth < least) {
                    least = halfWidth;
                    double span = sorted[k * stride + window] - sorted[k * stride];
                    found = Optional.of(
                            new AxisWarp.Peak(sorted[bump.top], Math.max(bump.halfWidth(sorted), span / 2)));
                }
            }
        }
        return found;
    }

    /**
     * Returns the first window in a direction at which the density has fallen enough, or -1 if there is none. It returns
     * the window itself if a denser one comes first, since this one is then no peak.
     */
    private static int side(double[] widths, int top, int direction) {
        for (int k = top + direction; k >= 0 && k < widths.length; k += direction) {
            if (widths[k] < widths[top]) {
                return top;
            }
            if (widths[k] > FALL * widths[top]) {
                return k;
            }
        }
        return -1;
    }

    private int middle(int windowIndex) {
        return windowIndex < 0 ? -1 : windowIndex * stride + window / 2;
    }
}
