package org.isopleth.density;

import java.util.Arrays;

/** Integrates a piecewise linear curve over the region where it is above a height. It is not thread-safe. */
final class EnclosedProbability {
    private static final int HALVINGS = 22;
    /** The heights on an uneven axis can span many decades. */
    private static final int HALVINGS_IF_UNEVEN = 120;

    private final double[] values;

    /** The distance from the start of a segment to the point that gives its other height. */
    private final int reach;

    /** The widths of the segments, over their mean. It is empty on an even axis. */
    private final double[] widths;

    private final double coverage;
    private final double all;

    /** The first of these segments, up to the index {@link #open}, may still cross the height that is sought. */
    private final int[] segments;

    private int open;

    /** The area of the segments that are known to lie above it. */
    private double settled;

    /** On an integer axis each point is a level bar, and the last one must be empty. */
    EnclosedProbability(GridAxis axis, double[] values, double coverage) {
        this.values = values;
        this.coverage = coverage;
        reach = axis.kind() == GridAxis.Kind.INTEGER ? 0 : 1;
        open = values.length - 1;
        segments = new int[open];
        widths = new double[axis.isEven() ? 0 : open];
        Arrays.setAll(widths, i -> (axis.point(i + 1) - axis.point(i)) / axis.step());
        all = listSegments();
    }

    /** Returns the area of them all. */
    private double listSegments() {
        double sum = 0;
        for (int i = 0; i < segments.length; i++) {
            segments[i] = i;
            sum += (values[i] + values[i + reach]) * widthOf(i);
        }
        return sum;
    }

    private double widthOf(int segment) {
        return widths.length == 0 ? 1 : widths[segment];
    }

    double above(double height) {
        double above = settled;
        for (int k = 0; k < open; k++) {
            int i = segments[k];
            double one = values[i];
            double other = values[i + reach];
            if (one >= height && other >= height) {
                above += (one + other) * widthOf(i);
            } else if (one > height || other > height) {
                double high = Math.max(one, other);
                above += (high - height) / Math.abs(one - other) * (height + high) * widthOf(i);
            }
        }
        return coverage * (above / all);
    }

    /**
     * Returns the height above which the curve holds a probability, by bisection. The object cannot be used afterwards.
     */
    double heightHolding(double probability, double peak) {
        double low = 0;
        double high = peak;
        for (int halving = 0; halving < (widths.length == 0 ? HALVINGS : HALVINGS_IF_UNEVEN); halving++) {
            double middle = (low + high) / 2;
            if (above(middle) > probability) {
                low = middle;
            } else {
                high = middle;
            }
            narrowTo(low, high);
        }
        return (low + high) / 2;
    }

    private void narrowTo(double low, double high) {
        int kept = 0;
        for (int k = 0; k < open; k++) {
            int i = segments[k];
            double one = values[i];
            double other = values[i + reach];
            if (one >= high && other >= high) {
                settled += (one + other) * widthOf(i);
            } else if (one > low || other > low) {
                segments[kept++] = i;
            }
        }
        open = kept;
    }
}
