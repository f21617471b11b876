package org.isopleth.analysis.convergence;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.isopleth.analysis.context.AnalysisContext;
import org.isopleth.samples.Chain;
import org.isopleth.samples.WeightedValues;

/** The draws after the burn-in that ended in a divergence. They are taken from the chains as they were run, so no cut or thinning hides one. */
public final class DivergentDraws {
    private final AnalysisContext context;
    private final AnalysisContext whole;
    private final int[] rows;

    private DivergentDraws(AnalysisContext context, AnalysisContext whole, int[] rows) {
        this.context = context;
        this.whole = whole;
        this.rows = rows;
    }

    static DivergentDraws of(AnalysisContext context, Optional<HamiltonianTests> tests) {
        if (tests.filter(found -> found.divergences() > 0).isEmpty()) {
            return new DivergentDraws(context, context, new int[0]);
        }
        AnalysisContext whole = context.withAllRows();
        return new DivergentDraws(context, whole, tests.orElseThrow().divergentRows(whole));
    }

    public int count() {
        return rows.length;
    }

    /** Returns a parameter's value in each of the draws, or NaN where it has none. */
    public double[] values(String name) {
        WeightedValues column = whole.column(name);
        return Arrays.stream(rows)
                .mapToDouble(row -> column.weights()[row] > 0 ? column.column().at(row) : Double.NaN)
                .toArray();
    }

    /** Returns their rows among those of {@link AnalysisContext#withAllRows}, in increasing order. */
    int[] rows() {
        return rows;
    }

    /** Returns where they gather, if they do. */
    Optional<DivergenceSite> site() {
        if (rows.length == 0) {
            return Optional.empty();
        }
        Map<Integer, Integer> cuts = context.chains().stream().collect(Collectors.toMap(Chain::number, Chain::burnIn));
        List<Chain> chains = whole.chains();
        int[] starts = whole.samples().chainStarts();
        double[] kept = whole.samples().weights().clone();
        for (int index = 0; index < chains.size(); index++) {
            int length = starts[index + 1] - starts[index];
            int cut = Math.min(length, cuts.getOrDefault(chains.get(index).number(), length));
            Arrays.fill(kept, starts[index], starts[index] + cut, 0);
        }
        return DivergenceSite.of(whole, rows, kept);
    }
}
