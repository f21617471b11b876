package org.isopleth.analysis.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.isopleth.analysis.Analysis;
import org.isopleth.core.BadInputException;
import org.isopleth.edits.Edit;
import org.isopleth.formula.Condition;
import org.isopleth.formula.Formula;
import org.isopleth.inference.tension.QuadraticFit;
import org.isopleth.inference.tension.SharpEdges;
import org.isopleth.samples.Bounds;
import org.isopleth.samples.ColumnRole;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.Samples;
import org.isopleth.samples.StatedPriors;
import org.isopleth.samples.WeightedValues;

/**
 * The prior density of one sampled parameter at a value, from what the files say.
 *
 * @param bounds the range of the prior, at which the posterior ends too
 * @param inWords its shape and range, and where they come from
 */
record PriorAtPoint(double logDensity, Bounds bounds, String inWords, List<String> warnings) {
    static final String SUPPLY = "Give a run of prior samples.";

    private static final Pattern LOG_PRIOR =
            Pattern.compile("(minus_?)?(log|ln|l)_?prior(__.*|_?value)?|prior|chi2_prior");
    /** A log-prior that changes by less than this over the posterior counts as flat. */
    private static final double MAX_EFFECT = 0.02;

    private static final int MAX_FITTED = 100;
    /** The programs of these formats keep their priors in the model, which is not in the files. */
    private static final Pattern MODEL_PRIORS = Pattern.compile("stan|arviz|coda|beast|mrbayes");

    /** Throws a {@link BadInputException} that says why the prior is not known. */
    static PriorAtPoint of(Analysis run, String name, double value) {
        if (!SampledParameters.of(run).contains(name)) {
            throw new BadInputException(name + " is derived, so its prior is not in the files. " + SUPPLY);
        }
        FilePrior file = FilePrior.of(run, name);
        List<String> warnings = new ArrayList<>();
        checkFurtherPriors(run, name, file, warnings);
        boolean isCut = checkEdits(run, name);
        if (run.context().editPlan().edits().stream().anyMatch(edit -> edit.kind() == Edit.Kind.REWEIGHT)) {
            warnings.add("The reweighting counts as more data. If it changes the prior instead, the ratio is wrong."
                    + " Give a run of prior samples with the same edit.");
        }
        StatedPriors.Shape shape = file.shape().orElse(StatedPriors.Shape.FLAT);
        if (shape.family() == StatedPriors.Family.OTHER) {
            throw new BadInputException("The prior of " + name + " is “" + shape.name()
                    + "”, whose density Isopleth does not know. " + SUPPLY);
        }
        if (file.shape().isEmpty() || !run.run().provenance().priors().further().isEmpty()) {
            checkColumnsOfPriors(run, name, file.shape().isPresent());
        }
        if (file.shape().isEmpty() && MODEL_PRIORS.matcher(run.run().format()).matches()) {
            warnings.add(
                    "The prior of " + name + " is in the model, which the files lack. It is taken as flat. If it is"
                            + " not, the ratio is wrong. " + SUPPLY);
        }
        Bounds bounds = range(run, name, file, isCut, warnings);
        if (value < bounds.lower() || value > bounds.upper()) {
            throw new BadInputException("The point is outside the prior of " + name + ", which is "
                    + FilePrior.inWords(bounds) + ". The simpler model must be a special case of this one.");
        }
        double factor = file.factor();
        double logDensity =
                shape.logDensity(value / factor, new Bounds(bounds.lower() / factor, bounds.upper() / factor))
                        - Math.log(factor);
        if (!Double.isFinite(logDensity)) {
            throw new BadInputException(
                    bounds.isClosed()
                            ? "The prior density of " + name
                                    + " is zero or infinite at the point, so there is no ratio."
                            : "The files give no range for the prior of " + name
                                    + ". If it is flat, set both of its bounds. If"
                                    + " not, give a run of prior samples.");
        }
        if (!run.parameter(name).periodic()
                && SharpEdges.stopAt(
                        run.column(name), bounds, value, SampledParameters.effectiveSamples(run, List.of(name)))) {
            throw new BadInputException("The samples of " + name + " end sharply at the point, although its range is "
                    + FilePrior.inWords(bounds) + ". If its prior ends there, correct that range.");
        }
        PriorChanges.sharpEnd(run, name, bounds)
                .ifPresent(end -> warnings.add(
                        end + " If its prior ends there, the ratio is wrong until you correct that range."));
        warnings.addAll(edges(run, name));
        String words = name + " is " + (file.shape().isEmpty() ? "taken as " : "") + shape.inWords() + " "
                + FilePrior.inWords(bounds) + (file.shape().isEmpty() ? ", since no shape is stated" : "");
        return new PriorAtPoint(logDensity, bounds, words, warnings);
    }

    private static void checkFurtherPriors(Analysis run, String name, FilePrior file, List<String> warnings) {
        for (StatedPriors.Further further : run.run().provenance().priors().further()) {
            if (further.parameters().contains(file.name())) {
                throw new BadInputException("The prior “" + further.name() + "” also uses " + name
                        + ", so that parameter's own prior is not its complete prior. " + SUPPLY);
            }
            if (further.parameters().isEmpty()
                    || !further.parameters().stream()
                            .allMatch(run.run().provenance().priors().shapes()::containsKey)) {
                warnings.add("The run also has a prior or a constraint named “" + further.name()
                        + "”. If that depends on " + name + ", the ratio is wrong. " + SUPPLY);
            }
        }
    }

