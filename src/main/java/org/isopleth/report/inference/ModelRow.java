package org.isopleth.report.inference;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.inference.BayesFactor;
import org.isopleth.analysis.inference.DataSets;
import org.isopleth.analysis.inference.Evidences;
import org.isopleth.analysis.inference.FitQuality;
import org.isopleth.analysis.inference.Likelihoods;
import org.isopleth.analysis.inference.NestedRuns;
import org.isopleth.analysis.inference.RunEvidence;
import org.isopleth.latex.Labels;
import org.isopleth.report.TitledPosterior;

/**
 * The figures of one model, beside those of the model that the others are compared with.
 *
 * @param fitReason why there is no fit
 * @param bayesFactor against the reference
 * @param sameData false if the runs are known to be of different data, so that no difference between them has a meaning
 */
public record ModelRow(
        TitledPosterior run,
        RunEvidence evidence,
        Optional<NestedRuns.Result> nested,
        Optional<FitQuality> fit,
        Optional<String> fitReason,
        BayesFactor bayesFactor,
        boolean sameData) {

    /** Returns the row of a run on its own, as the reference. */
    static ModelRow of(TitledPosterior run) {
        Optional<Analysis> sampled = run.posterior().sampled();
        RunEvidence evidence = Evidences.of(run.posterior());
        Optional<Likelihoods> likelihoods = sampled.map(Likelihoods::of);
        Optional<String> unsettled = sampled.flatMap(Evidences::whyNotSettled);
        Optional<FitQuality> fit = unsettled.isPresent()
                ? Optional.empty()
                : likelihoods.flatMap(found -> FitQuality.of(sampled.orElseThrow(), found));
        return new ModelRow(
                run,
                evidence,
                sampled.flatMap(NestedRuns::of),
                fit,
                fit.isPresent() ? Optional.empty() : unsettled.or(() -> likelihoods.map(Likelihoods::basis)),
                Double.isNaN(evidence.logIntegral())
                        ? BayesFactor.of(evidence, evidence)
                        : new BayesFactor(0, 0, Optional.empty()),
                true);
    }

    ModelRow against(ModelRow reference) {
        List<String> added = Stream.concat(
                        DataSets.added(DataSets.of(run.posterior()), DataSets.of(reference.run.posterior())).stream(),
                        DataSets.unsharedReweightings(run.posterior(), reference.run.posterior()).stream())
                .toList();
        BayesFactor factor = added.isEmpty()
                ? BayesFactor.of(evidence, reference.evidence)
                : BayesFactor.missing(
                        "The two runs are not of the same data: only one has " + String.join(", ", added) + ".");
        return new ModelRow(run, evidence, nested, fit, fitReason, factor, added.isEmpty());
    }

    /** Returns whether the run has a ln P, and no evidence from its sampler or its dead points. */
    public boolean dependsOnConvention() {
        return run.posterior()
                        .sampled()
                        .filter(found -> Likelihoods.whyNoLogPosterior(found).isEmpty())
                        .isPresent()
                && evidence.method().orElse(RunEvidence.Method.CHAIN) == RunEvidence.Method.CHAIN;
    }

    public String name() {
        return Labels.plain(run.title());
    }

    /** Returns the warnings on the whole run, such as that its chains have not converged. */
    Stream<String> runWarnings() {
        return run.posterior().sampled().stream()
                .flatMap(found -> found.overview().warnings().stream())
                .map(warning -> name() + ": " + warning);
    }

    double ofFit(ToDoubleFunction<FitQuality> figure) {
        return fit.map(figure::applyAsDouble).orElse(Double.NaN);
    }

    /** Returns a figure of the fit less that of the reference. */
    double difference(ModelRow reference, ToDoubleFunction<FitQuality> figure) {
        return sameData ? ofFit(figure) - reference.ofFit(figure) : Double.NaN;
    }

    /** Returns how far the difference of two best χ² may be off, since each lies above its minimum by a random amount. */
    double bestDifferenceError(ModelRow reference) {
        double own = ofFit(FitQuality::bestExcess);
        double other = reference.ofFit(FitQuality::bestExcess);
        return Math.hypot(own - other, Math.hypot(spreadOfBest(), reference.spreadOfBest()));
    }

    /** The least of many draws of a χ² with d degrees of freedom has a Weibull distribution of shape d/2. */
    private double spreadOfBest() {
        return ofFit(found ->
                found.bestExcess() * Math.min(1, 2.6 / Math.max(found.parameters(), found.dimensionality())));
    }

    /** Returns D_KL = ⟨ln L⟩ − ln Z. */
    double klDivergence() {
        return nested.map(NestedRuns.Result::klDivergence)
                .orElseGet(() -> evidence.method().equals(Optional.of(RunEvidence.Method.CHAIN))
                        ? -ofFit(FitQuality::meanChiSquared) / 2 - evidence.logZ()
                        : Double.NaN);
    }

    double klDivergenceError() {
        return nested.map(NestedRuns.Result::klDivergenceError)
                .orElseGet(() -> Double.isNaN(klDivergence())
                        ? Double.NaN
                        : Math.hypot(evidence.error(), ofFit(FitQuality::meanError) / 2));
    }

    double dimensionalityError() {
        return nested.map(NestedRuns.Result::dimensionalityError)
                .orElseGet(() -> ofFit(FitQuality::dimensionalityError));
    }

    double dimensionality() {
        return nested.map(NestedRuns.Result::dimensionality).orElseGet(() -> ofFit(FitQuality::dimensionality));
    }

    double ofNested(ToDoubleFunction<NestedRuns.Result> figure) {
        return nested.map(figure::applyAsDouble).orElse(Double.NaN);
    }
}
