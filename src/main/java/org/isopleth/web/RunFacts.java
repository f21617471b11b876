package org.isopleth.web;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.Posterior;
import org.isopleth.report.Labels;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.RowSelection;
import org.isopleth.samples.Run;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.OpenSpec;
import org.jspecify.annotations.Nullable;

/**
 * What the controls need to know of an open dataset. Unlike an analysis, it keeps no samples alive.
 *
 * @param byName those that vary, in order, under the figure's names and with the bounds in force
 * @param ownNames by the figure's, where they differ
 * @param storedBurnIn the one that applies unless the user sets another
 */
record RunFacts(
        String name,
        boolean sampled,
        Map<String, Parameter> byName,
        Map<String, Double> fixed,
        Map<String, String> ownNames,
        double storedBurnIn,
        @Nullable String whyNoBurnIn) {

    static RunFacts of(OpenSpec open, int index) {
        Posterior dataset = open.datasets().get(index);
        Optional<Run> run = dataset instanceof Analysis analysis ? Optional.of(analysis.run()) : Optional.empty();
        Map<String, Parameter> byName = new LinkedHashMap<>();
        dataset.parameters().forEach(parameter -> byName.put(parameter.name(), parameter));
        return new RunFacts(
                dataset.name(),
                run.isPresent(),
                byName,
                dataset.fixed(),
                open.ownNames().get(index),
                run.map(samples -> samples.burnIn().ignoreRows()).orElse(0.0),
                run.map(RowSelection::whyNoBurnIn).orElse(null));
    }

    /** In plain text. The facts may not have arrived yet. */
    static String titleOf(FigureSpec spec, List<RunFacts> runs, int index) {
        return Labels.plain(spec.datasets()
                .get(index)
                .titleOr(runs.size() == spec.datasets().size() ? runs.get(index).name() : "Run " + (index + 1)));
    }

    List<Parameter> parameters() {
        return List.copyOf(byName.values());
    }

    Optional<Parameter> parameter(String parameterName) {
        return Optional.ofNullable(byName.get(parameterName));
    }

    /** Whether it varies or is fixed. */
    boolean has(String parameterName) {
        return parameter(parameterName).isPresent() || fixed.containsKey(parameterName);
    }

    String ownName(String parameterName) {
        return ownNames.getOrDefault(parameterName, parameterName);
    }
}
