package org.isopleth.edits;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.isopleth.core.BadInputException;
import org.isopleth.core.Numbers;
import org.isopleth.diagnostics.ParetoTail;
import org.isopleth.samples.Chain;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.RowSelection;
import org.isopleth.samples.SamplerKind;
import org.isopleth.samples.Samples;
import org.isopleth.samples.SharedColumn;
import org.isopleth.samples.StepWeight;
import org.jspecify.annotations.Nullable;

/** The rows of a run while it is edited: their weights, and the chains that they belong to. */
final class EditedRows {
    private final double burnIn;
    /** The numbers of all the run's chains, including those that have since lost every row. */
    private final TreeSet<Integer> allChainNumbers;

    private Samples samples;
    private List<Chain> chains;
    private double weightUnit;
    /** The importance factor of each row, if weights that counted repeats have been reweighted. */
    private double @Nullable [] importance;
    /** The Pareto k of weights that have since been smoothed or resampled. That hides their tail, but does not mend it. */
    private double earlierK = Double.NaN;

    EditedRows(RowSelection.Selected selected, List<Integer> numbers) {
        allChainNumbers = new TreeSet<>(numbers);
        samples = selected.samples();
        chains = selected.chains();
        weightUnit = selected.weightUnit();
        burnIn = selected.burnIn();
    }

    Samples samples() {
        return samples;
    }

    RowSelection.Selected selected(List<String> warnings) {
        return new RowSelection.Selected(samples, chains, weightUnit, burnIn, List.copyOf(warnings));
    }

    List<Chain> chains() {
        return chains;
    }

    StepWeight stepWeight() {
        return StepWeight.of(samples.weights(), weightUnit);
    }

    void setColumns(List<Parameter> parameters, List<SharedColumn> columns) {
        samples = samples.withColumns(parameters, columns);
    }

    /**
     * Replaces the samples with ones that have another run's chains at the end. Those are numbered on from this run's.
     */
    void extend(Samples both, List<Chain> more, double newWeightUnit) {
        int offset = allChainNumbers.last() + (more.stream().anyMatch(chain -> chain.number() == 0) ? 1 : 0);
        List<Chain> all = new ArrayList<>(chains);
        more.forEach(chain -> all.add(new Chain(offset + chain.number(), chain.rows(), chain.burnIn())));
        chains = all;
        all.forEach(chain -> allChainNumbers.add(chain.number()));
        samples = both;
        weightUnit = newWeightUnit;
        setWeights(both.weights(), both.minusLogPosterior());
    }

    /**
     * Sets new weights. Rows of no weight are dropped, and a power of two brings the largest weight between 1 and 2.
     */
    void setWeights(double[] weights, double @Nullable [] minusLogPosterior) {
        double heaviest = Arrays.stream(weights).max().orElseThrow();
        if (heaviest == 0) {
            throw new BadInputException("it leaves no sample");
        }
        int exponent = Math.getExponent(heaviest);
        double[] scaled = Arrays.stream(weights)
                .map(weight -> Math.scalb(weight, -exponent))
                .toArray();
        IntPredicate kept = row -> scaled[row] > 0;
        double[] factors = importance;
        if (factors != null) {
            importance = IntStream.range(0, scaled.length)
                    .filter(kept)
                    .mapToDouble(row -> factors[row])
                    .toArray();
        }
        chains = samples.chainsWithAny(kept).mapToObj(chains::get).toList();
        samples = samples.withWeights(scaled, minusLogPosterior).keepRows(kept);
        weightUnit = Math.scalb(weightUnit, exponent);
    }

    /** Multiplies each weight by the exponential of its log-factor. The total weight stays as it was. */
    void multiply(double[] logFactors, double @Nullable [] minusLogPosterior, double minRatio) {
        double[] old = samples.weights();
        double[] logs = new double[old.length];
        Arrays.setAll(logs, row -> Math.log(old[row]) + logFactors[row]);
        double largest = Arrays.stream(logs).max().orElseThrow();
        double[] weights = Arrays.stream(logs)
                .map(log -> Math.exp(log - largest))
                .map(weight -> weight >= minRatio ? weight : 0)
                .toArray();
        double[] earlier = importance;
        if (earlier != null || stepWeight().whole()) {
            double[] factors = new double[old.length];
            Arrays.setAll(factors, row -> weights[row] / old[row] * (earlier == null ? 1 : earlier[row]));
            importance = factors;
        }
        weightUnit *= Arrays.stream(old).sum() / Arrays.stream(weights).sum();
        setWeights(weights, minusLogPosterior);
    }

