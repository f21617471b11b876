package org.isopleth.inference.tension;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.isopleth.core.BadInputException;
import org.isopleth.core.ParallelTasks;
import org.isopleth.samples.Parameter;

/**
 * The density of one or two parameters at a point, which may lie on a bound.
 *
 * <p>The logarithm of the density is fitted by a quadratic in a window about the point, by local likelihood. That is
 * exact for a Gaussian at any width, also if bounds cut it. The widest window is found that agrees with all narrower ones
 * (Lepski's rule), and one that is somewhat narrower than that is used.
 *
 * @param logDensity an upper limit at 95% confidence, if too few samples are near the point
 * @param error one standard deviation; NaN for an upper limit
 * @param width the half-width of the window, in standard deviations of the samples
 * @param near the effective samples in the window
 */
public record PointDensity(double logDensity, double error, double width, double near) {
    private static final double WIDEST = 4;
    private static final double STEP = 1.35;
    private static final int MAX_WINDOWS = 20;
    private static final int MIN_SAMPLES = 50;
    /** The least number of effective samples in a window, for each dimension. */
    private static final int MIN_IN_WINDOW = 25;
    /** Two windows disagree if they differ by this many errors of their difference. */
    private static final double DISAGREEMENT = 2.5;

    private static final double MORE_PER_STEP = 0.4;
    /** The window that is used is this many steps narrower than the widest that agrees, whose bias may equal its noise. */
    private static final int STEPS_BACK = 2;

    private static final double MAX_ERROR = 0.5;
    /** The density at the point must be high enough to put this many effective samples in a window. */
    private static final double MIN_EXPECTED = 5;

    private static final double LIMIT_WIDTH = 0.5;
    private static final double LEAST_INDEPENDENT_PART = 1e-4;

    public boolean isUpperLimit() {
        return Double.isNaN(error);
    }

    /**
     * Estimates the density at a point, which must lie within the parameters' bounds.
     *
     * @throws BadInputException if the samples have no density
     */
    public static PointDensity of(BlockedSamples samples, List<Parameter> parameters, double[] point) {
        if (!(samples.effectiveSize() >= MIN_SAMPLES)) {
            throw new BadInputException("A density needs " + MIN_SAMPLES + " effective samples, and the run has "
                    + (long) samples.effectiveSize() + ". Run it longer.");
        }
        LocalLikelihood local = new LocalLikelihood(samples, parameters, point);
        if (!(local.independentPart() > LEAST_INDEPENDENT_PART)) {
            throw new BadInputException("One of these parameters determines the other. Name only one of them.");
        }
        List<LocalLikelihood.Fit> fits = new ArrayList<>();
        for (int k = 0; k < MAX_WINDOWS; k++) {
            ParallelTasks.stopIfCancelled();
            double width = WIDEST / Math.pow(STEP, k);
            if (local.samplesWithin(width) < MIN_IN_WINDOW * point.length) {
                break;
            }
            local.fit(width).ifPresent(fit -> fits.add(0, fit));
        }
        return chosen(fits)
                .filter(fit -> fit.error() < MAX_ERROR)
                .filter(fit -> share(local, fit, fit.width()) * samples.effectiveSize() >= MIN_EXPECTED)
                .filter(fit -> share(local, fit, fits.get(0).width()) * local.localSize() >= MIN_EXPECTED)
                .map(fit ->
                        new PointDensity(fit.logDensity(), fit.error(), fit.width(), local.samplesWithin(fit.width())))
                .orElseGet(() -> upperLimit(local, samples.effectiveSize()));
    }

    /** Returns the share of the samples that the fitted density at the point would put in a window. */
    private static double share(LocalLikelihood local, LocalLikelihood.Fit fit, double width) {
        return Math.exp(fit.logDensity() + local.logVolume(Math.min(1, width)));
    }

    /** Takes fits in the order of growing width. */
    private static Optional<LocalLikelihood.Fit> chosen(List<LocalLikelihood.Fit> fits) {
        int widest = fits.size() - 1;
        while (widest > 0 && !agrees(fits, widest)) {
            widest--;
        }
        return fits.stream().skip(Math.max(0, widest - STEPS_BACK)).findFirst();
    }

    /** The narrower a window, the more it must differ, since a false alarm there costs the most precision. */
    private static boolean agrees(List<LocalLikelihood.Fit> fits, int index) {
        LocalLikelihood.Fit wide = fits.get(index);
        return IntStream.range(0, index).allMatch(k -> {
            LocalLikelihood.Fit narrow = fits.get(k);
            double[] gaps = new double[BlockedSamples.BLOCKS];
            Arrays.setAll(gaps, block -> wide.deviations()[block] - narrow.deviations()[block]);
            double noise = Math.max(BlockedSamples.errorFrom(gaps), narrow.error() / 2);
            double allowed = DISAGREEMENT + MORE_PER_STEP * (index - k);
            return Math.abs(wide.logDensity() - narrow.logDensity()) <= allowed * noise;
        });
    }

    /** In a tail, the mean density over a window is above that at its centre. The count has a Poisson upper limit. */
    private static PointDensity upperLimit(LocalLikelihood local, double size) {
        double count = local.shareWithin(LIMIT_WIDTH) * size;
        double most = count + 3 + 2 * Math.sqrt(count);
        return new PointDensity(Math.log(most / size) - local.logVolume(LIMIT_WIDTH), Double.NaN, LIMIT_WIDTH, count);
    }
}
