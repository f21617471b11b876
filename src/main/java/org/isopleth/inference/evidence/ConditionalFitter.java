package org.isopleth.inference.evidence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.isopleth.inference.evidence.Conditional.Polynomial;
import org.isopleth.numerics.VectorOps;

/**
 * Fits a {@link Conditional}. Its mean is linear in all earlier axes. Any other term is added only if the samples clearly
 * call for it, so that a Gaussian is not given curves that are only noise.
 */
final class ConditionalFitter {
    private static final int MAX_ROUNDS = 4;
    private static final int TERMS_IN_A_ROUND = 4;
    private static final int SCORING_STEPS = 6;
    /** The least gain in χ² that a term must bring, beyond what the best of so many would bring by chance. */
    private static final double MIN_GAIN = 8;
    /** A squared residual counts as at most this, so that one outlier does not set the scale. */
    private static final double MAX_SQUARE = 16;

    private final WeightedRows rows;
    private final List<double[]> inputs;
    private final double[] values;

    private record Candidate(List<Integer> term, double gain) {}

    private ConditionalFitter(WeightedRows rows, List<double[]> inputs, double[] values) {
        this.rows = rows;
        this.inputs = inputs;
        this.values = values;
    }

    static Conditional fit(WeightedRows rows, List<double[]> inputs, double[] values) {
        var fitter = new ConditionalFitter(rows, inputs, values);
        Polynomial mean = fitter.mean();
        Polynomial logScale = fitter.logScale(mean);
        if (!logScale.terms().isEmpty()) {
            mean = fitter.weighted(mean, logScale);
            logScale = fitter.logScale(mean);
        }
        double[] residuals = Conditional.residuals(mean, logScale, values, inputs, new double[values.length]);
        return new Conditional(mean, logScale, QuantileMap.fit(rows, residuals));
    }

    private Polynomial mean() {
        var fit = new LeastSquares(rows.weights());
        List<List<Integer>> terms = new ArrayList<>();
        add(List.of(), terms, fit);
        for (int axis = 0; axis < inputs.size(); axis += 2) {
            add(List.of(axis), terms, fit);
        }
        for (int round = 0; round < MAX_ROUNDS; round++) {
            int before = terms.size();
            best(curvedTerms(fit.residuals(values)), terms).forEach(term -> add(term, terms, fit));
            if (terms.size() == before) {
                break;
            }
        }
        return new Polynomial(terms, fit.solve(values));
    }

    private void add(List<Integer> term, List<List<Integer>> terms, LeastSquares fit) {
        if (fit.add(Polynomial.valuesOf(term, inputs, values.length))) {
            terms.add(term);
        }
    }

    private List<Candidate> curvedTerms(double[] residuals) {
        double[] weighted = Columns.product(rows.weights(), residuals);
        double unit = rows.effective() / Columns.dot(weighted, residuals);
        List<Candidate> candidates = new ArrayList<>();
        for (int score = 1; score < inputs.size(); score += 2) {
            // Scores are independent unit Gaussians, so the product of two has variance 1.
            double[] partial = Columns.product(weighted, inputs.get(score));
            for (int other = 1; other < score; other += 2) {
                double covariance = Columns.dot(partial, inputs.get(other));
                candidates.add(new Candidate(List.of(score, other), unit * covariance * covariance));
            }
            int axis = score - 1;
            for (List<Integer> term :
                    List.of(List.of(score), List.of(score, score), List.of(axis, axis), List.of(axis, axis, axis))) {
                double[] column = Polynomial.valuesOf(term, inputs, values.length);
                double covariance = Columns.dot(weighted, column);
                candidates.add(new Candidate(term, unit * covariance * covariance / rows.variance(column)));
            }
        }
        return candidates;
    }

    /** Returns the best new terms. Those far behind the first wait for the next round, since it may explain them. */
    private static List<List<Integer>> best(List<Candidate> candidates, List<List<Integer>> present) {
        double top = candidates.stream()
                .mapToDouble(Candidate::gain)
                .filter(Double::isFinite)
                .max()
                .orElse(0);
        double least = Math.max(top / 4, MIN_GAIN + 2 * Math.log(1 + candidates.size()));
        return candidates.stream()
                .filter(candidate -> candidate.gain > least && !present.contains(candidate.term))
                .sorted(Comparator.comparingDouble(candidate -> -candidate.gain))
                .limit(TERMS_IN_A_ROUND)
                .map(Candidate::term)
                .toList();
    }

    /** Fits the log-scale by Fisher scoring. It has no terms if the residuals have the same spread everywhere. */
    private Polynomial logScale(Polynomial mean) {
        double[] residuals = values.clone();
        Columns.addMultiple(residuals, -1, mean.at(inputs, values.length));
        double[] logs = Columns.filled(values.length, Math.log(rows.variance(residuals)) / 2);
        var fit = new LeastSquares(rows.weights());
        List<List<Integer>> terms = new ArrayList<>();
        add(List.of(), terms, fit);
        double[] coefficients = {};
        for (int round = 0; round < 2; round++) {
            best(scaleTerms(excess(residuals, logs)), terms).forEach(term -> add(term, terms, fit));
            if (terms.size() == 1) {
                return new Polynomial(List.of(), coefficients);
            }
            for (int step = 0; step < SCORING_STEPS; step++) {
                Columns.addMultiple(logs, 0.5, excess(residuals, logs));
                coefficients = fit.solve(logs);
                logs = fit.fitted(coefficients);
            }
        }
        return new Polynomial(terms, coefficients);
    }

    /** Returns how far each squared residual, in units of its scale, is above 1. */
    private static double[] excess(double[] residuals, double[] logScales) {
        double[] excess = new double[residuals.length];
        Arrays.setAll(
                excess,
                row -> Math.min(MAX_SQUARE, residuals[row] * residuals[row] * Math.exp(-2 * logScales[row])) - 1);
        return excess;
    }

    private List<Candidate> scaleTerms(double[] excess) {
        VectorOps.shift(excess, -rows.mean(excess));
        double[] weighted = Columns.product(rows.weights(), excess);
        double unit = rows.effective() / Columns.dot(weighted, excess);
        List<Candidate> candidates = new ArrayList<>();
        for (int score = 1; score < inputs.size(); score += 2) {
            double linear = Columns.dot(weighted, inputs.get(score));
            double square = Columns.dot(Columns.product(weighted, inputs.get(score)), inputs.get(score));
            candidates.add(new Candidate(List.of(score), unit * linear * linear));
            candidates.add(new Candidate(List.of(score, score), unit * square * square / 2));
        }
        return candidates;
    }

    /** Fits the same terms again, with more weight where the spread is small. */
    private Polynomial weighted(Polynomial mean, Polynomial logScale) {
        double[] weights = logScale.at(inputs, values.length);
        Arrays.setAll(weights, row -> rows.weights()[row] * Math.exp(-2 * weights[row]));
        var fit = new LeastSquares(weights);
        List<List<Integer>> terms = new ArrayList<>();
        mean.terms().forEach(term -> add(term, terms, fit));
        return new Polynomial(terms, fit.solve(values));
    }
}
