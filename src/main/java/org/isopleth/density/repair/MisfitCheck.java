package org.isopleth.density.repair;

import java.util.Arrays;
import java.util.Optional;
import org.isopleth.core.Numbers;
import org.isopleth.density.Bandwidth;
import org.isopleth.density.Density1D;
import org.isopleth.density.Density2D;
import org.isopleth.density.EstimateMethod.Misfit;
import org.isopleth.density.GridAxis;
import org.isopleth.density.Marginal;
import org.isopleth.numerics.VectorOps;

/**
 * Checks a standard estimate against its samples. Each sample is judged by the estimate without its own contribution.
 * The check takes one pass over the
 * rows and a few over the grid, which is little beside the estimate.
 */
public final class MisfitCheck {
    /** Rows are skipped once they are worth more samples than this, which is enough to see any gap that matters. */
    private static final int ENOUGH_SAMPLES = 10_000;

    /** Rows are taken in blocks of this many, so that a skip does not follow one walker of an ensemble. */
    private static final int BLOCK = 61;

    private static final double[] DRAWN_LEVELS = {0.95, 0.68};
    /** An ordinary contour has an island or two now and then. */
    private static final int MAX_SMALL_RINGS = 2;

    /** In standard deviations. Only a density that runs straight up to a bound is served by a wider kernel. */
    private static final double MAX_KERNEL = 1.5;

    /** The most probability in one cell, if the kernel has had to be widened to a cell. */
    private static final double MAX_IN_A_CELL = 0.002;

    /** The same for a curve. */
    private static final double MAX_IN_A_STEP = 0.04;

    private static final Misfit TOO_COARSE =
            new Misfit(CoverageTally.MISPLACED, "has a grid that is too coarse for its peak");

    /** No curve can follow a step, so a point mass of up to this weight is allowed for. A larger one needs a peak. */
    private static final double MAX_POINT_MASS = 0.08;

    /** The expected L1 error from noise is this times ∫√f dx / √(N h), for a kernel with one round of correction. */
    private static final double NOISE_FACTOR = 0.55;
    /** The L1 error from noise for a Gaussian is this times N^(−4/9). */
    private static final double GAUSSIAN_NOISE = 1.3;

    private static final double MAX_NOISE_RATIO = 2.3;
    private static final double ALLOWED_NOISE = 0.05;

    /** At the 95% contour of a Gaussian, its best kernel holds this many times N^(4/5) samples. */
    private static final double GAUSSIAN_IN_KERNEL = 0.12;

    /** A contour is ragged if its kernel holds this many times fewer than that, unless they are still enough. */
    private static final double MAX_SHORTFALL = 5;

    private static final double ENOUGH_IN_KERNEL = 70;

    private static final String RAGGED = "is ragged";

    /** With fewer effective samples, nothing can be shown to be wrong, and no repair could do better. */
    private static final int MIN_SAMPLES = 20;

    private MisfitCheck() {}

    /**
     * Checks a curve.
     *
     * @param samples the effective samples by which a gap is judged
     */
    public static Optional<Misfit> of(Density1D density, Marginal marginal, double samples) {
        GridAxis axis = density.axis();
        if (axis.kind() == GridAxis.Kind.INTEGER || samples < MIN_SAMPLES) {
            return Optional.empty();
        }
        double[][] values = {density.values()};
        double[] weights = marginal.samples().weights();
        CoverageTally tally = claims(axis, GridAxis.SINGLE, values);
        var rows = new Rows(marginal.positions(), marginal.positions(), weights, density.effectiveSamples());
        rows.observe(axis, GridAxis.SINGLE, values, new Bandwidth(density.bandwidth(), 0, 0), tally);
        tally.finish(density.coverage());
        CumulativeGap gap = CumulativeGap.of(density, marginal);
        double thinning = thinning(density.effectiveSamples());
        // Point masses take longer to find than the gaps do, so they are allowed for only if a gap is too large.
        return misplaced(tally, gap, samples, thinning, 0)
                .flatMap(unused -> misplaced(
                        tally, gap, samples, thinning, Math.min(MAX_POINT_MASS, PointMasses.heaviest(marginal))))
                .or(() -> noise(density))
                .or(() -> density.bandwidth() <= axis.step() && density.peak() * axis.step() > MAX_IN_A_STEP
                        ? Optional.of(TOO_COARSE)
                        : Optional.empty());
    }

    /** Checks a surface. The samples are as for a curve. */
    public static Optional<Misfit> of(Density2D density, Marginal x, Marginal y, double samples) {
        Bandwidth kernel = density.bandwidth();
        if (kernel.x() + kernel.y() == 0 || samples < MIN_SAMPLES) {
            return Optional.empty();
        }
        CoverageTally tally = claims(density.x(), density.y(), density.values());
        new Rows(x.positions(), y.positions(), x.samples().weightsSharedWith(y.samples()), density.effectiveSamples())
                .observe(density.x(), density.y(), density.values(), kernel, tally);
        tally.finish(density.coverage());
        return tally.misfit(samples / thinning(density.effectiveSamples()), 0, "contour")
                .or(() -> Math.min(kernel.x(), kernel.y()) == 0 ? Optional.empty() : rings(density, tally))
                .or(() -> noise(density, tally))
                .or(() -> isTooCoarse(density, tally) ? Optional.of(TOO_COARSE) : Optional.empty())
                .or(() -> isTooWide(kernel, x, y)
                        ? Optional.of(
                                new Misfit("is far too smooth", "has a kernel that is wider than the samples are"))
                        : Optional.empty());
    }

