package org.isopleth.analysis;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.isopleth.analysis.settings.Setting;
import org.isopleth.diagnostics.CorrelationLength;
import org.isopleth.diagnostics.MeanVariance;
import org.isopleth.diagnostics.RankTests;
import org.isopleth.diagnostics.SplitTest;
import org.isopleth.samples.SamplerKind;
import org.isopleth.samples.WeightedValues;

/**
 * How well one parameter is sampled.
 *
 * @param lengthInWeights the correlation length in the unit of the file's weights
 * @param meanVariance see {@link MeanVariance}
 * @param splitTests empty unless the rows are in chain order
 */
public record ParameterConvergence(
        String name,
        double lengthInWeights,
        CorrelationLength correlation,
        double meanVariance,
        List<SplitTest> splitTests,
        RankTests ranks) {
    public static ParameterConvergence of(Analysis analysis, String name) {
        List<Object> key = List.of(
                analysis.results().columnKey(name), name, analysis.settings().number(Setting.CONVERGE_TEST_LIMIT));
        return analysis.results().get(name, key, ParameterConvergence.class, () -> measure(analysis, name), 0);
    }

    private static ParameterConvergence measure(Analysis analysis, String name) {
        CorrelationLength correlation = analysis.correlation(name);
        WeightedValues column = analysis.column(name);
        int[] starts = analysis.samples().chainStarts();
        double level = analysis.settings().number(Setting.CONVERGE_TEST_LIMIT);
        List<SplitTest> splits = analysis.isChain()
                ? IntStream.rangeClosed(2, 4)
                        .boxed()
                        .flatMap(parts -> SplitTest.of(column, parts, level).stream())
                        .toList()
                : List.of();
        return new ParameterConvergence(
                name,
                correlation.inWeights() * analysis.edited().selected().weightUnit(),
                correlation,
                analysis.samples().sampler() == SamplerKind.NESTED ? Double.NaN : MeanVariance.of(column, starts),
                splits,
                analysis.isChain()
                        ? RankTests.ofChains(column, new SamplingNoise(analysis).splitChains(column.weights()))
                        : RankTests.ofIndependent(column));
    }

    /** The fewer of the bulk and the tail, or 0 if neither is defined. */
    public double leastEffective() {
        return DoubleStream.of(ranks.essBulk(), ranks.essTail())
                .filter(Double::isFinite)
                .min()
                .orElse(0);
    }
}
