package org.isopleth.density;

import java.util.List;
import java.util.Optional;
import org.isopleth.fitting.Blend;

/**
 * The adaptive estimator. It starts from a standard estimate and keeps its grid. Smooth models are fitted to the samples
 * and blended, and the standard estimate comes back wherever the samples disagree with that blend. Where it does not
 * apply, the answer is the standard estimate, marked as such.
 */
public final class Adaptive {
    /** With fewer effective samples, the models do no better than the kernel. */
    private static final int FEWEST_SAMPLES = 200;
    /** Of the variance across a tight correlation: the most that binning may add. */
    private static final double MOST_BLUR = 0.1;

    private static final String TOO_FEW =
            "the adaptive estimator needs " + FEWEST_SAMPLES + " effective samples, so the standard one is used.";
    private static final String TOO_TIGHT =
            "the grid is too coarse for the adaptive estimator, so the standard one is used.";
    private static final String NO_FIT = "the adaptive estimator found no sound fit, so the standard one is used.";

    private Adaptive() {}

    /** @param isChain whether neighbouring rows may be correlated */
    public static Density1D of(Density1D standard, Marginal marginal, PriorMask mask, boolean isChain) {
        Axis axis = standard.axis();
        if (axis.kind() == Axis.Kind.INTEGER) {
            return standard;
        }
        if (standard.effectiveSamples() < FEWEST_SAMPLES) {
            return standard.alsoWarning(TOO_FEW);
        }
        Binned binned = Binned.of(standard, marginal, mask);
        return estimate(binned, List.of(marginal), new Bandwidth(standard.bandwidth(), 0, 0), isChain)
                .map(values -> standard.adapted(
                        values[0],
                        Histogram.of(
                                axis, marginal.positions(), marginal.samples().weights())))
                .orElseGet(() -> standard.alsoWarning(NO_FIT));
    }

    public static Density2D of(Density2D standard, Pair pair, boolean isChain) {
        if (Density2D.hasStrips(pair)) {
            return standard;
        }
        if (standard.effectiveSamples() < FEWEST_SAMPLES) {
            return standard.alsoWarning(TOO_FEW);
        }
        if (blur(standard, pair) > MOST_BLUR) {
            return standard.alsoWarning(TOO_TIGHT);
        }
        return estimate(Binned.of(standard, pair), List.of(pair.x(), pair.y()), standard.bandwidth(), isChain)
                .map(values -> standard.adapted(values, pair))
                .orElseGet(() -> standard.alsoWarning(NO_FIT));
    }

    private static double blur(Density2D standard, Pair pair) {
        double alongX = standard.x().step() / pair.xMoments().sd();
        double alongY = standard.y().step() / pair.yMoments().sd();
        return (alongX * alongX + alongY * alongY) / 12 / (pair.thinness() * pair.thinness());
    }

    private static Optional<double[][]> estimate(
            Binned binned, List<Marginal> marginals, Bandwidth kernel, boolean isChain) {
        CellCounts counts = new CellCounts(binned, marginals);
        return Blend.of(counts.cells(kernel, isChain), counts.mesh())
                .map(fit -> binned.density(Misfit.mended(fit, binned, kernel)));
    }
}
