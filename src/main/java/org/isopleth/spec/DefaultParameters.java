package org.isopleth.spec;

import java.util.Comparator;
import java.util.List;
import java.util.function.ToLongFunction;
import org.isopleth.analysis.Posterior;
import org.isopleth.samples.NamePatterns;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.PointwiseColumns;

/** Chooses the parameters of a figure whose spec names none. */
final class DefaultParameters {
    private static final int USUAL_COUNT = 6;

    private DefaultParameters() {}

    /**
     * Returns the default parameters: the first run's first sampled ones, with a preference for those that more runs
     * vary. Whiskers prefer those with published values, and a forest plot the largest array.
     */
    static List<String> of(OpenedSpec open) {
        FigureSpec spec = open.spec();
        List<Posterior> datasets = open.datasets();
        List<String> published = open.results().stream()
                .flatMap(index -> datasets.get(index).published().keySet().stream())
                .distinct()
                .toList();
        List<Parameter> all = open.results().stream()
                .map(index -> PointwiseColumns.withoutAny(datasets.get(index).parameters()))
                .filter(varying -> !varying.isEmpty())
                .findFirst()
                .orElse(List.of());
        if (!published.isEmpty() && (all.isEmpty() || spec.kind().hasWhiskers())) {
            return published.stream().limit(USUAL_COUNT).toList();
        }
        List<String> array = spec.kind().hasSharedAxis()
                ? NamePatterns.largestArray(all.stream().map(Parameter::name).toList())
                        .map(pattern -> open.matching(List.of(pattern)))
                        .orElse(List.of())
                : List.of();
        if (!array.isEmpty()) {
            return array.stream().limit(spec.kind().maxParameters()).toList();
        }
        long sampled = all.stream().filter(parameter -> !parameter.derived()).count();
        ToLongFunction<Parameter> runsWithout = parameter -> datasets.stream()
                .filter(run -> run.sampled().isPresent() && !run.varies(parameter.name()))
                .count();
        List<Parameter> chosen = all.stream()
                .sorted(Comparator.comparingLong(runsWithout).thenComparing(Parameter::derived))
                .limit(sampled == 0 ? USUAL_COUNT : Math.min(sampled, USUAL_COUNT))
                .toList();
        return all.stream().filter(chosen::contains).map(Parameter::name).toList();
    }
}
