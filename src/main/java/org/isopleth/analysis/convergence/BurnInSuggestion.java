package org.isopleth.analysis.convergence;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Supplier;
import org.isopleth.analysis.context.AnalysisContext;
import org.isopleth.analysis.context.BestFitChoice;
import org.isopleth.analysis.context.ColumnKey;
import org.isopleth.analysis.context.DerivedKey;
import org.isopleth.analysis.context.RowsKey;
import org.isopleth.core.ParallelTasks;
import org.isopleth.diagnostics.InitialTransient;
import org.isopleth.samples.RowSelection;
import org.isopleth.samples.Samples;
import org.isopleth.samples.WeightedValues;

/** Suggests a burn-in from the chains themselves. It looks at them from their first rows, whatever is cut now. */
final class BurnInSuggestion {
    private static final double SAFETY = 1.5;
    private static final double STEPS = 20;

    private record TransientKey(ColumnKey base) implements DerivedKey<Double> {}

    private record LogPosteriorTransientKey(RowsKey base) implements DerivedKey<Double> {}

    private BurnInSuggestion() {}

    /** Returns the burn-in as a fraction, or empty if the one in force is enough or none can be cut. */
    static OptionalDouble of(AnalysisContext context) {
        return canCut(context) ? covering(context, needed(context.withAllRows())) : OptionalDouble.empty();
    }

    /** Returns whether these parameters alone call for more burn-in, which is quicker to find. */
    static boolean isNeededBy(AnalysisContext context, List<String> names) {
        if (names.isEmpty() || !canCut(context)) {
            return false;
        }
        AnalysisContext whole = context.withAllRows();
        return covering(
                        context,
                        neededBy(
                                whole,
                                whole.sampledInEveryRow().stream()
                                        .filter(Set.copyOf(names)::contains)
                                        .toList()))
                .isPresent();
    }

    private static boolean canCut(AnalysisContext context) {
        return context.isChain() && RowSelection.whyNoBurnIn(context.run()) == null;
    }

    private static OptionalDouble covering(AnalysisContext context, double needed) {
        boolean enough = context.chains().stream()
                .allMatch(chain -> chain.burnIn() >= RowSelection.rowsCut(needed, chain.rows()));
        double suggested = Math.min(InitialTransient.MAX_FRACTION, Math.ceil(SAFETY * needed * STEPS - 1e-9) / STEPS);
        // A combined run may have a burn-in of its own, which this setting would not reach.
        boolean cutsMore = context.chains().stream()
                .anyMatch(chain -> RowSelection.rowsCut(suggested, chain.rows())
                        > RowSelection.rowsCut(context.edited().selected().burnIn(), chain.rows()));
        return enough || !cutsMore ? OptionalDouble.empty() : OptionalDouble.of(suggested);
    }

    private static double needed(AnalysisContext whole) {
        Samples samples = whole.samples();
        Supplier<Double> ofLogPosterior = () -> Optional.ofNullable(BestFitChoice.usableMinusLogPosterior(samples))
                .flatMap(values -> WeightedValues.ofFinite(values, samples.weights()))
                .filter(column -> column.missing() == 0)
                .map(column -> InitialTransient.of(column, samples.chainStarts()))
                .orElse(0.0);
        return Math.max(
                whole.cached(whole.run().name(), new LogPosteriorTransientKey(whole.rowsKey()), ofLogPosterior, 0),
                neededBy(whole, whole.sampledInEveryRow()));
    }

    private static double neededBy(AnalysisContext whole, List<String> names) {
        return ParallelTasks.map(
                        names,
                        name -> whole.cached(
                                whole.run().name(),
                                new TransientKey(whole.columnKey(name)),
                                () -> InitialTransient.of(
                                        whole.column(name), whole.samples().chainStarts()),
                                0))
                .stream()
                .reduce(0.0, Math::max);
    }
}
