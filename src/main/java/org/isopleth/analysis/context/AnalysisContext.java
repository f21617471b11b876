package org.isopleth.analysis.context;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.isopleth.analysis.settings.Setting;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.edits.Edit;
import org.isopleth.edits.EditedRun;
import org.isopleth.samples.Chain;
import org.isopleth.samples.Fingerprint;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.Provenance;
import org.isopleth.samples.Run;
import org.isopleth.samples.SamplerKind;
import org.isopleth.samples.Samples;
import org.isopleth.samples.WeightedValues;
import org.isopleth.work.CacheKey;
import org.isopleth.work.ResultCache;

/**
 * The shared input of all parts of an analysis: the samples of a run after its burn-in and edits, the settings, and the
 * cache. It is immutable, and estimates nothing.
 */
public final class AnalysisContext {
    private final RunKey runKey;
    private final Run run;
    private final Settings settings;
    private final EditPlan editPlan;
    private final ResultCache cache;
    private final RowsKey rowsKey;
    private final SelectedColumns columns;
    private final ColumnView view;

    private record FingerprintKey(RunKey base) implements DerivedKey<String> {}

    public AnalysisContext(RunKey runKey, Run run, Settings settings, ResultCache cache) {
        this(runKey, run, settings, EditPlan.NONE, cache, ParameterPresentation.UNCHANGED);
    }

    private AnalysisContext(
            RunKey runKey,
            Run run,
            Settings settings,
            EditPlan editPlan,
            ResultCache cache,
            ParameterPresentation presentation) {
        this.runKey = runKey;
        this.run = run;
        this.settings = settings;
        this.editPlan = editPlan;
        this.cache = cache;
        RowSource source = new RowSource(runKey, run, settings, editPlan, cache);
        rowsKey = source.key();
        columns = source.columns();
        view = new ColumnView(columns, settings, editPlan, presentation, source);
    }

    /** Returns the same run after these edits, in place of any that it had. */
    public AnalysisContext withEdits(EditPlan newPlan) {
        return new AnalysisContext(runKey, run, settings, newPlan, cache, ParameterPresentation.UNCHANGED);
    }

    public AnalysisContext withPresentation(ParameterPresentation presentation) {
        return new AnalysisContext(runKey, run, settings, editPlan, cache, presentation);
    }

    /** Returns the same parameters under other settings, and after these further edits. */
    public AnalysisContext withRows(Settings others, List<Edit> more) {
        var plan = new EditPlan(
                Stream.concat(editPlan.edits().stream(), more.stream()).toList(), editPlan.opener());
        return new AnalysisContext(runKey, run, others, plan, cache, view.presentation());
    }

    /** Returns the chains as they were run: with no burn-in, and without the edits that change their rows or weights. */
    public AnalysisContext withAllRows() {
        Settings uncut = settings.with(Setting.IGNORE_ROWS.key(), "0")
                .with(Setting.COOL.key(), "")
                .with(Setting.MIN_WEIGHT_RATIO.key(), "0");
        return new AnalysisContext(runKey, run, uncut, editPlan.keepingRows(), cache, view.presentation());
    }

    /** Returns the run as it is in the files. */
    public Run run() {
        return run;
    }

    public Settings settings() {
        return settings;
    }

    public EditPlan editPlan() {
        return editPlan;
    }

    public SelectedColumns columns() {
        return columns;
    }

    public ColumnView view() {
        return view;
    }

    public EditedRun edited() {
        return columns.edited();
    }

    /** Returns the rows that are left after the burn-in, cooling, the cut on light rows and any edits. */
    public Samples samples() {
        return view.samples();
    }

    public List<Chain> chains() {
        return edited().selected().chains();
    }

    /** Returns the numbers of the chains of which the burn-in or an edit has left no row. */
    public List<Integer> chainsLeftOut() {
        Set<Integer> used = chains().stream().map(Chain::number).collect(Collectors.toSet());
        return run.chainNumbers().stream()
                .filter(number -> !used.contains(number))
                .toList();
    }

    /** Returns whether the rows are Markov chains. */
    public boolean isChain() {
        return samples().sampler() == SamplerKind.MCMC;
    }

    /** Returns the provenance, without the evidence if the run is cooled or edited into another posterior. */
    public Provenance provenance() {
        return edited().run().provenance().cooledBy(settings.number(Setting.COOL));
    }

    public Parameter parameter(String name) {
        return view.varying(name).parameter();
    }

    public WeightedValues column(String name) {
        return view.varying(name).values();
    }

    /** Returns the parameters by which the convergence of the run is judged. */
    public List<String> sampledInEveryRow() {
        return view.parameters().stream()
                .map(Parameter::name)
                .filter(this::isSampledInEveryRow)
                .toList();
    }

    public boolean isSampledInEveryRow(String name) {
        return !parameter(name).derived() && column(name).missing() == 0;
    }

    /** Returns the fingerprint of the samples as they are in the files. */
    public String fingerprint() {
        return cached(run.name(), new FingerprintKey(runKey), () -> Fingerprint.of(run.samples()), 0);
    }

    /** Returns the size of the arrays that this keeps in memory, by keys that are equal where they are shared. */
    public Map<Object, Long> bytesHeld() {
        return Map.of(
                runKey,
                run.samples().bytes(),
                rowsKey,
                edited().selected().samples().bytesNotSharedWith(run.samples()));
    }

    public RowsKey rowsKey() {
        return rowsKey;
    }

    public ColumnKey columnKey(String name) {
        ColumnView.Varying varying = view.varying(name);
        return new ColumnKey(rowsKey, varying.ownName(), varying.factor(), varying.inLog());
    }

    public List<ColumnKey> columnKeys(List<String> names) {
        return names.stream().map(this::columnKey).toList();
    }

    /**
     * Returns a cached result, or computes it.
     *
     * @param subject starts the message of a numerical failure
     * @param doubles the size of the result, in values of 8 bytes
     */
    public <T> T cached(String subject, CacheKey<T> key, Supplier<T> compute, long doubles) {
        return cached(subject, key, compute, unused -> doubles);
    }

    public <T> T cached(String subject, CacheKey<T> key, Supplier<T> compute, ToLongFunction<T> doubles) {
        return cache.get(
                key,
                NumericalFailures.explained(subject, compute),
                result -> Double.BYTES * doubles.applyAsLong(result));
    }

    public boolean isCached(CacheKey<?> key) {
        return cache.isReady(key);
    }
}
