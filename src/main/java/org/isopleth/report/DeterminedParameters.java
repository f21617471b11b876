package org.isopleth.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.isopleth.analysis.Analysis;
import org.isopleth.samples.WeightedValues;

/**
 * Tells whether a parameter is a smooth function of some others, and the same function in two runs.
 *
 * <p>It is fitted by least squares to rows from both, with a polynomial in the others: a cubic in the first few, a
 * quadratic in the next, and linear in the rest. The terms are kept orthonormal, so a test is one pass over them.
 */
final class DeterminedParameters {
    private static final int ROWS_OF_EACH = 1000;
    /** The share of its variance within the runs that a determined parameter may leave unexplained. */
    private static final double MAX_UNEXPLAINED = 2e-3;
    /** With fewer distinct rows than this for each term, a fit would follow the noise. */
    private static final int ROWS_PER_TERM = 4;

    private static final int MAX_CUBIC = 5;
    private static final int MAX_QUADRATIC = 12;
    /** A term with less than this share of its length left adds nothing to the earlier ones. */
    private static final double NEGLIGIBLE = 1e-9;

    private final List<Analysis> runs;
    private final List<int[]> rows;
    private final int size;
    private final List<double[]> known = new ArrayList<>();
    private final List<double[]> terms = new ArrayList<>();

    DeterminedParameters(List<Analysis> runs) {
        this.runs = runs;
        rows = runs.stream().map(run -> rowsByWeight(run.samples().weights())).toList();
        size = rows.stream().mapToInt(chosen -> chosen.length).sum();
        double[] constant = new double[size];
        Arrays.fill(constant, 1);
        addTerm(constant);
    }

    /** Returns the distinct rows at even steps of the cumulative weight. */
    private static int[] rowsByWeight(double[] weights) {
        double step = Arrays.stream(weights).sum() / ROWS_OF_EACH;
        IntStream.Builder chosen = IntStream.builder();
        double sum = step / 2;
        for (int row = 0; row < weights.length; row++) {
            sum += weights[row];
            if (sum >= step) {
                chosen.add(row);
                sum %= step;
            }
        }
        return chosen.build().toArray();
    }

    /** Returns whether the parameters that were added determine this one. */
    boolean determine(String name) {
        return unexplained(name) < MAX_UNEXPLAINED;
    }

    /** Returns the share of its variance within the runs that they leave unexplained. */
    double unexplained(String name) {
        return known.isEmpty() ? 1 : squaredLength(residual(values(name))) / size;
    }

    void add(String name) {
        double[] added = values(name);
        known.add(added);
        addTerm(added);
        for (int i = 0; i < known.size() && known.size() <= MAX_QUADRATIC; i++) {
            double[] square = product(added, known.get(i));
            addTerm(square);
            for (int j = 0; j <= i && known.size() <= MAX_CUBIC; j++) {
                addTerm(product(square, known.get(j)));
            }
        }
    }

    /** Returns a parameter in the chosen rows, about the middle of the runs' means and in units of their mean sd. */
    private double[] values(String name) {
        WeightedValues first = runs.get(0).column(name);
        WeightedValues second = runs.get(1).column(name);
        double middle = first.mean() / 2 + second.mean() / 2;
        double unit = Math.hypot(first.sd(), second.sd()) / Math.sqrt(2);
        return IntStream.range(0, 2)
                .boxed()
                .flatMapToDouble(run -> {
                    double[] all = (run == 0 ? first : second).values();
                    return Arrays.stream(rows.get(run)).mapToDouble(row -> (all[row] - middle) / unit);
                })
                .toArray();
    }

    private void addTerm(double[] term) {
        if ((terms.size() + 1) * ROWS_PER_TERM > size) {
            return;
        }
        // Twice, since once leaves the rounding errors of a term that is nearly made of the others.
        double[] rest = residual(residual(term));
        double length = Math.sqrt(squaredLength(rest));
        if (length > NEGLIGIBLE * Math.sqrt(squaredLength(term))) {
            terms.add(Arrays.stream(rest).map(value -> value / length).toArray());
        }
    }

    private double[] residual(double[] values) {
        double[] rest = values.clone();
        for (double[] term : terms) {
            double along = dot(rest, term);
            for (int row = 0; row < size; row++) {
                rest[row] -= along * term[row];
            }
        }
        return rest;
    }

    private static double[] product(double[] one, double[] other) {
        double[] product = new double[one.length];
        Arrays.setAll(product, row -> one[row] * other[row]);
        return product;
    }

    private static double squaredLength(double[] values) {
        return dot(values, values);
    }

    private static double dot(double[] one, double[] other) {
        double sum = 0;
        for (int row = 0; row < one.length; row++) {
            sum += one[row] * other[row];
        }
        return sum;
    }
}
