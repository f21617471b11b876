package org.isopleth.web.explorer.state;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.Posterior;
import org.isopleth.analysis.context.ParameterMatch;
import org.isopleth.latex.Labels;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.RowSelection;
import org.isopleth.samples.Run;
import org.isopleth.samples.SamplerKind;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.OpenedSpec;
import org.jspecify.annotations.Nullable;

/**
 * A description of an open dataset, for the controls. Unlike an analysis, it keeps no samples alive.
 *
 * @param name its name, with whatever tells it from others of that name
 * @param byName the parameters that vary or are published, in order, under the figure's names and with the current bounds
 * @param ownNames a map from the figure's names to the dataset's own, where they differ
 * @param matches by the figure's name, for the parameters that were matched unasked or converted
 * @param storedBurnIn the one that applies unless the user sets another
 */
public record RunDescription(
        String name,
        boolean sampled,
        Map<String, Parameter> byName,
        Map<String, Double> fixed,
        Map<String, String> ownNames,
        Map<String, ParameterMatch> matches,
        double storedBurnIn,
        @Nullable String whyNoBurnIn,
        boolean isChain,
        boolean hasDivergences) {

    public static RunDescription of(OpenedSpec open, int index) {
        Posterior dataset = open.datasets().get(index);
        Optional<Run> run = dataset.sampled().map(Analysis::run);
        Map<String, Parameter> byName = new LinkedHashMap<>();
        dataset.withLimits().forEach(parameter -> byName.put(parameter.name(), parameter));
        // Bookkeeping is listed only while it is plotted, so that it can be taken out of the figure.
        open.spec().parameters().stream()
                .filter(dataset::varies)
                .forEach(name -> byName.putIfAbsent(name, dataset.parameter(name)));
        Map<String, ParameterMatch> matches = new LinkedHashMap<>();
        dataset.renamesByName().keySet().forEach(name -> matches.put(name, dataset.matchOf(name)));
        matches.values().removeIf(match -> !match.automatic() && !match.converts());
        return new RunDescription(
                open.nameOf(index),
                run.isPresent(),
                byName,
                dataset.fixed(),
                open.ownNames().get(index),
                matches,
                run.map(samples -> samples.burnIn().ignoreRows()).orElse(0.0),
                run.map(RowSelection::whyNoBurnIn).orElse(null),
                run.filter(read -> read.samples().sampler() == SamplerKind.MCMC).isPresent(),
                run.filter(read -> read.provenance().divergences().orElse(0) > 0)
                        .isPresent());
    }

    /** Returns a dataset's title in plain text. The list of descriptions may still be incomplete. */
    public static String titleOf(FigureSpec spec, List<RunDescription> runs, int index) {
        return Labels.plain(spec.datasets()
                .get(index)
                .titleOr(runs.size() == spec.datasets().size() ? runs.get(index).name() : "Run " + (index + 1)));
    }

    public List<Parameter> parameters() {
        return List.copyOf(byName.values());
    }

    public Optional<Parameter> parameter(String parameterName) {
        return Optional.ofNullable(byName.get(parameterName));
    }

    /** Returns whether the parameter varies or is fixed. */
    public boolean has(String parameterName) {
        return parameter(parameterName).isPresent() || fixed.containsKey(parameterName);
    }

    public String ownName(String parameterName) {
        return ownNames.getOrDefault(parameterName, parameterName);
    }
}
