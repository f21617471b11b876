package org.isopleth.formats.parsed;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isopleth.samples.StepWeight;

/**
 * Decides from the rows whether they can be a Markov chain. This is the only place that does so. It matters because the
 * first rows of a nested or sorted run look like a burn-in, and cutting them gives wrong limits.
 *
 * @param fits the columns that measure the fit, such as ln L and ln P
 * @param starts the first row of each chain, and then the number of rows
 */
record RowOrder(List<double[]> parameters, List<double[]> fits, double[] weights, int[] starts) {
    /** Σ|wᵢ − wᵢ₋₁| / Σwᵢ is about 1 / (live points) for a nested run, and about 1 for repeat counts. */
    private static final double SMOOTH_VARIATION = 0.25;

    /** The quartiles of ln L are no further apart than this in a posterior of a few parameters. */
    private static final double POSTERIOR_SPREAD = 2;

    /** With fewer rows, a random walk can pass for independent draws. */
    private static final int MIN_ROWS_UNSORTED = 150;

    /** The tests that are slow look at this many parameters. */
    private static final int PARAMETERS_TESTED = 8;

    /** An end of a run has no weight to speak of if its rows have less than this share of the mean weight. */
    private static final double NEGLIGIBLE_WEIGHT = 0.02;

    /** Shorter chains, such as the walkers of a large ensemble, can look sorted by chance. */
    private static final int MIN_ROWS = Series.MIN_STEPS + 1;

    /**
     * Returns the pattern of the rows.
     *
     * @param isSaidToBeChain whether the files name a Markov chain sampler; then only rows sorted by their fit overrule them
     */
    RowPattern pattern(boolean isSaidToBeChain) {
        RowPattern first = sortedPattern(0, isSaidToBeChain);
        if (first != RowPattern.CHAIN) {
            boolean allAgree = IntStream.range(1, starts.length - 1)
                    .allMatch(chain -> sortedPattern(chain, isSaidToBeChain) == first);
            return allAgree ? first : RowPattern.CHAIN;
        }
        if (isSaidToBeChain || starts.length > 2 || weights.length < MIN_ROWS) {
            return RowPattern.CHAIN;
        }
        if (!StepWeight.of(weights, 1).whole()) {
            return weightedPattern();
        }
        if (slowsToAHalt()) {
            return RowPattern.PATH;
        }
        if (!areNeighboursIndependent()) {
            return RowPattern.CHAIN;
        }
        if (recurringPoints().areShuffled()) {
            return RowPattern.RESAMPLED;
        }
        return closesIn() ? RowPattern.SORTED : RowPattern.CHAIN;
    }

    /** Returns whether any parameter moves one way throughout. A chain with one slow parameter does, however well the others mix. */
    private boolean drifts() {
        return parameters.stream().map(Series::of).anyMatch(Series::hasTrend);
    }

    /** Returns whether every parameter keeps moving, but ever less, as when an optimiser closes in. A chain's steps settle to one size. */
    private boolean slowsToAHalt() {
        List<Series> moving = continuous(0);
        return !moving.isEmpty()
                && Series.of(weights).isConstant()
                && moving.stream()
                        .allMatch(series -> series.travel(0.75, 1) < 0.2 * series.travel(0.5, 0.75)
                                && series.travel(0.75, 1) < 0.01 * series.travel(0, 0.25)
                                && series.travel(0.9, 1) > 0
                                && series.shareOfRepeats() < 0.2);
    }

    /** Returns whether the run is one chain that is sorted by its first fit, with smooth weights, as a nested sampler writes it. */
    boolean isPlainlyNested() {
        return starts.length == 2
                && !fits.isEmpty()
                && Series.of(fits.get(0)).shareInOneDirection(1) >= 0.9
                && varySmoothly(Series.of(weights));
    }

    /** Returns whether any parameter is continuous, so that equal rows are copies of one sample. */
    boolean isContinuous() {
        return !continuous(0).isEmpty();
    }

    private Series series(double[] column, int chain) {
        return new Series(column, starts[chain], starts[chain + 1]);
    }

    /** Returns the first few parameters that are continuous in a chain. */
    private List<Series> continuous(int chain) {
        return parameters.stream()
                .map(column -> series(column, chain))
                .filter(series -> !series.isWholeNumbers() && !series.isConstant())
                .limit(PARAMETERS_TESTED)
                .toList();
    }

