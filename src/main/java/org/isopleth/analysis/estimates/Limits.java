package org.isopleth.analysis.estimates;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.isopleth.analysis.context.AnalysisContext;
import org.isopleth.analysis.context.DerivedKey;
import org.isopleth.core.BadInputException;
import org.isopleth.core.Numbers;
import org.isopleth.density.Density1D;
import org.isopleth.density.EstimateMethod;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.WeightedValues;
import org.isopleth.summary.Constraint;
import org.isopleth.summary.Limit;
import org.isopleth.summary.LimitErrors;
import org.isopleth.summary.LimitSettings;

/** The credible limits of each parameter of an analysis, with their sampling errors. */
public final class Limits {
    private final AnalysisContext context;
    private final Marginals marginals;
    private final EffectiveSizes sizes;
    private final Densities1D densities;
    private final SamplingNoise noise;

    private record ConstraintKey(Densities1D.DensityKey base, LimitSettings settings)
            implements DerivedKey<Constraint> {}

    private record ErrorsKey(ConstraintKey base) implements DerivedKey<LimitErrors> {}

    public Limits(
            AnalysisContext context,
            Marginals marginals,
            EffectiveSizes sizes,
            Densities1D densities,
            SamplingNoise noise) {
        this.context = context;
        this.marginals = marginals;
        this.sizes = sizes;
        this.densities = densities;
        this.noise = noise;
    }

    public Constraint constraint(String name) {
        return constraint(name, key(densities.key(name)), () -> densities.of(name));
    }

    /** Returns the limits, or empty if they cannot be found. The summary then says why. */
    public Optional<Constraint> ifFound(String name) {
        try {
            return Optional.of(constraint(name));
        } catch (BadInputException error) {
            return Optional.empty();
        }
    }

    /** Returns the row of a limit table. If the limits cannot be found, the row has a warning in their place. */
    public ParameterSummary summary(String name) {
        WeightedValues column = context.column(name);
        Parameter parameter = context.parameter(name);
        try {
            Constraint constraint = constraint(name);
            return new ParameterSummary(
                    parameter,
                    column.mean(),
                    column.sd(),
                    constraint,
                    errors(name, constraint),
                    densities.of(name).method(),
                    warnings(name));
        } catch (BadInputException error) {
            Warning warning = Warning.of(String.valueOf(error.getMessage()));
            return new ParameterSummary(
                    parameter, column.mean(), column.sd(), null, null, EstimateMethod.STANDARD, List.of(warning));
        }
    }

    /** Returns the warnings on a parameter's density and limits. */
    public List<Warning> warnings(String name) {
        Constraint constraint = constraint(name);
        List<Warning> warnings = new ArrayList<>(densities.warnings(name));
        constraint.warnings().forEach(warning -> warnings.add(Warning.about(name, warning)));
        constraint.correctionNote().ifPresent(note -> warnings.add(Warning.onRepair(name, note)));
        disagreementOnKind(name, constraint).ifPresent(warnings::add);
        return List.copyOf(warnings);
    }

    private ConstraintKey key(Densities1D.DensityKey density) {
        return new ConstraintKey(density, context.settings().limits());
    }

    private Constraint constraint(String name, ConstraintKey key, Supplier<Density1D> density) {
        return context.cached(
                name,
                key,
                () -> Constraint.of(
                        marginals.of(name), density.get(), key.settings(), densities.samplesForFeatures(List.of(name))),
                0);
    }

    private LimitErrors errors(String name, Constraint constraint) {
        Supplier<LimitErrors> compute = () -> LimitErrors.of(
                constraint,
                marginals.of(name),
                densities.of(name),
                noise.meanErrors(context.column(name).weights()),
                () -> noise.relativeErrorOfMean(name, marginals.of(name)),
                () -> noise.replicates(name, densities.of(name)));
        return context.cached(name, new ErrorsKey(key(densities.key(name))), compute, 0);
    }

    /**
     * Warns if the two estimators give different kinds of limit. Whether a limit has one tail or two can depend on the
     * very end of the curve, where no estimator is accurate.
     */
    private Optional<Warning> disagreementOnKind(String name, Constraint constraint) {
        if (!densities.of(name).method().equals(EstimateMethod.ADAPTIVE)) {
            return Optional.empty();
        }
        List<Limit> standard = constraint(name, key(densities.standardKey(name)), () -> densities.standard(name))
                .limits();
        List<Limit> adaptive = constraint.limits();
        return IntStream.range(0, adaptive.size())
                .filter(k -> adaptive.get(k).kind() != standard.get(k).kind())
                .mapToObj(k -> Warning.about(
                        name,
                        "the estimators differ on the kind of its "
                                + Numbers.percent(adaptive.get(k).level(), 6) + " limit (adaptive: "
                                + adaptive.get(k).kind().id() + "; standard: "
                                + standard.get(k).kind().id() + "), so draw no conclusion from the kind."))
                .findFirst();
    }
}
