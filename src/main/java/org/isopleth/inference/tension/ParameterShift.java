package org.isopleth.inference.tension;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.special.Erf;
import org.isopleth.core.BadInputException;
import org.isopleth.core.JobMemory;
import org.isopleth.core.Numbers;
import org.isopleth.core.ParallelTasks;

/**
 * The tension between two independent runs, with no assumption about their shapes (arXiv:2105.03324).
 *
 * <pre>probability = P[f(Δ) &lt; f(0)], where f is the density of Δ = θ₂ − θ₁</pre>
 *
 * <p>A mixture of Gaussians is fitted to each run, which gives f in closed form. Its height at zero is then checked
 * against the samples, and the probability is counted from the differences of real rows. The error is the scatter over
 * balanced halves of the blocks. The result does not depend on the order of the runs, or on origins and units.
 *
 * @param sigmas the two-tailed Gaussian distance that has that probability
 * @param sigmasError NaN for a lower limit
 * @param atLeast whether too few samples lie beyond zero, so that the tension is a lower limit
 * @param correction how far the check against the samples moved the tension, in σ
 * @param components the number of Gaussians in the fit of each run
 */
public record ParameterShift(
        double probability,
        double sigmas,
        double sigmasError,
        boolean atLeast,
        double correction,
        List<Integer> components,
        DifferenceDensity density) {
    public static final int MAX_DIMENSIONS = 30;
    public static final int MAX_PERIODIC = 3;

    /** A figure needs so many independent samples beyond zero. A lower limit is where twice as many lie beyond. */
    private static final int MIN_BEYOND = 8;

    private static final int TRIALS = 3;
    private static final int MIN_SAMPLES = 50;
    private static final int SAMPLES_PER_MOMENT = 4;
    /** A parameter with a smaller share of its width left, given the others, is determined by them. */
    private static final double NO_WIDTH = 1e-4;
    /** A correction within this many errors of zero is taken for noise. */
    private static final double SIGNIFICANT = 1.5;

    /**
     * Compares two runs over the same parameters.
     *
     * @param periods infinite for a parameter that has none
     * @throws BadInputException if these samples cannot give the figure
     */
    public static ParameterShift of(BlockedSamples one, BlockedSamples other, double[] periods) {
        checkDimensions(periods);
        checkSizes(one, other, periods.length);
        JobMemory.current().require(48L * RankedPairs.MAX_PAIRS + 32L * periods.length * (one.rows() + other.rows()));
        RunPair runs = RunPair.of(one, other, periods);
        Component moments = runs.moments();
        if (IntStream.range(0, periods.length).anyMatch(i -> !(moments.root()[i][i] > NO_WIDTH))) {
            throw new BadInputException("Some of these parameters determine others. Leave out the derived ones.");
        }
        ParameterShift first = trial(runs, 0);
        if (first.components.equals(List.of(1, 1))) {
            return first;
        }
        List<ParameterShift> trials = new ArrayList<>(List.of(first));
        trials.addAll(ParallelTasks.map(TRIALS - 1, number -> trial(runs, number + 1)));
        return averaged(trials);
    }

    /** The search for a mixture is itself noisy, so the scatter between trials joins the error. */
    private static ParameterShift averaged(List<ParameterShift> trials) {
        List<ParameterShift> measured =
                trials.stream().filter(trial -> !trial.atLeast).toList();
        if (measured.size() < 2) {
            return trials.stream().filter(ParameterShift::atLeast).findFirst().orElseThrow();
        }
        int count = measured.size();
        double sigmas = measured.stream().mapToDouble(ParameterShift::sigmas).sum() / count;
        double variance = measured.stream()
                        .mapToDouble(trial ->
                                Math.pow(trial.sigmasError, 2) + Math.pow(trial.sigmas - sigmas, 2) / (count - 1))
                        .sum()
                / count;
        return new ParameterShift(
                Erf.erfc(sigmas / Math.sqrt(2)),
                sigmas,
                Math.sqrt(variance),
                false,
                measured.stream().mapToDouble(ParameterShift::correction).sum() / count,
                measured.get(0).components,
                measured.get(0).density);
    }

    private static ParameterShift trial(RunPair runs, int number) {
        List<MixtureFitter> fits =
                ParallelTasks.map(List.of(runs.first(), runs.second()), run -> new MixtureFitter(run, number));
        GaussianMixture first = fits.get(0).mixture();
        GaussianMixture second = fits.get(1).mixture();
        GaussianMixture fit = runs.difference(first, second);
        RankedPairs pairs = new RankedPairs(runs, second.minus(first), fit, number);
        List<Integer> sizes =
                runs.swapped() ? List.of(second.size(), first.size()) : List.of(first.size(), second.size());
        double plain = fit.logDensityAtZero();
        double lowest = pairs.levelWithSupport(MIN_BEYOND);
        Levels levels = Levels.of(runs, fits, fit, pairs, Math.max(plain, lowest));
        var density = new DifferenceDensity(runs, fit, pairs.levels(), levels.whole);
        if (levels.whole < lowest) {
            double most = pairs.shareBelow(pairs.levelWithSupport(2 * MIN_BEYOND));
            return new ParameterShift(most, sigmasOf(most), Double.NaN, true, 0, sizes, density);
        }
        double probability = pairs.shareBelow(levels.whole);
        double sigmas = sigmasOf(probability);
        double[] ofHalves = ParallelTasks.map(
                        BlockedSamples.HALVES,
                        half -> sigmasOf(pairs.shareBelow(levels.ofHalves[half], half, partner(half))) - sigmas)
                .stream()
                .mapToDouble(Double::doubleValue)
                .toArray();
        double uncorrected = sigmasOf(pairs.shareBelow(Math.max(plain, lowest)));
        return new ParameterShift(probability, sigmas, rms(ofHalves), false, sigmas - uncorrected, sizes, density);
    }

    /** Refuses too many parameters, or too many periodic ones. */
    public static void checkDimensions(double[] periods) {
        int size = periods.length;
        if (size > MAX_DIMENSIONS) {
            throw new BadInputException("A density in " + size + " dimensions cannot be estimated. Choose up to "
                    + MAX_DIMENSIONS + " parameters.");
        }
        if (Arrays.stream(periods).filter(Double::isFinite).count() > MAX_PERIODIC) {
            throw new BadInputException("Choose up to " + MAX_PERIODIC + " periodic parameters.");
        }
    }

    private static void checkSizes(BlockedSamples one, BlockedSamples other, int size) {
        int needed = Math.max(MIN_SAMPLES, SAMPLES_PER_MOMENT * size * (size + 3) / 2);
        double fewest = Math.min(one.effectiveSize(), other.effectiveSize());
        if (!(fewest >= needed)) {
            throw new BadInputException("A density in " + Numbers.count(size, "dimension") + " needs " + needed
                    + " effective samples, and one run has " + (long) fewest + ". "
                    + (needed > MIN_SAMPLES ? "Choose fewer parameters, or run it longer." : "Run it longer."));
        }
    }

    /** Returns the half of the second run that goes with a half of the first. */
    private static int partner(int half) {
        return (7 * half + 3) % BlockedSamples.HALVES;
    }

    private static double rms(double[] values) {
        return Math.sqrt(BlockedSamples.sumOfSquares(values) / values.length);
    }

    /** Returns the two-tailed Gaussian distance that has a probability. */
    static double sigmasOf(double probability) {
        return probability >= 1 ? 0 : Math.sqrt(2) * Erf.erfcInv(probability);
    }

    /** The level of the fitted density that stands for the true density at zero: for all blocks, and for each half. */
    private record Levels(double whole, double[] ofHalves) {
        static Levels of(RunPair runs, List<MixtureFitter> fits, GaussianMixture fit, RankedPairs pairs, double near) {
            GaussianMixture first = fits.get(0).mixture();
            GaussianMixture second = fits.get(1).mixture();
            List<OverlapCheck> checks = ParallelTasks.map(
                    2,
                    run -> run == 0
                            ? OverlapCheck.of(runs.first(), first, second, runs.periods())
                            : OverlapCheck.of(runs.second(), second, first, runs.periods()));
            RankedPairs.Contour contour = pairs.contour(near);
            double[][] points = contour.points();
            double onContour = meanLevel(fit, points);
            double plain = fit.logDensityAtZero();
            // What counts is the height at zero against that along the rest of its contour.
            double correction = checks.get(0).logRatio() + checks.get(1).logRatio() - contour.logExcess();
            List<Double> refitted = ParallelTasks.map(BlockedSamples.HALVES, half -> {
                GaussianMixture refit =
                        runs.difference(fits.get(0).refitted(half), fits.get(1).refitted(partner(half)));
                return refit.logDensityAtZero() - (meanLevel(refit, points) - onContour);
            });
            double[] changes = new double[BlockedSamples.HALVES];
            Arrays.setAll(
                    changes,
                    half -> checks.get(0).logRatio(half)
                            + checks.get(1).logRatio(partner(half))
                            - contour.logExcess(half, partner(half))
                            - (refitted.get(half) - plain)
                            - correction);
            double noise = SIGNIFICANT * rms(changes);
            double[] ofHalves = new double[changes.length];
            Arrays.setAll(ofHalves, half -> refitted.get(half) + shrunk(correction + changes[half], noise));
            return new Levels(plain + shrunk(correction, noise), ofHalves);
        }

        private static double meanLevel(GaussianMixture fit, double[][] points) {
            return Arrays.stream(fit.logDensity(points)).average().orElse(0);
        }

        private static double shrunk(double value, double noise) {
            return Math.abs(value) <= noise ? 0 : value - noise * noise / value;
        }
    }
}
