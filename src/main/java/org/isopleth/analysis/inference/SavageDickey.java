package org.isopleth.analysis.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.context.ColumnKey;
import org.isopleth.analysis.context.DerivedKey;
import org.isopleth.core.BadInputException;
import org.isopleth.core.Numbers;
import org.isopleth.edits.Edit;
import org.isopleth.inference.tension.PointDensity;
import org.isopleth.samples.Bounds;
import org.isopleth.samples.Parameter;

/**
 * The Bayes factor of a model that fixes one or two parameters, against the model that samples them (Dickey 1971).
 *
 * <pre>ln B = ln [posterior ÷ prior] at the fixed values</pre>
 *
 * @param priorError 0 if the prior is known exactly
 * @param prior says what the prior is, and where it comes from
 */
public record SavageDickey(
        PointDensity posterior, double logPrior, double priorError, String prior, List<String> warnings) {
    private record DensityKey(ColumnKey base, ColumnKey last, List<Parameter> parameters, List<Double> point)
            implements DerivedKey<PointDensity> {}

    /** Returns ln B. It is only an upper limit if the posterior's density is. */
    public double logBayesFactor() {
        return posterior.logDensity() - logPrior;
    }

    public double error() {
        return Math.hypot(posterior.error(), priorError);
    }

    /**
     * Finds the ratio at a point, whose parameters must vary in the run.
     *
     * @param priorRun samples of the prior; without them, the prior comes from the files
     */
    public static Attempt<SavageDickey> of(Analysis run, Map<String, Double> point, Optional<Analysis> priorRun) {
        return Attempt.of(() -> {
            boolean cooled = run.context().editPlan().edits().stream().anyMatch(edit -> edit.kind() == Edit.Kind.COOL);
            if (cooled || Math.abs(run.context().provenance().temperature() - 1) > 1e-6) {
                throw new BadInputException(
                        "The samples are from the posterior raised to a power. Use a run at temperature 1.");
            }
            if (point.keySet().stream()
                    .anyMatch(name -> run.context().columnKey(name).inLog())) {
                throw new BadInputException("The ratio needs the parameters themselves, and not their logarithms.");
            }
            PosteriorRows.requireSettled(run, run.name());
            priorRun.ifPresent(prior -> PosteriorRows.requireSettled(prior, prior.name()));
            return priorRun.map(prior -> withPriorRun(run, point, prior)).orElseGet(() -> withFiles(run, point));
        });
    }

    private static SavageDickey withFiles(Analysis run, Map<String, Double> point) {
        List<PriorAtPoint> priors = new ArrayList<>();
        List<Parameter> parameters = new ArrayList<>();
        point.forEach((name, value) -> {
            Parameter parameter = run.parameter(name);
            PriorAtPoint prior = PriorAtPoint.of(run, name, parameter.wrapped(value));
            priors.add(prior);
            parameters.add(parameter.periodic() ? parameter : parameter.withBounds(prior.bounds(), false));
        });
        return new SavageDickey(
                density(run, parameters, point),
                priors.stream().mapToDouble(PriorAtPoint::logDensity).sum(),
                0,
                "The prior of " + priors.stream().map(PriorAtPoint::inWords).collect(Collectors.joining(". That of "))
                        + ".",
                priors.stream().flatMap(prior -> prior.warnings().stream()).toList());
    }

    private static SavageDickey withPriorRun(Analysis run, Map<String, Double> point, Analysis prior) {
        if (ParameterShifts.shareSamples(run, prior)
                && run.context().rowsKey().equals(prior.context().rowsKey())) {
            throw new BadInputException("The prior run is the run itself. Give samples of the prior alone.");
        }
        List<Parameter> parameters = new ArrayList<>();
        point.forEach((name, value) -> parameters.add(bounded(run, prior, name, value)));
        PointDensity ofPrior = density(prior, parameters, point);
        if (ofPrior.isUpperLimit()) {
            throw new BadInputException("Too few samples of the prior run are near the point. Draw more of them.");
        }
        return new SavageDickey(
                density(run, parameters, point),
                ofPrior.logDensity(),
                ofPrior.error(),
                "The prior is estimated from " + Numbers.count(prior.samples().rows(), "sample") + " of it.",
                List.of());
    }

    /** Returns a parameter with the bounds of either run, since both end where the prior does. */
    private static Parameter bounded(Analysis run, Analysis prior, String name, double value) {
        if (!prior.varies(name)) {
            throw new BadInputException(
                    name + " does not vary in the prior run. If it has another name there, match the names.");
        }
        Parameter own = run.parameter(name);
        Parameter other = prior.parameter(name);
        if (own.periodic() || other.periodic()) {
            return own.periodic() ? own : other;
        }
        double lower = Math.max(own.bounds().lower(), other.bounds().lower());
        double upper = Math.min(own.bounds().upper(), other.bounds().upper());
        for (Analysis each : List.of(run, prior)) {
            if (!(lower < upper) || each.column(name).fractionBetween(lower, upper) < 0.999) {
                throw new BadInputException("The two runs have different ranges of " + name
                        + ", so the prior run does not sample this run's prior. Give both the same bounds and cuts.");
            }
        }
        Bounds bounds = new Bounds(lower, upper);
        if (value < lower || value > upper) {
            throw new BadInputException(
                    "The point is outside the prior of " + name + ", which is " + FilePrior.inWords(bounds) + ".");
        }
        return own.withBounds(bounds, false);
    }

    private static PointDensity density(Analysis run, List<Parameter> parameters, Map<String, Double> point) {
        List<String> names = List.copyOf(point.keySet());
        double[] values =
                point.values().stream().mapToDouble(Double::doubleValue).toArray();
        List<ColumnKey> columns = run.context().columnKeys(names);
        var key = new DensityKey(
                columns.get(0),
                columns.get(names.size() - 1),
                parameters,
                Arrays.stream(values).boxed().toList());
        return run.context()
                .cached(
                        "The density at the point",
                        key,
                        () -> PointDensity.of(PosteriorRows.continuous(run, names), parameters, values),
                        0);
    }
}
