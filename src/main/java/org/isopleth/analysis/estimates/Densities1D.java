package org.isopleth.analysis.estimates;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.isopleth.analysis.context.AnalysisContext;
import org.isopleth.analysis.context.BestFitChoice;
import org.isopleth.analysis.context.DerivedKey;
import org.isopleth.analysis.context.RowsKey;
import org.isopleth.analysis.settings.EstimatorChoice;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.density.Density1D;
import org.isopleth.density.DensityReplicates;
import org.isopleth.density.EstimateMethod.Misfit;
import org.isopleth.density.KernelSettings;
import org.isopleth.density.Marginal;
import org.isopleth.density.MeanLikelihood;
import org.isopleth.density.PriorMask;
import org.isopleth.density.UndeclaredEdges;
import org.isopleth.density.adaptive.AdaptiveEstimator;
import org.isopleth.density.adaptive.SampleTraits;
import org.isopleth.density.repair.CurveRepair;
import org.isopleth.density.repair.MisfitCheck;
import org.isopleth.density.repair.RepairRequest;
import org.isopleth.diagnostics.CorrelationLength;
import org.isopleth.diagnostics.EffectiveSamples;
import org.isopleth.samples.Bounds;
import org.isopleth.samples.DuplicateRows;
import org.isopleth.samples.Samples;
import org.isopleth.samples.WholeTurns;

/** The 1D density estimates of an analysis. */
public final class Densities1D {
    private final AnalysisContext context;
    private final Marginals marginals;
    private final EffectiveSizes sizes;
    private final CutMasks masks;

    record DensityKey(MarginalKey base, KernelSettings kernel, EstimatorChoice estimator)
            implements DerivedKey<Density1D> {}

    private record RepairKey(DensityKey base) implements DerivedKey<Optional<CurveRepair>> {}

    private record KernelSamplesKey(MarginalKey base) implements DerivedKey<Double> {}

    private record MeanLikelihoodKey(DensityKey base) implements DerivedKey<double[]> {}

    private record UndeclaredEdgesKey(DensityKey base) implements DerivedKey<Bounds> {}

    private record MergedWeightsKey(RowsKey base) implements DerivedKey<double[]> {}

    public Densities1D(AnalysisContext context, Marginals marginals, EffectiveSizes sizes) {
        this.context = context;
        this.marginals = marginals;
        this.sizes = sizes;
        masks = new CutMasks(context, marginals);
    }

    /** Returns the density by the estimator that the settings choose. */
    public Density1D of(String name) {
        DensityKey key = key(name);
        return switch (key.estimator()) {
            case AUTO -> repair(name).map(CurveRepair::density).orElseGet(() -> standard(name));
            case STANDARD -> standard(name, key);
            case ADAPTIVE ->
                cached(
                        name,
                        key,
                        () -> AdaptiveEstimator.of(
                                standard(name), marginals.of(name), mask(name), traits(List.of(name))));
        };
    }

    /** Returns the kernel estimate that lies on the same grid as {@link #of}. Sampling noise is measured with it. */
    Density1D kernel(String name) {
        return repair(name).map(CurveRepair::kernel).orElseGet(() -> standard(name));
    }

    private Optional<CurveRepair> repair(String name) {
        DensityKey key = key(name);
        if (key.estimator() != EstimatorChoice.AUTO || !key.kernel().isAutomatic()) {
            return Optional.empty();
        }
        return context.cached(
                name,
                new RepairKey(key),
                () -> findRepair(name, key),
                found ->
                        found.map(repair -> 3L * repair.density().axis().size()).orElse(0L));
    }

    /** A misfit that only the user's own smoothing causes is what they asked for, so it is not repaired. */
    private Optional<CurveRepair> findRepair(String name, DensityKey key) {
        Marginal marginal = marginals.of(name);
        double samples = samplesForFeatures(List.of(name));
        Optional<Misfit> misfit = MisfitCheck.of(standard(name), marginal, samples);
        KernelSettings usual = Settings.withUsualSmoothing(key.kernel());
        Supplier<Density1D> start = () -> standard(name, new DensityKey(key.base(), usual, EstimatorChoice.STANDARD));
        if (misfit.isPresent() && !usual.equals(key.kernel())) {
            misfit = MisfitCheck.of(start.get(), marginal, samples);
        }
        return misfit.map(found -> new RepairRequest(
                        found, effectiveSamples(name), samples, usual, mask(name), traitsWithoutEdges(List.of(name))))
                .flatMap(request -> CurveRepair.of(request, start.get(), marginal, marginals.obeyedBounds(name)));
    }

    /**
     * Returns the effective samples by which a feature of one parameter or two is told from noise. A chain forgets
     * whether it is inside a contour about twice as fast as it forgets its value.
     */
    double samplesForFeatures(List<String> names) {
        return names.stream()
                .mapToDouble(name -> Math.min(
                        effectiveSamples(name), 2 * sizes.correlation(name).effectiveSamples()))
                .min()
                .orElseThrow();
    }

    /** Returns the density by the standard estimator, whichever the settings choose. */
    Density1D standard(String name) {
        return standard(name, standardKey(name));
    }

