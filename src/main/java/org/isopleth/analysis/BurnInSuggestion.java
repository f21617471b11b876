package org.isopleth.analysis;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Supplier;
import org.isopleth.core.ParallelTasks;
import org.isopleth.diagnostics.InitialTransient;
import org.isopleth.samples.RowSelection;
import org.isopleth.samples.Samples;
import org.isopleth.samples.WeightedValues;

/** The burn-in that the chains themselves ask for, judged from their first rows on, whatever is cut now. */
final class BurnInSuggestion {
    private static final double SAFETY = 1.5;
    private static final double STEPS = 20;

    private BurnInSuggestion() {}

    /** A fraction; empty if the burn-in in force is enough, or none can be cut. */
    static OptionalDouble of(Analysis analysis) {
        return canCut(analysis) ? covering(analysis, needed(analysis.fromTheStart())) : OptionalDouble.empty();
    }

    /** A quicker look, at these parameters alone. */
    static boolean isAskedBy(Analysis analysis, List<String> names) {
        if (names.isEmpty() || !canCut(analysis)) {
            return false;
        }
        Analysis whole = analysis.fromTheStart();
        return covering(
                        analysis,
                        neededBy(
                                whole,
                                whole.sampledInEveryRow().stream()
                                        .filter(Set.copyOf(names)::contains)
                                        .toList()))
                .isPresent();
    }

    private static boolean canCut(Analysis analysis) {
        return analysis.isChain() && RowSelection.whyNoBurnIn(analysis.run()) == null;
    }

    private static OptionalDouble covering(Analysis analysis, double needed) {
        boolean enough = analysis.chains().stream()
                .allMatch(chain -> chain.burnIn() >= RowSelection.rowsCut(needed, chain.rows()));
        double suggested = Math.min(InitialTransient.LONGEST, Math.ceil(SAFETY * needed * STEPS - 1e-9) / STEPS);
        // A combined run may have a burn-in of its own, which this setting would not reach.
        boolean cutsMore = analysis.chains().stream()
                .anyMatch(chain -> RowSelection.rowsCut(suggested, chain.rows())
                        > RowSelection.rowsCut(analysis.burnIn(), chain.rows()));
        return enough || !cutsMore ? OptionalDouble.empty() : OptionalDouble.of(suggested);
    }

    private static double needed(Analysis whole) {
        Samples samples = whole.samples();
        Supplier<Double> ofHeights = () -> Optional.ofNullable(BestFitChoice.usableMinusLogPosterior(samples))
                .flatMap(values -> WeightedValues.ofFinite(values, samples.weights()))
                .filter(column -> column.missing() == 0)
                .map(column -> InitialTransient.of(column, samples.chainStarts()))
                .orElse(0.0);
        return Math.max(
                cached(whole, whole.results().rowsKey(), ofHeights), neededBy(whole, whole.sampledInEveryRow()));
    }

    private static double neededBy(Analysis whole, List<String> names) {
        return ParallelTasks.map(
                        names,
                        name -> cached(
                                whole,
                                whole.results().columnKey(name),
                                () -> InitialTransient.of(
                                        whole.column(name), whole.samples().chainStarts())))
                .stream()
                .reduce(0.0, Math::max);
    }

    private static double cached(Analysis whole, List<Object> key, Supplier<Double> compute) {
        return whole.results().get(whole.name(), List.of(key, "transient"), Double.class, compute, 0);
    }
}
