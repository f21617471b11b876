package org.isopleth.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.core.Numbers;
import org.isopleth.density.Density1D;
import org.isopleth.density.DensityReplicates;
import org.isopleth.density.KernelSettings;
import org.isopleth.density.MeanLikelihood;
import org.isopleth.density.PriorMask;
import org.isopleth.density.UndeclaredEdges;
import org.isopleth.density.adaptive.AdaptiveEstimator;
import org.isopleth.density.adaptive.SampleTraits;
import org.isopleth.diagnostics.DuplicateRows;
import org.isopleth.diagnostics.EffectiveSamples;
import org.isopleth.samples.Bounds;
import org.isopleth.samples.Samples;
import org.isopleth.summary.Constraint;
import org.isopleth.summary.Limit;
import org.isopleth.summary.LimitSettings;

/** The density of one parameter of an analysis, and what goes with it. */
record SingleDensity(Analysis analysis, String name) {
    /** By the estimator that the settings name. */
    Density1D chosen() {
        if (!analysis.settings().isAdaptive()) {
            return standard();
        }
        Supplier<Density1D> compute = () ->
                AdaptiveEstimator.of(standard(), analysis.marginal(name), mask(), traits(analysis, List.of(name)));
        return analysis.results()
                .get(
                        name,
                        key(),
                        Density1D.class,
                        compute,
                        density -> density.axis().size());
    }

    Density1D standard() {
        Supplier<Density1D> compute = () -> Density1D.of(analysis.marginal(name), effectiveSamples(), kernel(), mask());
        return analysis.results()
                .get(
                        name,
                        standardKey(),
                        Density1D.class,
                        compute,
                        density -> density.axis().size());
    }

    List<Object> key() {
        return analysis.settings().isAdaptive() ? List.of(standardKey(), Settings.ADAPTIVE) : standardKey();
    }

    List<Object> standardKey() {
        return List.of(analysis.results().marginalKey(name), kernel());
    }

    /** The standard estimate again, from other weights. */
    DensityReplicates replicas(double widening) {
        return DensityReplicates.of(analysis.marginal(name), standard(), widening, kernel(), mask());
    }

    Optional<double[]> meanLikelihood() {
        Density1D density = standard();
        double[] minusLogPosterior = BestFitChoice.usableMinusLogPosterior(analysis.samples());
        if (minusLogPosterior == null) {
            return Optional.empty();
        }
        Supplier<double[]> compute =
                () -> MeanLikelihood.of(analysis.marginal(name), density, minusLogPosterior, kernel());
        List<Object> key = List.of(standardKey(), "mean likelihood");
        double[] curve = analysis.results()
                .get(name, key, double[].class, compute, density.axis().size());
        return Arrays.stream(curve).allMatch(Double::isNaN) ? Optional.empty() : Optional.of(curve.clone());
    }

    double[] quantiles(double... fractions) {
        List<Object> key = List.of(
                analysis.results().marginalKey(name),
                Arrays.stream(fractions).boxed().toList());
        return analysis.results()
                .get(
                        name,
                        key,
                        double[].class,
                        () -> analysis.marginal(name).samples().quantiles(fractions),
                        fractions.length)
                .clone();
    }

    Constraint constraint() {
        return constraint(key(), this::chosen);
    }

    private Constraint constraint(List<Object> densityKey, Supplier<Density1D> density) {
        LimitSettings settings = analysis.settings().limits();
        Supplier<Constraint> compute = () -> Constraint.of(analysis.marginal(name), density.get(), settings);
        return analysis.results().get(name, List.of(densityKey, settings), Constraint.class, compute, 0);
    }

    /** Whether a limit has one tail or two can hang on the last sliver of the curve, which no estimator is sure of. */
    Optional<Warning> onKindOfLimit(Constraint constraint) {
        if (!chosen().adaptive()) {
            return Optional.empty();
        }
        List<Limit> others = constraint(standardKey(), this::standard).limits();
        List<Limit> own = constraint.limits();
        return IntStream.range(0, own.size())
                .filter(k -> own.get(k).kind() != others.get(k).kind())
                .mapToObj(k -> Warning.about(
                        name,
                        "the estimators differ on the kind of its "
                                + Numbers.percent(own.get(k).level(), 6) + " limit (adaptive: "
                                + own.get(k).kind().id() + "; standard: "
                                + others.get(k).kind().id() + "), so read nothing into the kind."))
                .findFirst();
    }

    /** Where the samples stop short although there is no bound. */
    Bounds undeclaredEdges() {
        Supplier<Bounds> compute = () -> UndeclaredEdges.undeclared(
                analysis.marginal(name), standard(), analysis.correlation(name).effectiveSamples());
        return analysis.results().get(name, standardKey(), Bounds.class, compute, 0);
    }

    static SampleTraits traits(Analysis analysis, List<String> names) {
        Samples samples = analysis.samples();
        double[] merged = analysis.results()
                .get(
                        analysis.name(),
                        List.of(analysis.results().rowsKey(), "copies merged"),
                        double[].class,
                        () -> DuplicateRows.merged(samples.columns(), samples.weights()),
                        samples.rows());

        return new SampleTraits(
                analysis.isChain(),
                merged,
                names.stream()
                        .mapToDouble(name -> RunOverview.forAMean(analysis, name))
                        .min()
                        .orElseThrow(),
                names.stream()
                        .map(name -> new SingleDensity(analysis, name).undeclaredEdges())
                        .toList());
    }

    /** For a kernel estimate. */
    double effectiveSamples() {
        Supplier<Double> compute = () -> analysis.isChain()
                ? analysis.marginal(name)
                        .effectiveSamples(analysis.correlation(name).inRows())
                : EffectiveSamples.ofIndependent(analysis.column(name).weights());
        List<Object> key = List.of(analysis.results().marginalKey(name), "effective samples");
        return analysis.results().get(name, key, Double.class, compute, 0);
    }

    private KernelSettings kernel() {
        return analysis.settings().kernel1D();
    }

    private PriorMask mask() {
        return new CutMasks(analysis).of(List.of(name));
    }
}
