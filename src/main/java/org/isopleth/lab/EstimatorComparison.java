package org.isopleth.lab;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.isopleth.analysis.Analysis;
import org.isopleth.density.Bandwidth;
import org.isopleth.density.Density1D;
import org.isopleth.density.Density2D;
import org.isopleth.density.FixedKernelSmoother;
import org.isopleth.density.GridAxis;
import org.isopleth.samples.Run;

/** The test of figures 4 and 5 of arXiv:1910.13970: the error of each estimator, at multiples of its automatic width. */
public final class EstimatorComparison {
    /** The multiples of the automatic width, in about equal ratios. */
    public static final List<Double> SCALES = List.of(0.35, 0.5, 0.7, 1.0, 1.4, 2.0, 2.8);

    public static final int AUTOMATIC = SCALES.indexOf(1.0);

    /** The points along a side of a 2D grid for each narrowest width of its kernel. */
    private static final double POINTS_PER_WIDTH = 3;

    private static final int MIN_POINTS = 128;
    private static final int MAX_POINTS = 400;

    private final TargetDistribution target;
    private final int rows;
    private final long seed;
    private final Optional<Density1D> curve;
    private final Optional<Density2D> surface;

    public EstimatorComparison(TargetDistribution target, int rows, long seed) {
        this.target = target;
        this.rows = rows;
        this.seed = seed;
        curve = target.is2D() ? Optional.empty() : Optional.of(target.curve());
        surface = target.is2D() ? Optional.of(target.surface()) : Optional.empty();
    }

    /** Returns the samples of one repeat, which all estimators share. */
    public static Run samples(TargetDistribution target, int rows, long seed, int repeat) {
        return target.draw(rows, ToyRuns.random(seed, repeat));
    }

    public Trial trial(int repeat, Estimator estimator) {
        return new Trial(Analysis.of(samples(target, rows, seed, repeat), estimator.settings()), estimator);
    }

    /** Scores the paper's estimators, on all cores. */
    public Map<Estimator, EstimatorScores> scores(int repeats) {
        Map<Estimator, EstimatorScores> scores = new EnumMap<>(Estimator.class);
        for (Estimator estimator :
                Estimator.of(target).stream().filter(Estimator::hasBandwidth).toList()) {
            scores.put(
                    estimator,
                    new EstimatorScores(IntStream.range(0, repeats)
                            .parallel()
                            .mapToObj(repeat -> SCALES.stream()
                                    .mapToDouble(trial(repeat, estimator)::error)
                                    .toArray())
                            .toList()));
        }
        return scores;
    }

    /**
     * One estimator on one set of samples. At the automatic width, it gives exactly the estimate that a user would get.
     */
    public final class Trial {
        private final Analysis analysis;
        private final Estimator estimator;

        private Trial(Analysis analysis, Estimator estimator) {
            this.analysis = analysis;
            this.estimator = estimator;
        }

        /**
         * Returns the error at a multiple of the automatic width. An estimator with no bandwidth has the same error at
         * all.
         */
        public double error(double asked) {
            double scale = estimator.hasBandwidth() ? asked : 1;
            return curve.map(truth -> SquaredError.of(truth, curve(scale)))
                    .orElseGet(() -> SquaredError.of(surface.orElseThrow(), surface(scale)));
        }

        private Density1D curve(double scale) {
            Density1D automatic = analysis.density("x");
            return scale == 1
                    ? automatic
                    : estimator.curve(
                            FixedKernelSmoother.of(
                                    automatic.axis(), analysis.marginals().of("x")),
                            scale * automatic.bandwidth());
        }

        private Density2D surface(double scale) {
            Density2D automatic = analysis.densities2D().of("x", "y");
            if (scale == 1) {
                return automatic;
            }
            Bandwidth kernel = automatic.bandwidth().scaled(scale, scale);
            GridAxis x = resolving(automatic.x(), kernel.x() * kernel.thinness());
            GridAxis y = resolving(automatic.y(), kernel.y() * kernel.thinness());
            return estimator.surface(
                    FixedKernelSmoother.of(
                            x,
                            y,
                            analysis.marginals().of("x"),
                            analysis.marginals().of("y")),
                    kernel);
        }
    }

    /**
     * Returns an axis with just enough points for a kernel. A wide kernel needs fewer than usual, which saves most of
     * the time.
     */
    private static GridAxis resolving(GridAxis axis, double width) {
        int size = (int) Math.max(
                MIN_POINTS, Math.min(Math.max(MAX_POINTS, axis.size()), POINTS_PER_WIDTH * axis.span() / width));
        return new GridAxis(axis.start(), axis.end(), size, axis.kind(), axis.lowerBounded(), axis.upperBounded());
    }
}