    private RowPattern sortedPattern(int chain, boolean isSaidToBeChain) {
        Series own = series(weights, chain);
        if (own.length() < MIN_ROWS) {
            return RowPattern.CHAIN;
        }
        List<Series> sortedFits = fits.stream()
                .map(fit -> series(fit, chain))
                .filter(Series::isSorted)
                .toList();
        if (sortedFits.isEmpty()) {
            boolean isSortedOtherwise = !isSaidToBeChain
                    && Stream.concat(Stream.of(weights), parameters.stream())
                            .map(column -> series(column, chain))
                            .anyMatch(RowOrder::isSortedSample);
            return !isSortedOtherwise
                    ? RowPattern.CHAIN
                    : fadesOut(own) && varySmoothly(own) ? RowPattern.NESTED : RowPattern.SORTED;
        }
        // A chain that is still climbing to the peak is sorted too, but some parameter of it moves in small steps.
        List<Series> moving = continuous(chain);
        Series fit = sortedFits.get(0);
        boolean areIndependent = !moving.isEmpty() && moving.stream().allMatch(Series::turnsAsIndependent);
        if (!StepWeight.of(weights, 1).whole()) {
            return areIndependent || (fit.hasHalfInOneDirection(1) && (varySmoothly(own) || fadesOut(own)))
                    ? RowPattern.NESTED
                    : RowPattern.CHAIN;
        }
        // A parameter with only an upper limit is sorted along with the likelihood, so a narrow spread of the fit also
        // counts.
        boolean mayBePosterior = (moving.size() == 1 || moving.stream().anyMatch(Series::turnsAsIndependent))
                && Math.abs(fit.at(fit.length() / 4) - fit.at(fit.length() * 3 / 4)) < POSTERIOR_SPREAD;
        if (fit.hasHalfInOneDirection(1) && (areIndependent || mayBePosterior)) {
            return RowPattern.SORTED;
        }
        // A Metropolis chain repeats its rows, and the convergence tests report one that is still climbing.
        boolean isPath = fit.shareInOneDirection(1) == 1
                && own.isConstant()
                && moving.stream().allMatch(series -> series.shareOfRepeats() == 0);
        return isPath && !isSaidToBeChain ? RowPattern.PATH : RowPattern.CHAIN;
    }

    /** Returns whether a column is a sample that someone has sorted, and not a Metropolis chain on its way to the peak. */
    private static boolean isSortedSample(Series column) {
        return column.shareInOneDirection(1) == 1
                && column.hasRandomGaps()
                && (!column.hasSteadyPace() || column.shareOfRepeats() == 0);
    }

    /** Tells a reweighted Markov chain from a reweighted nested run, and from importance sampling of independent draws. */
    private RowPattern weightedPattern() {
        if (!areNeighboursIndependent()) {
            return RowPattern.CHAIN;
        }
        Series all = Series.of(weights);
        boolean isOrdered = fits.stream().map(Series::of).anyMatch(Series::hasTrend)
                || (all.isCorrelated() && (fadesOut(all) || varySmoothly(all)));
        if (isOrdered && closesIn()) {
            return RowPattern.NESTED;
        }
        boolean isCorrelated = Stream.concat(
                        continuous(0).stream(), fits.stream().map(Series::of))
                .anyMatch(Series::isCorrelated);
        return !isCorrelated
                ? RowPattern.WEIGHTED_DRAWS
                : isOrdered && fadesOut(all) && !drifts() ? RowPattern.NESTED : RowPattern.CHAIN;
    }

    /** Returns whether the rows at either end have no weight to speak of. */
    private static boolean fadesOut(Series weights) {
        int end = Math.max(1, weights.length() / 20);
        double first = Arrays.stream(weights.values(), weights.from(), weights.from() + end)
                .sum();
        double last = Arrays.stream(weights.values(), weights.to() - end, weights.to())
                .sum();
        return Math.min(first, last) / end
                < NEGLIGIBLE_WEIGHT
                        * Arrays.stream(weights.values(), weights.from(), weights.to())
                                .average()
                                .orElse(0);
    }

    private boolean closesIn() {
        return !drifts()
                && FitColumns.closeInThroughout(
                        continuous(0).stream().map(Series::values).toList());
    }

    /** Returns whether rows are independent of their neighbours, and are not the steps of walkers that take turns. */
    private boolean areNeighboursIndependent() {
        List<Series> moving = continuous(0);
        return weights.length >= MIN_ROWS_UNSORTED
                && !moving.isEmpty()
                && moving.stream().allMatch(Series::turnsAsIndependent)
                && moving.stream().limit(2).noneMatch(Series::hasPeriod);
    }

    private static boolean varySmoothly(Series weights) {
        double largest = Arrays.stream(weights.values(), weights.from(), weights.to())
                .max()
                .orElse(1);
        double total = weights.at(0) / largest;
        double variation = 0;
        for (int row = 1; row < weights.length(); row++) {
            total += weights.at(row) / largest;
            variation += Math.abs(weights.at(row) - weights.at(row - 1)) / largest;
        }
        return variation > 0 && variation <= SMOOTH_VARIATION * total;
    }

    /** Returns whether the weights are those of a nested run in its own order: they rise smoothly from nothing, and fall again. */
    boolean hasNestedWeights() {
        Series all = Series.of(weights);
        return starts.length == 2
                && passesAPeak()
                && fadesOut(all)
                && varySmoothly(all)
                && areNeighboursIndependent()
                && closesIn();
    }

    /** Returns whether the weights fall again after their peak, which a likelihood does not. The last live points may rise once more. */
    private boolean passesAPeak() {
        int block = Math.max(1, weights.length / 40);
        double peak = 0;
        for (int from = 0; from + block <= weights.length; from += block) {
            double sum = Arrays.stream(weights, from, from + block).sum();
            if (sum < 0.85 * peak && Arrays.stream(weights, 0, block).sum() < 0.5 * peak) {
                return true;
            }
            peak = Math.max(peak, sum);
        }
        return false;
    }

    /** Returns the points that recur in the rows. They are looked for only in a run of one chain. */
    RecurringPoints recurringPoints() {
        return new RecurringPoints(
                starts.length > 2
                        ? List.of()
                        : continuous(0).stream().map(Series::values).toList(),
                weights);
    }
}
