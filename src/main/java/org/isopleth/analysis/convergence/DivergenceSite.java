package org.isopleth.analysis.convergence;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.isopleth.analysis.context.AnalysisContext;
import org.isopleth.core.Numbers;
import org.isopleth.core.ParallelTasks;
import org.isopleth.diagnostics.ChanceLimits;
import org.isopleth.samples.WeightedQuantiles;
import org.isopleth.samples.WeightedValues;

/**
 * The parameter at one end of which the divergences gather.
 *
 * @param low whether that is its lower end
 * @param median its median over the divergent draws
 * @param share of all draws, those that lie beyond that median
 * @param narrowed a parameter that is much narrower there than elsewhere, as in the neck of a funnel
 */
public record DivergenceSite(String parameter, boolean low, double median, double share, Optional<String> narrowed) {
    /** Divergences that are spread like the draws give a share of a half. */
    private static final double MAX_SHARE = 0.25;

    private static final double FALSE_ALARM = 0.05;
    /** The draws of the neck, and those of the far side that they are compared with, are these shares of all. */
    private static final double NECK = 0.1;

    private static final double MOUTH = 0.25;
    private static final double NARROWER = 0.6;
    /** Of a larger model, this many parameters are looked at, evenly spaced. */
    private static final int MAX_COMPARED = 200;

    private record Candidate(DivergenceSite site, double chance) {}

    /** Returns the clearest site, if there is any beyond chance. The rows are among those of the context. */
    static Optional<DivergenceSite> of(AnalysisContext whole, int[] rows, double[] weights) {
        List<String> names = whole.sampledInEveryRow();
        // Divergences in a row come from one visit, and a refused step repeats the point.
        int[] visits = IntStream.range(0, rows.length)
                .filter(k -> k == 0 || rows[k] > rows[k - 1] + 1)
                .map(k -> rows[k])
                .toArray();
        if (visits.length == 0) {
            return Optional.empty();
        }
        return ParallelTasks.map(names, name -> candidate(name, whole.column(name), weights, rows, visits.length))
                .stream()
                .filter(each -> each.site.share <= MAX_SHARE && 2 * names.size() * each.chance < FALSE_ALARM)
                .min(Comparator.comparingDouble(each -> each.site.share))
                .map(each -> each.site.withNarrowed(whole, weights, names));
    }

    private static Candidate candidate(String name, WeightedValues column, double[] weights, int[] rows, int visits) {
        double[] values = column.values();
        double[] divergent =
                Arrays.stream(rows).mapToDouble(row -> values[row]).sorted().toArray();
        WeightedValues kept = WeightedValues.of(values, weights);
        double lowMedian = divergent[(divergent.length - 1) / 2];
        double highMedian = divergent[divergent.length / 2];
        double below = kept.fractionBetween(kept.min(), lowMedian);
        double above = kept.fractionBetween(highMedian, kept.max());
        double share = Math.min(below, above);
        return new Candidate(
                new DivergenceSite(
                        name, below < above, below < above ? lowMedian : highMedian, share, Optional.empty()),
                ChanceLimits.chanceOfHalfWithin(share, visits));
    }

    private DivergenceSite withNarrowed(AnalysisContext whole, double[] weights, List<String> names) {
        double[] values = whole.column(parameter).values();
        double[] ends = WeightedQuantiles.of(values, weights, low ? NECK : 1 - NECK, low ? 1 - MOUTH : MOUTH);
        double sign = low ? 1 : -1;
        double[] neck = new double[values.length];
        double[] mouth = new double[values.length];
        Arrays.setAll(neck, row -> sign * values[row] <= sign * ends[0] ? weights[row] : 0);
        Arrays.setAll(mouth, row -> sign * values[row] >= sign * ends[1] ? weights[row] : 0);
        int stride = (names.size() - 1) / MAX_COMPARED + 1;
        List<String> others = IntStream.range(0, names.size())
                .filter(index -> index % stride == 0)
                .mapToObj(names::get)
                .filter(name -> !name.equals(parameter))
                .toList();
        List<Double> ratios = ParallelTasks.map(others, name -> {
            double[] other = whole.column(name).values();
            return WeightedValues.of(other, neck).sd()
                    / WeightedValues.of(other, mouth).sd();
        });
        return new DivergenceSite(
                parameter,
                low,
                median,
                share,
                IntStream.range(0, others.size())
                        .filter(index -> ratios.get(index) < NARROWER)
                        .boxed()
                        .min(Comparator.comparing(ratios::get))
                        .map(others::get));
    }

    String inWords() {
        return "They gather where " + parameter + " is " + (low ? "low" : "high") + ": half of them lie "
                + (low ? "below " : "above ") + Numbers.brief(median, 3) + ", against "
                + Numbers.percent(share, share < 0.1 ? 1 : 2) + " of all draws.";
    }
}
