package org.isopleth.inference.evidence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isopleth.core.ParallelTasks;

/**
 * An invertible map that makes one peak of a posterior close to a unit Gaussian. Each axis, in turn, is mapped given those
 * before it, so the Jacobian is triangular.
 *
 * @param first a map to the principal axes, if those are used in place of the parameters
 * @param order the axes in the order in which they are mapped
 * @param last a map of all the scores together, if any
 */
record TriangularMap(
        Optional<AffineMap> first,
        List<Integer> order,
        List<ShiftedLog> logs,
        List<Conditional> conditionals,
        Optional<AffineMap> last) {

    /**
     * Points after the map.
     *
     * @param scores in the order of the map
     */
    record Mapped(double[][] scores, double[] logJacobian) {}

    /** Fits the map along the parameters in this order. With no order, it goes along the principal axes, from the widest. */
    static TriangularMap fit(WeightedRows given, List<Integer> givenOrder, boolean withLogs) {
        Optional<AffineMap> first = givenOrder.isEmpty() ? Optional.of(AffineMap.whitening(given)) : Optional.empty();
        WeightedRows rows = first.map(map -> new WeightedRows(
                        map.toAxes(given.columns()), given.weights(), given.logPosterior(), given.effective()))
                .orElse(given);
        List<Integer> order = givenOrder.isEmpty()
                ? IntStream.range(0, rows.dimensions()).boxed().toList()
                : givenOrder;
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
        return new TriangularMap(first, order, logs, conditionals, Optional.empty());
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
        return new TriangularMap(first, order, logs, conditionals, LogPosteriorFit.of(rows, forward(rows.columns())));
    }

    TriangularMap withoutLast() {
        return new TriangularMap(first, order, logs, conditionals, Optional.empty());
    }

    Mapped forward(double[][] points) {
        double[][] columns = first.map(map -> map.toAxes(points)).orElse(points);
        double[] logJacobian = Columns.filled(
                columns[0].length,
                Stream.concat(first.stream(), last.stream())
                        .mapToDouble(AffineMap::logJacobian)
                        .sum());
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
        return first.map(map -> map.fromAxes(columns)).orElse(columns);
    }
}
