package org.isopleth.analysis.convergence;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.isopleth.analysis.context.AnalysisContext;
import org.isopleth.analysis.context.ColumnKey;
import org.isopleth.analysis.context.DerivedKey;
import org.isopleth.analysis.context.RowsKey;
import org.isopleth.analysis.estimates.EffectiveSizes;
import org.isopleth.analysis.settings.Setting;
import org.isopleth.core.Numbers;
import org.isopleth.core.ParallelTasks;
import org.isopleth.diagnostics.ChainMeanScatter;
import org.isopleth.diagnostics.CorrelationLength;
import org.isopleth.diagnostics.DriftIndicators;
import org.isopleth.diagnostics.GelmanRubin;
import org.isopleth.diagnostics.ParetoTail;
import org.isopleth.diagnostics.RankTests;
import org.isopleth.diagnostics.SplitChains;
import org.isopleth.diagnostics.SplitTest;
import org.isopleth.edits.EditedRun;
import org.isopleth.samples.SamplerKind;
import org.isopleth.samples.Samples;
import org.isopleth.samples.WeightedValues;

/** The convergence statistics of an analysis. {@link ConvergenceAssessor} turns them into a verdict. */
public final class ConvergenceTests {
    private final AnalysisContext context;
    private final EffectiveSizes sizes;

    private record GelmanRubinKey(RowsKey base, List<ColumnKey> columns) implements DerivedKey<GelmanRubin> {}

    private record ParameterKey(ColumnKey base, String name, double splitTestLevel)
            implements DerivedKey<ParameterConvergence> {}

    private record DriftKey(ColumnKey base) implements DerivedKey<DriftIndicators> {}

    public ConvergenceTests(AnalysisContext context, EffectiveSizes sizes) {
        this.context = context;
        this.sizes = sizes;
    }

    public GelmanRubin gelmanRubin() {
        if (context.samples().sampler() == SamplerKind.NESTED) {
            return GelmanRubin.undefined("it does not apply to nested samples");
        }
        List<String> names = context.sampledInEveryRow();
        Supplier<GelmanRubin> compute = () -> GelmanRubin.of(
                names.stream().map(context::column).toList(), context.samples().chainStarts());
        return context.cached(
                "R−1", new GelmanRubinKey(context.rowsKey(), context.columnKeys(names)), compute, names.size());
    }

    public ParameterConvergence ofParameter(String name) {
        var key = new ParameterKey(
                context.columnKey(name), name, context.settings().number(Setting.CONVERGE_TEST_LIMIT));
        return context.cached(name, key, () -> measure(name, key.splitTestLevel()), 0);
    }

    private ParameterConvergence measure(String name, double splitTestLevel) {
        CorrelationLength correlation = sizes.correlation(name);
        WeightedValues column = context.column(name);
        Samples samples = context.samples();
        List<SplitTest> splits = context.isChain()
                ? IntStream.rangeClosed(2, 4)
                        .boxed()
                        .flatMap(parts -> SplitTest.of(column, parts, splitTestLevel).stream())
                        .toList()
                : List.of();
        return new ParameterConvergence(
                name,
                correlation.inWeights() * context.edited().selected().weightUnit(),
                correlation,
                samples.sampler() == SamplerKind.NESTED
                        ? Double.NaN
                        : ChainMeanScatter.of(column, samples.chainStarts()),
                splits,
                context.isChain()
                        ? RankTests.ofChains(column, sizes.splitChains(column.weights()))
                        : RankTests.ofIndependent(column));
    }

    /** Returns the Raftery-Lewis test of each chain to which it applies. */
    public List<ChainRafteryLewis> rafteryLewis() {
        return ChainRafteryLewis.of(context);
    }

    /** Returns the verdict on the run, given the tests of its parameters. */
    public Verdict verdict(List<ParameterConvergence> parameters) {
        return new ConvergenceAssessor(context, gelmanRubin(), heavyWeightsWarning(), parameters).verdict();
    }

    /**
     * Returns the Pareto k of the importance weights, or NaN if there are none. Nested weights are bounded, so they
     * count only after a reweighting.
     */
    public double paretoK() {
        EditedRun edited = context.edited();
        boolean asSampled = context.samples().sampler() == SamplerKind.NESTED
                && edited.outcomes().stream().allMatch(step -> Double.isNaN(step.paretoK()));
        return asSampled ? Double.NaN : edited.paretoK();
    }

    Optional<String> heavyWeightsWarning() {
        double shape = paretoK();
        return shape > ParetoTail.UNRELIABLE
                ? Optional.of("A few samples carry the weight: Pareto k is " + Numbers.brief(shape, 2) + ", above "
                        + ParetoTail.UNRELIABLE + ", so the limits and their errors are unreliable.")
                : Optional.empty();
    }

    /** Returns the sampled parameters that show this sign of drift. */
    List<String> drifting(Predicate<DriftIndicators> sign) {
        Samples samples = context.samples();
        if (!context.isChain() || samples.rows() < EffectiveSizes.FEW_SAMPLES) {
            return List.of();
        }
        SplitChains chains = sizes.splitChains(samples.weights());
        List<String> names = context.sampledInEveryRow();
        List<DriftIndicators> drifts = ParallelTasks.map(
                names,
                name -> context.cached(
                        name,
                        new DriftKey(context.columnKey(name)),
                        () -> DriftIndicators.of(context.column(name), chains, samples.chainStarts()),
                        0));
        return IntStream.range(0, names.size())
                .filter(index -> sign.test(drifts.get(index)))
                .mapToObj(names::get)
                .toList();
    }
}
