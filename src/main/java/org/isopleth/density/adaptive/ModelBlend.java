package org.isopleth.density.adaptive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A weighted average of fitted models. It fits sums of log-quadratic terms and penalised log-splines to counts, and
 * blends them by how well each would predict new samples. The sums suit Gaussians and separate modes; the splines suit
 * skew, curved and long-tailed shapes.
 *
 * @param heights the density at each point of the output grid, up to a factor
 * @param parameters its effective number of parameters
 */
public record ModelBlend(double[] heights, double parameters) {
    /** A fit with a smaller share than this is left out. */
    private static final double MIN_SHARE = 0.02;

    /**
     * Factors on the penalty for parameters. The best of many fits looks better than it is, above all when a term has
     * been free to fit a peak of noise.
     */
    private static final double SUM_PENALTY_FACTOR = 2;

    private static final double SPLINE_PENALTY_FACTOR = 1.3;
    /**
     * A fixed penalty on splines, in parameters. It keeps a stiff spline from taking a share of a plain Gaussian by
     * luck.
     */
    private static final double SPLINE_FIXED_PENALTY = 2.5;

    /** A fit is not used if it puts more than this fraction of all the samples where there are none. */
    private static final double MAX_HIDDEN = 0.003;
    /**
     * The penalty in χ² for each such hidden sample. It is five times the usual cost, since it may show as a false
     * island.
     */
    private static final double HIDDEN_SAMPLE_PENALTY = 10;

    /** A fit with its penalty, which is infinite if the fit must not be used. */
    private record Candidate(ModelFit fit, double cost) {
        Candidate withHiddenSamples(double samples, CountedCells cells) {
            return new Candidate(
                    fit,
                    samples < MAX_HIDDEN * cells.total()
                            ? cost + HIDDEN_SAMPLE_PENALTY * samples
                            : Double.POSITIVE_INFINITY);
        }
    }

    /** Returns the blend, or empty if no fit is usable. */
    public static Optional<ModelBlend> of(CountedCells cells, OutputGrid grid) {
        List<ModelFit> sums = LogQuadraticSearch.of(cells);
        // A single term's parameters are the noisiest in a chain, and any estimator has them.
        int ofOneTerm = cells.isPlane() ? 6 : 3;
        double basic = sums.isEmpty() ? ofOneTerm : sums.get(0).effectiveParameters();
        List<Candidate> candidates =
                candidates(sums, LogSplineFitter.of(cells), basic, SPLINE_FIXED_PENALTY * basic / ofOneTerm);
        candidates.removeIf(each -> !(Double.isFinite(each.cost())
                && Arrays.stream(each.fit().expected()).sum() < 2 * cells.total()));
        Map<ModelFit, double[]> evaluated = new HashMap<>();
        while (!candidates.isEmpty()) {
            double[] shares = StackingWeights.of(
                    cells,
                    candidates.stream().map(Candidate::fit).toList(),
                    candidates.stream().mapToDouble(Candidate::cost).toArray());
            int[] chosen = IntStream.range(0, shares.length)
                    .filter(k -> shares[k] >= MIN_SHARE)
                    .toArray();
            int known = evaluated.size();
            // Evaluating a fit on the grid is slow, so only chosen fits are evaluated, and then penalised for hidden
            // samples.
            for (int k : chosen) {
                ModelFit fit = candidates.get(k).fit();
                if (!evaluated.containsKey(fit)) {
                    double[] heights = fit.heights().apply(grid);
                    evaluated.put(fit, heights);
                    candidates.set(
                            k, candidates.get(k).withHiddenSamples(hiddenSamples(heights, fit, cells, grid), cells));
                }
            }
            if (evaluated.size() == known) {
                double[] blend = new double[grid.areas().length];
                for (int k : chosen) {
                    double[] heights = Objects.requireNonNull(
                            evaluated.get(candidates.get(k).fit()));
                    Arrays.setAll(blend, point -> blend[point] + shares[k] * heights[point]);
                }
                double effectiveParameters = Arrays.stream(chosen)
                        .mapToDouble(k -> shares[k] * candidates.get(k).fit().effectiveParameters())
                        .sum();
                return Optional.of(new ModelBlend(blend, effectiveParameters - basic + ofOneTerm));
            }
            candidates.removeIf(candidate -> Double.isInfinite(candidate.cost()));
        }
        return Optional.empty();
    }

    /**
     * Takeuchi's information criterion (TIC) would charge twice the degrees of freedom. Here those beyond a single
     * term's cost more.
     */
    private static List<Candidate> candidates(
            List<ModelFit> sums, List<ModelFit> splines, double basic, double fixedPenalty) {
        return Stream.concat(
                        sums.stream()
                                .map(fit -> new Candidate(
                                        fit, 2 * SUM_PENALTY_FACTOR * (fit.effectiveParameters() - basic))),
                        splines.stream()
                                .map(fit -> new Candidate(
                                        fit,
                                        2
                                                * (SPLINE_PENALTY_FACTOR * (fit.effectiveParameters() - basic)
                                                        + fixedPenalty))))
                .collect(Collectors.toCollection(ArrayList::new));
    }

    /**
     * Returns the samples that a fit puts where there are none. It is fitted at one point of each cell, so it can rise
     * elsewhere in a large, empty cell.
     */
    private static double hiddenSamples(double[] heights, ModelFit fit, CountedCells cells, OutputGrid grid) {
        double[] masses = new double[cells.size()];
        for (int point = 0; point < heights.length; point++) {
            if (grid.cellOf()[point] >= 0) {
                masses[grid.cellOf()[point]] += heights[point] * grid.areas()[point];
            }
        }
        double hidden = 0;
        for (int cell = 0; cell < masses.length; cell++) {
            hidden += Math.max(0, masses[cell] - 3 * (fit.expected()[cell] + cells.pilot()[cell]));
        }
        return hidden;
    }
}
