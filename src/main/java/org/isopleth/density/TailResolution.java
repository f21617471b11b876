package org.isopleth.density;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Finds how far into its tails a density estimate is reliable. */
public final class TailResolution {
    /** With this many samples outside a contour, the probability there is known to about a third of itself. */
    static final double MIN_SAMPLES = 10;

    /** The smallest tail that is quoted. The grid of an exact density leaves out a few hundredths of this. */
    private static final double MIN_TAIL = 1e-7;

    private TailResolution() {}

    /**
     * Returns the highest enclosed probability worth quoting, rounded down so that its tail has one figure, as in
     * 0.998.
     *
     * @param onGrid the probability within the widest contour that the grid holds whole
     */
    public static double maxResolved(double onGrid, double effectiveSamples) {
        double tail = Math.min(1, Math.max(MIN_TAIL, Math.max(1 - onGrid, MIN_SAMPLES / effectiveSamples)));
        // The margin keeps a tail of 0.001 and a rounding error from becoming 0.002.
        BigDecimal rounded = BigDecimal.valueOf(tail * (1 - 1e-9)).round(new MathContext(1, RoundingMode.UP));
        return Math.min(onGrid, BigDecimal.ONE.subtract(rounded).doubleValue());
    }
}
