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
 * Fits sums of log-quadratic terms and penalised log-splines to counts, and blends them by how well each would predict
 * new samples. The sums suit Gaussians and separate modes; the splines suit skew, curved and long-tailed shapes.
 *
 * @param heights the density at each point of the mesh, up to a factor
 * @param parameters how many it is worth
 */
public record ModelBlend(double[] heights, double parameters) {
    /** A share below this is not worth drawing. */
    private static final double MIN_SHARE = 0.02;

    /** The best of many fits flatters itself, and most of all when a term has been free to seek out a lump of noise. */
    private static final double SUM_SURCHARGE = 2;

    private static final double SPLINE_SURCHARGE = 1.3;
    /** In parameters. It keeps a stiff spline from taking a share of a plain Gaussian by luck. */
    private static final double SPLINE_ENTRY = 2.5;

    /** Of all the samples. A fit that puts more than this where there are none is not used. */
    private static final double MAX_HIDDEN = 0.003;
    /** In χ², for each sample that is hidden: five times its plain cost, since it may show as a false island. */
    private static final double HIDING_COST = 10;

    /** The cost is infinite if the fit is not to be used. */
    private record Candidate(ModelFit fit, double cost) {
        Candidate hiding(double samples, CountedCells cells) {
            return new Candidate(
                    fit,
                    samples < MAX_HIDDEN * cells.total() ? cost + HIDING_COST * samples : Double.POSITIVE_INFINITY);
        }
    }

    /** Empty if no fit is sound. */
    public static Optional<ModelBlend> of(CountedCells cells, OutputGrid mesh) {
        List<ModelFit> sums = LogQuadraticSearch.of(cells);
        // A single term's parameters are the noisiest in a chain, and any estimator has them.
        int ofOneTerm = cells.isPlane() ? 6 : 3;
        double basic = sums.isEmpty() ? ofOneTerm : sums.get(0).freedom();
        List<Candidate> candidates = candidates(sums, LogSplines.of(cells), basic, SPLINE_ENTRY * basic / ofOneTerm);
        candidates.removeIf(each -> !(Double.isFinite(each.cost())
                && Arrays.stream(each.fit().expected()).sum() < 2 * cells.total()));
        Map<ModelFit, double[]> drawn = new HashMap<>();
        while (!candidates.isEmpty()) {
            double[] shares = StackingWeights.of(
                    cells,
                    candidates.stream().map(Candidate::fit).toList(),
                    candidates.stream().mapToDouble(Candidate::cost).toArray());
            int[] chosen = IntStream.range(0, shares.length)
                    .filter(k -> shares[k] >= MIN_SHARE)
                    .toArray();
            int known = drawn.size();
            // Drawing is dear, so only a fit that is chosen is drawn, and then charged for what it hid.
            for (int k : chosen) {
                ModelFit fit = candidates.get(k).fit();
                if (!drawn.containsKey(fit)) {
                    double[] heights = fit.heights().apply(mesh);
                    drawn.put(fit, heights);
                    candidates.set(k, candidates.get(k).hiding(hiddenSamples(heights, fit, cells, mesh), cells));
                }
            }
            if (drawn.size() == known) {
                double[] blend = new double[mesh.areas().length];
                for (int k : chosen) {
                    double[] heights =
                            Objects.requireNonNull(drawn.get(candidates.get(k).fit()));
                    Arrays.setAll(blend, point -> blend[point] + shares[k] * heights[point]);
                }
                double freedom = Arrays.stream(chosen)
                        .mapToDouble(k -> shares[k] * candidates.get(k).fit().freedom())
                        .sum();
                return Optional.of(new ModelBlend(blend, freedom - basic + ofOneTerm));
            }
            candidates.removeIf(candidate -> Double.isInfinite(candidate.cost()));
        }
        return Optional.empty();
    }

    /** Takeuchi's criterion would charge twice the freedom. Here all beyond a single term's is dearer. */
    private static List<Candidate> candidates(List<ModelFit> sums, List<ModelFit> splines, double basic, double entry) {
        return Stream.concat(
                        sums.stream().map(fit -> new Candidate(fit, 2 * SUM_SURCHARGE * (fit.freedom() - basic))),
                        splines.stream()
                                .map(fit ->
                                        new Candidate(fit, 2 * (SPLINE_SURCHARGE * (fit.freedom() - basic) + entry))))
                .collect(Collectors.toCollection(ArrayList::new));
    }

    /** A fit sees one point of each cell, and in a large, empty one it can rise unseen. */
    private static double hiddenSamples(double[] heights, ModelFit fit, CountedCells cells, OutputGrid mesh) {
        double[] masses = new double[cells.size()];
        for (int point = 0; point < heights.length; point++) {
            if (mesh.cellOf()[point] >= 0) {
                masses[mesh.cellOf()[point]] += heights[point] * mesh.areas()[point];
            }
        }
        double hidden = 0;
        for (int cell = 0; cell < masses.length; cell++) {
            hidden += Math.max(0, masses[cell] - 3 * (fit.expected()[cell] + cells.rough()[cell]));
        }
        return hidden;
    }
}
