package org.isopleth.analysis;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.isopleth.diagnostics.Transient;
import org.isopleth.samples.RowSelection;
import org.isopleth.samples.Samples;
import org.isopleth.samples.Together;
import org.isopleth.samples.WeightedValues;

/** The burn-in that the chains themselves ask for, judged from their first rows on, whatever is cut now. */
final class BurnInSuggestion {
    private static final double SAFETY = 1.5;
    private static final double STEPS = 20;

    private BurnInSuggestion() {}

    /** A fraction; empty if the burn-in in force is enough, or none can be cut. */
    static OptionalDouble of(Analysis analysis) {
        if (!analysis.isChain() || RowSelection.whyNoBurnIn(analysis.run()) != null) {
            return OptionalDouble.empty();
        }
        Analysis whole = analysis.fromTheStart();
        double needed = whole.results()
                .get(
                        whole.name(),
                        List.of(whole.results().rowsKey(), "transient"),
                        Double.class,
                        () -> needed(whole),
                        0);
        boolean enough = analysis.chains().stream()
                .allMatch(chain -> chain.burnIn() >= RowSelection.rowsCut(needed, chain.rows()));
        double suggested = Math.min(Transient.LONGEST, Math.ceil(SAFETY * needed * STEPS - 1e-9) / STEPS);
        // A combined run may have a burn-in of its own, which this setting would not reach.
        boolean cutsMore = analysis.chains().stream()
                .anyMatch(chain -> RowSelection.rowsCut(suggested, chain.rows())
                        > RowSelection.rowsCut(analysis.burnIn(), chain.rows()));
        return enough || !cutsMore ? OptionalDouble.empty() : OptionalDouble.of(suggested);
    }

    private static double needed(Analysis whole) {
        Samples samples = whole.samples();
        Stream<WeightedValues> heights = Stream.ofNullable(BestFitChoice.usableMinusLogPosterior(samples))
                .flatMap(values -> WeightedValues.ofFinite(values, samples.weights()).stream())
                .filter(column -> column.missing() == 0);
        List<WeightedValues> columns = Stream.concat(
                        whole.sampledInEveryRow().stream().map(whole::column), heights)
                .toList();
        return Together.map(columns, column -> Transient.of(column, samples.chainStarts())).stream()
                .reduce(0.0, Math::max);
    }
}
