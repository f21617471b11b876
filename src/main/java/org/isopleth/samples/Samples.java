package org.isopleth.samples;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.isopleth.core.ParallelTasks;
import org.jspecify.annotations.Nullable;

/**
 * Weighted samples in columns, with the chains one after another.
 *
 * <p>Runs reach gigabytes, so arrays are shared and never copied: callers must not change an array that they pass in or
 * get back. Names are unique, every chain has a row, and weights are finite and 0 or more. Values may be NaN.
 */
public final class Samples {
    /** If the kept ranges of rows are shorter than this on average, a column is quicker to read as a copy. */
    private static final int MIN_ROWS_PER_RANGE = 256;

    private final List<Parameter> parameters;
    private final Map<String, Integer> indexByName = new HashMap<>();
    private final List<SharedColumn> columns;
    private final double[] weights;
    private final double @Nullable [] minusLogPosterior;
    private final int[] chainStarts;
    private final SamplerKind sampler;
    private final @Nullable Nesting nesting;

    /**
     * The dead points of the nested run from which the rows come.
     *
     * @param pointOfRow for each row, the index of the dead point that has its likelihood; −1 if there is none
     */
    public record Nesting(DeadPoints points, int[] pointOfRow) {}

    /** Makes samples whose chains have the given numbers of rows. */
    public Samples(
            List<Parameter> parameters,
            double[][] columns,
            double[] weights,
            double @Nullable [] minusLogPosterior,
            int[] chainLengths,
            SamplerKind sampler) {
        this(
                parameters,
                Arrays.stream(columns).map(SharedColumn::of).toList(),
                weights,
                minusLogPosterior,
                chainLengths,
                sampler,
                null);
    }

    private Samples(
            List<Parameter> parameters,
            List<SharedColumn> columns,
            double[] weights,
            double @Nullable [] minusLogPosterior,
            int[] chainLengths,
            SamplerKind sampler,
            @Nullable Nesting nesting) {
        this.nesting = nesting;
        this.parameters = List.copyOf(parameters);
        this.columns = List.copyOf(columns);
        this.weights = weights;
        this.minusLogPosterior = minusLogPosterior;
        this.sampler = sampler;
        chainStarts = new int[chainLengths.length + 1];
        for (int chain = 0; chain < chainLengths.length; chain++) {
            require(chainLengths[chain] > 0, "A chain has no rows");
            chainStarts[chain + 1] = chainStarts[chain] + chainLengths[chain];
        }
        require(rows() > 0 && chainStarts[chainLengths.length] == rows(), "The chains must add up to the rows");
        require(columns.size() == parameters.size(), "Each parameter needs one column");
        require(minusLogPosterior == null || minusLogPosterior.length == rows(), "Each row needs a posterior");
        require(nesting == null || nesting.pointOfRow.length == rows(), "Each row needs a place among the dead points");
        for (int index = 0; index < columns.size(); index++) {
            String name = parameters.get(index).name();
            require(columns.get(index).rows() == rows(), "Column " + name + " has the wrong length");
            require(indexByName.put(name, index) == null, "Two columns are named " + name);
        }
        for (double weight : weights) {
            require(weight >= 0 && weight < Double.POSITIVE_INFINITY, "Weights must be finite and 0 or more");
        }
    }

    private static void require(boolean holds, String message) {
        if (!holds) {
            throw new IllegalArgumentException(message);
        }
    }

    public List<Parameter> parameters() {
        return parameters;
    }

    /** Returns the column of a parameter, or -1 if there is none of that name. */
    public int indexOf(String name) {
        return indexByName.getOrDefault(name, -1);
    }

    public double[] column(int index) {
        return columns.get(index).array();
    }

    public List<double[]> columns() {
        return columns.stream().map(SharedColumn::array).toList();
    }

    /** Returns the columns without copying any of them into a whole array. */
    public List<SharedColumn> sharedColumns() {
        return columns;
    }

    public double[] weights() {
        return weights;
    }

    public double @Nullable [] minusLogPosterior() {
        return minusLogPosterior;
    }

    public SamplerKind sampler() {
        return sampler;
    }

    /** Returns the dead points, if the rows are from one nested run whose files have them. They outlast a reweighting. */
    public Optional<Nesting> nesting() {
        return Optional.ofNullable(nesting);
    }

    public Samples withNesting(Nesting newNesting) {
        return new Samples(parameters, columns, weights, minusLogPosterior, chainLengths(), sampler, newNesting);
    }

