package org.isopleth.inference.evidence;

import java.util.Arrays;
import java.util.List;

/**
 * The region to which a learned density is confined, because the posterior may be 0 outside it. It is the box that holds
 * the samples, less what lies beyond any slanted edges that they show.
 *
 * <p>Any probability that q has where P is 0 would raise ln Z, and no scatter of the ratios would show it.
 */
record Support(double[] lower, double[] upper, List<Edge> edges) {

    /** The half-space normal · x ≤ offset. */
    record Edge(double[] normal, double offset) {}

    static Support boxOf(WeightedRows rows) {
        return new Support(
                Arrays.stream(rows.columns())
                        .mapToDouble(column -> Arrays.stream(column).min().orElseThrow())
                        .toArray(),
                Arrays.stream(rows.columns())
                        .mapToDouble(column -> Arrays.stream(column).max().orElseThrow())
                        .toArray(),
                List.of());
    }

    Support with(List<Edge> newEdges) {
        return new Support(lower, upper, newEdges);
    }

    /** Returns 1 for each row that is inside, and 0 for the others. */
    double[] indicator(double[][] columns) {
        double[] inside = Columns.filled(columns[0].length, 1);
        for (int axis = 0; axis < columns.length; axis++) {
            keepBetween(inside, columns[axis], lower[axis], upper[axis]);
        }
        edges.forEach(edge ->
                keepBetween(inside, Columns.combination(edge.normal, columns), Double.NEGATIVE_INFINITY, edge.offset));
        return inside;
    }

    /** Sets to 0 the weights of the rows whose values are out of a range. */
    static void keepBetween(double[] weights, double[] values, double low, double high) {
        for (int row = 0; row < weights.length; row++) {
            if (!(values[row] >= low && values[row] <= high)) {
                weights[row] = 0;
            }
        }
    }
}
