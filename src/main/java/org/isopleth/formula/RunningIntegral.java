package org.isopleth.formula;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * An integral from a fixed limit to one that moves, in each row of a block. It carries on from the last limit that it
 * reached, and reads the integrals up to several neighbouring limits from one polynomial of {@link ChebyshevRule}. A row
 * in which that polynomial is not good enough goes to {@link Quadrature}.
 *
 * <p>It only ever adds stretches that lead away from the fixed limit, so a small integral is never the difference of
 * two large ones.
 */
final class RunningIntegral {
    private final PostfixStep.Integral integral;
    private final double origin;
    private final WorkLimit work;
    private final double[] totals;
    private double reached;

    RunningIntegral(PostfixStep.Integral integral, double origin, int rows, WorkLimit work) {
        this.integral = integral;
        this.origin = origin;
        this.work = work;
        totals = new double[rows];
        reached = origin;
    }

    /** Returns, for each of these limits, the integral from the fixed one in each row. */
    double[][] upTo(double[] limits, Map<String, double[]> values) {
        double[][] results = new double[limits.length][totals.length];
        for (int k = 0; k < limits.length; k++) {
            if (!Double.isFinite(limits[k] - origin)) {
                Arrays.fill(results[k], Double.NaN);
            }
        }
        for (int side : new int[] {-1, 1}) {
            List<Integer> outwards = IntStream.range(0, limits.length)
                    .filter(k -> Double.isFinite(limits[k] - origin) && side * (limits[k] - origin) > 0)
                    .boxed()
                    .sorted(Comparator.comparingDouble(k -> side * limits[k]))
                    .toList();
            if (!outwards.isEmpty()) {
                advance(
                        outwards.stream().mapToDouble(k -> limits[k]).toArray(),
                        outwards.stream().map(k -> results[k]).toArray(double[][]::new),
                        values);
            }
        }
        return results;
    }

    private void advance(double[] limits, double[][] results, Map<String, double[]> values) {
        var integrator = new RowIntegrator(integral, totals.length, 0, work);
        double share = (reached - origin) / (limits[0] - origin);
        if (!(share >= 0 && share <= 1)) {
            reached = origin;
            Arrays.fill(totals, 0);
        }
        double last = limits[limits.length - 1];
        if (Math.abs(limits[0] - reached) > Math.abs(last - limits[0])) {
            for (int row = 0; row < totals.length; row++) {
                totals[row] += integrator.inRow(values, row, reached, limits[0], RowIntegrator.FIRST_PIECES);
            }
            reached = limits[0];
        }
        for (int row : fromPolynomial(limits, results, values)) {
            double total = totals[row];
            for (int k = 0; k < limits.length; k++) {
                double from = k == 0 ? reached : limits[k - 1];
                total += Double.isNaN(total) ? 0 : integrator.inRow(values, row, from, limits[k], 1);
                results[k][row] = total;
            }
        }
        System.arraycopy(results[limits.length - 1], 0, totals, 0, totals.length);
        reached = last;
    }

    /** Fills in the results, and returns the rows in which they are not within the tolerance. */
    private List<Integer> fromPolynomial(double[] limits, double[][] results, Map<String, double[]> values) {
        int rows = totals.length;
        double last = limits[limits.length - 1];
        double width = last - reached;
        var integrand = new BlockEvaluator(integral.integrand(), rows, 1, work);
        Map<String, double[]> atNode = new HashMap<>(values);
        double[][] heights = new double[ChebyshevRule.POINTS][];
        for (int node = 0; node < heights.length; node++) {
            atNode.put(
                    PostfixStep.Integral.boundName(integral.variable()),
                    new double[] {ChebyshevRule.node(node, reached, last)});
            heights[node] = integrand.evaluate(atNode, rows).clone();
        }
        for (int k = 0; k < limits.length; k++) {
            System.arraycopy(totals, 0, results[k], 0, rows);
            if (limits[k] != reached) {
                double[] weights = ChebyshevRule.weightsUpTo((limits[k] - reached) / width);
                for (int node = 0; node < heights.length; node++) {
                    addMultiple(width * weights[node], heights[node], results[k]);
                }
            }
        }
        List<Integer> rough = new ArrayList<>();
        double[] ofRow = new double[heights.length];
        for (int row = 0; row < rows; row++) {
            for (int node = 0; node < heights.length; node++) {
                ofRow[node] = heights[node][row];
            }
            double error = Math.abs(width) * ChebyshevRule.error(ofRow);
            if (!(Double.isFinite(error) && error <= Quadrature.TOLERANCE * Math.abs(results[0][row]))) {
                rough.add(row);
            }
        }
        return rough;
    }

    private static void addMultiple(double factor, double[] values, double[] sums) {
        for (int k = 0; k < sums.length; k++) {
            sums[k] += factor * values[k];
        }
    }
}
