package org.isopleth.samples;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.isopleth.core.BadInputException;
import org.isopleth.core.Numbers;
import org.isopleth.numerics.VectorOps;
import org.jspecify.annotations.Nullable;

/**
 * Selects and weights the rows of a run. It cuts the burn-in, then applies cooling, and then drops rows of negligible
 * weight.
 *
 * @param ignoreRows the user's burn-in for each chain, a fraction if below 1; if empty, the run's own applies
 */
public record RowSelection(OptionalDouble ignoreRows, double minWeightRatio, double cool) {

    /**
     * The rows that were selected.
     *
     * @param samples their weights are positive, and the largest is between 1 and 2
     * @param weightUnit the weight in the files that corresponds to a weight of 1 here
     * @param burnIn the burn-in that was applied: a fraction if below 1, else rows
     */
    public record Selected(
            Samples samples, List<Chain> chains, double weightUnit, double burnIn, List<String> warnings) {}

    public Selected apply(Run run) {
        Samples all = run.samples();
        List<String> warnings = new ArrayList<>();
        double burnIn = burnInFor(run, warnings);
        double[] weights = withoutBurnIn(all, run.chainNumbers(), burnIn, warnings);
        if (Arrays.stream(weights).allMatch(weight -> weight == 0)) {
            throw new BadInputException(
                    burnIn == 0
                            ? run.name() + ": no sample has any weight"
                            : run.name() + ": a burn-in of " + describe(burnIn) + " leaves no sample with any weight");
        }
        double[] minusLogPosterior = cool == 1 ? all.minusLogPosterior() : cool(run, weights);
        double heaviest = VectorOps.max(new double[][] {weights});
        // A power of two, so that sums of integer weights stay exact.
        int exponent = Math.getExponent(heaviest);
        rescale(weights, heaviest, Math.scalb(1.0, -exponent));
        Samples kept = all.withWeights(weights, minusLogPosterior).keepRows(row -> weights[row] > 0);
        List<Integer> numbers = run.chainNumbers();
        int[] lengths = all.chainLengths();
        List<Chain> chains = all.chainsWithAny(row -> weights[row] > 0)
                .mapToObj(chain -> new Chain(numbers.get(chain), lengths[chain], rowsCut(burnIn, lengths[chain])))
                .toList();
        return new Selected(kept, chains, Math.scalb(1.0, exponent), burnIn, List.copyOf(warnings));
    }

    private void rescale(double[] weights, double heaviest, double factor) {
        for (int row = 0; row < weights.length; row++) {
            weights[row] = weights[row] / heaviest < minWeightRatio ? 0 : weights[row] * factor;
        }
    }

    /** Returns a burn-in in words: "30%", "500 rows" or "none". */
    public static String describe(double burnIn) {
        if (burnIn == 0) {
            return "none";
        }
        return burnIn < 1 ? Numbers.percent(burnIn, 6) : Numbers.count((long) burnIn, "row");
    }

    public static int rowsCut(double burnIn, int chainLength) {
        return (int) Math.min(chainLength, burnIn < 1 ? Math.rint(burnIn * chainLength) : burnIn);
    }

    /** Returns the reason why no burn-in can be cut from this run, or null if it can. */
    public static @Nullable String whyNoBurnIn(Run run) {
        if (run.samples().sampler() == SamplerKind.NESTED) {
            return "nested samples have no burn-in";
        }
        if (!run.burnIn().removed()) {
            return null;
        }
        return run.samples().sampler() == SamplerKind.MCMC
                ? "the files say that burn-in is already removed"
                : "independent samples have no burn-in";
    }

    private double burnInFor(Run run, List<String> warnings) {
        String reason = whyNoBurnIn(run);
        if (reason == null) {
            return ignoreRows.orElse(run.burnIn().ignoreRows());
        }
        if (ignoreRows.orElse(0) > 0) {
            warnings.add("No rows were cut: " + reason + "."
                    + (run.samples().sampler() == SamplerKind.MCMC ? " To cut more, set burn_removed=F." : ""));
        }
        return 0;
    }

    private static double[] withoutBurnIn(
            Samples samples, List<Integer> numbers, double burnIn, List<String> warnings) {
        double[] weights = samples.weights().clone();
        int[] starts = samples.chainStarts();
        for (int chain = 0; chain < samples.chains(); chain++) {
            int length = starts[chain + 1] - starts[chain];
            int cut = rowsCut(burnIn, length);
            Arrays.fill(weights, starts[chain], starts[chain] + cut, 0);
            if (cut == length) {
                warnings.add("Chain " + numbers.get(chain) + " is left out: its " + Numbers.count(length, "row")
                        + " are all burn-in.");
            }
        }
        return weights;
    }

    /** Multiplies the weights by P^(cool − 1), scaled to at most 1, and returns the new −ln P. */
    private double[] cool(Run run, double[] weights) {
        double[] minusLogPosterior = run.samples().minusLogPosterior();
        if (minusLogPosterior == null || Arrays.stream(minusLogPosterior).allMatch(value -> value == 0)) {
            throw new BadInputException(run.name() + ": cool needs the log-posterior, and this run has none");
        }
        double largest = Double.NEGATIVE_INFINITY;
        for (int row = 0; row < weights.length; row++) {
            if (weights[row] > 0) {
                if (!Double.isFinite(minusLogPosterior[row])) {
                    throw new BadInputException(run.name() + ": cool needs a finite log-posterior, but row " + (row + 1)
                            + " has " + minusLogPosterior[row]);
                }
                largest = Math.max(largest, (1 - cool) * minusLogPosterior[row]);
            }
        }
        for (int row = 0; row < weights.length; row++) {
            if (weights[row] > 0) {
                weights[row] *= Math.exp((1 - cool) * minusLogPosterior[row] - largest);
            }
        }
        return Arrays.stream(minusLogPosterior).map(value -> value * cool).toArray();
    }
}
