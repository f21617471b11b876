package org.isopleth.fitting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A sum of log-quadratic terms, with what it expects in each cell. */
final class TermSum {
    /** Each cell expects this many more. A far outlier then costs a fixed amount, and cannot drag a term to itself. */
    private static final double STRAY = 1e-6;

    private static final double FIRST_DAMPING = 0.03;
    private static final double LEAST_DAMPING = 1e-5;
    /** A lightly damped step that gains less log-posterior than this is the last. */
    private static final double ENOUGH = 0.05;
    /** A term with less than this share of a cell is left out of the information, which only steers the steps. */
    private static final double FAINT = 1e-4;

    final List<Term> terms;
    /** Of each term, by cell. */
    final double[][] parts;

    final double[] expected;
    final double logPosterior;

    private final Cells cells;
    private final Monomials monomials;
    private final WidthPrior prior;

    TermSum(Cells cells, Term only) {
        this(cells, new Monomials(cells), new WidthPrior(cells), List.of(only));
    }

    private TermSum(Cells cells, Monomials monomials, WidthPrior prior, List<Term> terms) {
        this.cells = cells;
        this.monomials = monomials;
        this.prior = prior;
        this.terms = terms;
        parts = new double[terms.size()][cells.size()];
        expected = new double[cells.size()];

        Arrays.fill(expected, STRAY);
        for (int k = 0; k < parts.length; k++) {
            Term term = terms.get(k);
            for (int cell = 0; cell < expected.length; cell++) {
                parts[k][cell] = cells.areas()[cell] * term.at(cells.x()[cell], cells.y()[cell]);
                expected[cell] += parts[k][cell];
            }
        }
        logPosterior = cells.logLikelihood(expected)
                + terms.stream().mapToDouble(prior::log).sum();
    }

    TermSum with(List<Term> newTerms) {
        return new TermSum(cells, monomials, prior, newTerms);
    }

    /** Damped Fisher scoring. Heavy damping turns a step into a short one of the EM algorithm. */
    TermSum improved(int mostSteps) {
        TermSum best = this;
        double damping = FIRST_DAMPING;
        Slopes slopes = new Slopes();
        for (int step = 0; step < mostSteps; step++) {
            TermSum next = best.moved(slopes.information(damping).solve(slopes.gradient));
            double gain = next.logPosterior - best.logPosterior;
            if (gain > 0) {
                best = next;
                if ((gain < ENOUGH && damping < FIRST_DAMPING) || step == mostSteps - 1) {
                    break;
                }
                damping /= 5;
                slopes = best.new Slopes();
            } else if (gain > -1e-3) {
                break;
            } else {
                damping *= 8;
            }
        }
        return best;
    }

    private TermSum moved(double[] step) {
        List<Term> moved = new ArrayList<>();
        for (int k = 0; k < terms.size(); k++) {
            double[] coefficients = terms.get(k).coefficients();
            for (int a = 0; a < monomials.quadratic; a++) {
                coefficients[monomials.placeOf(a)] += step[k * monomials.quadratic + a];
            }
            moved.add(Term.of(coefficients));
        }
        return with(moved);
    }

    /** Σ change · ∇ log(expected) */
    private double[] project(double[] change) {
        int size = monomials.quadratic;
        double[] sums = new double[terms.size() * size];
        for (int cell = 0; cell < expected.length; cell++) {
            double ratio = change[cell] / expected[cell];
            double[] at = monomials.values[cell];
            for (int k = 0; k < parts.length; k++) {
                if (parts[k][cell] > 1e-9 * expected[cell]) {
                    double weight = ratio * parts[k][cell];
                    for (int a = 0; a < size; a++) {
                        sums[k * size + a] += weight * at[a];
                    }
                }
            }
        }
        return sums;
    }

    Fit asFit() {
        return new Fit(
                expected, Fit.freedom(cells, new Slopes().information(LEAST_DAMPING), this::project), this::heights);
    }

    private double[] heights(Mesh mesh) {
        double[] heights = new double[mesh.areas().length];
        for (Term term : terms) {
            for (int j = 0, point = 0; j < mesh.y().length; j++) {
                for (double x : mesh.x()) {
                    heights[point++] += term.at(x, mesh.y()[j]);
                }
            }
        }
        return heights;
    }

    /** The gradient of the log-posterior, and the moments of each overlap of two terms, which make up the information. */
    private final class Slopes {
        private final double[] gradient;
        private final double[][][] overlaps = new double[terms.size()][terms.size()][monomials.count];
        private final Envelope ofPrior = new Envelope(terms.size() * monomials.quadratic);

        Slopes() {
            gradient = project(cells.residuals(expected));
            int[] present = new int[parts.length];
            for (int cell = 0; cell < expected.length; cell++) {
                int count = 0;
                for (int k = 0; k < parts.length; k++) {
                    if (parts[k][cell] > FAINT * expected[cell]) {
                        present[count++] = k;
                    }
                }
                double[] at = monomials.values[cell];
                for (int a = 0; a < count; a++) {
                    double share = parts[present[a]][cell] / expected[cell];
                    for (int b = 0; b <= a; b++) {
                        double weight = share * parts[present[b]][cell];
                        double[] sums = overlaps[present[a]][present[b]];
                        for (int m = 0; m < sums.length; m++) {
                            sums[m] += weight * at[m];
                        }
                    }
                }
            }
            for (int k = 0; k < parts.length; k++) {
                prior.addTo(
                        terms.get(k),
                        k * monomials.quadratic + 1 + cells.sides().size(),
                        gradient,
                        ofPrior);
            }
        }

        Envelope.Factor information(double damping) {
            int size = monomials.quadratic;
            Envelope matrix = new Envelope(gradient.length);
            for (int i = 0; i < gradient.length; i++) {
                for (int j = 0; j <= i; j++) {
                    int m = monomials.product(i % size, j % size);
                    int k = i / size;
                    double value = overlaps[k][j / size][m] + (1 + damping) * ofPrior.rows[i][j];
                    for (int other = 0; k == j / size && other < parts.length; other++) {
                        value += damping * overlaps[Math.max(k, other)][Math.min(k, other)][m];
                    }
                    matrix.rows[i][j] = value;
                }
            }
            return matrix.factorise();
        }
    }
}
