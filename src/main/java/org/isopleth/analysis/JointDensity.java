package org.isopleth.analysis;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import org.isopleth.analysis.settings.Setting;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.core.BadInputException;
import org.isopleth.density.Density2D;
import org.isopleth.density.MarginalPair;
import org.isopleth.density.PriorMask;
import org.isopleth.density.adaptive.AdaptiveEstimator;
import org.isopleth.summary.DensitySurface;

/** The density of two parameters of an analysis. Swapping them only transposes the result. */
record JointDensity(Analysis analysis, String x, String y) {
    /** Within the edges of any cuts. */
    Density2D withinCuts() {
        return isSwapped() ? swapped().withinCuts().transposed() : within(cuts());
    }

    /** The same by the standard estimator, whichever the settings name. */
    Density2D standard() {
        return isSwapped() ? swapped().standard().transposed() : standard(cuts());
    }

    Density2D within(PriorMask mask) {
        if (isSwapped()) {
            return swapped().within(mask.transposed()).transposed();
        }
        // The edges that it heeds are found with the 1D kernel.
        List<Object> key = List.of(key(), mask, analysis.settings().kernel1D());
        return !analysis.settings().isAdaptive() || analysis.results().putsOff(key, Density2D.class)
                ? standard(mask)
                : cached(
                        key,
                        () -> AdaptiveEstimator.of(
                                standard(mask), pair(), SingleDensity.traits(analysis, List.of(x, y))));
    }

    /** A standard density is not needed again while this is kept. An adaptive one is, to tell it from its stand-in. */
    <T> T made(List<Object> key, Class<T> type, Function<DensitySurface, T> make, ToLongFunction<T> doubles) {
        Optional<Density2D> adaptive = analysis.settings().isAdaptive() ? Optional.of(withinCuts()) : Optional.empty();
        return analysis.results()
                .get(
                        x + " and " + y,
                        List.of(
                                key(),
                                analysis.settings().kernel1D(),
                                adaptive.map(density -> List.of(density.adaptive(), density.warnings())),
                                key),
                        type,
                        () -> make.apply(new DensitySurface(adaptive.orElseGet(this::withinCuts), 0)),
                        doubles);
    }

    /** Of the standard estimate. */
    List<Object> key() {
        Settings settings = analysis.settings();
        return List.of(
                analysis.results().marginalKey(x),
                analysis.results().marginalKey(y),
                settings.kernel2D(),
                settings.number(Setting.MAX_CORR_2D),
                settings.flag(Setting.USE_EFFECTIVE_SAMPLES_2D));
    }

    private Density2D standard(PriorMask mask) {
        return cached(List.of(key(), mask), () -> estimate(mask));
    }

    private Density2D cached(List<Object> key, Supplier<Density2D> compute) {
        return analysis.results()
                .get(
                        x + " and " + y,
                        key,
                        Density2D.class,
                        compute,
                        density -> (long) density.x().size() * (density.y().size() + density.shares().length));
    }

    private PriorMask cuts() {
        return new CutMasks(analysis).of(List.of(x, y));
    }

    private boolean isSwapped() {
        if (analysis.parameter(x).equals(analysis.parameter(y))) {
            throw new BadInputException("A 2D density needs two different parameters, not " + x + " twice");
        }
        return analysis.samples().indexOf(x) > analysis.samples().indexOf(y);
    }

    private JointDensity swapped() {
        return new JointDensity(analysis, y, x);
    }

    private MarginalPair pair() {
        return MarginalPair.of(analysis.marginal(x), analysis.marginal(y));
    }

    private Density2D estimate(PriorMask mask) {
        Settings settings = analysis.settings();
        MarginalPair pair = pair();
        double effective = settings.flag(Setting.USE_EFFECTIVE_SAMPLES_2D) && analysis.isChain()
                ? pair.effectiveSamples(Math.max(
                        analysis.correlation(x).inRows(),
                        analysis.correlation(y).inRows()))
                : Math.min(
                        new SingleDensity(analysis, x).effectiveSamples(),
                        new SingleDensity(analysis, y).effectiveSamples());
        return Density2D.of(pair, effective, settings.kernel2D(), settings.number(Setting.MAX_CORR_2D), mask);
    }
}