    private Density1D standard(String name, DensityKey key) {
        return cached(
                name, key, () -> Density1D.of(marginals.of(name), effectiveSamples(name), key.kernel(), mask(name)));
    }

    /** Returns a way to repeat the kernel estimate with other weights, and with a kernel so many times as wide. */
    public DensityReplicates replicates(String name, double widening) {
        return DensityReplicates.of(marginals.of(name), kernel(name), widening, kernelSettings(name), mask(name));
    }

    /** Returns the mean likelihood at each point of the density, or empty without a usable log-posterior. */
    public Optional<double[]> meanLikelihood(String name) {
        Density1D density = kernel(name);
        double[] minusLogPosterior = BestFitChoice.usableMinusLogPosterior(context.samples());
        if (minusLogPosterior == null) {
            return Optional.empty();
        }
        var key = new MeanLikelihoodKey(key(name));
        Supplier<double[]> compute =
                () -> MeanLikelihood.of(marginals.of(name), density, minusLogPosterior, kernelSettings(name));
        double[] curve = context.cached(name, key, compute, density.axis().size());
        return Arrays.stream(curve).allMatch(Double::isNaN) ? Optional.empty() : Optional.of(curve.clone());
    }

    /** Returns what a reader of this parameter's density should know. */
    public List<Warning> warnings(String name) {
        List<String> warnings = new ArrayList<>(marginals.of(name).warnings());

        warnings.addAll(of(name).warnings());
        CorrelationLength correlation = sizes.correlation(name);
        if (sizes.areTooShort(name) && context.samples().rows() >= EffectiveSizes.FEW_SAMPLES) {
            warnings.add("the chains are too short to measure the correlation length.");
        } else if (correlation.effectiveSamples() < EffectiveSizes.FEW_SAMPLES && !context.isSampledInEveryRow(name)) {
            warnings.add("it has only about " + Math.round(correlation.effectiveSamples()) + " effective samples.");
        }
        Optional<Warning> missingBound = SettingSuggestions.bounds(
                context.parameter(name),
                undeclaredEdges(name),
                undeclaredTurn(name),
                context.view().varying(name).inLog());
        return Stream.of(
                        missingBound.stream(),
                        warnings.stream().map(warning -> Warning.about(name, warning)),
                        of(name).method().note().map(note -> Warning.onRepair(name, note)).stream())
                .flatMap(each -> each)
                .toList();
    }

    /** Returns the whole turn across whose ends a parameter has a peak although it is not periodic. */
    public Optional<Bounds> undeclaredTurn(String name) {
        return context.parameter(name).periodic()
                        || context.view().varying(name).inLog()
                ? Optional.empty()
                : WholeTurns.withPeakAcross(
                        context.column(name), () -> sizes.correlation(name).effectiveSamples());
    }

    /** Returns where the samples stop abruptly although no bound is declared. */
    private Bounds undeclaredEdges(String name) {
        Supplier<Bounds> compute = () -> UndeclaredEdges.undeclared(
                marginals.of(name), kernel(name), sizes.correlation(name).effectiveSamples());
        return context.cached(name, new UndeclaredEdgesKey(key(name)), compute, 0);
    }

    /** Returns what the adaptive estimator must know about one parameter or two. */
    SampleTraits traits(List<String> names) {
        return traits(names, names.stream().map(this::undeclaredEdges).toList());
    }

    /** Returns the same for a repair, which finds the edges again in its own coordinates. */
    SampleTraits traitsWithoutEdges(List<String> names) {
        return traits(names, List.of());
    }

    private SampleTraits traits(List<String> names, List<Bounds> edges) {
        Samples samples = context.samples();
        double[] merged = context.cached(
                context.run().name(),
                new MergedWeightsKey(context.rowsKey()),
                () -> DuplicateRows.merged(samples.columns(), samples.weights()),
                samples.rows());
        return new SampleTraits(
                context.isChain(),
                merged,
                names.stream().mapToDouble(sizes::forMean).min().orElseThrow(),
                edges);
    }

    /** Returns the effective samples for a kernel estimate. */
    double effectiveSamples(String name) {
        Supplier<Double> compute = () -> context.isChain()
                ? marginals.of(name).effectiveSamples(sizes.correlation(name).inRows())
                : EffectiveSamples.ofIndependent(context.column(name).weights());
        return context.cached(name, new KernelSamplesKey(marginals.key(name)), compute, 0);
    }

    DensityKey key(String name) {
        return new DensityKey(
                marginals.key(name),
                context.settings().kernel1D(),
                context.settings().estimator());
    }

    DensityKey standardKey(String name) {
        return new DensityKey(marginals.key(name), context.settings().kernel1D(), EstimatorChoice.STANDARD);
    }

    private Density1D cached(String name, DensityKey key, Supplier<Density1D> compute) {
        return context.cached(name, key, compute, density -> density.axis().size());
    }

    private KernelSettings kernelSettings(String name) {
        KernelSettings asked = context.settings().kernel1D();
        return repair(name).isPresent() ? Settings.withUsualSmoothing(asked) : asked;
    }

    private PriorMask mask(String name) {
        return masks.of(List.of(name));
    }
}
