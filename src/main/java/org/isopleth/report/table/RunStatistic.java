package org.isopleth.report.table;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.convergence.Phrases;
import org.isopleth.analysis.estimates.Warning;
import org.isopleth.analysis.inference.Evidences;
import org.isopleth.analysis.inference.FitQuality;
import org.isopleth.analysis.inference.Likelihoods;
import org.isopleth.analysis.inference.RunEvidence;
import org.isopleth.analysis.inference.SampledParameters;
import org.isopleth.analysis.settings.Setting;
import org.isopleth.core.ParallelTasks;
import org.isopleth.diagnostics.RankTests;
import org.isopleth.latex.Label;
import org.isopleth.report.ResultTable.Cell;
import org.isopleth.samples.PosteriorConvention;

/** A figure of a whole run. One whose meaning is in doubt is left out, with a note that says why. */
enum RunStatistic {
    EVIDENCE(TableStyle.Part.EVIDENCE, "ln_z", new Label("\\ln Z", true)),
    BEST_CHI_SQUARED(TableStyle.Part.CHI_SQUARED, "best_chi2", new Label("\\chi^2_\\mathrm{best}", true)),
    R_HAT(TableStyle.Part.CONVERGENCE, "max_r_hat", new Label("Max R-hat", false)),
    EFFECTIVE_SAMPLES(TableStyle.Part.CONVERGENCE, "min_ess", new Label("Min ESS", false));

    private final TableStyle.Part part;
    private final String column;
    private final Label label;

    RunStatistic(TableStyle.Part part, String column, Label label) {
        this.part = part;
        this.column = column;
        this.label = label;
    }

    static List<RunStatistic> in(TableStyle style) {
        return Stream.of(values()).filter(each -> style.has(each.part)).toList();
    }

    /** Returns its name in CSV. */
    String column() {
        return column;
    }

    Label label() {
        return label;
    }

    /** Returns a sentence of the caption, in ASCII. */
    String meaning() {
        return switch (this) {
            case EVIDENCE -> "ln Z is the log evidence, with its standard error.";
            case BEST_CHI_SQUARED ->
                "The best chi-squared is -2 ln L; an inequality is that of the best sample, which lies above the minimum.";
            case R_HAT -> "Max R-hat is the largest rank-normalised split R-hat of the sampled parameters.";
            case EFFECTIVE_SAMPLES -> "Min ESS is the least of their bulk and tail effective sample sizes.";
        };
    }

    Cell of(Analysis run, Consumer<Warning> note) {
        return switch (this) {
            case EVIDENCE -> evidence(run, note);
            case BEST_CHI_SQUARED -> bestChiSquared(run, note);
            case R_HAT ->
                rHat(ranks(run)
                        .map(RankTests::rHat)
                        .filter(value -> !value.isNaN())
                        .max(Comparator.naturalOrder())
                        .orElse(Double.NaN));
            case EFFECTIVE_SAMPLES ->
                Cell.number(
                        ranks(run)
                                .mapToDouble(RankTests::minEffectiveSamples)
                                .min()
                                .orElse(Double.NaN),
                        0);
        };
    }

    /** Chains that are stuck apart have an infinite R-hat, which must not look like a missing one. */
    static Cell rHat(double value) {
        return Double.isNaN(value)
                ? Cell.EMPTY
                : Cell.maths(Phrases.rHat(value).replace("∞", "\\infty"), Phrases.rHat(value))
                        .of(value, Double.NaN);
    }

    private static Stream<RankTests> ranks(Analysis run) {
        return ParallelTasks.map(
                SampledParameters.of(run),
                name -> run.convergence().ofParameter(name).ranks())
                .stream();
    }

    private static Cell evidence(Analysis run, Consumer<Warning> note) {
        RunEvidence evidence = Evidences.of(run);
        Optional<String> basis = evidence.reason()
                .map(reason -> "No ln Z. " + reason)
                .or(() -> evidence.normalisation()
                        .map(used -> "ln Z is estimated from the samples. " + used.assumption()));
        Stream.concat(basis.stream(), evidence.warnings().stream())
                .map(Warning::of)
                .forEach(note);
        return Cell.measured(evidence.logZ(), evidence.error());
    }

    private static Cell bestChiSquared(Analysis run, Consumer<Warning> note) {
        Likelihoods likelihoods = Likelihoods.of(run);
        if (likelihoods.isGuessFor(run)) {
            note.accept(Warning.of("No χ². The files give only ln P, which is ln L only if all the priors are flat.")
                    .offering(new Warning.Remedy(
                            "Declare flat priors", Setting.LOG_POSTERIOR.key(), PosteriorConvention.FLAT.id())));
            return Cell.EMPTY;
        }
        Optional<String> unsettled = Evidences.whyNotSettled(run);
        Optional<FitQuality> fit = unsettled.isPresent() ? Optional.empty() : FitQuality.of(run, likelihoods);
        if (fit.isEmpty()) {
            note.accept(Warning.of("No χ². " + unsettled.orElse(likelihoods.basis())));
        }
        return fit.map(found -> found.bestExcess() > FitQuality.NEGLIGIBLE
                        ? Cell.atMost(found.bestChiSquared(), 1)
                        : Cell.number(found.bestChiSquared(), 1))
                .orElse(Cell.EMPTY);
    }
}