    /** A kernel that suits a narrow peak or a sharp edge holds few samples at the outer contour, which is then scalloped. */
    private static Optional<Misfit> noise(Density2D density, CoverageTally tally) {
        Bandwidth kernel = density.bandwidth();
        double samples = density.effectiveSamples();
        double inKernel = samples * (tally.height(0.95) * kernel.x() * kernel.y()) * 4 * Math.PI * kernel.thinness();
        double forGaussian = GAUSSIAN_IN_KERNEL * Math.pow(samples, 0.8);
        return inKernel > 0 && inKernel < Math.min(ENOUGH_IN_KERNEL, forGaussian / MAX_SHORTFALL)
                ? Optional.of(new Misfit(
                        RAGGED,
                        "has only about " + Numbers.brief(inKernel, 1) + " samples in its kernel at the 95% contour"))
                : Optional.empty();
    }

    /** A contour round a few cells is drawn between their centres, and does not hold what those cells do. */
    private static boolean isTooCoarse(Density2D density, CoverageTally tally) {
        double across = density.bandwidth().x() / density.x().step();
        double up = density.bandwidth().y() / density.y().step();
        double inHighestCell =
                tally.height(0) * density.x().step() * density.y().step();
        return Math.min(across, up) > 0 && Math.min(across, up) <= 1 && inHighestCell > MAX_IN_A_CELL;
    }

    static boolean isTooWide(Bandwidth kernel, Marginal x, Marginal y) {
        return isTooWide(kernel.x(), x) || isTooWide(kernel.y(), y);
    }

    private static boolean isTooWide(double width, Marginal marginal) {
        return width > MAX_KERNEL * marginal.samples().sd() && !marginal.range().isBounded();
    }

    /** Returns the number of rows for each one that is tallied. */
    private static double thinning(double effectiveSamples) {
        return Math.max(1, effectiveSamples / ENOUGH_SAMPLES);
    }

    private static CoverageTally claims(GridAxis x, GridAxis y, double[][] values) {
        double peak = VectorOps.max(values);
        CoverageTally tally = new CoverageTally(peak);
        double[] widths = new double[x.size()];
        Arrays.setAll(widths, x::share);
        for (int j = 0; j < values.length; j++) {
            tally.claim(values[j], widths, y.share(j) / peak);
        }
        return tally;
    }

    private static Optional<Misfit> misplaced(
            CoverageTally tally, CumulativeGap gap, double samples, double thinning, double pointMass) {
        return tally.misfit(samples / thinning, pointMass / 2, "region")
                .or(() -> gap.allowingFor(pointMass).overAllowed(samples) > 1
                        ? Optional.of(new Misfit(
                                CoverageTally.MISPLACED,
                                "moves " + Numbers.percent(gap.oneSided(), 2) + " of the probability past some point"))
                        : Optional.empty());
    }

    /** A kernel that suits a narrow peak leaves the rest of the curve as a row of single samples. */
    private static Optional<Misfit> noise(Density1D density) {
        double step = density.axis().step();
        double roots = 0;
        for (double value : density.values()) {
            roots += Math.sqrt(value * step);
        }
        double samples = density.effectiveSamples();
        double noise = NOISE_FACTOR * roots * Math.sqrt(step / density.bandwidth() / samples);
        return noise > Math.max(ALLOWED_NOISE, MAX_NOISE_RATIO * GAUSSIAN_NOISE * Math.pow(samples, -4.0 / 9))
                ? Optional.of(new Misfit(
                        RAGGED,
                        "is so ragged that about " + Numbers.percent(Math.min(1, noise), 1) + " of its area is noise"))
                : Optional.empty();
    }

    static boolean isRagged(Density2D density, double height) {
        return SmallRings.count(
                        density.values(),
                        height,
                        density.x().step() * density.y().step())
                > MAX_SMALL_RINGS;
    }

    private static Optional<Misfit> rings(Density2D density, CoverageTally tally) {
        double cellArea = density.x().step() * density.y().step();
        for (double level : DRAWN_LEVELS) {
            int rings = SmallRings.count(density.values(), tally.height(level), cellArea);
            if (rings > MAX_SMALL_RINGS) {
                return Optional.of(new Misfit(
                        RAGGED,
                        "has a " + Numbers.percent(level, 2) + " contour with " + rings
                                + " islands or holes that each rest on a few samples"));
            }
        }
        return Optional.empty();
    }

    private record Rows(double[] x, double[] y, double[] weights, double effectiveSamples) {
        /**
         * Tallies the height at each row, less its own. A row of a chain has neighbours that add to its own, so the
         * contributions are scaled to have the mean that the effective samples imply.
         */
        void observe(GridAxis across, GridAxis up, double[][] values, Bandwidth kernel, CoverageTally tally) {
            int skip = (int) (BLOCK * thinning(effectiveSamples));
            double own = OwnContribution.ofUnitWeight(kernel)
                    / effectiveSamples
                    * (VectorOps.sum(weights) / VectorOps.sumOfSquares(weights));
            int[] columns = new int[BLOCK];
            int[] lines = new int[BLOCK];
            double[] heights = new double[BLOCK];
            for (int first = 0; first < weights.length; first += skip) {
                int count = Math.min(BLOCK, weights.length - first);
                across.findCells(x, first, count, columns);
                if (up.size() > 1) {
                    up.findCells(y, first, count, lines);
                }
                for (int k = 0; k < count; k++) {
                    double height = (columns[k] | lines[k]) < 0 ? 0 : values[lines[k]][columns[k]];
                    heights[k] = height - own * weights[first + k];
                }
                tally.observe(heights, weights, first, count);
            }
        }
    }
}
