package org.isopleth.diagnostics;

import java.util.Arrays;
import org.isopleth.samples.WeightedQuantiles;
import org.isopleth.samples.WeightedValues;

/**
 * Finds chains that start far outside all that comes later. A few such rows hardly change the ranks, but they can
 * change a mean or an sd by any amount.
 *
 * <p>The tails of the second halves are continued as power laws, through their 2.5% and 0.25% quantiles. That overstates
 * any lighter tail, so a start that is far by this measure is not just a draw from a long one.
 */
final class FarStart {
    private static final double NEAR_TAIL = 0.025;
    private static final double FAR_TAIL = 0.0025;
    /** The index that a Gaussian has between those quantiles. No tail is taken as lighter. */
    private static final double LIGHTEST_INDEX = 0.156;
    /** Chains whose starts all lie within this many sd of the mean are not looked at. */
    private static final double NEAR = 3;

    private FarStart() {}

    /** Returns the fraction of its rows that the last such chain takes to arrive, or 0 if there is none. */
    static double arrival(WeightedValues column, int[] starts, int parameters) {
        int chains = starts.length - 1;
        if (Arrays.stream(starts, 0, chains).allMatch(row -> Math.abs(column.standardised(row)) < NEAR)) {
            return 0;
        }
        double[] values = column.values();
        double[] late = new double[column.rows()];
        for (int chain = 0; chain < chains; chain++) {
            int middle = (starts[chain] + starts[chain + 1]) >>> 1;
            System.arraycopy(column.weights(), middle, late, middle, starts[chain + 1] - middle);
        }
        double[] at = WeightedQuantiles.of(values, late, 0, FAR_TAIL, NEAR_TAIL, 0.5, 1 - NEAR_TAIL, 1 - FAR_TAIL, 1);
        double rarity = FAR_TAIL * 2 * chains * parameters / ChanceLimits.FALSE_ALARM;
        double lowest = at[3] - reach(at[3] - at[2], at[3] - at[1], at[3] - at[0], rarity);
        double highest = at[3] + reach(at[4] - at[3], at[5] - at[3], at[6] - at[3], rarity);
        // A side with no tail of its own, as at a bound, takes the width of the whole.
        lowest = Math.min(lowest, at[0] - (at[4] - at[2]) / 2);
        highest = Math.max(highest, at[6] + (at[4] - at[2]) / 2);
        double latest = 0;
        for (int chain = 0; chain < chains && at[4] > at[2]; chain++) {
            int row = starts[chain];
            if (column.weights()[row] > 0 && (values[row] < lowest || values[row] > highest)) {
                while (row < starts[chain + 1] && (values[row] < at[2] || values[row] > at[4])) {
                    row++;
                }
            }
            latest = Math.max(latest, (double) (row - starts[chain]) / (starts[chain + 1] - starts[chain]));
        }
        return latest <= Settling.MAX_CUT ? latest : 0;
    }

    /** Returns the distance from the median that is this many times rarer than the far quantile. */
    private static double reach(double near, double far, double farthest, double rarity) {
        if (!(near > 0)) {
            return 2 * farthest;
        }
        double index = Math.max(LIGHTEST_INDEX, Math.log(far / near) / Math.log(NEAR_TAIL / FAR_TAIL));
        return Math.max(2 * farthest, far * Math.pow(rarity, index));
    }
}