    /** Refuses the edits that change this parameter's prior in an unknown way. Returns whether a cut narrows its range. */
    private static boolean checkEdits(Analysis run, String name) {
        boolean isCut = false;
        String own = run.matchOf(name).ownName();
        String inFiles = FilePrior.of(run, name).name();
        for (Edit edit : run.context().editPlan().edits()) {
            List<List<String>> uses = switch (edit.kind()) {
                case CUT ->
                    parts(Condition.parse(edit.get(Edit.CONDITION)))
                            .map(Condition::names)
                            .toList();
                case PRIOR -> List.of(Formula.parse(edit.get(Edit.FORMULA)).names());
                default -> List.of();
            };
            for (List<String> names : uses) {
                boolean usesIt = names.contains(own) || names.contains(inFiles);
                if (usesIt && names.size() == 1 && edit.kind() == Edit.Kind.CUT) {
                    isCut = true;
                } else if (usesIt || !names.stream().allMatch(each -> isSampledInFiles(run, each))) {
                    throw new BadInputException("The edit “" + edit.kind().word() + "” on " + String.join(", ", names)
                            + (usesIt ? " changes" : " may change") + " the prior of " + name
                            + ". Remove it, or give a run of prior samples with the same edit.");
                }
            }
        }
        return isCut;
    }

    private static Stream<Condition> parts(Condition condition) {
        return condition instanceof Condition.Joined joined && joined.all()
                ? joined.parts().stream().flatMap(PriorAtPoint::parts)
                : Stream.of(condition);
    }

    private static boolean isSampledInFiles(Analysis run, String name) {
        return run.run().samples().parameters().stream()
                .anyMatch(each -> each.name().equals(name) && !each.derived());
    }

    /** Refuses a parameter on which a stored log-prior depends. Cobaya's first such column holds the stated priors. */
    private static void checkColumnsOfPriors(Analysis run, String name, boolean onlyExternal) {
        List<String> names = SampledParameters.of(run).stream()
                .filter(each -> !isLogPrior(each))
                .toList();
        if (!names.contains(name) || names.size() > MAX_FITTED) {
            return;
        }
        Samples samples = run.samples();
        Map<String, double[]> columns = new LinkedHashMap<>();
        for (Parameter column : samples.parameters()) {
            String own = column.name();
            if (onlyExternal ? own.startsWith("minuslogprior__") && !own.equals("minuslogprior__0") : isLogPrior(own)) {
                columns.put("The column " + own, samples.column(samples.indexOf(own)));
            }
        }
        if (!onlyExternal && run.run().provenance().has(ColumnRole.LOG_PRIOR)) {
            Likelihoods.of(run).logLikelihood().ifPresent(logLikelihood -> {
                double[] logs = Likelihoods.logPosterior(run);
                Arrays.setAll(logs, row -> logs[row] - logLikelihood[row]);
                columns.put("The stored ln prior", logs);
            });
        }
        columns.forEach((title, values) -> QuadraticFit.of(PosteriorRows.of(run, names, values), false)
                .filter(fit -> fit.effectOf(names.indexOf(name)) > MAX_EFFECT + fit.residual() / 5)
                .ifPresent(fit -> {
                    throw new BadInputException(title + " changes with " + name + ", so its prior is not "
                            + (onlyExternal ? "only the stated one. " : "flat. ") + SUPPLY);
                }));
    }

    private static boolean isLogPrior(String name) {
        return LOG_PRIOR.matcher(name.toLowerCase(Locale.ROOT)).matches();
    }

    /** Returns the files' range, with the user's bounds where the files have none, or where a cut has removed samples. */
    private static Bounds range(Analysis run, String name, FilePrior file, boolean isCut, List<String> warnings) {
        Bounds stored = file.shownBounds();
        Bounds set = run.parameter(name).bounds();
        Bounds bounds = new Bounds(
                stored.hasLower() || file.shape().isPresent() ? stored.lower() : set.lower(),
                stored.hasUpper() || file.shape().isPresent() ? stored.upper() : set.upper());
        if (isCut) {
            bounds = afterCuts(run, name, file, bounds);
        } else if (!FilePrior.areAlike(bounds, set)) {
            warnings.add("The prior of " + name + " has the range in the files, " + FilePrior.inWords(bounds)
                    + ", and not the bounds that you set. To narrow a prior, cut the samples.");
        }
        WeightedValues column = run.column(name);
        double slack = 1e-3 * column.sd();
        if (column.min() < bounds.lower() - slack || column.max() > bounds.upper() + slack) {
            throw new BadInputException("The samples of " + name + " go beyond its range, " + FilePrior.inWords(bounds)
                    + ", so that is not the range of its prior. Correct it.");
        }
        return bounds;
    }

    private static Bounds afterCuts(Analysis run, String name, FilePrior file, Bounds whole) {
        var allowed = run.edited().cuts().region(List.of(run.matchOf(name).ownName()));
        return SharpEdges.allowedRange(whole, value -> allowed.test(new double[] {value / file.factor()}))
                .orElseThrow(() -> new BadInputException("The cut leaves no single finite range for the prior of "
                        + name + ". Remove it, or give a run of prior samples with the same cut."));
    }

    /** Warns of a sharp edge in the sum or difference with another parameter, which a constraint such as w + wa < 0 makes. */
    private static List<String> edges(Analysis run, String name) {
        return SampledParameters.of(run).stream()
                .filter(other -> !other.equals(name))
                .limit(MAX_FITTED)
                .filter(other -> Math.abs(Math.log10(
                                run.column(other).sd() / run.column(name).sd()))
                        < 1.5)
                .flatMap(other -> SharpEdges.slanted(PosteriorRows.of(run, List.of(name, other))).stream()
                        .map(sign -> "The samples end sharply in " + name + " " + sign + " " + other
                                + ". If a constraint in" + " the prior does that, the prior of " + name
                                + " is not as taken here, and the ratio is wrong. " + SUPPLY))
                .toList();
    }
}