    /**
     * Returns the Pareto k of the importance factors alone where they are known, since repeats would make steps in the
     * tail.
     */
    double paretoK() {
        double now = importance != null
                ? ParetoTail.shape(importance)
                : stepWeight().whole() ? Double.NaN : ParetoTail.shape(samples.weights());
        return Double.isNaN(now) || earlierK > now ? earlierK : now;
    }

    /** Returns the log-factors with their tail smoothed. */
    double[] smoothed(double[] logFactors) {
        ParetoTail.Smoothed smoothed =
                ParetoTail.smoothed(logFactors, samples.weights(), stepWeight().whole(), /* efficiency= */ 1);
        double[] products = new double[logFactors.length];
        double[] earlier = importance != null ? importance : stepWeight().whole() ? null : samples.weights();
        Arrays.setAll(products, row -> logFactors[row] + (earlier == null ? 0 : Math.log(earlier[row])));
        double largest = Arrays.stream(products).max().orElseThrow();
        keepK(ParetoTail.shape(
                Arrays.stream(products).map(log -> Math.exp(log - largest)).toArray()));
        return smoothed.logFactors();
    }

    private void keepK(double shape) {
        earlierK = Double.isNaN(shape) || earlierK > shape ? earlierK : shape;
    }

    /** Starts again from other samples of one chain. */
    void replace(Samples others) {
        samples = others;
        weightUnit = 1;
        setWeights(others.weights(), others.minusLogPosterior());
    }

    /**
     * Gives the rows equal weights by systematic resampling: a row is kept each time that the running sum of the weights
     * passes another step. A step is at least the largest weight, so no row is repeated, and the order stays.
     */
    void resample(OptionalInt wanted) {
        double[] old = samples.weights();
        double total = Arrays.stream(old).sum();
        int most = (int) (total / Arrays.stream(old).max().orElseThrow() + 1e-6);
        if (wanted.orElse(most) > most) {
            throw new BadInputException("the weights give at most " + Numbers.count(most, "row")
                    + " of equal weight, unless rows are repeated. Ask for that many or fewer");
        }
        double step = total / wanted.orElse(most);
        double[] weights = new double[old.length];
        double sum = step / 2;
        for (int row = 0; row < old.length; row++) {
            sum += old[row];
            if (sum >= step) {
                sum -= step;
                weights[row] = 1;
            }
        }
        keepK(paretoK());
        importance = null;
        weightUnit = 1;
        setWeights(weights, samples.minusLogPosterior());
    }

    /**
     * Keeps one step in {@code every} of each chain. If the weights do not count repeats, it keeps rows, with their
     * weights.
     */
    void thin(long every) {
        if (samples.sampler() == SamplerKind.NESTED) {
            throw new BadInputException(
                    "nested samples cannot be thinned by row. Use resample, which draws rows of equal weight");
        }
        StepWeight stepWeight = stepWeight();
        int[] starts = samples.chainStarts();
        double[] weights = new double[samples.rows()];
        for (int chain = 0; chain < samples.chains(); chain++) {
            long step = every - 1; // So that the first is kept.
            for (int row = starts[chain]; row < starts[chain + 1]; row++) {
                long next = step + (stepWeight.whole() ? (long) stepWeight.stepsIn(samples.weights()[row]) : 1);
                long kept = next / every - step / every;
                weights[row] = (double) kept * (stepWeight.whole() ? stepWeight.step() : samples.weights()[row]);
                step = next;
            }
        }
        setWeights(weights, samples.minusLogPosterior());
    }

    void drop(List<Integer> numbers) {
        for (int number : numbers) {
            if (!allChainNumbers.contains(number)) {
                throw new BadInputException("there is no chain " + number + ". The chains are "
                        + EditText.brief(allChainNumbers.toString().replaceAll("[\\[\\]]", "")));
            }
        }
        double[] weights = samples.weights().clone();
        for (int chain = 0; chain < chains.size(); chain++) {
            if (numbers.contains(chains.get(chain).number())) {
                Arrays.fill(weights, samples.chainStarts()[chain], samples.chainStarts()[chain + 1], 0);
            }
        }
        setWeights(weights, samples.minusLogPosterior());
    }
}
