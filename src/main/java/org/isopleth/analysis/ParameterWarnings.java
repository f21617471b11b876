package org.isopleth.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.isopleth.density.Marginal;
import org.isopleth.diagnostics.CorrelationLength;
import org.isopleth.samples.Bounds;

/** What a reader of one parameter's density should know. */
final class ParameterWarnings {
    private ParameterWarnings() {}

    static List<Warning> of(Analysis analysis, String name) {
        Marginal marginal = analysis.marginal(name);
        SingleDensity density = new SingleDensity(analysis, name);
        List<String> warnings = new ArrayList<>(marginal.warnings());
        warnings.addAll(density.chosen().warnings());
        CorrelationLength correlation = analysis.correlation(name);
        if (!correlation.resolved() && analysis.samples().rows() >= RunOverview.FEW_SAMPLES) {
            warnings.add("the chains are too short to measure its correlation length.");
        } else if (correlation.effectiveSamples() < RunOverview.FEW_SAMPLES && !analysis.isSampledInEveryRow(name)) {
            warnings.add("it has only about " + Math.round(correlation.effectiveSamples()) + " effective samples.");
        }
        Bounds edges = density.undeclaredEdges();
        return Stream.concat(
                        SettingSuggestions.bounds(
                                analysis.parameter(name),
                                edges,
                                analysis.view().varying(name).inLog())
                                .stream(),
                        warnings.stream().map(warning -> Warning.about(name, warning)))
                .toList();
    }
}
