package org.isopleth.analysis.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hipparchus.special.Erf;
import org.isopleth.analysis.Analysis;
import org.isopleth.core.Numbers;
import org.isopleth.edits.Edit;
import org.isopleth.edits.EditedRun;
import org.isopleth.inference.tension.SharpEdges;
import org.isopleth.samples.Bounds;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.PosteriorConvention;
import org.isopleth.samples.Samples;
import org.isopleth.samples.StatedPriors;
import org.isopleth.samples.WeightedValues;

/** The ranges of a run's flat priors, and how its edits change them: a simple cut narrows one, and a prior step shapes it. */
public final class PriorChanges {
    private static final Pattern BOUND = Pattern.compile("(\\w+)\\s*[<>]=?\\s*[-+.\\deE]+");
    /** A stored ln prior that varies by less than this is flat, apart from the rounding of the files. */
    private static final double ROUNDING = 0.02;

    private final Analysis run;
    private final List<String> sampled;

    PriorChanges(Analysis run) {
        this.run = run;
        sampled = SampledParameters.of(run);
    }

    /** Returns the sampled parameters whose range an evidence needs, and the files do not give. */
    public static List<String> rangesToSupply(Analysis run) {
        var priors = new PriorChanges(run);
        return Normalisation.conventionOf(run) == PosteriorConvention.FLAT
                ? priors.sampled.stream()
                        .filter(name -> !priors.inFiles(name)
                                .map(Parameter::bounds)
                                .orElse(Bounds.NONE)
                                .isClosed())
                        .toList()
                : List.of();
    }

    Stream<Edit> edits(Edit.Kind kind) {
        return run.edited().outcomes().stream().map(EditedRun.Outcome::edit).filter(edit -> edit.kind() == kind);
    }

    /** Returns the stored ln prior if it is the same in all rows. */
    OptionalDouble constantPrior() {
        int column = run.samples().indexOf(Parameter.LOG_PRIOR.name());
        if (column < 0) {
            return OptionalDouble.empty();
        }
        WeightedValues values =
                WeightedValues.of(run.samples().column(column), run.samples().weights());
        return values.sd() < ROUNDING ? OptionalDouble.of(values.mean()) : OptionalDouble.empty();
    }

    private Optional<Parameter> inFiles(String name) {
        Samples stored = run.run().samples();
        Parameter edited = run.samples().parameters().get(run.samples().indexOf(ownName(name)));
        return Stream.concat(Stream.of(edited.name()), edited.renames().stream())
                .filter(each -> stored.indexOf(each) >= 0)
                .findFirst()
                .map(each -> stored.parameters().get(stored.indexOf(each)));
    }

    private String ownName(String name) {
        return run.context().view().varying(name).ownName();
    }

    /** Returns the range that was sampled, in the units of the files. A user's bound counts only where the files have none. */
    Bounds sampledRange(String name) {
        Bounds stated = inFiles(name).map(Parameter::bounds).orElse(Bounds.NONE);
        Bounds inForce = SampledParameters.storedBounds(run, name);
        if (run.parameter(name).periodic() && !stated.isClosed()) {
            return inForce;
        }
        double lower = stated.hasLower() ? stated.lower() : inForce.lower();
        double upper = stated.hasUpper() ? stated.upper() : inForce.upper();
        return lower < upper ? new Bounds(lower, upper) : stated;
    }

    /** Returns that range after the cuts. */
    Bounds range(String name) {
        Bounds whole = sampledRange(name);
        Bounds cut = run.context().columns().cutBounds().getOrDefault(ownName(name), Bounds.NONE);
        double lower = Math.max(whole.lower(), cut.lower());
        double upper = Math.min(whole.upper(), cut.upper());
        return lower < upper ? new Bounds(lower, upper) : whole;
    }

    /** Returns the sampled parameter that an edit calls by this name, if its prior is known to be flat. */
    private Optional<String> flatParameter(String word) {
        return sampled.stream()
                .filter(name ->
                        ownName(name).equals(word) && !run.parameter(name).periodic())
                .filter(name -> Normalisation.conventionOf(run) == PosteriorConvention.FLAT
                        || (inFiles(name)
                                        .filter(stated -> stated.bounds().isClosed())
                                        .isPresent()
                                && (constantPrior().isPresent()
                                        || StatedPriors.Shape.FLAT.equals(run.run()
                                                .provenance()
                                                .priors()
                                                .shapes()
                                                .get(word)))))
                .findFirst();
    }

