package org.isopleth.analysis.inference;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.context.BestFitChoice;
import org.isopleth.core.Numbers;
import org.isopleth.edits.Edit;
import org.isopleth.edits.EditedRun;
import org.isopleth.samples.BestFit;
import org.isopleth.samples.ColumnRole;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.PosteriorConvention;
import org.isopleth.samples.Provenance;
import org.isopleth.samples.Samples;

/**
 * The log-likelihood of each row of a run, or the reason why it is not known. A reweight step counts as more data, and a prior step does not.
 *
 * @param logLikelihood one for each row of {@link Analysis#samples}; empty if there is a reason
 * @param basis where the values come from and what was assumed, as a sentence; or else the reason
 */
public record Likelihoods(Optional<double[]> logLikelihood, String basis) {
    private static final String MINUS_LOG_PRIOR = "minuslogprior";
    private static final String FROM_FLAT_PRIORS = "ln L is taken to be ln P, as it is if the priors are flat.";

    public static Likelihoods of(Analysis run) {
        Optional<String> reason = whyNoLogPosterior(run);
        if (reason.isPresent()) {
            return new Likelihoods(Optional.empty(), reason.get());
        }
        Samples samples = run.samples();
        Provenance provenance = run.run().provenance();
        if (samples.indexOf(MINUS_LOG_PRIOR) >= 0) {
            return plusColumn(run, MINUS_LOG_PRIOR, 1);
        }
        if (samples.indexOf(Parameter.LOG_PRIOR.name()) >= 0) {
            double[] prior = samples.column(samples.indexOf(Parameter.LOG_PRIOR.name()));
            return less(run, row -> prior[row], "ln L is ln P without the prior that the files give.");
        }
        if (provenance.has(ColumnRole.LOG_PRIOR)) {
            return new Likelihoods(
                    Optional.empty(), "Only one of the combined runs gives its prior, so ln L is not known.");
        }
        if (isAllThatFilesGive(run)) {
            return less(run, row -> 0, "ln L is as the files give it.");
        }
        if (Normalisation.conventionOf(run) == PosteriorConvention.FLAT) {
            return samples.indexOf(Normalisation.GAUSSIAN_PRIORS) >= 0
                    ? plusColumn(run, Normalisation.GAUSSIAN_PRIORS, 0.5)
                    : less(run, row -> 0, FROM_FLAT_PRIORS);
        }
        if (Normalisation.conventionOf(run) == PosteriorConvention.UNKNOWN) {
            return new Likelihoods(
                    Optional.empty(), Normalisation.whyUnknown(run.run().format()));
        }
        return new Likelihoods(
                Optional.empty(),
                "The files do not separate the likelihood from the prior. Add a column named loglike or logprior.");
    }

    /** Returns whether the run's ln P stands in for ln L, although neither the user nor the files say that its priors are flat. */
    public boolean isGuessFor(Analysis run) {
        return basis.equals(FROM_FLAT_PRIORS)
                && run.settings().convention() != PosteriorConvention.FLAT
                && run.run().provenance().convention() != PosteriorConvention.FLAT;
    }

    /** Returns whether the files have ln L, and neither a prior nor a posterior. */
    static boolean isAllThatFilesGive(Analysis run) {
        Provenance provenance = run.run().provenance();
        return Stream.of(ColumnRole.LOG_POSTERIOR, ColumnRole.MINUS_LOG_POSTERIOR, ColumnRole.LOG_PRIOR)
                        .noneMatch(provenance::has)
                && (provenance.has(ColumnRole.LOG_LIKELIHOOD)
                        || provenance.has(ColumnRole.CHI_SQUARED)
                        || NestedRuns.deadPoints(run).isPresent());
    }

    /** Returns why the run has no ln P that is the logarithm of its posterior. */
    public static Optional<String> whyNoLogPosterior(Analysis run) {
        if (run.edited().outcomes().stream().anyMatch(step -> step.edit().kind() == Edit.Kind.SAMPLE_PRIOR)) {
            return Optional.of("These are samples of a prior, and not of a posterior.");
        }
        if (run.run().format().equals("example")
                && Normalisation.conventionOf(run) == PosteriorConvention.UNKNOWN
                && NestedRuns.deadPoints(run).isEmpty()) {
            return Optional.of(
                    "This example was drawn directly, with no data or prior behind it. The two toy expansion runs (example:lcdm and example:wcdm) have both.");
        }
        double[] values = BestFitChoice.usableMinusLogPosterior(run.samples());
        if (values == null) {
            return Optional.of(
                    "The files have no ln P or ln L. Supply the run with that column, named logpost or loglike.");
        }
        if (!Arrays.stream(values).allMatch(Double::isFinite)) {
            return Optional.of("ln P is not finite in every row. Remove those rows from the files.");
        }
        double power = run.edited().outcomes().stream()
                .map(EditedRun.Outcome::edit)
                .filter(edit -> edit.kind() == Edit.Kind.COOL)
                .mapToDouble(edit -> Numbers.parse(edit.get(Edit.POWER)))
                .reduce(1 / run.context().provenance().temperature(), (first, second) -> first * second);
        return Math.abs(power - 1) < 1e-6
                ? Optional.empty()
                : Optional.of("The rows sample the posterior to the power " + Numbers.brief(power, 4)
                        + ", and not the posterior itself. Cool them to a power of 1.");
    }

    /** Returns ln P of each row, for a run that has it. */
    static double[] logPosterior(Analysis run) {
        return Arrays.stream(Objects.requireNonNull(run.samples().minusLogPosterior()))
                .map(value -> -value)
                .toArray();
    }

    private static Likelihoods plusColumn(Analysis run, String name, double factor) {
        double[] column = run.samples().column(run.samples().indexOf(name));
        return less(run, row -> -factor * column[row], "ln L is ln P without the prior in the column " + name + ".");
    }

    private static Likelihoods less(Analysis run, IntToDoubleFunction logPrior, String basis) {
        double[] logs = logPosterior(run);
        Optional<double[]> steps = new PriorChanges(run).logOfPriorSteps();
        if (steps.isEmpty()) {
            return new Likelihoods(
                    Optional.empty(),
                    "A prior step on a formula or an angle cannot be taken out of ln P. Derive a parameter, and put the prior on that.");
        }
        Arrays.setAll(logs, row -> logs[row] - logPrior.applyAsDouble(row) - steps.get()[row]);
        return Arrays.stream(logs).allMatch(Double::isFinite)
                ? new Likelihoods(Optional.of(logs), basis)
                : new Likelihoods(Optional.empty(), "The prior is not finite in every row, so ln L is not known.");
    }

    /** Returns the χ² of the best fit that a minimiser stored, or NaN if there is none or its prior is not known. */
    static double chiSquaredAtMinimum(Analysis run) {
        return run.bestFit()
                .filter(point -> point.origin() == BestFit.Origin.MINIMISER
                        && run.samples().indexOf(Parameter.LOG_PRIOR.name()) < 0)
                .map(point -> {
                    if (run.samples().indexOf(MINUS_LOG_PRIOR) >= 0) {
                        return point.values().getOrDefault("chi2", Double.NaN);
                    }
                    double missing = run.samples().indexOf(Normalisation.GAUSSIAN_PRIORS) >= 0 ? Double.NaN : 0;
                    return 2 * point.minusLogPosterior()
                            - point.values().getOrDefault(Normalisation.GAUSSIAN_PRIORS, missing);
                })
                .orElse(Double.NaN);
    }
}
