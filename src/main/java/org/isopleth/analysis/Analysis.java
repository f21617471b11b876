package org.isopleth.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.isopleth.analysis.context.AnalysisContext;
import org.isopleth.analysis.context.ColumnKey;
import org.isopleth.analysis.context.DerivedKey;
import org.isopleth.analysis.context.EditPlan;
import org.isopleth.analysis.context.ParameterMatch;
import org.isopleth.analysis.context.ParameterPresentation;
import org.isopleth.analysis.context.RowsKey;
import org.isopleth.analysis.context.RunKey;
import org.isopleth.analysis.convergence.ChainPlotData;
import org.isopleth.analysis.convergence.ConvergenceTests;
import org.isopleth.analysis.convergence.RunOverview;
import org.isopleth.analysis.convergence.RunOverviewBuilder;
import org.isopleth.analysis.estimates.BoxSelection;
import org.isopleth.analysis.estimates.Densities1D;
import org.isopleth.analysis.estimates.Densities2D;
import org.isopleth.analysis.estimates.EffectiveSizes;
import org.isopleth.analysis.estimates.Limits;
import org.isopleth.analysis.estimates.Marginals;
import org.isopleth.analysis.estimates.ParameterSummary;
import org.isopleth.analysis.estimates.SamplingNoise;
import org.isopleth.analysis.estimates.SurfaceFunction;
import org.isopleth.analysis.estimates.Warning;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.core.Numbers;
import org.isopleth.density.Density1D;
import org.isopleth.density.Range;
import org.isopleth.edits.Edit;
import org.isopleth.edits.EditedRun;
import org.isopleth.samples.BestFit;
import org.isopleth.samples.Bounds;
import org.isopleth.samples.Chain;
import org.isopleth.samples.Covariance;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.Run;
import org.isopleth.samples.Samples;
import org.isopleth.samples.StepWeight;
import org.isopleth.samples.WeightedValues;
import org.isopleth.summary.Constraint;
import org.isopleth.summary.DensitySurface;
import org.isopleth.work.ResultCache;
import org.jspecify.annotations.Nullable;

/**
 * A run under given settings and edits, and the entry point to every result on it. Any thread may ask for any result.
 *
 * <p>This class only joins the parts that compute the results. Each result is cached under just the settings that it
 * depends on, so analyses that share a cache share their work: new levels reuse every density, and a new bound on one
 * parameter reuses the densities of the others.
 */
public final class Analysis implements Posterior {
    private final AnalysisContext context;
    private final @Nullable Runnable onSubstitution;
    private final Marginals marginals;
    private final EffectiveSizes effectiveSizes;
    private final Densities1D densities1D;
    private final Densities2D densities2D;
    private final SamplingNoise noise;
    private final Limits limits;
    private final ConvergenceTests convergence;

    private record CovarianceKey(RowsKey base, List<ColumnKey> columns) implements DerivedKey<double[][]> {}

    private Analysis(AnalysisContext context, @Nullable Runnable onSubstitution) {
        this.context = context;
        this.onSubstitution = onSubstitution;
        marginals = new Marginals(context);
        effectiveSizes = new EffectiveSizes(context);
        densities1D = new Densities1D(context, marginals, effectiveSizes);
        densities2D = new Densities2D(context, marginals, effectiveSizes, densities1D, onSubstitution);
        noise = new SamplingNoise(context, effectiveSizes, densities1D, densities2D);
        limits = new Limits(context, marginals, effectiveSizes, densities1D, noise);
        convergence = new ConvergenceTests(context, effectiveSizes);
    }

    /** Returns an analysis with a cache of its own. */
    public static Analysis of(Run run, Settings settings) {
        return open(run.name(), () -> run, settings, ResultCache.unbounded());
    }

    /** Returns an analysis of a run that is read only if the cache lacks it. Equal ids must mean equal runs. */
    public static Analysis open(String runId, Supplier<Run> reader, Settings settings, ResultCache cache) {
        RunKey key = new RunKey(runId);
        Run run = cache.get(key, reader, read -> read.samples().bytes());
        return new Analysis(new AnalysisContext(key, run, settings, cache), null);
    }

    /**
     * Returns the same run after these edits, in place of any that it had.
     *
     * @param opener opens the source of a combine step, with no edits
     */
    public Analysis withEdits(List<Edit> edits, BiFunction<String, Settings, Analysis> opener) {
        return new Analysis(
                context.withEdits(new EditPlan(edits, opener.andThen(other -> other.context))), onSubstitution);
    }

    /**
     * Returns the same analysis, except that a standard 2D density is substituted for an adaptive one that is not yet
     * cached. The listener is called at each substitution. Limits and 1D densities are never substituted.
     */
    public Analysis withoutWaitingForAdaptive(Runnable listener) {
        return new Analysis(context, listener);
    }

    /** Returns the same analysis with one parameter periodic between these ends, unless a cut opens its circle. */
    public Analysis withPeriod(String name, Bounds turn) {
        String range = Numbers.exact(turn.lower()) + " " + Numbers.exact(turn.upper()) + " periodic";
        return new Analysis(
                context.withRows(settings().with(Settings.limitsKey(name), range), List.of()), onSubstitution);
    }

    @Override
    public Analysis withLimitSettings(Map<String, String> changes) {
        return new Analysis(context.withRows(settings().withAll(changes), List.of()), onSubstitution);
    }

    /** Returns the whole turn across whose ends a parameter has a peak although it is not periodic. */
    public Optional<Bounds> undeclaredTurn(String name) {
        return densities1D.undeclaredTurn(name);
    }

