package org.isopleth.analysis.convergence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.isopleth.analysis.context.AnalysisContext;
import org.isopleth.analysis.context.BestFitChoice;
import org.isopleth.analysis.context.ColumnKey;
import org.isopleth.analysis.context.DerivedKey;
import org.isopleth.analysis.context.RowsKey;
import org.isopleth.analysis.estimates.Densities1D;
import org.isopleth.analysis.estimates.EffectiveSizes;
import org.isopleth.density.DensityReplicates;
import org.isopleth.diagnostics.Autocorrelation;
import org.isopleth.diagnostics.GelmanRubin;
import org.isopleth.diagnostics.TraceEnvelope;
import org.isopleth.samples.Chain;
import org.isopleth.samples.Samples;
import org.isopleth.samples.WeightedValues;

/** The numbers behind the plots of a run's chains. A list has an item for each chain, or for each half of a single one. */
public final class ChainPlotData {
    private static final int RANK_BINS = 20;
    private static final int LENGTHS = 11;
    private static final int MIN_ROWS = 20;
    /** The longest lag of an autocorrelation plot, in correlation lengths. */
    private static final double REACH = 4;

    private static final double MIN_REACH = 20;

    private final AnalysisContext context;
    private final EffectiveSizes sizes;
    private final Densities1D densities;
    private final ConvergenceTests tests;

    private record FirstRowsKey(RowsKey base, List<ColumnKey> columns, int rows) implements DerivedKey<GelmanRubin> {}

    public ChainPlotData(AnalysisContext context, EffectiveSizes sizes, Densities1D densities, ConvergenceTests tests) {
        this.context = context;
        this.sizes = sizes;
        this.densities = densities;
        this.tests = tests;
    }

    /**
     * The trace of one chain.
     *
     * @param burnIn how many of its rows are cut
     */
    public record Trace(int chain, int burnIn, TraceEnvelope envelope) {}

    /**
     * The traces of all the chains.
     *
     * @param rows the rows of the longest chain, which all the envelopes share as their scale
     * @param kept the minimum and maximum value after burn-in
     * @param divergences those after the burn-in
     */
    public record Traces(List<Trace> chains, int rows, double[] kept, List<Point> divergences) {}

    /** One draw of a trace. Its row counts from 1 in each chain. */
    public record Point(int row, double value) {}

    /** Returns the traces from the first row of each chain, before any cut, thinning or reweighting. */
    public Traces traces(String name, int columns) {
        AnalysisContext whole = context.withAllRows();
        return traces(whole, whole.column(name), columns);
    }

    /** Returns the traces of minus the log-posterior, if the run has it. */
    public Optional<Traces> logPosteriorTraces(int columns) {
        AnalysisContext whole = context.withAllRows();
        return Optional.ofNullable(BestFitChoice.usableMinusLogPosterior(whole.samples()))
                .flatMap(values ->
                        WeightedValues.ofFinite(values, whole.samples().weights()))
                .map(column -> traces(whole, column, columns));
    }

    private Traces traces(AnalysisContext whole, WeightedValues column, int columns) {
        int[] starts = whole.samples().chainStarts();
        int longest = Arrays.stream(whole.samples().chainLengths()).max().orElseThrow();
        Map<Integer, Integer> cuts = context.chains().stream().collect(Collectors.toMap(Chain::number, Chain::burnIn));
        List<Trace> traces = new ArrayList<>();
        DoubleSummaryStatistics kept = new DoubleSummaryStatistics();
        for (int chain = 0; chain + 1 < starts.length; chain++) {
            int number = whole.chains().get(chain).number();
            int cut = cuts.getOrDefault(number, starts[chain + 1] - starts[chain]);
            int rowsPerColumn = (longest + columns - 1) / columns;
            traces.add(
                    new Trace(number, cut, TraceEnvelope.of(column, starts[chain], starts[chain + 1], rowsPerColumn)));
            IntStream.range(starts[chain] + cut, starts[chain + 1])
                    .filter(row -> column.weights()[row] > 0)
                    .forEach(row -> kept.accept(column.values()[row]));
        }
        return new Traces(
                traces,
                longest,
                kept.getCount() > 0
                        ? new double[] {kept.getMin(), kept.getMax()}
                        : new double[] {column.min(), column.max()},
                divergences(column, starts));
    }

    private List<Point> divergences(WeightedValues column, int[] starts) {
        return Arrays.stream(tests.divergentDraws().rows())
                .filter(row -> column.weights()[row] > 0)
                .mapToObj(row -> {
                    int found = Arrays.binarySearch(starts, row);
                    return new Point(
                            row - starts[found >= 0 ? found : -found - 2] + 1,
                            column.column().at(row));
                })
                .toList();
    }

    private int[] partStarts() {
        Samples samples = context.samples();
        return samples.chains() > 1 ? samples.chainStarts() : new int[] {0, samples.rows() / 2, samples.rows()};
    }

