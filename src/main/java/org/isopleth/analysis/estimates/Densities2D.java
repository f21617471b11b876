package org.isopleth.analysis.estimates;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.isopleth.analysis.context.AnalysisContext;
import org.isopleth.analysis.context.DerivedKey;
import org.isopleth.analysis.settings.Setting;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.core.BadInputException;
import org.isopleth.density.Density2D;
import org.isopleth.density.DensityReplicates;
import org.isopleth.density.KernelSettings;
import org.isopleth.density.MarginalPair;
import org.isopleth.density.PriorMask;
import org.isopleth.density.adaptive.AdaptiveEstimator;
import org.isopleth.summary.DensitySurface;
import org.isopleth.work.CacheKey;
import org.jspecify.annotations.Nullable;

/** The 2D density estimates of an analysis. Swapping the two parameters only transposes the result. */
public final class Densities2D {
    private final AnalysisContext context;
    private final Marginals marginals;
    private final EffectiveSizes sizes;
    private final Densities1D densities1D;
    private final CutMasks masks;
    private final @Nullable Runnable onSubstitution;

    /** The key of the standard estimate within the edges of any cuts. Only the keys that extend it are stored. */
    record PairKey(
            MarginalKey base,
            MarginalKey y,
            KernelSettings kernel,
            double maxCorrelation,
            boolean useEffectiveSamples2D)
            implements DerivedKey<Density2D> {}

    private record StandardKey(PairKey base, PriorMask mask) implements DerivedKey<Density2D> {}

    /** The adaptive estimator respects undeclared edges, and those are found with the 1D kernel. */
    private record AdaptiveKey(StandardKey base, KernelSettings kernel1D) implements DerivedKey<Density2D> {}

    /**
     * The key of a function of a 2D density.
     *
     * @param adaptive empty under the standard estimator
     */
    private record FunctionKey<T>(
            PairKey base, KernelSettings kernel1D, Optional<AdaptiveOutcome> adaptive, SurfaceFunction<T> function)
            implements DerivedKey<T> {}

    /** Tells an adaptive estimate from the standard one that was substituted for it. */
    private record AdaptiveOutcome(boolean applied, List<String> warnings) {}

    /**
     * Creates the 2D estimates of an analysis.
     *
     * @param onSubstitution if not null, an adaptive estimate that is not yet cached is not computed: the standard one
     *     is returned, and this is called
     */
    public Densities2D(
            AnalysisContext context,
            Marginals marginals,
            EffectiveSizes sizes,
            Densities1D densities1D,
            @Nullable Runnable onSubstitution) {
        this.context = context;
        this.marginals = marginals;
        this.sizes = sizes;
        this.densities1D = densities1D;
        this.onSubstitution = onSubstitution;
        masks = new CutMasks(context, marginals);
    }

    /** Returns the density by the estimator that the settings choose, within the edges of any cuts. */
    public Density2D of(String x, String y) {
        return isSwapped(x, y) ? of(y, x).transposed() : of(x, y, cutMask(x, y));
    }

    /** Returns the density under this mask, in place of the edges of any cuts. */
    public Density2D of(String x, String y, PriorMask mask) {
        if (isSwapped(x, y)) {
            return of(y, x, mask.transposed()).transposed();
        }
        if (!context.settings().isAdaptive()) {
            return standard(x, y, mask);
        }
        var key = new AdaptiveKey(
                new StandardKey(key(x, y), mask), context.settings().kernel1D());
        if (onSubstitution != null && !context.isCached(key)) {
            onSubstitution.run();
            return standard(x, y, mask);
        }
        return cached(
                x,
                y,
                key,
                () -> AdaptiveEstimator.of(standard(x, y, mask), pair(x, y), densities1D.traits(List.of(x, y))));
    }

    /** Returns the cached result of a function of the density. While it is cached, a standard density is not needed. */
    public <T> T apply(String x, String y, SurfaceFunction<T> function) {
        Optional<Density2D> adaptive = context.settings().isAdaptive() ? Optional.of(of(x, y)) : Optional.empty();
        var key = new FunctionKey<>(
                key(x, y),
                context.settings().kernel1D(),
                adaptive.map(density -> new AdaptiveOutcome(density.adaptive(), density.warnings())),
                function);
        Supplier<T> compute = () -> function.apply(new DensitySurface(adaptive.orElseGet(() -> of(x, y)), 0));
        return context.cached(x + " and " + y, key, compute, function::sizeOf);
    }

    /** Returns the density by the standard estimator, whichever the settings choose. */
    Density2D standard(String x, String y) {
        return isSwapped(x, y) ? standard(y, x).transposed() : standard(x, y, cutMask(x, y));
    }

    /** Returns a way to repeat the standard estimate with other weights. */
    DensityReplicates replicates(String x, String y, Density2D standard) {
        return DensityReplicates.of(
                marginals.of(x), marginals.of(y), standard, context.settings().kernel2D(), cutMask(x, y));
    }

    PairKey key(String x, String y) {
        Settings settings = context.settings();
        return new PairKey(
                marginals.key(x),
                marginals.key(y),
                settings.kernel2D(),
                settings.number(Setting.MAX_CORR_2D),
                settings.flag(Setting.USE_EFFECTIVE_SAMPLES_2D));
    }

    private Density2D standard(String x, String y, PriorMask mask) {
        PairKey key = key(x, y);
        Supplier<Density2D> compute = () -> {
            MarginalPair pair = pair(x, y);
            double effective = key.useEffectiveSamples2D() && context.isChain()
                    ? pair.effectiveSamples(Math.max(
                            sizes.correlation(x).inRows(), sizes.correlation(y).inRows()))
                    : Math.min(densities1D.effectiveSamples(x), densities1D.effectiveSamples(y));
            return Density2D.of(pair, effective, key.kernel(), key.maxCorrelation(), mask);
        };
        return cached(x, y, new StandardKey(key, mask), compute);
    }

    private Density2D cached(String x, String y, CacheKey<Density2D> key, Supplier<Density2D> compute) {
        return context.cached(
                x + " and " + y,
                key,
                compute,
                density -> (long) density.x().size() * (density.y().size() + density.shares().length));
    }

    private PriorMask cutMask(String x, String y) {
        return masks.of(List.of(x, y));
    }

    /** Each pair is estimated in one order only, that of the columns. */
    private boolean isSwapped(String x, String y) {
        if (context.parameter(x).equals(context.parameter(y))) {
            throw new BadInputException("A 2D density needs two different parameters, not " + x + " twice");
        }
        return context.samples().indexOf(x) > context.samples().indexOf(y);
    }

    private MarginalPair pair(String x, String y) {
        return MarginalPair.of(marginals.of(x), marginals.of(y));
    }
}
