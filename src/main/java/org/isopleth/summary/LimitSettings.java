package org.isopleth.summary;

import java.util.List;
import java.util.Map;
import org.hipparchus.special.Erf;

/**
 * The settings for limits.
 *
 * @param maxFracTwoTail by the position of the level, from 1, where the default is not wanted
 * @param errorFigures the significant figures of an error, or 0 to leave them to the rule
 * @param checked whether a limit that the samples contradict is corrected by them
 */
public record LimitSettings(
        List<Double> levels,
        double credibleIntervalThreshold,
        Map<Integer, Double> maxFracTwoTail,
        boolean forceTwoTail,
        IntervalRule rule,
        int errorFigures,
        boolean checked) {

    /** Returns the density at a bound, over the peak, that counts as high: by default a Gaussian's at its own limit. */
    double highAtBound(int levelIndex) {
        double scaledLimit = Erf.erfInv(levels.get(levelIndex));
        return maxFracTwoTail.getOrDefault(levelIndex + 1, Math.exp(-scaledLimit * scaledLimit));
    }
}
