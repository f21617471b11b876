package org.isopleth.analysis;

import java.util.List;
import java.util.stream.IntStream;
import org.isopleth.diagnostics.CorrelationLength;
import org.isopleth.diagnostics.MeanVariance;
import org.isopleth.diagnostics.SplitTest;
import org.isopleth.samples.SamplerKind;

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
        List<SplitTest> splitTests) {

    public static ParameterConvergence of(Analysis analysis, String name) {
        CorrelationLength correlation = analysis.correlation(name);
        double level = analysis.settings().number(Setting.CONVERGE_TEST_LIMIT);
        List<SplitTest> splits = analysis.isChain()
                ? IntStream.rangeClosed(2, 4)
                        .boxed()
                        .flatMap(parts -> SplitTest.of(analysis.column(name), parts, level).stream())
                        .toList()
                : List.of();
        double meanVariance = analysis.samples().sampler() == SamplerKind.NESTED
                ? Double.NaN
                : MeanVariance.of(analysis.column(name), analysis.samples().chainStarts());
        double weightUnit = analysis.columns().selected().weightUnit();
        return new ParameterConvergence(name, correlation.inWeights() * weightUnit, correlation, meanVariance, splits);
    }
}
