package org.isopleth.analysis.estimates;

import java.util.Arrays;
import org.isopleth.core.BadInputException;
import org.isopleth.density.Range;
import org.isopleth.samples.Samples;
import org.isopleth.samples.WeightedQuantiles;
import org.isopleth.samples.WeightedValues;

/** The N-dimensional contour: the most probable samples that together hold a given part of the weight. */
public final class LikelihoodRegion {
    private final double[] minusLogPosterior;
    private final double edge;

    /** The values of −ln P must all be finite. */
    public LikelihoodRegion(double[] minusLogPosterior, double[] weights, double level) {
        this.minusLogPosterior = minusLogPosterior;
        edge = WeightedQuantiles.of(minusLogPosterior, weights, level)[0];
    }

    /** Returns the extent along one parameter of the region, which is found among the rows that have a value of it. */
    public static Range along(WeightedValues column, Samples samples, double level) {
        double[] minusLogPosterior = samples.minusLogPosterior();
        if (minusLogPosterior == null || !Arrays.stream(minusLogPosterior).allMatch(Double::isFinite)) {
            throw new BadInputException("range_ND_contour needs a finite log-posterior for every row");
        }
        return new LikelihoodRegion(minusLogPosterior, column.weights(), level).along(column);
    }

    /** Returns the extent of the region along a column. Its ends are infinite if no row in the region has a value. */
    public Range along(WeightedValues column) {
        double min = Double.POSITIVE_INFINITY;
        double max = Double.NEGATIVE_INFINITY;
        for (int row = 0; row < column.rows(); row++) {
            if (minusLogPosterior[row] <= edge && column.weights()[row] > 0) {
                min = Math.min(min, column.values()[row]);
                max = Math.max(max, column.values()[row]);
            }
        }
        return new Range(min, max, false, false);
    }
}
