package org.isopleth.analysis.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.Posterior;
import org.isopleth.analysis.context.ColumnKey;
import org.isopleth.analysis.context.DerivedKey;
import org.isopleth.analysis.context.RowsKey;
import org.isopleth.core.Numbers;
import org.isopleth.inference.evidence.ChainEvidence;
import org.isopleth.samples.Bounds;
import org.isopleth.samples.Evidence;

/** Finds the evidence of a run: as its sampler states it, else from its dead points, else from its samples and their ln P. */
public final class Evidences {
    /** A parameter with no more values than this is discrete, and so has no density. */
    private static final int MAX_DISCRETE_VALUES = 30;

    private record EstimateKey(RowsKey base, List<ColumnKey> columns, List<Bounds> periods)
            implements DerivedKey<ChainEvidence> {}

    private Evidences() {}

    /** Returns the evidence of any dataset. Only one with samples has any. */
    public static RunEvidence of(Posterior dataset) {
        return dataset.sampled()
                .map(Evidences::ofRun)
                .orElseGet(() -> RunEvidence.missing("It has no samples and no likelihood, so it has no evidence."));
    }

    private static RunEvidence ofRun(Analysis run) {
        Optional<String> unfinished = NestedRuns.whyUnfinished(run);
        if (unfinished.isPresent()) {
            return RunEvidence.missing(unfinished.get());
        }
        Optional<NestedRuns.Result> nested = NestedRuns.of(run);
        List<String> warnings = nested.map(NestedRuns.Result::warnings).orElse(List.of());
        Optional<Evidence> stated =
                run.context().provenance().evidence().filter(own -> own.error() > 0 || nested.isEmpty());
        if (stated.isPresent()
                && nested.isPresent()
                && stated.get()
                        .contradicts(nested.get().logEvidence(), nested.get().logEvidenceError())) {
            return settled(stated.get(), nested.get(), fromSamples(run));
        }
        return stated.map(own -> RunEvidence.known(RunEvidence.Method.SAMPLER, own.logZ(), own.error(), warnings))
                .or(() -> nested.map(found -> RunEvidence.known(
                        RunEvidence.Method.NESTED, found.logEvidence(), found.logEvidenceError(), warnings)))
                .orElseGet(() -> fromSamples(run));
    }

    /** Decides between a stated evidence and a different one from the dead points, by a third from the samples. */
    private static RunEvidence settled(Evidence stated, NestedRuns.Result nested, RunEvidence third) {
        var dead = new Evidence(nested.logEvidence(), nested.logEvidenceError());
        boolean deadHolds = third.reason().isEmpty() && !dead.contradicts(third.logZ(), third.error());
        boolean statedHolds = third.reason().isEmpty() && !stated.contradicts(third.logZ(), third.error());
        List<String> warnings = new ArrayList<>(nested.warnings());
        if (deadHolds == statedHolds) {
            warnings.add("The stated ln Z is given with that difference as its error.");
            return RunEvidence.known(
                    RunEvidence.Method.SAMPLER, stated.logZ(), Math.abs(stated.logZ() - dead.logZ()), warnings);
        }
        RunEvidence.Method method = deadHolds ? RunEvidence.Method.NESTED : RunEvidence.Method.SAMPLER;
        warnings.add("The samples and their ln P give " + new Evidence(third.logZ(), third.error()).inWords()
                + ", so the value from " + method.source() + " is used.");
        Evidence chosen = deadHolds ? dead : stated;
        return RunEvidence.known(method, chosen.logZ(), chosen.error(), warnings);
    }

    private static RunEvidence fromSamples(Analysis run) {
        List<String> sampled = SampledParameters.of(run);
        Optional<String> reason = Likelihoods.whyNoLogPosterior(run)
                .or(() -> Normalisation.whyNone(run, sampled))
                .or(() -> whyNoDensity(run, sampled))
                .or(() -> whyNotSettled(run));
        if (reason.isPresent()) {
            return RunEvidence.missing(reason.get());
        }
        double effective = SampledParameters.effectiveSamples(run, sampled);
        var key = new EstimateKey(
                run.context().rowsKey(),
                run.context().columnKeys(sampled),
                sampled.stream()
                        .map(run::parameter)
                        .map(each -> each.periodic() ? each.bounds() : Bounds.NONE)
                        .toList());
        ChainEvidence estimate = run.context()
                .cached(
                        "The evidence",
                        key,
                        () -> ChainEvidence.of(
                                sampled.stream()
                                        .map(name -> SampledParameters.storedValues(run, name))
                                        .toArray(double[][]::new),
                                run.samples().weights(),
                                Likelihoods.logPosterior(run),
                                effective,
                                run.isChain()),
                        0);
        if (estimate.failure().isPresent()) {
            return RunEvidence.missing(inWords(estimate.failure().get(), run, effective));
        }
        Normalisation normalisation = Normalisation.of(run, sampled);
        return new RunEvidence(
                Optional.of(RunEvidence.Method.CHAIN),
                estimate.logZ() + normalisation.logFactor(),
                estimate.error(),
                Optional.of(normalisation),
                Optional.of(estimate),
                normalisation.whyIncomplete(normalisation.unknown()),
                new PriorChanges(run).warningsOnBounds());
    }