    /** Returns whether a cut only narrows flat priors. */
    boolean onlyNarrows(Edit cut) {
        return Arrays.stream(cut.get(Edit.CONDITION).split("\\s+and\\s+"))
                .map(BOUND::matcher)
                .allMatch(bound ->
                        bound.matches() && flatParameter(bound.group(1)).isPresent());
    }

    /** Returns the prior step that turns a parameter's flat prior into a Gaussian, if it has just one. */
    Optional<Edit> gaussianOn(String name) {
        List<Edit> steps = edits(Edit.Kind.PRIOR)
                .filter(edit -> flatParameter(edit.get(Edit.FORMULA)).equals(Optional.of(name)))
                .toList();
        return steps.size() == 1 ? Optional.of(steps.get(0)) : Optional.empty();
    }

    /** Returns the integral, over the range, of the factor that the edits put on a flat prior. It may be infinite. */
    double volume(String name) {
        Bounds range = range(name);
        return gaussianOn(name)
                .map(edit -> {
                    double mean = Numbers.parse(edit.get(Edit.MEAN));
                    double unit = Math.sqrt(2) * Numbers.parse(edit.get(Edit.SD));
                    DoubleUnaryOperator scaled = end -> Math.max(-30, Math.min(30, (end - mean) / unit));
                    return unit
                            * Math.sqrt(Math.PI)
                            / 2
                            * Erf.erf(scaled.applyAsDouble(range.lower()), scaled.applyAsDouble(range.upper()));
                })
                .orElse(range.width());
    }

    /** Returns whether the edits have changed the flat prior of a parameter. */
    boolean isChanged(String name) {
        return gaussianOn(name).isPresent()
                || edits(Edit.Kind.CUT)
                        .flatMap(cut -> Arrays.stream(cut.get(Edit.CONDITION).split("\\s+and\\s+")))
                        .map(BOUND::matcher)
                        .filter(Matcher::matches)
                        .anyMatch(bound -> bound.group(1).equals(ownName(name)));
    }

    /** Returns ln of the factor that the prior steps put on each row, or empty if one is of a formula or an angle. */
    Optional<double[]> logOfPriorSteps() {
        Samples samples = run.samples();
        double[] logs = new double[samples.rows()];
        for (Edit edit : edits(Edit.Kind.PRIOR).toList()) {
            int index = samples.indexOf(edit.get(Edit.FORMULA));
            if (index < 0 || samples.parameters().get(index).periodic()) {
                return Optional.empty();
            }
            double[] values = samples.column(index);
            double mean = Numbers.parse(edit.get(Edit.MEAN));
            double sd = Numbers.parse(edit.get(Edit.SD));
            Arrays.setAll(logs, row -> logs[row] - Math.pow((values[row] - mean) / sd, 2) / 2);
        }
        return Optional.of(logs);
    }

    /** Returns warnings on bounds that the user has set: those that do not count, and those that the samples contradict. */
    List<String> warningsOnBounds() {
        List<String> warnings = new ArrayList<>();
        List<String> supplied = rangesToSupply(run);
        for (String name : sampled) {
            if (!FilePrior.areAlike(range(name), SampledParameters.storedBounds(run, name))) {
                warnings.add(
                        "The evidence takes the range of " + name + " from the files, " + FilePrior.inWords(range(name))
                                + ", and not from the bounds that you set. To narrow a prior, cut the samples.");
            } else if (supplied.contains(name) && range(name).isClosed()) {
                sharpEnd(run, name, run.parameter(name).bounds())
                        .ifPresent(end -> warnings.add(
                                end + " If its prior ends there, the evidence is wrong until you correct that range."));
            }
        }
        return warnings;
    }

    /** Returns a sentence on where the samples stop inside their range, if they do. */
    static Optional<String> sharpEnd(Analysis run, String name, Bounds range) {
        return run.parameter(name).periodic()
                ? Optional.empty()
                : SharpEdges.inside(run.column(name), range).stream()
                        .mapToObj(end -> "The samples of " + name + " end sharply at " + Numbers.brief(end, 3)
                                + ", although its range is " + FilePrior.inWords(range) + ".")
                        .findFirst();
    }
}
