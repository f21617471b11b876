package org.isopleth.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.isopleth.diagnostics.RafteryLewis;

/**
 * The Raftery-Lewis test of one chain, for the worst of the sampled parameters.
 *
 * @param chain its number
 */
public record ChainThinning(int chain, RafteryLewis test) {
    private static final double MOST_STEPS = 1e15;

    /** None unless the rows are in chain order and their weights count repeats. A chain that is too short is left out. */
    public static List<ChainThinning> of(Analysis analysis) {
        double[] repeats = analysis.weightsAsInFiles();
        if (!analysis.isChain()
                || Arrays.stream(repeats).anyMatch(count -> count != Math.rint(count))
                || Arrays.stream(repeats).sum() > MOST_STEPS) {
            return List.of();
        }
        int[] starts = analysis.samples().chainStarts();
        double level = analysis.settings().number(Setting.CONVERGE_TEST_LIMIT);
        List<ChainThinning> chains = new ArrayList<>();
        for (int chain = 1; chain < starts.length; chain++) {
            int place = chain;
            UnaryOperator<double[]> ownRows = all -> Arrays.copyOfRange(all, starts[place - 1], starts[place]);
            double[] own = ownRows.apply(repeats);
            analysis.sampledInEveryRow().parallelStream()
                    .flatMap(name ->
                            RafteryLewis.of(ownRows.apply(analysis.column(name).values()), own, level).stream())
                    .reduce(RafteryLewis::worst)
                    .ifPresent(test -> chains.add(
                            new ChainThinning(analysis.chains().get(place - 1).number(), test)));
        }
        return chains;
    }
}