    private static Optional<String> whyNoDensity(Analysis run, List<String> sampled) {
        if (sampled.isEmpty()) {
            return Optional.of("No parameter is marked as sampled. List them in the setting sampled_parameters.");
        }
        if (sampled.size() > ChainEvidence.MAX_DIMENSIONS) {
            return Optional.of("An evidence is estimated for up to " + ChainEvidence.MAX_DIMENSIONS
                    + " sampled parameters, and" + " this run has " + sampled.size()
                    + ". If some are derived, list the others in the setting sampled_parameters.");
        }
        for (String name : sampled) {
            if (run.column(name).missing() > 0) {
                return Optional.of(
                        name + " is not finite in every row. If it is derived, list the other parameters in the setting"
                                + " sampled_parameters.");
            }
            double[] values = run.column(name).values();
            if (values.length > 10 * MAX_DISCRETE_VALUES
                    && Arrays.stream(values)
                                    .distinct()
                                    .limit(MAX_DISCRETE_VALUES + 1)
                                    .count()
                            <= MAX_DISCRETE_VALUES) {
                return Optional.of(
                        name + " takes only a few values, and the method needs continuous parameters. If its values"
                                + " were rounded, write the chain with more digits.");
            }
        }
        return Optional.empty();
    }

    /** Rows from before a chain has settled, or from a stray chain, would raise ln Z by their share of the weight. */
    public static Optional<String> whyNotSettled(Analysis run) {
        return !run.isChain() || run.convergence().outcome().passes()
                ? Optional.empty()
                : run.convergence()
                        .verdict()
                        .remedy()
                        .map(remedy -> "Some rows are not yet samples of the posterior. " + remedy.action() + ".");
    }

    private static String inWords(ChainEvidence.Failure failure, Analysis run, double effective) {
        int dimensions = SampledParameters.of(run).size();
        List<String> leftOut = SampledParameters.leftOut(run);
        if (failure == ChainEvidence.Failure.HEAVY_TAIL && !leftOut.isEmpty()) {
            return "A sampled parameter seems to be missing, and the setting sampled_parameters leaves out "
                    + String.join(", ", leftOut.subList(0, Math.min(6, leftOut.size())))
                    + ". List those of all the models: a name that a run lacks is ignored.";
        }
        if (FitQuality.of(run, Likelihoods.of(run))
                .filter(FitQuality::lacksParameters)
                .isPresent()) {
            return "ln P varies far more than these " + Numbers.count(dimensions, "parameter")
                    + " can explain, so some that were sampled seem to be missing from the files. Supply the chains with all of them.";
        }
        String derived = "list the sampled ones in the setting sampled_parameters.";
        return switch (failure) {
            case TOO_FEW_SAMPLES ->
                "The run has " + Numbers.count(Math.round(effective), "effective sample") + ". With "
                        + Numbers.count(dimensions, "parameter") + ", an evidence needs "
                        + ChainEvidence.neededSamples(dimensions)
                        + " or more in its main peak. Run the sampler for longer.";
            case DEPENDENT_PARAMETERS ->
                "Some parameters follow from the others, but are not marked as derived. Mark them, or " + derived;
            case HEAVY_TAIL ->
                "A few samples decide the estimate, so it cannot be trusted. The shape is too difficult for "
                        + Numbers.count(Math.round(effective), "effective sample")
                        + ", or a sampled parameter is missing from the files. Run the sampler for longer, or use nested sampling.";
            case MISMATCH ->
                "The samples do not follow their ln P over these " + Numbers.count(dimensions, "parameter")
                        + ". The column may not be ln P, or the chains may not have mixed. If some parameters are derived, "
                        + derived;
        };
    }
}
