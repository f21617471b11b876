package org.isopleth.inference.evidence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.isopleth.core.ParallelTasks;
import org.isopleth.numerics.VectorOps;

/**
 * The sums of q/P over the blocks of one fold, for a density q that was learned on another.
 *
 * <p>Each sum comes with those of q/P times some features: the Gaussian scores of a row and their squares, each less its
 * mean under q. They are 0 on average if the rows do follow P wherever q has probability.
 */
final class FoldAverage {
    private static final int DRAWS = 20_000;
    private static final int ROWS_AT_ONCE = 4096;

    private final LearnedDensity density;
    private final Support support;
    private final double inside;
    private final double[] featureMeans;
    private final double[] featureVariances;

    /**
     * The sums over one block.
     *
     * @param ratio the sum of weight × q/P
     * @param features the sum of weight × q/P × each feature
     * @param ratios q/P at each of its rows
     * @param largest the largest term of the sum
     */
    record Sums(double weight, double ratio, double[] features, double[] ratios, double largest) {}

    /** Finds the edges of the support from the known rows, which are not of this fold, and confines the density to it. */
    FoldAverage(LearnedDensity density, WeightedRows known, long seed) {
        this.density = density;
        var random = new SplittableRandom(seed);
        support = EdgeSearch.of(known, density, random);
        double[][] draws = density.draw(DRAWS, random);
        double[] kept = support.indicator(draws);
        inside = VectorOps.sum(kept) / DRAWS;
        VectorOps.divide(kept, inside * DRAWS);
        List<double[]> features = features(density.at(density.map(draws), true).scores());
        featureMeans = features.stream()
                .mapToDouble(feature -> Columns.dot(kept, feature))
                .toArray();
        featureVariances = IntStream.range(0, features.size())
                .mapToDouble(index -> Columns.dot(Columns.product(kept, features.get(index)), features.get(index))
                        - featureMeans[index] * featureMeans[index])
                .toArray();
    }

    private static List<double[]> features(double[][] scores) {
        List<double[]> features = new ArrayList<>(List.of(scores));
        Arrays.stream(scores).forEach(score -> features.add(Columns.product(score, score)));
        double[] radius = Columns.squaredLengths(scores);
        VectorOps.divide(radius, Math.sqrt(scores.length));
        features.add(radius);
        return features;
    }

    /** Returns the relative variance of q's normalisation, which is counted from draws. */
    double normalisationVariance() {
        return (1 - inside) / (inside * DRAWS);
    }

    /** Returns the variance of a feature's mean under q, which is also from draws. */
    double meanVariance(int feature) {
        return featureVariances[feature] / (inside * DRAWS);
    }

    int edges() {
        return support.edges().size();
    }

    Sums over(WeightedRows all, int[] rows) {
        double[] features = new double[featureMeans.length];
        double[] ratios = new double[rows.length];
        double sum = 0;
        for (int from = 0; from < rows.length; from += ROWS_AT_ONCE) {
            ParallelTasks.stopIfCancelled();
            int[] some = Arrays.copyOfRange(rows, from, Math.min(rows.length, from + ROWS_AT_ONCE));
            double[][] columns = WeightedRows.pick(all.columns(), some);
            LearnedDensity.Values values = density.at(density.map(columns), true);
            double[] terms = support.indicator(columns);
            for (int index = 0; index < some.length; index++) {
                double log = values.logDensity()[index] - all.logPosterior()[some[index]];
                ratios[from + index] = terms[index] == 0 ? 0 : Math.exp(log) / inside;
                terms[index] = ratios[from + index] * all.weights()[some[index]];
            }
            double total = VectorOps.sum(terms);
            List<double[]> each = features(values.scores());
            Arrays.setAll(features, k -> features[k] + Columns.dot(terms, each.get(k)) - total * featureMeans[k]);
            sum += total;
        }
        double[] weights = WeightedRows.pick(all.weights(), rows);
        return new Sums(
                VectorOps.sum(weights),
                sum,
                features,
                ratios,
                Arrays.stream(Columns.product(weights, ratios)).max().orElse(0));
    }
}
