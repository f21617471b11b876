package org.isopleth.density;

/** Integrates a piecewise linear curve over the region where it is above a height. It is not thread-safe. */
final class EnclosedProbability {
    private static final int HALVINGS = 22;
    /** The heights on an uneven axis can span many decades. */
    private static final int HALVINGS_IF_UNEVEN = 120;

    private final double[] lows;
    private final double[] highs;
    /** The widths of the segments, over their mean. */
    private final double[] widths;

    private final boolean even;
    private final double coverage;
    private final double all;
    /** The segments before this index may still cross the height that is sought. */
    private int open;
    /** The area of the segments that are known to lie above it. */
    private double settled;

    /** On an integer axis each point is a level bar, and the last one must be empty. */
    EnclosedProbability(GridAxis axis, double[] values, double coverage) {
        boolean bars = axis.kind() == GridAxis.Kind.INTEGER;
        even = axis.isEven();
        this.coverage = coverage;
        open = values.length - 1;
        lows = new double[open];
        highs = new double[open];
        widths = new double[open];
        double sum = 0;
        for (int i = 0; i < open; i++) {
            double next = bars ? values[i] : values[i + 1];
            lows[i] = values[i] < next ? values[i] : next;
            highs[i] = values[i] < next ? next : values[i];
            widths[i] = even ? 1 : (axis.point(i + 1) - axis.point(i)) / axis.step();
            sum += (lows[i] + highs[i]) * widths[i];
        }
        all = sum;
    }

    double above(double height) {
        double above = settled;
        for (int i = 0; i < open; i++) {
            if (lows[i] >= height) {
                above += (lows[i] + highs[i]) * widths[i];
            } else if (highs[i] > height) {
                above += (highs[i] - height) / (highs[i] - lows[i]) * (height + highs[i]) * widths[i];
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
        for (int halving = 0; halving < (even ? HALVINGS : HALVINGS_IF_UNEVEN); halving++) {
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
        for (int i = 0; i < open; i++) {
            if (lows[i] >= high) {
                settled += (lows[i] + highs[i]) * widths[i];
            } else if (highs[i] > low) {
                lows[kept] = lows[i];
                widths[kept] = widths[i];
                highs[kept++] = highs[i];
            }
        }
        open = kept;
    }
}
