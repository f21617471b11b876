package org.isopleth.formula;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Computes an integral of a formula in each row of a block, by a {@link Quadrature} for each row. */
final class RowIntegrator {
    /** With this many pieces, the first points are less than 2.5% of the range apart. */
    static final int FIRST_PIECES = 4;

    /** The error of an inner integral must be too small to look like roughness to the outer one. */
    private static final double INNER_TOLERANCE = Quadrature.TOLERANCE / 10;

    private final List<String> names;
    private final double[][] cells;
    private final List<String> namesWithLimits;
    private final BlockEvaluator lower;
    private final BlockEvaluator upper;
    private final Quadrature quadrature;
    private final int firstPieces;

    RowIntegrator(PostfixStep.Integral integral, int capacity, int depth, WorkLimit work) {
        String variable = PostfixStep.Integral.boundName(integral.variable());
        names = integral.integrand().freeNames().stream()
                .filter(name -> !name.equals(variable))
                .toList();
        namesWithLimits = new Formula(List.of(integral)).freeNames();
        cells = new double[names.size()][1];
        Map<String, double[]> row = new HashMap<>();
        for (int k = 0; k < cells.length; k++) {
            row.put(names.get(k), cells[k]);
        }
        lower = new BlockEvaluator(integral.lower(), capacity, depth, work);
        upper = new BlockEvaluator(integral.upper(), capacity, depth, work);
        var integrand = new BlockEvaluator(integral.integrand(), ChebyshevRule.POINTS, depth + 1, work);
        quadrature = new Quadrature(
                points -> {
                    row.put(variable, points);
                    // The rule itself costs about as much as this many operations at each point.
                    work.spend(4L * points.length);
                    return integrand.evaluate(row, points.length);
                },
                depth == 0 ? Quadrature.TOLERANCE : INNER_TOLERANCE);
        firstPieces = depth == 0 ? FIRST_PIECES : 1;
    }

    /** Returns the integral between its own limits: in the array given, or as one value if all rows have the same. */
    double[] integrate(Map<String, double[]> values, double[] into, int count) {
        boolean shared =
                namesWithLimits.stream().allMatch(name -> Objects.requireNonNull(values.get(name)).length == 1);
        int rows = shared ? 1 : count;
        double[] from = lower.evaluate(values, rows);
        double[] to = upper.evaluate(values, rows);
        for (int row = 0; row < rows; row++) {
            into[row] = inRow(values, row, from[row], to[row], firstPieces);
        }
        return shared ? new double[] {into[0]} : into;
    }

    /** Returns the integral in one row between any limits, starting from that many pieces. */
    double inRow(Map<String, double[]> values, int row, double from, double to, int pieces) {
        for (int k = 0; k < cells.length; k++) {
            cells[k][0] = BlockEvaluator.at(Objects.requireNonNull(values.get(names.get(k))), row);
        }
        return quadrature.between(from, to, pieces);
    }
}
