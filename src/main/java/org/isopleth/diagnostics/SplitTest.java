package org.isopleth.diagnostics;

import java.util.Arrays;
import java.util.Optional;
import org.isopleth.samples.WeightedQuantiles;
import org.isopleth.samples.WeightedValues;

/**
 * The split test: how far the two limits move when the joined chains are cut into parts of equal weight. Each figure is
 * the rms distance of the parts' quantiles from those of the whole, in standard deviations.
 */
public record SplitTest(int parts, double upper, double lower) {

    /** Returns empty if a few rows hold so much weight that the parts cannot be made. */
    public static Optional<SplitTest> of(WeightedValues column, int parts, double level) {
        double[] fractions = {(1 + level) / 2, (1 - level) / 2};
        double[] whole = column.quantiles(fractions);
        double[] squares = new double[2];
        double cumulative = 0;
        int end = 0;
        for (int part = 1; part <= parts; part++) {
            int start = end;
            double before = cumulative;
            while (end < column.rows()
                    && (part == parts || cumulative + column.weights()[end] < column.total() * part / parts)) {
                cumulative += column.weights()[end++];
            }
            if (cumulative == before) {
                return Optional.empty();
            }
            double[] limits = WeightedQuantiles.of(
                    Arrays.copyOfRange(column.values(), start, end),
                    Arrays.copyOfRange(column.weights(), start, end),
                    fractions);
            for (int side = 0; side < 2; side++) {
                squares[side] += Math.pow((limits[side] - whole[side]) / column.sd(), 2);
            }
        }
        return Optional.of(new SplitTest(parts, Math.sqrt(squares[0] / parts), Math.sqrt(squares[1] / parts)));
    }
}