    /**
     * Returns the density of each chain, on the axis of the whole run's density. An array is empty if the chain has no
     * weight on that axis.
     */
    public List<double[]> densities(String name, List<Integer> chains) {
        Samples samples = context.samples();
        int[] starts = partStarts();
        // The best width grows as the ninth root of the samples that are lost.
        DensityReplicates replicates = densities.replicates(name, Math.pow(starts.length - 1, 1.0 / 9));
        return chains.stream()
                .map(chain -> {
                    int from = starts[chain];
                    double[] own = new double[samples.rows()];
                    System.arraycopy(context.column(name).weights(), from, own, from, starts[chain + 1] - from);
                    return replicates.with(own).map(values -> values[0]).orElse(new double[0]);
                })
                .toList();
    }

    /**
     * Returns each chain's share of its weight in bins of the pooled rank, over the run's share. It is 1 if they agree.
     */
    public List<double[]> ranks(String name) {
        WeightedValues column = context.column(name);
        double[] edges = column.quantiles(IntStream.rangeClosed(1, RANK_BINS)
                .mapToDouble(k -> (double) k / RANK_BINS)
                .toArray());
        double[] distinct = Arrays.stream(edges).distinct().toArray();
        int[] starts = partStarts();
        double[][] sums = new double[starts.length - 1][distinct.length];
        double[] pooled = new double[distinct.length];
        for (int chain = 0; chain < sums.length; chain++) {
            for (int row = starts[chain]; row < starts[chain + 1]; row++) {
                int found = Arrays.binarySearch(distinct, column.values()[row]);
                int bin = Math.min(distinct.length - 1, found < 0 ? -found - 1 : found);
                sums[chain][bin] += column.weights()[row];
                pooled[bin] += column.weights()[row];
            }
        }
        return Arrays.stream(sums)
                .map(own -> {
                    double scale = column.total() / Arrays.stream(own).sum();
                    // Tied values fill several bins, which then share one figure.
                    return Arrays.stream(edges)
                            .mapToInt(edge -> Arrays.binarySearch(distinct, edge))
                            .mapToDouble(bin -> scale * own[bin] / pooled[bin])
                            .toArray();
                })
                .toList();
    }

    public List<Autocorrelation> autocorrelations(String name, List<Integer> chains) {
        int[] starts = partStarts();
        double reach = Math.max(
                MIN_REACH,
                REACH
                        * sizes.correlation(name).inWeights()
                        / context.columns().stepWeight().step());
        return chains.stream()
                .map(chain -> Autocorrelation.of(
                        context.column(name),
                        starts[chain],
                        starts[chain + 1],
                        context.columns().stepWeight(),
                        reach))
                .toList();
    }

    /**
     * Returns R−1 as it would be if every chain had stopped earlier. The key is the mean number of rows in a chain
     * after burn-in.
     */
    public NavigableMap<Double, Double> rMinus1ByLength() {
        NavigableMap<Double, Double> curve = new TreeMap<>();
        Samples samples = context.samples();
        List<String> names = context.sampledInEveryRow();
        if (tests.gelmanRubin().rMinus1().isEmpty()) {
            return curve;
        }
        for (int step = 0; step < LENGTHS; step++) {
            double fraction = Math.pow(2, -step / 2.0);
            int[] starts = new int[samples.chains() + 1];
            int[] lengths = samples.chainLengths();
            IntStream.Builder chosen = IntStream.builder();
            for (int chain = 0; chain < lengths.length; chain++) {
                int length = (int) Math.ceil(fraction * lengths[chain]);
                starts[chain + 1] = starts[chain] + length;
                IntStream.range(samples.chainStarts()[chain], samples.chainStarts()[chain] + length)
                        .forEach(chosen);
            }
            int[] rows = chosen.build().toArray();
            double each = (double) rows.length / lengths.length;
            if (step == 0 || each >= MIN_ROWS) {
                (step == 0 ? tests.gelmanRubin() : gelmanRubinOfFirstRows(names, rows, starts))
                        .rMinus1()
                        .ifPresent(value -> curve.put(each, value));
            }
        }
        return curve;
    }

    private GelmanRubin gelmanRubinOfFirstRows(List<String> names, int[] rows, int[] starts) {
        UnaryOperator<double[]> picked =
                all -> Arrays.stream(rows).mapToDouble(row -> all[row]).toArray();
        Supplier<GelmanRubin> compute = () -> {
            double[] weights = picked.apply(context.samples().weights());
            return GelmanRubin.of(
                    names.stream()
                            .map(name -> WeightedValues.of(
                                    picked.apply(context.column(name).values()), weights))
                            .filter(column -> !column.isConstant())
                            .toList(),
                    starts);
        };
        var key = new FirstRowsKey(context.rowsKey(), context.columnKeys(names), rows.length);
        return context.cached("R−1", key, compute, names.size());
    }
}
