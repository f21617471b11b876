package org.isopleth.analysis.convergence;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.ToDoubleFunction;
import org.isopleth.analysis.context.AnalysisContext;
import org.isopleth.analysis.context.BestFitChoice;
import org.isopleth.core.Numbers;
import org.isopleth.core.ParallelTasks;
import org.isopleth.diagnostics.OutlierChain;
import org.isopleth.samples.Samples;
import org.isopleth.samples.WeightedValues;

/**
 * A chain that is stuck, or in a different place from the others.
 *
 * @param chain its number
 * @param parameter the one in which it is clearest
 * @param logPosteriorGap how far its mean ln P lies below that of the other chains; NaN if that is not known
 */
public record SuspectChain(int chain, String parameter, OutlierChain outlier, double logPosteriorGap) {
    /** A gap in ln P. A second mode that is this much lower holds almost no probability, unless it is vastly wider. */
    private static final double NEGLIGIBLE = 10;

    static List<SuspectChain> among(AnalysisContext context) {
        if (!context.isChain()) {
            return List.of();
        }
        Map<Integer, SuspectChain> worst = new TreeMap<>();
        List<SuspectChain> all = ParallelTasks.map(
                        context.sampledInEveryRow(),
                        name -> OutlierChain.among(
                                        context.column(name), context.samples().chainStarts())
                                .stream()
                                .map(found -> new SuspectChain(
                                        context.chains().get(found.index()).number(), name, found, Double.NaN))
                                .toList())
                .stream()
                .flatMap(List::stream)
                .toList();
        Comparator<SuspectChain> clearer = Comparator.comparing((SuspectChain each) -> each.outlier.barelyMoves())
                .thenComparingDouble(
                        each -> each.outlier.barelyMoves() ? -each.outlier.spread() : each.outlier.distance());
        all.forEach(each -> worst.merge(each.chain, each, BinaryOperator.maxBy(clearer)));
        return worst.size() > context.samples().chains() / 2
                ? List.of()
                : worst.values().stream()
                        .map(each -> new SuspectChain(
                                each.chain,
                                each.parameter,
                                each.outlier,
                                lowerThanOthers(context.samples(), each.outlier.index())))
                        .toList();
    }

    private static double lowerThanOthers(Samples samples, int chain) {
        double[] minusLogPosterior = BestFitChoice.usableMinusLogPosterior(samples);
        if (minusLogPosterior == null) {
            return Double.NaN;
        }
        int from = samples.chainStarts()[chain];
        int to = samples.chainStarts()[chain + 1];
        double[] own = new double[minusLogPosterior.length];
        double[] others = samples.weights().clone();
        System.arraycopy(others, from, own, from, to - from);
        Arrays.fill(others, from, to, 0);
        ToDoubleFunction<double[]> mean = weights -> WeightedValues.ofFinite(minusLogPosterior, weights)
                .map(WeightedValues::mean)
                .orElse(Double.NaN);
        return mean.applyAsDouble(own) - mean.applyAsDouble(others);
    }

    String inWords() {
        if (outlier.barelyMoves()) {
            return "Chain " + chain + " is stuck: in " + parameter + " it "
                    + (outlier.spread() < 1e-6
                            ? "stands still."
                            : "ends up spread over only " + Numbers.percent(outlier.spread(), 2)
                                    + " of what the others do.");
        }
        String gapInWords = Double.isNaN(logPosteriorGap)
                ? ""
                : ", and its ln P is " + Numbers.brief(Math.abs(logPosteriorGap), 2)
                        + (logPosteriorGap < 0 ? " higher" : " lower");
        return "Chain " + chain + " is somewhere else: its " + parameter + " is " + Numbers.brief(outlier.distance(), 2)
                + " sd from the others'" + gapInWords + ". "
                + (logPosteriorGap > NEGLIGIBLE
                        ? "It is probably caught in a poor local maximum."
                        : "It may have found a real mode, which leaving it out would hide.");
    }
}
