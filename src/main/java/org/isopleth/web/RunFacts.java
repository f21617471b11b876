package org.isopleth.web;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.isopleth.analysis.Analysis;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.RowSelection;
import org.jspecify.annotations.Nullable;

/**
 * What the controls need to know of an open run. Unlike an analysis, it keeps no samples alive.
 *
 * @param parameters those that vary, with the bounds in force
 * @param storedBurnIn the one that applies unless the user sets another
 */
record RunFacts(
        String name,
        List<Parameter> parameters,
        Map<String, Double> fixed,
        double storedBurnIn,
        @Nullable String whyNoBurnIn) {

    static RunFacts of(Analysis analysis) {
        return new RunFacts(
                analysis.run().name(),
                analysis.parameters(),
                analysis.fixed(),
                analysis.run().burnIn().ignoreRows(),
                RowSelection.whyNoBurnIn(analysis.run()));
    }

    Optional<Parameter> parameter(String parameterName) {
        return parameters.stream()
                .filter(parameter -> parameter.name().equals(parameterName))
                .findFirst();
    }
}
