package org.isopleth.analysis.estimates;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.isopleth.analysis.context.AnalysisContext;
import org.isopleth.analysis.context.DerivedKey;
import org.isopleth.analysis.settings.EstimatorChoice;
import org.isopleth.analysis.settings.Setting;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.core.BadInputException;
import org.isopleth.density.Density2D;
import org.isopleth.density.DensityReplicates;
import org.isopleth.density.EstimateMethod.Misfit;
import org.isopleth.density.KernelSettings;
import org.isopleth.density.MarginalPair;
import org.isopleth.density.PriorMask;
import org.isopleth.density.adaptive.AdaptiveEstimator;
import org.isopleth.density.repair.MisfitCheck;
import org.isopleth.density.repair.PatchedDensity;
import org.isopleth.density.repair.PlaneAxis;
import org.isopleth.density.repair.RepairRequest;
import org.isopleth.density.repair.SurfaceRepair;
import org.isopleth.summary.DensitySurface;
import org.isopleth.summary.GridSurface;
import org.isopleth.summary.RepairedSurface;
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
     * @param adaptive empty unless the adaptive estimator is chosen
     */
    private record FunctionKey<T>(
            PairKey base,
            KernelSettings kernel1D,
            EstimatorChoice estimator,
            Optional<AdaptiveOutcome> adaptive,
            SurfaceFunction<T> function)
            implements DerivedKey<T> {}

    private record RepairKey(StandardKey base) implements DerivedKey<Optional<PatchedDensity>> {}

    private record OneGridKey(RepairKey base) implements DerivedKey<PatchedDensity> {}

    /**
     * A density on one rectangular grid.
     *
     * @param surface the same density, which gives the heights of its contours
     */
    public record Gridded(Density2D density, DensitySurface surface) {}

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
    public DensitySurface surface(String x, String y) {
        return repaired(x, y)
                .<DensitySurface>map(RepairedSurface::new)
                .orElseGet(() -> new GridSurface(unrepaired(x, y), 0));
    }

    /** Returns the same density on one rectangular grid, which may blur a repaired one. */
    public Density2D of(String x, String y) {
        return gridded(x, y).density();
    }

    public Gridded gridded(String x, String y) {
        Optional<PatchedDensity> repaired = repaired(x, y);
        if (repaired.isEmpty()) {
            Density2D density = unrepaired(x, y);
            return new Gridded(density, new GridSurface(density, 0));
        }
        PatchedDensity whole = isSwapped(x, y) ? onOneGrid(y, x).transposed() : onOneGrid(x, y);
        return new Gridded(repaired.get().describing(whole), new RepairedSurface(whole));
    }

    private Density2D unrepaired(String x, String y) {
        return isSwapped(x, y) ? unrepaired(y, x).transposed() : of(x, y, cutMask(x, y));
    }

    private Optional<PatchedDensity> repaired(String x, String y) {
        if (isSwapped(x, y)) {
            return repaired(y, x).map(PatchedDensity::transposed);
        }
        if (context.settings().estimator() != EstimatorChoice.AUTO
                || !context.settings().kernel2D().isAutomatic()) {
            return Optional.empty();
        }
        return context.cached(
                x + " and " + y,
                repairKey(x, y),
                () -> findRepair(x, y),
                found -> found.map(PatchedDensity::doubles).orElse(0L));
    }

    /** A misfit that only the user's own smoothing causes is what they asked for, so it is not repaired. */
    private Optional<PatchedDensity> findRepair(String x, String y) {
        KernelSettings asked = context.settings().kernel2D();
        KernelSettings usual = Settings.withUsualSmoothing(asked);
        Optional<Misfit> misfit = misfit(x, y, asked);
        if (misfit.isPresent() && !usual.equals(asked)) {
            misfit = misfit(x, y, usual);
        }
        return misfit.flatMap(found ->
                SurfaceRepair.of(request(x, y, found), standard(x, y, cutMask(x, y), usual), axis(x), axis(y)));
    }

    private Optional<Misfit> misfit(String x, String y, KernelSettings kernel) {
        return MisfitCheck.of(
                standard(x, y, cutMask(x, y), kernel),
                marginals.of(x),
                marginals.of(y),
                densities1D.samplesForFeatures(List.of(x, y)));
    }

    private PatchedDensity onOneGrid(String x, String y) {
        Supplier<PatchedDensity> compute = () -> {
            PatchedDensity repaired = repaired(x, y).orElseThrow();
            RepairRequest request = request(x, y, repaired.method().misfit().orElseThrow());
            return SurfaceRepair.onOneGrid(repaired, request, axis(x), axis(y));
        };
        return context.cached(x + " and " + y, new OneGridKey(repairKey(x, y)), compute, PatchedDensity::doubles);
    }

    private RepairKey repairKey(String x, String y) {
        return new RepairKey(new StandardKey(key(x, y), cutMask(x, y)));
    }

    private RepairRequest request(String x, String y, Misfit misfit) {
        return new RepairRequest(
                misfit,
                Math.min(densities1D.effectiveSamples(x), densities1D.effectiveSamples(y)),
                densities1D.samplesForFeatures(List.of(x, y)),
                Settings.withUsualSmoothing(context.settings().kernel2D()),
                cutMask(x, y),
                densities1D.traitsWithoutEdges(List.of(x, y)));
    }

    private PlaneAxis axis(String name) {
        return new PlaneAxis(marginals.of(name), marginals.obeyedBounds(name));
    }

    /** Returns the standard or the adaptive density under this mask, in place of the edges of any cuts. */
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
                context.settings().estimator(),
                adaptive.map(density -> new AdaptiveOutcome(density.adaptive(), density.warnings())),
                function);
        Supplier<T> compute = () -> function.apply(adaptive.<DensitySurface>map(density -> new GridSurface(density, 0))
                .orElseGet(() -> surface(x, y)));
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
        return key(x, y, context.settings().kernel2D());
    }

    private PairKey key(String x, String y, KernelSettings kernel) {
        Settings settings = context.settings();
        return new PairKey(
                marginals.key(x),
                marginals.key(y),
                kernel,
                settings.number(Setting.MAX_CORR_2D),
                settings.flag(Setting.USE_EFFECTIVE_SAMPLES_2D));
    }

    private Density2D standard(String x, String y, PriorMask mask) {
        return standard(x, y, mask, context.settings().kernel2D());
    }

    private Density2D standard(String x, String y, PriorMask mask, KernelSettings kernel) {
        PairKey key = key(x, y, kernel);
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
