package org.isopleth.analysis.convergence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.isopleth.analysis.context.AnalysisContext;
import org.isopleth.analysis.settings.Setting;
import org.isopleth.core.ParallelTasks;
import org.isopleth.diagnostics.RafteryLewis;

/**
 * The Raftery-Lewis test of one chain, for the worst of the sampled parameters.
 *
 * @param chain its number
 */
public record ChainRafteryLewis(int chain, RafteryLewis test) {

    /**
     * Tests each chain that is long enough. The list is empty unless the rows are in chain order and their weights
     * count repeats.
     */
    static List<ChainRafteryLewis> of(AnalysisContext context) {
        if (!context.isChain() || !context.columns().stepWeight().whole()) {
            return List.of();
        }
        double[] repeats =
                context.columns().stepWeight().stepsIn(context.samples().weights());
        int[] starts = context.samples().chainStarts();
        double level = context.settings().number(Setting.CONVERGE_TEST_LIMIT);
        List<ChainRafteryLewis> chains = new ArrayList<>();
        for (int chain = 1; chain < starts.length; chain++) {
            int place = chain;
            UnaryOperator<double[]> ownRows = all -> Arrays.copyOfRange(all, starts[place - 1], starts[place]);
            double[] own = ownRows.apply(repeats);
            ParallelTasks.map(
                            context.sampledInEveryRow(),
                            name -> RafteryLewis.of(
                                    ownRows.apply(context.column(name).values()), own, level))
                    .stream()
                    .flatMap(Optional::stream)
                    .reduce(RafteryLewis::worst)
                    .ifPresent(test -> chains.add(new ChainRafteryLewis(
                            context.chains().get(place - 1).number(), test)));
        }
        return chains;
    }
}
