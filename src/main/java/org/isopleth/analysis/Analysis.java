package org.isopleth.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import org.isopleth.analysis.settings.Setting;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.core.BadInputException;
import org.isopleth.core.Numbers;
import org.isopleth.density.Density1D;
import org.isopleth.density.Density2D;
import org.isopleth.density.DensityHistogram;
import org.isopleth.density.GridAxis;
import org.isopleth.density.Marginal;
import org.isopleth.density.PriorMask;
import org.isopleth.density.Range;
import org.isopleth.density.RangeFinder;
import org.isopleth.diagnostics.CorrelationLength;
import org.isopleth.diagnostics.GelmanRubin;
import org.isopleth.edits.Edit;
import org.isopleth.edits.EditedRun;
import org.isopleth.samples.BestFit;
import org.isopleth.samples.Chain;
import org.isopleth.samples.Covariance;
import org.isopleth.samples.Fingerprint;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.Provenance;
import org.isopleth.samples.Run;
import org.isopleth.samples.SamplerKind;
import org.isopleth.samples.Samples;
import org.isopleth.samples.StepWeight;
import org.isopleth.samples.WeightedValues;
import org.isopleth.summary.Constraint;
import org.isopleth.summary.DensitySurface;
import org.isopleth.summary.LimitErrors;
import org.isopleth.work.ResultCache;

/**
 * A run under given settings. Any thread may ask for any result.
 *
 * <p>Each result is cached under only the settings that it depends on, so analyses that share a cache share their work:
 * new levels reuse every density, and a new bound on one parameter reuses all the others.
 */
public final class Analysis implements Posterior {

    private final String contentKey;
    private final Run run;
    private final Settings settings;
    private final EditPlan editPlan;
    private final ResultCache cache;
    private final SelectedColumns columns;
    private final ColumnView view;
    private final Samples samples;
    private final Results results;

    /** Equal content keys promise equal runs. */
    public Analysis(String contentKey, Run run, Settings settings, ResultCache cache) {
        this(contentKey, run, settings, EditPlan.NONE, cache, ParameterPresentation.AS_IT_IS);
    }

    private Analysis(
            String contentKey,
            Run run,
            Settings settings,
            EditPlan editPlan,
            ResultCache cache,
            ParameterPresentation presentation) {
        this.contentKey = contentKey;
        this.run = run;
        this.settings = settings;
        this.editPlan = editPlan;
        this.cache = cache;
        RowSource source = new RowSource(contentKey, run, settings, editPlan, cache);
        columns = source.columns();
        view = new ColumnView(columns, settings, editPlan, presentation, source::logarithms);
        samples = view.samples();
        results = new Results(cache, source.key(), view, settings);
    }

    /** The same run after these edits, in place of any that it had. */
    public Analysis edited(EditPlan newPlan) {
        return new Analysis(contentKey, run, settings, newPlan, cache, ParameterPresentation.AS_IT_IS);
    }

    /**
     * The same, except that a standard 2D density stands in for an adaptive one that is not ready. Limits and curves are
     * never stand-ins.
     */
    public Analysis hurried(Runnable onStandIn) {
        return new Analysis(contentKey, run, settings, editPlan, cache.hurried(onStandIn), view.presentation());
    }

    /** The chains as they were run: with no burn-in cut, and without the edits that change their rows or weights. */
    Analysis fromTheStart() {
        Settings whole = settings.with(Setting.IGNORE_ROWS.key(), "0")
                .with(Setting.COOL.key(), "")
                .with(Setting.MIN_WEIGHT_RATIO.key(), "0");
        return new Analysis(contentKey, run, whole, editPlan.keepingRows(), cache, view.presentation());
    }

    /** An analysis that shares nothing with any other. */
    public static Analysis of(Run run, Settings settings) {
        return new Analysis(run.name(), run, settings, ResultCache.unbounded());
    }

    /** As in the files, whatever has since been renamed. */
    public Run run() {
        return run;
    }

    @Override
    public String name() {
        return run.name();
    }

    /** The rows that count: after burn-in, cooling, the cut on light rows and any edits. */
    public Samples samples() {
        return samples;
    }

