package org.isopleth.inference.evidence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.isopleth.core.ParallelTasks;

/**
 * An invertible map that makes one peak of a posterior close to a unit Gaussian. Each axis, in turn, is mapped given those
 * before it, so the Jacobian is triangular.
 *
 * @param order the axes in the order in which they are mapped
 * @param last a map of all the scores together, if any
 */
record TriangularMap(
        List<Integer> order, List<ShiftedLog> logs, List<Conditional> conditionals, Optional<AffineMap> last) {

    /**
     * Points after the map.
     *
     * @param scores in the order of the map
     */
    record Mapped(double[][] scores, double[] logJacobian) {}

    static TriangularMap fit(WeightedRows rows, List<Integer> order, boolean withLogs) {
        List<ShiftedLog> logs = new ArrayList<>();
        List<Conditional> conditionals = new ArrayList<>();
        List<double[]> inputs = new ArrayList<>();
        double[] unused = new double[rows.rows()];
        for (int axis : order) {
            ParallelTasks.stopIfCancelled();
            ShiftedLog log = withLogs ? ShiftedLog.fit(rows, rows.columns()[axis]) : ShiftedLog.NONE;
            double[] values = log.forward(rows.columns()[axis], unused);
            Conditional conditional = ConditionalFitter.fit(rows, inputs, values);
            logs.add(log);
            conditionals.add(conditional);
            inputs.addAll(List.of(values, conditional.forward(values, inputs, unused)));
        }
        return new TriangularMap(order, logs, conditionals, Optional.empty());
    }

    /** Returns the axes from the most Gaussian to the least. An axis that curves with another is then mapped after it. */
    static List<Integer> mostGaussianFirst(WeightedRows rows) {
        double[] departures = Arrays.stream(rows.columns())
                .mapToDouble(column -> 4 * Math.pow(rows.standardMoment(column, 3), 2)
                        + Math.pow(rows.standardMoment(column, 4) - 3, 2))
                .toArray();
        return IntStream.range(0, departures.length)
                .boxed()
                .sorted(Comparator.comparingDouble(axis -> departures[axis]))
                .toList();
    }

    /** Returns this map followed by the one that the rows' own values of ln P call for. */
    TriangularMap fittedToLogPosterior(WeightedRows rows) {
        return new TriangularMap(order, logs, conditionals, LogPosteriorFit.of(rows, forward(rows.columns())));
    }

    TriangularMap withoutLast() {
        return new TriangularMap(order, logs, conditionals, Optional.empty());
    }

    Mapped forward(double[][] columns) {
        double[] logJacobian = Columns.filled(
                columns[0].length, last.map(AffineMap::logJacobian).orElse(0.0));
        double[][] scores = new double[order.size()][];
        List<double[]> inputs = new ArrayList<>();
        for (int step = 0; step < scores.length; step++) {
            double[] values = logs.get(step).forward(columns[order.get(step)], logJacobian);
            scores[step] = conditionals.get(step).forward(values, inputs, logJacobian);
            inputs.addAll(List.of(values, scores[step]));
        }
        return new Mapped(last.map(map -> map.forward(scores)).orElse(scores), logJacobian);
    }

    double[][] inverse(double[][] mapped) {
        double[][] scores = last.map(map -> map.inverse(mapped)).orElse(mapped);
        double[][] columns = new double[order.size()][];
        List<double[]> inputs = new ArrayList<>();
        for (int step = 0; step < scores.length; step++) {
            double[] values = conditionals.get(step).inverse(scores[step], inputs);
            columns[order.get(step)] = logs.get(step).inverse(values);
            inputs.addAll(List.of(values, scores[step]));
        }
        return columns;
    }
}