    /** Returns the size of the samples that this keeps in memory, by keys that are equal where analyses share them. */
    public Map<Object, Long> bytesHeld() {
        return context.bytesHeld();
    }

    public Marginals marginals() {
        return marginals;
    }

    public EffectiveSizes effectiveSizes() {
        return effectiveSizes;
    }

    public Densities2D densities2D() {
        return densities2D;
    }

    public SamplingNoise noise() {
        return noise;
    }

    public Limits limits() {
        return limits;
    }

    public ConvergenceTests convergence() {
        return convergence;
    }

    public ChainPlotData chainPlots() {
        return new ChainPlotData(context, effectiveSizes, densities1D, convergence);
    }

    public RunOverview overview() {
        return new RunOverviewBuilder(context, effectiveSizes, convergence).build();
    }

    /** Returns the rows within a range of each of these parameters, which must all vary. */
    public BoxSelection select(Map<String, Bounds> box) {
        return BoxSelection.of(context, effectiveSizes, box);
    }

    /** Returns the rows and the cache, for results that are computed outside this package. */
    public AnalysisContext context() {
        return context;
    }

    /** Returns the run as it is in the files, before any burn-in, edit or renaming. */
    public Run run() {
        return context.run();
    }

    /** Returns the rows that are left after the burn-in, cooling, the cut on light rows and any edits. */
    public Samples samples() {
        return context.samples();
    }

    /** Returns the values as they are in the file, or converted, or their logarithms. A periodic parameter is not unwrapped. */
    public WeightedValues column(String name) {
        return context.column(name);
    }

    public EditedRun edited() {
        return context.edited();
    }

    /** Returns the burn-in that was applied: a fraction if below 1, else a number of rows. */
    public double burnIn() {
        return edited().selected().burnIn();
    }

    public List<Chain> chains() {
        return context.chains();
    }

    /** Returns the numbers of the chains of which the burn-in or an edit has left no row. */
    public List<Integer> chainsLeftOut() {
        return context.chainsLeftOut();
    }

    /** Returns whether the rows are Markov chains. */
    public boolean isChain() {
        return context.isChain();
    }

    public StepWeight stepWeight() {
        return context.columns().stepWeight();
    }

    /** Returns the fingerprint of the run that a combine step names. */
    public String fingerprintOf(Edit combine) {
        return context.editPlan().openCombined(combine, settings()).fingerprint();
    }

    @Override
    public Optional<Analysis> sampled() {
        return Optional.of(this);
    }

    @Override
    public String name() {
        return run().name();
    }

    @Override
    public Settings settings() {
        return context.settings();
    }

    @Override
    public List<Parameter> parameters() {
        return context.view().parameters();
    }

    @Override
    public Map<String, Double> fixed() {
        return context.view().fixed();
    }

    @Override
    public boolean varies(String name) {
        return context.view().varies(name);
    }

    @Override
    public Parameter parameter(String name) {
        return context.parameter(name);
    }

    @Override
    public Range range(String name) {
        return marginals.of(name).range();
    }

    @Override
    public double[] quantiles(String name, double... fractions) {
        return marginals.quantiles(name, fractions);
    }

    @Override
    public Density1D density(String name) {
        return densities1D.of(name);
    }

    @Override
    public DensitySurface surface(String x, String y) {
        return densities2D.surface(x, y);
    }

    @Override
    public <T> T fromSurface(String x, String y, SurfaceFunction<T> function) {
        return densities2D.apply(x, y, function);
    }

    @Override
    public ParameterSummary summary(String name) {
        return limits.summary(name);
    }

    @Override
    public Optional<Constraint> limits(String name) {
        return limits.ifFound(name);
    }

    @Override
    public List<Warning> warnings(String name) {
        return densities1D.warnings(name);
    }

    @Override
    public Optional<BestFit> bestFit() {
        return context.columns().bestFit().map(context.view().presentation()::show);
    }

    @Override
    public Optional<double[]> meanLikelihood(String name) {
        return densities1D.meanLikelihood(name);
    }

    @Override
    public double[][] covariance(List<String> names) {
        var key = new CovarianceKey(context.rowsKey(), context.columnKeys(names));
        Supplier<double[][]> compute =
                () -> Covariance.of(names.stream().map(this::column).toList());
        double[][] matrix = context.cached("Covariance", key, compute, (long) names.size() * names.size());
        return Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new);
    }

    @Override
    public String fingerprint() {
        return context.fingerprint();
    }

    @Override
    public Map<String, List<String>> renamesByName() {
        return context.view().renamesByName();
    }

    @Override
    public Analysis renamed(Map<String, String> newNameByOwnName) {
        return presented(context.view()
                .presentation()
                .renamed(newNameByOwnName, renamesByName().keySet(), name()));
    }

    @Override
    public Analysis matched(List<ParameterMatch> matches) {
        return presented(context.view().presentation().matched(matches));
    }

    @Override
    public ParameterMatch matchOf(String name) {
        return context.view().presentation().matchOfShown(name);
    }

    @Override
    public Analysis inLogOf(Set<String> names) {
        return presented(context.view().presentation().inLogOf(names, this::varies, name(), marginals::whyNoLogarithm));
    }

    private Analysis presented(ParameterPresentation presentation) {
        return presentation.equals(context.view().presentation())
                ? this
                : new Analysis(context.withPresentation(presentation), onSubstitution);
    }
}
