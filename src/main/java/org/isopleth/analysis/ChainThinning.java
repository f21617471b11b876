package org.isopleth.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.isopleth.analysis.settings.Setting;
import org.isopleth.core.ParallelTasks;
import org.isopleth.diagnostics.RafteryLewis;

/**
 * The Raftery-Lewis test of one chain, for the worst of the sampled parameters.
 *
 * @param chain its number
 */
public record ChainThinning(int chain, RafteryLewis test) {

    /** None unless the rows are in chain order and their weights count repeats. A chain that is too short is left out. */
    public static List<ChainThinning> of(Analysis analysis) {
        if (!analysis.isChain() || !analysis.repeats().whole()) {
            return List.of();
        }
        double[] repeats = Arrays.stream(analysis.samples().weights())
                .map(analysis.repeats()::stepsIn)
                .toArray();
        int[] starts = analysis.samples().chainStarts();
        double level = analysis.settings().number(Setting.CONVERGE_TEST_LIMIT);
        List<ChainThinning> chains = new ArrayList<>();
        for (int chain = 1; chain < starts.length; chain++) {
            int place = chain;
            UnaryOperator<double[]> ownRows = all -> Arrays.copyOfRange(all, starts[place - 1], starts[place]);
            double[] own = ownRows.apply(repeats);
            ParallelTasks.map(
                            analysis.sampledInEveryRow(),
                            name -> RafteryLewis.of(
                                    ownRows.apply(analysis.column(name).values()), own, level))
                    .stream()
                    .flatMap(Optional::stream)
                    .reduce(RafteryLewis::worst)
                    .ifPresent(test -> chains.add(
                            new ChainThinning(analysis.chains().get(place - 1).number(), test)));
        }
        return chains;
    }
}
