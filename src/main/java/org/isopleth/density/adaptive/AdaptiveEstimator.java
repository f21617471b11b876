package org.isopleth.density.adaptive;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.isopleth.density.Bandwidth;
import org.isopleth.density.Density1D;
import org.isopleth.density.Density2D;
import org.isopleth.density.EstimateMethod;
import org.isopleth.density.GridAxis;
import org.isopleth.density.Marginal;
import org.isopleth.density.MarginalPair;
import org.isopleth.density.MaskShares;
import org.isopleth.density.PriorMask;

/**
 * The adaptive density estimator. It starts from a standard estimate and keeps its grid. Smooth models are fitted to
 * the samples and blended, and the standard estimate is mixed back in wherever the samples disagree with that blend.
 * Where the method does not apply, the result is the standard estimate, marked as such.
 */
public final class AdaptiveEstimator {
    /** With fewer effective samples, the models do no better than the kernel. */
    private static final int MIN_SAMPLES = 200;
    /** With fewer effective samples for a mean, a chain has not mixed, and the models would fit its noise. */
    private static final int MIN_FOR_A_MEAN = 50;
    /** The most that binning may add to the variance across a tight correlation, as a fraction of it. */
    private static final double MAX_BLUR = 0.1;

    private static final String TOO_TIGHT = fallbackWarning("the grid is too coarse for the adaptive estimator");
    private static final String NO_FIT = fallbackWarning("the adaptive estimator found no good fit");

    private AdaptiveEstimator() {}

    private static String fallbackWarning(String reason) {
        return "the standard estimator is used, since " + reason + ".";
    }

    public static Density1D of(Density1D standard, Marginal marginal, PriorMask mask, SampleTraits traits) {
        if (marginal.kind() == GridAxis.Kind.INTEGER) {
            return standard;
        }
        Density2D asPlane = asPlane(standard, mask);
        BinnedSamples binned =
                BinnedSamples.of(asPlane, List.of(marginal), marginal.samples().weights(), traits);
        Optional<String> shortage = whyTooFewSamples(binned, traits);
        if (shortage.isPresent()) {
            return standard.withWarning(fallbackWarning(shortage.get()));
        }
        return estimate(binned, List.of(marginal), asPlane.bandwidth(), traits)
                .map(values -> standard.adapted(values[0], binned.histogram()))
                .filter(adapted ->
                        adapted.warnings().isEmpty() || !standard.warnings().isEmpty())
                .orElseGet(() -> standard.withWarning(NO_FIT));
    }

    public static Density2D of(Density2D standard, MarginalPair pair, SampleTraits traits) {
        if (Density2D.hasIntegerAxis(pair)) {
            return standard;
        }
        List<Marginal> marginals = List.of(pair.x(), pair.y());
        BinnedSamples binned = BinnedSamples.of(standard, marginals, pair.weights(), traits);
        if (whyTooFewSamples(binned, traits).isPresent()) {
            // The 1D density of either parameter already has the warning.
            return standard;
        }
        if (blur(standard, pair) > MAX_BLUR) {
            return standard.withWarning(TOO_TIGHT);
        }
        return estimate(binned, marginals, standard.bandwidth(), traits)
                .map(values -> standard.adapted(values, binned.sharesByRow(), binned.histogram()))
                .filter(adapted ->
                        adapted.warnings().isEmpty() || !standard.warnings().isEmpty())
                .orElseGet(() -> standard.withWarning(NO_FIT));
    }

    private static Density2D asPlane(Density1D line, PriorMask mask) {
        GridAxis axis = line.axis();
        double[][] cut = new double[mask.equals(PriorMask.EVERYWHERE) ? 0 : 1][axis.cells()];
        if (cut.length > 0) {
            MaskShares shares = new MaskShares(mask, axis, GridAxis.SINGLE, 1, 0);
            Arrays.setAll(cut[0], i -> shares.at(i, 0));
        }
        return new Density2D(
                axis,
                GridAxis.SINGLE,
                new double[][] {line.values()},
                new Bandwidth(line.bandwidth(), 0, 0),
                line.effectiveSamples(),
                line.coverage(),
                List.of(),
                cut,
                EstimateMethod.STANDARD);
    }

    private static Optional<String> whyTooFewSamples(BinnedSamples binned, SampleTraits traits) {
        if (Math.round(binned.samples()) < MIN_SAMPLES) {
            return Optional.of(needs(MIN_SAMPLES, "density", binned.samples()));
        }
        return Math.round(traits.samplesForMean()) < MIN_FOR_A_MEAN
                ? Optional.of(needs(MIN_FOR_A_MEAN, "mean", traits.samplesForMean()))
                : Optional.empty();
    }

    private static String needs(int minimum, String purpose, double found) {
        return "the adaptive estimator needs " + minimum + " effective samples for the " + purpose + ", and it has "
                + Math.round(found);
    }

    private static double blur(Density2D standard, MarginalPair pair) {
        double alongX = standard.x().step() / pair.xMoments().sd();
        double alongY = standard.y().step() / pair.yMoments().sd();
        return (alongX * alongX + alongY * alongY) / 12 / (pair.thinness() * pair.thinness());
    }

    private static Optional<double[][]> estimate(
            BinnedSamples binned, List<Marginal> marginals, Bandwidth kernel, SampleTraits traits) {
        CellCounter counter = new CellCounter(binned, marginals, kernel);
        return ModelBlend.of(counter.cells(traits.isChain()), counter.outputGrid())
                .flatMap(fit -> MisfitCorrection.corrected(fit, binned, kernel))
                .map(binned::density);
    }
}
