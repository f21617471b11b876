package org.isopleth.analysis.convergence;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isopleth.analysis.context.AnalysisContext;
import org.isopleth.analysis.context.BestFitChoice;
import org.isopleth.analysis.context.ColumnKey;
import org.isopleth.analysis.context.DerivedKey;
import org.isopleth.analysis.context.RowsKey;
import org.isopleth.analysis.estimates.EffectiveSizes;
import org.isopleth.analysis.settings.Setting;
import org.isopleth.core.Numbers;
import org.isopleth.diagnostics.ChainCells;
import org.isopleth.diagnostics.ChainMeanScatter;
import org.isopleth.diagnostics.ChainScreen;
import org.isopleth.diagnostics.CorrelationLength;
import org.isopleth.diagnostics.GelmanRubin;
import org.isopleth.diagnostics.ParetoTail;
import org.isopleth.diagnostics.RankTests;
import org.isopleth.diagnostics.Settling;
import org.isopleth.diagnostics.SplitTest;
import org.isopleth.edits.EditedRun;
import org.isopleth.samples.Chain;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.SamplerKind;
import org.isopleth.samples.Samples;
import org.isopleth.samples.WeightedValues;

/** The convergence statistics of an analysis. {@link Examination} judges them. */
public final class ConvergenceTests {
    private final AnalysisContext context;
    private final EffectiveSizes sizes;
    private final int parameters;

    private record GelmanRubinKey(RowsKey base, List<ColumnKey> columns) implements DerivedKey<GelmanRubin> {}

    private record ParameterKey(ColumnKey base, String name, double splitTestLevel, int parameters)
            implements DerivedKey<ParameterConvergence> {}

    private record RanksKey(ColumnKey base) implements DerivedKey<RankTests> {}

    private record CellsKey(RowsKey base) implements DerivedKey<ChainCells> {}

    private record ScreenKey(ColumnKey base, int parameters) implements DerivedKey<ChainScreen> {}

    private record SettlingKey(ColumnKey base, int parameters) implements DerivedKey<Settling> {}

    private record LogPosteriorSettlingKey(RowsKey base) implements DerivedKey<Settling> {}

    private record HamiltonianKey(RowsKey base) implements DerivedKey<Optional<HamiltonianTests>> {}

    /** The findings name parameters, so they depend on the names as well as on the values. */
    private record FindingsKey(RowsKey base, List<String> names, List<ColumnKey> columns, boolean thorough)
            implements DerivedKey<Findings> {}

    public ConvergenceTests(AnalysisContext context, EffectiveSizes sizes) {
        this.context = context;
        this.sizes = sizes;
        parameters = context.view().parameters().size();
    }

    public GelmanRubin gelmanRubin() {
        if (context.samples().sampler() == SamplerKind.NESTED) {
            return GelmanRubin.undefined("it does not apply to nested samples");
        }
        List<String> names = context.sampledInEveryRow();
        Supplier<GelmanRubin> compute = () -> GelmanRubin.of(
                names.stream().map(context::column).toList(),
                context.samples().chainStarts(),
                context.chains().stream().map(Chain::number).toList());
        return context.cached(
                "R−1", new GelmanRubinKey(context.rowsKey(), context.columnKeys(names)), compute, names.size());
    }

