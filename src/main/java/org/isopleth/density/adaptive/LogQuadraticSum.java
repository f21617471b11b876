package org.isopleth.density.adaptive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.isopleth.numerics.SkylineMatrix;

/** A mixture model that is a sum of log-quadratic terms, with the count that it expects in each cell. */
final class LogQuadraticSum {
    /**
     * This is added to the expected count of each cell. A far outlier then costs a fixed amount, and cannot pull a term
     * towards it.
     */
    private static final double BACKGROUND_COUNT = 1e-6;

    private static final double FIRST_DAMPING = 0.03;
    private static final double MIN_DAMPING = 1e-5;
    /** A lightly damped step that gains less log-posterior than this is the last. */
    private static final double GAIN_TOLERANCE = 0.05;

    final List<LogQuadraticTerm> terms;
    /** The count that each term expects in each cell. */
    final double[][] parts;

    final double[] expected;
    final double logPosterior;

    private final CountedCells cells;
    private final Monomials monomials;
    private final WidthPrior prior;
    private final PeriodicImages images;

    LogQuadraticSum(CountedCells cells, LogQuadraticTerm only) {
        this(cells, new Monomials(cells), new WidthPrior(cells), List.of(only));
    }

    private LogQuadraticSum(CountedCells cells, Monomials monomials, WidthPrior prior, List<LogQuadraticTerm> terms) {
        this.cells = cells;
        this.monomials = monomials;
        this.prior = prior;
        this.terms = terms;
        images = PeriodicImages.of(cells);
        parts = new double[terms.size()][cells.size()];
        expected = new double[cells.size()];

        Arrays.fill(expected, BACKGROUND_COUNT);
        for (int k = 0; k < parts.length; k++) {
            LogQuadraticTerm term = terms.get(k);
            for (int cell = 0; cell < expected.length; cell++) {
                parts[k][cell] = cells.areas()[cell] * images.at(term, cells.x()[cell], cells.y()[cell]);
                expected[cell] += parts[k][cell];
            }
        }
        logPosterior = cells.logLikelihood(expected)
                + terms.stream().mapToDouble(prior::log).sum();
    }

    LogQuadraticSum with(List<LogQuadraticTerm> newTerms) {
        return new LogQuadraticSum(cells, monomials, prior, newTerms);
    }

    /**
     * Returns the sum after some steps of damped Fisher scoring. Heavy damping turns a step into a short one of the EM
     * algorithm.
     */
    LogQuadraticSum improved(int maxSteps) {
        LogQuadraticSum best = this;
        double damping = FIRST_DAMPING;
        Derivatives slopes = new Derivatives();
        for (int step = 0; step < maxSteps; step++) {
            LogQuadraticSum next = best.moved(slopes.information(damping).solve(slopes.gradient));
            double gain = next.logPosterior - best.logPosterior;
            if (gain > 0) {
                best = next;
                if ((gain < GAIN_TOLERANCE && damping < FIRST_DAMPING) || step == maxSteps - 1) {
                    break;
                }
                damping /= 5;
                slopes = best.new Derivatives();
            } else if (gain > -1e-3) {
                break;
            } else {
                damping *= 8;
            }
        }
        return best;
    }

    private LogQuadraticSum moved(double[] step) {
        List<LogQuadraticTerm> moved = new ArrayList<>();
        for (int k = 0; k < terms.size(); k++) {
            double[] coefficients = terms.get(k).coefficients();
            for (int a = 0; a < monomials.quadratic; a++) {
                coefficients[monomials.positionOf(a)] += step[k * monomials.quadratic + a];
            }
            moved.add(LogQuadraticTerm.of(coefficients));
        }
        return with(moved);
    }

    ModelFit asFit() {
        Derivatives slopes = new Derivatives();
        List<double[]> scores = cells.noise().stream().map(slopes::project).toList();
        return new ModelFit(
                expected, ModelFit.effectiveParameters(cells, slopes.information(MIN_DAMPING), scores), this::heights);
    }

    private double[] heights(OutputGrid grid) {
        double[] heights = new double[grid.areas().length];
        for (LogQuadraticTerm term : terms) {
            for (int j = 0, point = 0; j < grid.y().length; j++) {
                for (double x : grid.x()) {
                    heights[point++] += images.at(term, x, grid.y()[j]);
                }
            }
        }
        return heights;
    }

    /** The gradient of the log-posterior, and the moments of each overlap of two terms, which make up the information. */
    private final class Derivatives {
        /** The share of each term in each cell, which EM calls its responsibility. */
        private final double[][] shares = new double[parts.length][expected.length];

        private final double[] scratch = new double[expected.length];
        private final double[][][] overlaps = new double[parts.length][parts.length][];
        private final SkylineMatrix ofPrior = new SkylineMatrix(parts.length * monomials.quadratic);
        /**
         * The slopes in each cell, for a periodic axis. A cell then has more than one position, so moments are not
         * enough.
         */
        private final double[][] wrapped =
                cells.wraps() ? images.slopes(cells, monomials, terms, expected) : new double[0][];

        private final double[] gradient;

        Derivatives() {
            for (int k = 0; k < parts.length; k++) {
                for (int cell = 0; cell < expected.length; cell++) {
                    shares[k][cell] = parts[k][cell] / expected[cell];
                }
                for (int other = 0; other <= k; other++) {
                    overlaps[k][other] = monomials.moments(product(shares[k], parts[other]), monomials.count);
                }
            }
            gradient = project(cells.residuals(expected));
            for (int k = 0; k < parts.length; k++) {
                prior.addTo(
                        terms.get(k), k * monomials.quadratic + 1 + cells.axes().size(), gradient, ofPrior);
            }
        }

        private double[] product(double[] first, double[] second) {
            for (int cell = 0; cell < scratch.length; cell++) {
                scratch[cell] = first[cell] * second[cell];
            }
            return scratch;
        }

        /** Returns Σ change · ∇ log(expected). */
        double[] project(double[] change) {
            if (wrapped.length > 0) {
                return Arrays.stream(wrapped)
                        .mapToDouble(slopes -> SkylineMatrix.dot(slopes, change))
                        .toArray();
            }
            int size = monomials.quadratic;
            double[] sums = new double[parts.length * size];
            for (int k = 0; k < parts.length; k++) {
                System.arraycopy(monomials.moments(product(shares[k], change), size), 0, sums, k * size, size);
            }
            return sums;
        }

        SkylineMatrix.Factor information(double damping) {
            int size = monomials.quadratic;
            SkylineMatrix matrix = new SkylineMatrix(gradient.length);
            for (int i = 0; i < gradient.length; i++) {
                for (int j = 0; j <= i; j++) {
                    int m = monomials.product(i % size, j % size);
                    int k = i / size;
                    double ofSamples = wrapped.length > 0
                            ? SkylineMatrix.dot(product(wrapped[i], expected), wrapped[j])
                            : overlaps[k][j / size][m];
                    double value = ofSamples + (1 + damping) * ofPrior.rows[i][j];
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
