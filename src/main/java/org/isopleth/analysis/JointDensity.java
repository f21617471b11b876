package org.isopleth.analysis;

import java.util.List;
import org.isopleth.density.Density2D;
import org.isopleth.density.Pair;
import org.isopleth.density.PriorMask;
import org.isopleth.samples.BadInputException;

/** The density of two parameters of an analysis. Swapping them only transposes the result. */
record JointDensity(Analysis analysis, String x, String y) {
    /** Within the edges of any cuts. */
    Density2D withinCuts() {
        return isSwapped() ? swapped().withinCuts().transposed() : within(new CutMasks(analysis).of(List.of(x, y)));
    }

    Density2D within(PriorMask mask) {
        return isSwapped()
                ? swapped().within(mask.transposed()).transposed()
                : analysis.results()
                        .get(
                                x + " and " + y,
                                List.of(key(), mask),
                                Density2D.class,
                                () -> estimate(mask),
                                density ->
                                        (long) density.x().size() * (density.y().size() + density.shares().length));
    }

    List<Object> key() {
        Settings settings = analysis.settings();
        return List.of(
                analysis.results().marginalKey(x),
                analysis.results().marginalKey(y),
                settings.kernel2D(),
                settings.number(Setting.MAX_CORR_2D),
                settings.flag(Setting.USE_EFFECTIVE_SAMPLES_2D));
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

    private Density2D estimate(PriorMask mask) {
        Settings settings = analysis.settings();
        Pair pair = Pair.of(analysis.marginal(x), analysis.marginal(y));
        double effective = settings.flag(Setting.USE_EFFECTIVE_SAMPLES_2D) && analysis.isChain()
                ? pair.effectiveSamples(Math.max(
                        analysis.correlation(x).inRows(),
                        analysis.correlation(y).inRows()))
                : Math.min(analysis.effectiveSamples(x), analysis.effectiveSamples(y));
        return Density2D.of(pair, effective, settings.kernel2D(), settings.number(Setting.MAX_CORR_2D), mask);
    }
}