    public ParameterConvergence ofParameter(String name) {
        var key = new ParameterKey(
                context.columnKey(name), name, context.settings().number(Setting.CONVERGE_TEST_LIMIT), parameters);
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
                ranks(name),
                context.isChain() ? screen(name).rHatLimit() : Double.NaN);
    }

    RankTests ranks(String name) {
        WeightedValues column = context.column(name);
        Supplier<RankTests> compute = () -> context.isChain()
                ? RankTests.ofChains(column, sizes.splitChains(column.weights()))
                : RankTests.ofIndependent(column);
        return context.cached(name, new RanksKey(context.columnKey(name)), compute, 0);
    }

    ChainScreen screen(String name) {
        WeightedValues column = context.column(name);
        return context.cached(
                name,
                new ScreenKey(context.columnKey(name), parameters),
                () -> ChainScreen.of(column, context.samples().chainStarts(), cells(column.weights()), parameters),
                0);
    }

    /** All columns that have a value in every row share one cached result. */
    private ChainCells cells(double[] weights) {
        Supplier<ChainCells> compute = () -> new ChainCells(
                weights, context.samples().chainStarts(), context.columns().stepWeight());
        return weights == context.samples().weights()
                ? context.cached(context.run().name(), new CellsKey(context.rowsKey()), compute, ChainCells::size)
                : compute.get();
    }

    /** Returns where a parameter settles, among the rows in use. */
    Settling settling(String name) {
        return context.cached(
                name,
                new SettlingKey(context.columnKey(name), parameters),
                () -> settling(context.column(name), parameters),
                0);
    }

    /** Returns how far the first rows shift a parameter's results, in sd. It is 0 if they are like the rest. */
    double shiftByStart(String name) {
        return screen(name).start() == ChainScreen.Start.EVEN
                ? 0
                : settling(name).shift(context.column(name), context.samples().chainStarts());
    }

    /** Returns where ln P settles. A burn-in often shows best there. */
    Settling settlingOfLogPosterior() {
        Samples samples = context.samples();
        Supplier<Settling> compute = () -> Optional.ofNullable(BestFitChoice.usableMinusLogPosterior(samples))
                .flatMap(values -> WeightedValues.ofFinite(values, samples.weights()))
                .filter(column -> !column.isConstant())
                .map(column -> settling(column, 1))
                .orElse(Settling.AT_ONCE);
        return context.cached(context.run().name(), new LogPosteriorSettlingKey(context.rowsKey()), compute, 0);
    }

    private Settling settling(WeightedValues column, int among) {
        return Settling.of(column, context.samples().chainStarts(), cells(column.weights()), among);
    }

    /** Returns what a Hamiltonian sampler says of its own draws, or empty for any other. */
    public Optional<HamiltonianTests> hamiltonian() {
        return context.cached(
                context.run().name(),
                new HamiltonianKey(context.rowsKey()),
                () -> HamiltonianTests.of(context),
                found -> found.map(HamiltonianTests::size).orElse(0L));
    }

    /** Returns the draws after the burn-in that ended in a divergence. */
    public DivergentDraws divergentDraws() {
        return DivergentDraws.of(context, hamiltonian());
    }

    /** Returns the Raftery-Lewis test of each chain to which it applies. */
    public List<ChainRafteryLewis> rafteryLewis() {
        return ChainRafteryLewis.of(context);
    }

    /** Returns the outcome of the verdict, which is much quicker to find than its reasons. */
    public Outcome outcome() {
        return Outcome.of(findings(), context.isChain());
    }

    /** Returns what R−1 is judged against, which is infinite if there are too many parameters for it to say anything. */
    public double rMinus1Limit() {
        return findings().rMinus1Limit();
    }

    /** Returns the findings with only the first parameter that fails each test. */
    Findings findings() {
        return findings(false);
    }

    Findings findings(boolean thorough) {
        List<String> names =
                context.view().parameters().stream().map(Parameter::name).toList();
        return context.cached(
                context.run().name(),
                new FindingsKey(context.rowsKey(), names, context.columnKeys(names), thorough),
                () -> new Examination(context, this, thorough).findings(),
                2L * names.size());
    }

    /** Returns the verdict on the run. */
    public Verdict verdict() {
        Findings findings = findings(true);
        Optional<RemedySearch.Trial> trial = RemedySearch.best(context, this);
        Optional<Remedy> remedy = trial.map(RemedySearch.Trial::remedy);
        Optional<DivergenceSite> site = divergentDraws().site();
        Advice advice = Advice.of(
                context,
                findings,
                trial,
                trial.map(best -> best.tests().findings(true)).orElse(findings),
                site);
        Reasons reasons = new Reasons(context, RemedySearch.toExplain(context, this, remedy));
        return new Verdict(
                reasons.headline(),
                reasons.all(site),
                advice.sentences(),
                Stream.concat(site.map(DivergenceSite::parameter).stream(), findings.atFault().stream())
                        .distinct()
                        .toList(),
                findings.unmixed().stream().map(Findings.Unmixed::name).collect(Collectors.toUnmodifiableSet()),
                findings.scarce().stream().map(Findings.Scarce::name).collect(Collectors.toUnmodifiableSet()),
                findings.chains().suspects(),
                advice.runLonger(),
                remedy,
                site);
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
                ? Optional.of("A few samples carry most of the weight: Pareto k is " + Numbers.brief(shape, 2)
                        + ", above " + ParetoTail.UNRELIABLE + ", so the limits and their errors are unreliable.")
                : Optional.empty();
    }
}
