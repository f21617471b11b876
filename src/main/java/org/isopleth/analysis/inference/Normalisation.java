package org.isopleth.analysis.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isopleth.analysis.Analysis;
import org.isopleth.core.Numbers;
import org.isopleth.edits.Edit;
import org.isopleth.edits.EditText;
import org.isopleth.latex.Labels;
import org.isopleth.samples.Bounds;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.ParameterNames;
import org.isopleth.samples.PosteriorConvention;
import org.isopleth.samples.Samples;

/**
 * What must be added to ln ∫P, the integral of the posterior in a run's files, to give its evidence.
 *
 * @param logFactor the part that is known
 * @param unknown the constants that are not known. Each cancels between two runs that both have it
 * @param assumption sentences that say what ln P was taken to include
 */
public record Normalisation(
        PosteriorConvention convention, double logFactor, List<Unknown> unknown, String assumption) {
    /** Files round their values, so a sample may pass a bound by this share of the range. */
    private static final double ROUNDING = 1e-4;

    private static final String EXTERNAL_PRIOR = "minuslogprior__";
    /** CosmoMC's column for the sum of its Gaussian priors. */
    static final String GAUSSIAN_PRIORS = "chi2_prior";

    /** The causes of an unknown constant. */
    public enum Cause {
        NO_BOUNDS,
        EXTERNAL_PRIOR,
        REWEIGHTING
    }

    /** One unknown constant, with the parameter, prior or edit that it belongs to. */
    public record Unknown(Cause cause, String name) {
        /** Returns whether the same name in another run stands for the same constant. */
        boolean canCancel() {
            return cause != Cause.NO_BOUNDS || !ParameterNames.isNumbered(name);
        }
    }

    /** Returns the convention that the user set, or else that of the files. */
    static PosteriorConvention conventionOf(Analysis run) {
        PosteriorConvention set = run.settings().convention();
        return set == PosteriorConvention.AUTO ? PosteriorConvention.of(run.run()) : set;
    }

    /** Returns why not even a ratio of evidences can be had from this run's ln P. */
    static Optional<String> whyNone(Analysis run, List<String> sampled) {
        if (conventionOf(run) == PosteriorConvention.UNKNOWN) {
            return Optional.of(whyUnknown(run.run().format()));
        }
        var priors = new PriorChanges(run);
        if (!priors.edits(Edit.Kind.CUT).allMatch(priors::onlyNarrows)) {
            return Optional.of(
                    "A cut changes the prior, and the volume that it leaves is not known. Remove the cut, or cut only"
                            + " the ranges of sampled parameters that have flat priors.");
        }
        return whyContradicted(run, priors, sampled)
                .or(() -> sampled.stream()
                        .filter(name -> isFolded(run, name)
                                || (conventionOf(run) == PosteriorConvention.FLAT
                                        && isOutOfBounds(run, name, priors.sampledRange(name))))
                        .findFirst()
                        .map(name -> "The bounds of " + name
                                + " are narrower than its samples in the files, so they are not its prior."
                                + " Set the range that was sampled."));
    }

    /** Returns how the prior that the files store contradicts the convention. */
    private static Optional<String> whyContradicted(Analysis run, PriorChanges priors, List<String> sampled) {
        OptionalDouble constant = priors.constantPrior();
        if (conventionOf(run) == PosteriorConvention.FLAT) {
            return Optional.of(
                            "The prior that the files give is not flat. If it is normalised, set log_posterior to normalised.")
                    .filter(unused -> constant.isEmpty() && run.samples().indexOf(Parameter.LOG_PRIOR.name()) >= 0);
        }
        if (run.settings().convention() == PosteriorConvention.NORMALISED && Likelihoods.isAllThatFilesGive(run)) {
            return Optional.of(
                    "The files have ln L and no prior. Set log_posterior to flat, and give each parameter its bounds."
                            + " If that column is really ln P, correct its role (the setting column[name]=log-posterior).");
        }
        double logVolume = sampled.stream()
                .mapToDouble(name -> Math.log(priors.sampledRange(name).width()))
                .sum();
        return Optional.of("The files give a prior of 1 in every row, so it is not normalised. Set log_posterior to"
                        + " flat, and give each"
                        + " parameter its bounds.")
                .filter(unused -> Math.abs(constant.orElse(1)) < ROUNDING && !(Math.abs(logVolume) < ROUNDING));
    }

    static String whyUnknown(String format) {
        String normalised = " set log_posterior to normalised.";
        return switch (format) {
            case "stan" ->
                "Stan's lp__ drops constants, and is a density of the unconstrained parameters. Compare Stan fits by"
                        + " cross-validation. If every parameter has a proper prior and no constraint, and the model uses only target +=,"
                        + normalised;
            case "arviz" ->
                "The lp of an ArviZ file is a density of the transformed parameters, and may lack constants. Compare such fits"
                        + " by cross-validation. If every prior is proper, no parameter was transformed and ln P has all its constants,"
                        + normalised;
            case "beast", "mrbayes" ->
                "The tree is sampled too, and the file does not hold it. Use the program's own stepping-stone estimate.";
            default ->
                "The files do not say what their ln P includes. If it is ln L plus the normalised prior," + normalised
                        + " If the priors are flat and it is ln L alone, set log_posterior to flat, and give each parameter its bounds.";
        };
    }

    private static boolean isOutOfBounds(Analysis run, String name, Bounds bounds) {
        double slack = ROUNDING * bounds.width();
        return bounds.isClosed()
                && !run.parameter(name).periodic()
                && Arrays.stream(SampledParameters.storedValues(run, name))
                        .anyMatch(value -> value < bounds.lower() - slack || value > bounds.upper() + slack);
    }

    /** Returns whether several turns of a parameter were wrapped onto one, which ln P does not allow for. */
    private static boolean isFolded(Analysis run, String name) {
        Samples stored = run.run().samples();
        int column = stored.indexOf(run.context().view().varying(name).ownName());
        if (column < 0 || !run.parameter(name).periodic() || conventionOf(run) == PosteriorConvention.FLAT) {
            return false;
        }
        var range = Arrays.stream(stored.column(column)).summaryStatistics();
        return range.getMax() - range.getMin()
                > (1 + 100 * ROUNDING)
                        * SampledParameters.storedBounds(run, name).width();
    }

    /** Returns the normalisation of a run for which {@link #whyNone} has no reason. */
    static Normalisation of(Analysis run, List<String> sampled) {
        PosteriorConvention convention = conventionOf(run);
        boolean isFlat = convention == PosteriorConvention.FLAT;
        boolean isSet = run.settings().convention() != PosteriorConvention.AUTO;
        var priors = new PriorChanges(run);
        List<Unknown> unknown = new ArrayList<>();
        OptionalDouble stored = isFlat ? priors.constantPrior() : OptionalDouble.empty();
        double logFactor = -stored.orElse(0);
        for (String name : sampled) {
            if (!isFlat) {
                logFactor += priors.isChanged(name)
                        ? Math.log(priors.sampledRange(name).width() / priors.volume(name))
                        : 0;
            } else if (Double.isFinite(priors.volume(name))) {
                logFactor -= Math.log(priors.volume(name));
            } else {
                // The constant is in the units in which the runs are compared.
                logFactor +=
                        Math.log(Math.abs(run.context().view().varying(name).factor()));
                unknown.add(new Unknown(Cause.NO_BOUNDS, name));
            }
        }
        if (!isSet) {
            externalPriors(run).forEach(name -> unknown.add(new Unknown(Cause.EXTERNAL_PRIOR, name)));
        }
        List<Edit> normalised = sampled.stream()
                .flatMap(name -> priors.gaussianOn(name).stream())
                .toList();
        Stream.concat(priors.edits(Edit.Kind.PRIOR), priors.edits(Edit.Kind.REWEIGHT))
                .filter(edit -> !normalised.contains(edit))
                .forEach(edit -> unknown.add(new Unknown(Cause.REWEIGHTING, EditText.of(edit))));
        String source = isSet
                ? ", as you set it."
                : run.run().provenance().convention() == PosteriorConvention.AUTO
                        ? ", as is usual for these files."
                        : ", as the files state.";
        return new Normalisation(
                convention,
                logFactor,
                List.copyOf(unknown),
                inWords(isFlat, stored.isPresent())
                        + source
                        + rangesInWords(
                                priors,
                                sampled.stream()
                                        .filter(name -> isFlat || priors.isChanged(name))
                                        .toList())
                        + (isSet && !externalPriors(run).isEmpty()
                                ? " Its further priors count as part of the likelihood."
                                : "")
                        + derivedBounds(run, sampled));
    }

    private static String inWords(boolean isFlat, boolean storesPrior) {
        if (!isFlat) {
            return "ln P is taken to include the normalised prior";
        }
        return storesPrior
                ? "The priors are taken to be flat, with the volume that the bounds give"
                : "ln P is taken to leave out the volume of flat priors";
    }

    private static String rangesInWords(PriorChanges priors, List<String> names) {
        List<String> ranges = names.stream()
                .filter(name -> Double.isFinite(priors.volume(name)))
                .map(name -> name
                        + priors.gaussianOn(name)
                                .map(edit -> " = " + edit.get(Edit.MEAN) + " ± " + edit.get(Edit.SD))
                                .orElse("")
                        + (priors.range(name).isClosed()
                                ? " from "
                                        + endInWords(
                                                priors.range(name),
                                                priors.range(name).lower()) + " to "
                                        + endInWords(
                                                priors.range(name),
                                                priors.range(name).upper())
                                : ""))
                .toList();
        return ranges.isEmpty() ? "" : " The priors are: " + listed(ranges) + ".";
    }

    /** The edge of a cut is found numerically, so a zero may come out as a tiny number. */
    private static String endInWords(Bounds range, double end) {
        return Numbers.given(Math.abs(end) < 1e-12 * range.width() ? 0 : end, 6);
    }

    private static List<String> externalPriors(Analysis run) {
        Samples stored = run.run().samples();
        return IntStream.range(0, stored.parameters().size())
                .mapToObj(index -> {
                    String name = stored.parameters().get(index).name();
                    boolean counts = name.equals(GAUSSIAN_PRIORS)
                            ? Arrays.stream(stored.column(index)).anyMatch(value -> value != 0)
                            : name.startsWith(EXTERNAL_PRIOR) && !name.equals(EXTERNAL_PRIOR + "0");
                    return counts ? name.replace(EXTERNAL_PRIOR, "") : "";
                })
                .filter(name -> !name.isEmpty())
                .toList();
    }

    private static String derivedBounds(Analysis run, List<String> sampled) {
        List<String> names = run.parameters().stream()
                .filter(parameter -> !sampled.contains(parameter.name())
                        && parameter.bounds().isClosed())
                .map(Parameter::name)
                .toList();
        return names.isEmpty()
                ? ""
                : " The bounds of derived parameters (" + listed(names)
                        + ") count as a likelihood of 0, and do not narrow the prior.";
    }

    /** Returns why ln Z is not known, and what to supply, if any of these constants is unknown. */
    public Optional<String> whyIncomplete(List<Unknown> constants) {
        return Arrays.stream(Cause.values())
                .flatMap(cause -> {
                    List<String> names = constants.stream()
                            .filter(each -> each.cause == cause)
                            .map(Unknown::name)
                            .toList();
                    return names.isEmpty()
                            ? Stream.empty()
                            : Stream.of(sentencesOn(cause, Labels.shortened(listed(names), 200)));
                })
                .reduce((first, second) -> first + " " + second);
    }

    private String sentencesOn(Cause cause, String names) {
        return switch (cause) {
            case NO_BOUNDS ->
                "The volume of the prior is not known without both bounds of " + names
                        + ". Give the range of each (the setting limits[name]).";
            case EXTERNAL_PRIOR ->
                "ln P has a further prior (" + names + "), whose normalisation is not known. Only if it stands for more"
                        + " data, and not for a prior, set log_posterior to " + convention.id() + ".";
            case REWEIGHTING ->
                "The normalisation of a reweighting (" + names
                        + ") is not known. It cancels in ln B if both models have it.";
        };
    }

    private static String listed(List<String> names) {
        return names.size() <= 6
                ? String.join(", ", names)
                : String.join(", ", names.subList(0, 5)) + " and " + (names.size() - 5) + " more";
    }
}