    double[] weightsAsInFiles() {
        return Arrays.stream(samples.weights())
                .map(weight -> weight * edited().selected().weightUnit())
                .toArray();
    }

    /** The one in force: a fraction if below 1, else rows. */
    public double burnIn() {
        return edited().selected().burnIn();
    }

    /** Without the evidence if the run is cooled or edited into another posterior. */
    Provenance provenance() {
        Provenance known = edited().run().provenance();
        return settings.number(Setting.COOL) == 1 ? known : known.withoutEvidence();
    }

    public EditedRun edited() {
        return columns.edited();
    }

    public List<Chain> chains() {
        return edited().selected().chains();
    }

    /** The numbers of those in the files that the burn-in or an edit has left no row of. */
    public List<Integer> chainsLeftOut() {
        Set<Integer> used = chains().stream().map(Chain::number).collect(Collectors.toSet());
        return run.chainNumbers().stream()
                .filter(number -> !used.contains(number))
                .toList();
    }

    public StepWeight repeats() {
        return columns.repeats();
    }

    /** Whether an edit has renamed a parameter that had this name. */
    public boolean had(String name) {
        return parameters().stream()
                .anyMatch(each -> editPlan.formerNames(view.varying(each.name()).ownName())
                        .contains(name));
    }

    @Override
    public Settings settings() {
        return settings;
    }

    @Override
    public List<Parameter> parameters() {
        return view.parameters();
    }

    @Override
    public Map<String, Double> fixed() {
        return view.fixed();
    }

    @Override
    public boolean varies(String name) {
        return view.varies(name);
    }

    @Override
    public Parameter parameter(String name) {
        return view.varying(name).parameter();
    }

    /** The values as they are in the file, or their logarithms; a periodic parameter is not unwrapped. */
    public WeightedValues column(String name) {
        return view.varying(name).values();
    }

    @Override
    public Map<String, List<String>> renamesByName() {
        return view.renamesByName();
    }

    @Override
    public Analysis renamed(Map<String, String> newNameByOwnName) {
        return presented(
                view.presentation().renamed(newNameByOwnName, renamesByName().keySet(), name()));
    }

    @Override
    public Analysis inLogOf(Set<String> names) {
        return presented(view.presentation().inLogOf(names, this, this::whyNoLogarithm));
    }

    private Optional<String> whyNoLogarithm(String name) {
        double least = column(name).min();
        if (parameter(name).periodic()) {
            return Optional.of("it is periodic");
        }
        if (least <= 0) {
            return Optional.of("its values go down to " + Numbers.brief(least, 4));
        }
        return least == Math.rint(least) && marginal(name).kind() == GridAxis.Kind.INTEGER
                ? Optional.of("it takes only a few whole values")
                : Optional.empty();
    }

    private Analysis presented(ParameterPresentation presentation) {
        return presentation.equals(view.presentation())
                ? this
                : new Analysis(contentKey, run, settings, editPlan, cache, presentation);
    }

    public Marginal marginal(String name) {
        OptionalDouble rangeContour = settings.rangeContour();
        Supplier<Marginal> compute = () -> RangeFinder.describe(
                parameter(name),
                samples.parameters().get(samples.indexOf(name)).bounds(),
                column(name),
                settings.number(Setting.RANGE_CONFIDENCE),
                rangeContour.isEmpty()
                        ? Optional.empty()
                        : Optional.of(LikelihoodRegion.along(column(name), samples, rangeContour.getAsDouble())));
        // It keeps its column and weights alive after the run has left the cache.
        return results.get(name, List.of(results.marginalKey(name)), Marginal.class, compute, 2L * samples.rows());
    }

    public CorrelationLength correlation(String name) {
        Supplier<CorrelationLength> compute = () -> isChain()
                ? CorrelationLength.ofChains(column(name), samples.chainStarts())
                : CorrelationLength.ofIndependent(column(name));
        return results.get(name, results.columnKey(name), CorrelationLength.class, compute, 0);
    }

