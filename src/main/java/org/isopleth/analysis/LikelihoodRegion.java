package org.isopleth.analysis;

import java.util.Arrays;
import org.isopleth.density.Range;
import org.isopleth.samples.BadInputException;
import org.isopleth.samples.Samples;
import org.isopleth.samples.WeightedQuantiles;
import org.isopleth.samples.WeightedValues;

/** The N-dimensional contour: the most probable samples that together hold a given part of the weight. */
final class LikelihoodRegion {
    private LikelihoodRegion() {}

    /** How far that region reaches along one parameter. */
    static Range along(WeightedValues column, Samples samples, double level) {
        double[] minusLogPosterior = samples.minusLogPosterior();
        if (minusLogPosterior == null || !Arrays.stream(minusLogPosterior).allMatch(Double::isFinite)) {
            throw new BadInputException("range_ND_contour needs a finite log-posterior for every row");
        }
        double edge = WeightedQuantiles.of(minusLogPosterior, column.weights(), level)[0];
        double least = Double.POSITIVE_INFINITY;
        double greatest = Double.NEGATIVE_INFINITY;
        for (int row = 0; row < column.rows(); row++) {
            if (minusLogPosterior[row] <= edge && column.weights()[row] > 0) {
                least = Math.min(least, column.values()[row]);
                greatest = Math.max(greatest, column.values()[row]);
            }
        }
        return new Range(least, greatest, false, false);
    }
}
