package org.isopleth.analysis.convergence;

import java.util.List;
import org.isopleth.diagnostics.ChainMeanScatter;
import org.isopleth.diagnostics.CorrelationLength;
import org.isopleth.diagnostics.RankTests;
import org.isopleth.diagnostics.SplitTest;

/**
 * The convergence statistics of one parameter.
 *
 * @param lengthInWeights the correlation length in the unit of the file's weights
 * @param meanVariance see {@link ChainMeanScatter}
 * @param splitTests empty unless the rows are in chain order
 * @param rHatLimit what its R-hat is judged against; NaN if the rows are no chain
 */
public record ParameterConvergence(
        String name,
        double lengthInWeights,
        CorrelationLength correlation,
        double meanVariance,
        List<SplitTest> splitTests,
        RankTests ranks,
        double rHatLimit) {
    /** Returns the smaller of the bulk and tail effective sample sizes, or 0 if neither is defined. */
    public double minEffectiveSamples() {
        return ranks.minEffectiveSamples();
    }
}