    public int rows() {
        return weights.length;
    }

    public int chains() {
        return chainStarts.length - 1;
    }

    /** Returns the first row of each chain, and then the number of rows. */
    public int[] chainStarts() {
        return chainStarts;
    }

    public int[] chainLengths() {
        return IntStream.range(0, chains())
                .map(chain -> chainStarts[chain + 1] - chainStarts[chain])
                .toArray();
    }

    public long bytes() {
        return (long) Double.BYTES * rows() * (columns.size() + 2) + (nesting == null ? 0 : nesting.points.bytes());
    }

    /** Returns the size in bytes, without the columns that are shared with the other samples. */
    public long bytesNotSharedWith(Samples other) {
        Set<double[]> shared = other.columns.stream().map(SharedColumn::source).collect(Collectors.toSet());
        long own = columns.stream()
                .map(SharedColumn::source)
                .filter(source -> !shared.contains(source))
                .mapToLong(source -> source.length)
                .sum();
        return Double.BYTES * (own + 2L * rows());
    }

    public Samples withWeights(double[] newWeights, double @Nullable [] newMinusLogPosterior) {
        return new Samples(parameters, columns, newWeights, newMinusLogPosterior, chainLengths(), sampler, nesting);
    }

    public Samples withSampler(SamplerKind kind) {
        return kind == sampler
                ? this
                : new Samples(parameters, columns, weights, minusLogPosterior, chainLengths(), kind, nesting);
    }

    /** Returns the same samples without the columns that are only bookkeeping. */
    public Samples withoutBookkeeping() {
        return without(Parameter::bookkeeping);
    }

    public Samples without(Predicate<Parameter> isLeftOut) {
        List<Integer> kept = IntStream.range(0, columns.size())
                .filter(index -> !isLeftOut.test(parameters.get(index)))
                .boxed()
                .toList();
        return kept.size() == columns.size()
                ? this
                : withColumns(
                        kept.stream().map(parameters::get).toList(),
                        kept.stream().map(columns::get).toList());
    }

    public Samples withColumns(List<Parameter> newParameters, List<SharedColumn> newColumns) {
        return new Samples(newParameters, newColumns, weights, minusLogPosterior, chainLengths(), sampler, nesting);
    }

    /** Returns the indices of the chains that {@link #keepRows} would keep. */
    public IntStream chainsWithAny(IntPredicate passes) {
        return IntStream.range(0, chains())
                .filter(chain -> IntStream.range(chainStarts[chain], chainStarts[chain + 1])
                        .anyMatch(passes));
    }

    /** Returns the rows that pass the test. At least one must pass. Chains left empty are dropped. */
    public Samples keepRows(IntPredicate passes) {
        int[] kept = rowsThatPass(passes);
        if (kept.length == rows()) {
            return this;
        }
        int[] lengths = new int[chains()];
        int chain = 0;
        for (int row : kept) {
            while (row >= chainStarts[chain + 1]) {
                chain++;
            }
            lengths[chain]++;
        }
        SharedColumn.RowRanges ranges = SharedColumn.RowRanges.of(kept);
        boolean fewRanges = ranges.count() <= chains() + kept.length / MIN_ROWS_PER_RANGE;
        return new Samples(
                parameters,
                ParallelTasks.map(
                        columns,
                        column -> fewRanges ? column.viewOf(ranges) : SharedColumn.of(pick(column.array(), kept))),
                pick(weights, kept),
                minusLogPosterior == null ? null : pick(minusLogPosterior, kept),
                Arrays.stream(lengths).filter(length -> length > 0).toArray(),
                sampler,
                nesting == null
                        ? null
                        : new Nesting(
                                nesting.points,
                                Arrays.stream(kept)
                                        .map(row -> nesting.pointOfRow[row])
                                        .toArray()));
    }

    private int[] rowsThatPass(IntPredicate passes) {
        int[] kept = new int[rows()];
        int count = 0;
        for (int row = 0; row < kept.length; row++) {
            if (passes.test(row)) {
                kept[count++] = row;
            }
        }
        return count == kept.length ? kept : Arrays.copyOf(kept, count);
    }

    static double[] pick(double[] values, int[] rows) {
        ParallelTasks.stopIfCancelled();
        double[] picked = new double[rows.length];
        for (int i = 0; i < rows.length; i++) {
            picked[i] = values[rows[i]];
        }
        return picked;
    }
}
