package org.isopleth.analysis.convergence;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.isopleth.analysis.context.AnalysisContext;
import org.isopleth.analysis.estimates.EffectiveSizes;
import org.isopleth.analysis.estimates.SettingSuggestions;
import org.isopleth.analysis.estimates.Warning;
import org.isopleth.core.Numbers;
import org.isopleth.core.ParallelTasks;
import org.isopleth.diagnostics.EffectiveSamples;
import org.isopleth.samples.RowSelection;
import org.isopleth.samples.Samples;

/** Makes the {@link RunOverview} of an analysis. It gives the outcome of the verdict, but not all its reasons. */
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
        Findings findings = tests.findings();
        Optional<Integer> divergences = findings.hamiltonian().map(HamiltonianTests::divergences);
        double totalWeight = 0;
        for (double weight : samples.weights()) {
            totalWeight += weight;
        }
        List<String> samplingWarnings = samplingWarnings(findings, effective);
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
                tests.outcome(),
                findings.gelmanRubin(),
                findings.rMinus1Limit(),
                divergences.map(context.provenance()::withDivergences).orElseGet(context::provenance),
                context.edited().outcomes(),
                Stream.of(
                                SettingSuggestions.hints(context.run(), context.settings()).stream(),
                                ofVerdict(findings, samplingWarnings).stream(),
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

    private List<String> samplingWarnings(Findings findings, double effectiveSamples) {
        List<String> warnings = new ArrayList<>();
        if (effectiveSamples < EffectiveSizes.FEW_SAMPLES) {
            warnings.add("The run has only about " + Numbers.count(Math.round(effectiveSamples), "effective sample")
                    + ": too few for limits or contours to be trusted.");
        }
        findings.heavyWeights().ifPresent(warnings::add);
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

    /**
     * Returns the warning that a run has failed its verdict, and the one burn-in that is on offer. That is the
     * verdict's. Otherwise it is one for rows which the files say must go; one that is only customary is not offered,
     * since the tests found no use for it.
     */
    private List<Warning> ofVerdict(Findings findings, List<String> said) {
        Optional<Warning> fromFiles = SettingSuggestions.burnIn(context.run(), context.settings());
        Optional<Remedy> cut = RemedySearch.best(context, tests)
                .map(RemedySearch.Trial::remedy)
                .filter(remedy -> remedy.burnIn().isPresent());
        List<Warning> warnings = new ArrayList<>();
        if (cut.isEmpty()
                && context.run()
                        .burnIn()
                        .advice()
                        .filter(advice -> !advice.leastRows().isEmpty())
                        .isPresent()) {
            fromFiles.ifPresent(warnings::add);
        }
        if (findings.converged() || !(context.isChain() || findings.samplerFails() || said.isEmpty())) {
            return warnings;
        }
        Reasons reasons = new Reasons(context, findings);
        String failure = reasons.headline()
                + reasons.first()
                        .filter(reason -> !said.contains(reason))
                        .map(reason -> " " + reason)
                        .orElse("");
        warnings.add(cut.filter(remedy -> remedy.leftOut().isEmpty())
                .map(remedy -> SettingSuggestions.burnIn(
                        failure
                                + fromFiles
                                        .map(advice -> " " + advice.message())
                                        .orElse(""),
                        remedy.burnIn().orElseThrow()))
                .orElse(Warning.of(failure + " The convergence tests say what to do.")));
        return warnings;
    }
}
