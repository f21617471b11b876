package org.isopleth.inference.evidence;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.isopleth.core.JobMemory;
import org.isopleth.core.ParallelTasks;
import org.isopleth.diagnostics.EffectiveSamples;
import org.isopleth.numerics.VectorOps;
import org.isopleth.samples.WeightedValues;

/**
 * The integral Z of an unnormalised posterior P, from its samples (Gelfand and Dey 1994; arXiv:2111.12720).
 *
 * <pre>1/Z = ⟨q/P⟩</pre>
 *
 * <p>This holds for any normalised q that is 0 wherever P is. The rows are dealt into three folds, and each is averaged with a
 * q that was learned on the next. Two folds that learned from each other would have correlated errors.
 *
 * @param logZ NaN if there is a failure
 * @param error one standard deviation, from the scatter of blocks of rows
 * @param paretoK the shape of the tail of q/P; NaN if it has none
 * @param components how many parts q has
 * @param edges how many slanted edges of the posterior were found
 */
public record ChainEvidence(
        double logZ, double error, double paretoK, int components, int edges, int blocks, Optional<Failure> failure) {
    public static final int MAX_DIMENSIONS = 100;

    private static final int MAX_FITTED_ROWS = 24_000;
    /** About how many copies of the fitted rows are in memory at once. */
    private static final long FITTING_COPIES = 12;
    /** Two estimates of ln Z that are closer than this agree, whatever their errors. */
    private static final double MAX_DIFFERENCE = 0.1;
    /** Along its thinnest direction, a posterior of standardised parameters has a greater sd than this. */
    private static final double MIN_THICKNESS = 1e-6;

    private static final LearnedDensity.Core TEST_CORE = new LearnedDensity.Core(1, 0.75);

    /** The reasons for which no evidence is given. */
    public enum Failure {
        TOO_FEW_SAMPLES,
        /** Some parameters are a linear function of the others. */
        DEPENDENT_PARAMETERS,
        /** A few rows decide the average. */
        HEAVY_TAIL,
        /** The rows do not follow P over the region of q. */
        MISMATCH
    }

    /** Returns the fewest effective samples from which an evidence is estimated. */
    public static int neededSamples(int dimensions) {
        return 100 + 10 * dimensions;
    }

    /**
     * Estimates ln Z. All values must be finite, and no column constant.
     *
     * @param effective the number of independent samples that the rows are worth
     * @param isChain whether neighbouring rows are correlated
     */
    public static ChainEvidence of(
            double[][] columns, double[] weights, double[] logPosterior, double effective, boolean isChain) {
        if (Math.min(effective, weights.length) < neededSamples(columns.length)) {
            return failed(Failure.TOO_FEW_SAMPLES);
        }
        JobMemory.current()
                .require(Double.BYTES
                        * (columns.length + 4L)
                        * (weights.length + FITTING_COPIES * Math.min(weights.length, MAX_FITTED_ROWS)));
        var rows = new WeightedRows(new double[columns.length][], weights.clone(), logPosterior.clone(), effective);
        VectorOps.divide(rows.weights(), VectorOps.sum(weights));
        double offset = rows.mean(logPosterior);
        VectorOps.shift(rows.logPosterior(), -offset);
        for (int axis = 0; axis < columns.length; axis++) {
            WeightedValues values = WeightedValues.of(columns[axis], weights);
            rows.columns()[axis] = columns[axis].clone();
            VectorOps.shift(rows.columns()[axis], -values.mean());
            VectorOps.divide(rows.columns()[axis], values.sd());
            offset += Math.log(values.sd());
        }
        Blocks blocks =
                isChain ? Blocks.ofChains(weights.length, effective) : Blocks.ofIndependent(rows.columns(), effective);
        return ofStandardised(rows, blocks, offset);
    }

    private static ChainEvidence ofStandardised(WeightedRows all, Blocks blocks, double offset) {
        int[] foldOfRow = blocks.foldsForFitting(all.rows());
        double[] weights = fittingWeights(all, foldOfRow);
        int[] kept = IntStream.range(0, weights.length)
                .filter(row -> weights[row] > 0)
                .toArray();
        WeightedRows some = new WeightedRows(all.columns(), weights, all.logPosterior(), all.effective())
                .where(row -> weights[row] > 0);
        var rows = new WeightedRows(
                some.columns(),
                some.weights(),
                some.logPosterior(),
                Math.min(all.effective(), EffectiveSamples.ofIndependent(some.weights())));
        IntFunction<IntPredicate> inFold = fold -> row -> foldOfRow[kept[row]] == fold % Blocks.FOLDS;
        if (Arrays.stream(AffineMap.whitening(rows).sds()).anyMatch(sd -> sd < MIN_THICKNESS)) {
            return failed(Failure.DEPENDENT_PARAMETERS);
        }
        Optional<DensityDesign> design = DensityDesign.choose(rows, inFold.apply(0));
        List<LearnedDensity> densities = design.map(chosen ->
                        ParallelTasks.map(Blocks.FOLDS, fold -> chosen.fit(rows, inFold.apply(fold + 1))))
                .orElse(List.of());
        if (design.isEmpty()
                || densities.stream().anyMatch(density -> density.maps().isEmpty())) {
            return failed(Failure.TOO_FEW_SAMPLES);
        }
        Function<UnaryOperator<LearnedDensity>, RatioAverage> average = change -> RatioAverage.of(
                ParallelTasks.map(
                        Blocks.FOLDS,
                        fold -> new FoldAverage(
                                change.apply(densities.get(fold)),
                                rows.where(inFold.apply(fold).negate()),
                                fold)),
                all,
                blocks);
        RatioAverage found = average.apply(UnaryOperator.identity());
        Optional<Failure> failure = Optional.empty();
        if (found.hasHeavyTail()) {
            failure = Optional.of(Failure.HEAVY_TAIL);
        } else if (found.isMismatched()
                || contradicts(average.apply(density -> density.fromRowsAlone(TEST_CORE)), found)) {
            failure = Optional.of(Failure.MISMATCH);
        }
        return new ChainEvidence(
                failure.isPresent() ? Double.NaN : offset - Math.log(found.mean()),
                failure.isPresent() ? Double.NaN : found.error(),
                found.paretoK(),
                design.get().orders().size(),
                found.folds().stream().mapToInt(FoldAverage::edges).min().orElseThrow(),
                blocks.count(),
                failure);
    }

    /**
     * Returns whether a second density shows that ln P is not the density of the rows. The first was chosen for its even
     * ratios, which can hide that.
     */
    private static boolean contradicts(RatioAverage second, RatioAverage first) {
        return !second.hasHeavyTail()
                && (second.isMismatched()
                        || Math.abs(Math.log(second.mean() / first.mean()))
                                > Math.max(MAX_DIFFERENCE, 4 * Math.hypot(first.error(), second.error())));
    }

    /** Returns the weights of the rows to learn from. A long run is resampled systematically, which keeps its heavy rows. */
    private static double[] fittingWeights(WeightedRows all, int[] foldOfRow) {
        double[] weights = new double[all.rows()];
        double passed = 0.5;
        for (int row = 0; row < weights.length; row++) {
            double expected = all.weights()[row] * MAX_FITTED_ROWS;
            double drawn = Math.floor(passed + expected) - Math.floor(passed);
            passed += expected;
            weights[row] = foldOfRow[row] < 0 ? 0 : (expected >= 1 ? expected : drawn) / MAX_FITTED_ROWS;
        }
        return weights;
    }

    private static ChainEvidence failed(Failure failure) {
        return new ChainEvidence(Double.NaN, Double.NaN, Double.NaN, 0, 0, 0, Optional.of(failure));
    }
}
