package org.isopleth.analysis.convergence;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;
import org.isopleth.analysis.context.AnalysisContext;
import org.isopleth.analysis.estimates.EffectiveSizes;
import org.isopleth.analysis.estimates.SettingSuggestions;
import org.isopleth.analysis.estimates.Warning;
import org.isopleth.core.Numbers;
import org.isopleth.core.ParallelTasks;
import org.isopleth.diagnostics.DriftIndicators;
import org.isopleth.diagnostics.EffectiveSamples;
import org.isopleth.diagnostics.GelmanRubin;
import org.isopleth.samples.RowSelection;
import org.isopleth.samples.Samples;

/** Makes the {@link RunOverview} of an analysis, from the tests that are quick enough to run beside every result. */
public final class RunOverviewBuilder {
    private final AnalysisContext context;
    private final EffectiveSizes sizes;
    private final ConvergenceTests tests;

    public RunOverviewBuilder(AnalysisContext context, EffectiveSizes sizes, ConvergenceTests tests) {
        this.context = context;
        this.sizes = sizes;
        this.tests = tests;
    }

    public RunOverview build() {
        RowSelection.Selected selected = context.edited().selected();
        Samples samples = selected.samples();
        double effective = Math.min(EffectiveSamples.ofIndependent(samples.weights()), minEffectiveForMean());
        List<String> samplingWarnings = samplingWarnings(effective);
        double totalWeight = 0;
        for (double weight : samples.weights()) {
            totalWeight += weight;
        }
        Stream<String> warnings = Stream.concat(readingWarnings().stream(), samplingWarnings.stream());
        return new RunOverview(
                context.run().name(),
                context.run().format(),
                samples.sampler(),
                samples.chains(),
                samples.rows(),
                totalWeight * selected.weightUnit(),
                selected.burnIn(),
                effective,
                tests.gelmanRubin(),
                context.provenance(),
                context.edited().outcomes(),
                Stream.of(
                                SettingSuggestions.hints(context.run(), context.settings()).stream(),
                                suggestedBurnIn(!samplingWarnings.isEmpty()).stream(),
                                warnings.map(Warning::of))
                        .flatMap(Function.identity())
                        .toList());
    }

    private List<String> readingWarnings() {
        List<String> warnings = new ArrayList<>(context.run().warnings());
        warnings.addAll(context.columns().warnings());
        context.settings()
                .ignoredByAdaptive()
                .forEach(setting -> warnings.add(setting.key() + " has no effect with the adaptive estimator."));
        return warnings;
    }

    private List<String> samplingWarnings(double effectiveSamples) {
        List<String> warnings = new ArrayList<>();
        if (effectiveSamples < EffectiveSizes.FEW_SAMPLES) {
            warnings.add("The run has only about " + Numbers.count(Math.round(effectiveSamples), "effective sample")
                    + ": too few for limits or contours to be trusted.");
        }
        tests.heavyWeightsWarning().ifPresent(warnings::add);
        GelmanRubin gelmanRubin = tests.gelmanRubin();
        OptionalDouble rMinus1 = gelmanRubin.rMinus1();
        if (gelmanRubin.suspect()) {
            warnings.add("R−1 is undefined: " + gelmanRubin.whyUndefined() + ".");
        } else if (rMinus1.orElse(0) > GelmanRubin.CONVERGED) {
            warnings.add("The chains have not converged: R−1 is " + Numbers.brief(rMinus1.orElseThrow(), 2) + ", above "
                    + GelmanRubin.CONVERGED + ". The convergence tests say what to do.");
        } else {
            // R−1 misses a single chain that drifts, and several that drift alike.
            tests.drifting(DriftIndicators::isClearDrift).stream()
                    .findFirst()
                    .ifPresent(
                            name -> warnings.add(
                                    "The run has not converged: " + name
                                            + " drifts from the first half of a chain to the second. The convergence tests say what to do."));
        }
        return warnings;
    }

    private double minEffectiveForMean() {
        if (!context.isChain()) {
            return Double.POSITIVE_INFINITY;
        }
        return ParallelTasks.map(context.sampledInEveryRow(), sizes::forMean).stream()
                .mapToDouble(Double::doubleValue)
                .filter(Double::isFinite)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** Returns the burn-in that the files advise. Otherwise the chains are searched, but only on a sign of trouble. */
    private Optional<Warning> suggestedBurnIn(boolean hasSamplingWarning) {
        Optional<Warning> fromFiles = SettingSuggestions.burnIn(context.run(), context.settings());
        if (fromFiles.isPresent() || !(hasSamplingWarning || suggestsPoorStart())) {
            return fromFiles;
        }
        return BurnInSuggestion.of(context).stream()
                .mapToObj(cut -> SettingSuggestions.burnIn("The first rows are unlike the rest.", cut))
                .findFirst();
    }

    private boolean suggestsPoorStart() {
        return context.sampledInEveryRow().stream()
                        .anyMatch(name -> !sizes.correlation(name).resolved())
                || BurnInSuggestion.isNeededBy(context, tests.drifting(DriftIndicators::suggestsPoorStart));
    }
}
