package org.isopleth.samples;

import java.util.Map;

/**
 * The most probable point that is known.
 *
 * @param values by parameter; some may be missing
 * @param minusLogPosterior NaN if it is not known
 */
public record BestFit(Map<String, Double> values, double minusLogPosterior, Origin origin) {
    public BestFit {
        values = Map.copyOf(values);
    }

    public enum Origin {
        /** The point is from the file that the run's own minimiser wrote. */
        MINIMISER,
        /** The most probable row, which in many dimensions lies well away from the maximum. */
        BEST_SAMPLE,
        /** The peak of a distribution that is known exactly. */
        EXACT
    }
}