    public GelmanRubin gelmanRubin() {
        if (samples.sampler() == SamplerKind.NESTED) {
            return GelmanRubin.undefined("it does not apply to nested samples");
        }
        List<String> names = sampledInEveryRow();
        Supplier<GelmanRubin> compute =
                () -> GelmanRubin.of(names.stream().map(this::column).toList(), samples.chainStarts());
        return results.get("R−1", results.columnKeys(names), GelmanRubin.class, compute, names.size());
    }

    @Override
    public Range range(String name) {
        return marginal(name).range();
    }

    @Override
    public double[] quantiles(String name, double... fractions) {
        return new SingleDensity(this, name).quantiles(fractions);
    }

    @Override
    public DensitySurface surface(String x, String y) {
        return new DensitySurface(density(x, y), 0);
    }

    @Override
    public <T> T madeFromSurface(
            String x,
            String y,
            List<Object> key,
            Class<T> type,
            Function<DensitySurface, T> make,
            ToLongFunction<T> doubles) {
        return new JointDensity(this, x, y).made(key, type, make, doubles);
    }

    @Override
    public Optional<BestFit> bestFit() {
        return columns.bestFit().map(view.presentation()::show);
    }

    @Override
    public Optional<double[]> meanLikelihood(String name) {
        return new SingleDensity(this, name).meanLikelihood();
    }

    @Override
    public double[][] covariance(List<String> names) {
        Supplier<double[][]> compute =
                () -> Covariance.of(names.stream().map(this::column).toList());
        double[][] matrix = results.get(
                "Covariance", results.columnKeys(names), double[][].class, compute, (long) names.size() * names.size());
        return Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new);
    }

    @Override
    public String fingerprint() {
        return results.get(
                name(), List.of(contentKey, "fingerprint"), String.class, () -> Fingerprint.of(run.samples()), 0);
    }

    /** That of the run which one of its edits combines with it. */
    public String fingerprintOf(Edit combine) {
        return editPlan.other(combine, settings).fingerprint();
    }

    /** The samples with no smoothing, over {@code range(name)}. An integer parameter has a bar for each value. */
    public DensityHistogram histogram(String name, int bins) {
        return DensityHistogram.of(marginal(name), bins);
    }

    @Override
    public Density1D density(String name) {
        return new SingleDensity(this, name).chosen();
    }

    public Density2D density(String x, String y) {
        return new JointDensity(this, x, y).withinCuts();
    }

    /** Under that mask, in place of the edges of any cuts. */
    public Density2D density(String x, String y, PriorMask mask) {
        return new JointDensity(this, x, y).within(mask);
    }

    public Constraint constraint(String name) {
        return new SingleDensity(this, name).constraint();
    }

    @Override
    public ParameterSummary summary(String name) {
        WeightedValues column = column(name);
        try {
            Constraint constraint = constraint(name);
            List<Warning> warnings = new ArrayList<>(warnings(name));
            constraint.warnings().forEach(warning -> warnings.add(Warning.about(name, warning)));
            new SingleDensity(this, name).onKindOfLimit(constraint).ifPresent(warnings::add);
            LimitErrors errors = new SamplingNoise(this).ofLimits(name, constraint);
            return new ParameterSummary(
                    parameter(name), column.mean(), column.sd(), constraint, errors, List.copyOf(warnings));
        } catch (BadInputException fault) {
            Warning warning = Warning.of(String.valueOf(fault.getMessage()));
            return new ParameterSummary(parameter(name), column.mean(), column.sd(), null, null, List.of(warning));
        }
    }

    @Override
    public List<Warning> warnings(String name) {
        return ParameterWarnings.of(this, name);
    }

    /** The parameters by which the run as a whole is judged. */
    List<String> sampledInEveryRow() {
        return parameters().stream()
                .map(Parameter::name)
                .filter(this::isSampledInEveryRow)
                .toList();
    }

    boolean isSampledInEveryRow(String name) {
        return !parameter(name).derived() && column(name).missing() == 0;
    }

    List<String> rowWarnings() {
        return columns.warnings();
    }

    ColumnView view() {
        return view;
    }

    Results results() {
        return results;
    }

    public boolean isChain() {
        return samples.sampler() == SamplerKind.MCMC;
    }
}
