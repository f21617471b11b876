package org.isopleth.spec;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.MatchNotes;
import org.isopleth.analysis.MixturePosterior;
import org.isopleth.analysis.ParameterMatching;
import org.isopleth.analysis.Posterior;
import org.isopleth.analysis.PublishedPosterior;
import org.isopleth.analysis.UnshownValues;
import org.isopleth.analysis.UnusedBoundSettings;
import org.isopleth.analysis.estimates.Warning;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.core.BadInputException;
import org.isopleth.core.JobMemory;
import org.isopleth.core.ParallelTasks;
import org.isopleth.edits.Edit;
import org.isopleth.latex.Label;
import org.isopleth.latex.Labels;
import org.isopleth.report.ReportRequest;
import org.isopleth.report.ReportType;
import org.isopleth.report.TitledPosterior;
import org.isopleth.samples.Parameter;
import org.isopleth.summary.PublishedValue;

/**
 * A spec with its datasets opened, and their parameters matched under the figure's names.
 *
 * @param ownNames for each dataset, a map from the figure's names to its own, where the two differ
 */
public record OpenedSpec(FigureSpec spec, List<Posterior> datasets, List<Map<String, String>> ownNames) {

    /** Opens one dataset of a spec. A run is opened by the function, from its source and settings. */
    public static Posterior open(FigureSpec spec, int index, BiFunction<String, Settings, Analysis> runs) {
        DatasetSpec dataset = spec.datasets().get(index);
        return dataset.isSampled() ? openRun(spec, index, runs) : openUnsampled(dataset, spec.settingsOf(index));
    }

    /** Opens a dataset of Gaussians or of published values. */
    public static Posterior openUnsampled(DatasetSpec dataset, Settings settings) {
        if (dataset.isPublished()) {
            Map<String, PublishedValue> values = new LinkedHashMap<>();
            dataset.values().forEach((name, text) -> values.put(name, PublishedValue.parse(text)));
            return new PublishedPosterior(Labels.plain(dataset.titleOr("Published")), values, settings);
        }
        return MixturePosterior.of(
                dataset.gaussians().size() > 1 ? "Gaussian mixture" : "Gaussian", dataset.gaussians(), settings);
    }

    /** Opens a dataset that is known to be a run, and applies its edits. Its samples count against the job's memory. */
    public static Analysis openRun(FigureSpec spec, int index, BiFunction<String, Settings, Analysis> runs) {
        DatasetSpec dataset = spec.datasets().get(index);
        Analysis run = runs.apply(dataset.source(), spec.settingsOf(index)).withEdits(dataset.edits(), runs);
        JobMemory.current().hold(run.bytesHeld(), spec.datasets().size() - 1 - index);
        return run;
    }

    /**
     * Matches the parameters of opened datasets. Where they name one differently, it takes the name that the spec or
     * the other names use.
     */
    public static OpenedSpec of(FigureSpec spec, List<Posterior> opened, List<String> otherNames) {
        List<String> titles = IntStream.range(0, opened.size())
                .mapToObj(new OpenedSpec(spec, opened, List.of())::titleOf)
                .map(Labels::plain)
                .toList();
        ParameterMatching.Matched matched =
                ParameterMatching.apply(opened, titles, SpecNames.of(spec, spec.datasets(), otherNames));
        return new OpenedSpec(spec, matched.datasets(), matched.ownNames());
    }

    /** Opens all the datasets of a spec, one after another, and matches them. */
    public static OpenedSpec of(FigureSpec spec, BiFunction<String, Settings, Analysis> runs) {
        return of(spec, runs, List.of());
    }

    public static OpenedSpec of(FigureSpec spec, BiFunction<String, Settings, Analysis> runs, List<String> otherNames) {
        return of(
                spec,
                IntStream.range(0, spec.datasets().size())
                        .mapToObj(index -> open(spec, index, runs))
                        .toList(),
                otherNames);
    }

    /** Returns the same for a quick first drawing; see {@link Analysis#withoutWaitingForAdaptive}. */
    public OpenedSpec withoutWaitingForAdaptive(Runnable onStandIn) {
        return new OpenedSpec(
                spec,
                datasets.stream()
                        .map(each -> each.sampled()
                                .<Posterior>map(run -> run.withoutWaitingForAdaptive(onStandIn))
                                .orElse(each))
                        .toList(),
                ownNames);
    }

    public String titleOf(int dataset) {
        return spec.datasets().get(dataset).options().find(DatasetOptions.LABEL).orElseGet(() -> nameOf(dataset));
    }

    /** Returns the title that a dataset has without a label: its name, with whatever tells it from its namesakes. */
    public String nameOf(int dataset) {
        return DatasetTitles.of(
                        spec.datasets(), datasets.stream().map(Posterior::name).toList())
                .get(dataset);
    }

    /** Returns a dataset's spec, with its title as a label if its name alone would not give that title. */
    private DatasetSpec withTitleKept(DatasetSpec described, int dataset) {
        String title = titleOf(dataset);
        return title.equals(datasets.get(dataset).name()) ? described : described.with(DatasetOptions.LABEL, title);
    }

    /** Returns the notes on how these parameters were matched and converted, and any doubts about that. */
    public List<Warning> matchNotes(List<String> names) {
        return IntStream.range(0, datasets.size())
                .boxed()
                .flatMap(index ->
                        MatchNotes.of(datasets.get(index), names).stream().map(note -> from(index, note)))
                .toList();
    }

    /** Returns the warnings on published values that are left out of a figure or table of these parameters. */
    public List<Warning> unshownValues(List<String> shown) {
        return results().stream()
                .flatMap(index ->
                        UnshownValues.of(datasets.get(index), shown).stream().map(warning -> from(index, warning)))
                .toList();
    }

    public TitledPosterior titled(int dataset) {
        return new TitledPosterior(
                titleOf(dataset),
                datasets.get(dataset),
                dataset,
                spec.datasets().get(dataset).group());
    }

    /** Returns one panel of a composed figure as an ordinary figure. */
    public OpenedSpec panel(int index) {
        Map<String, String> own = spec.panels().get(index).settings();
        return new OpenedSpec(
                spec.panel(index),
                own.isEmpty()
                        ? datasets
                        : datasets.stream()
                                .map(dataset -> dataset.withLimitSettings(own))
                                .toList(),
                ownNames);
    }

    /** Returns that panel, or the whole figure if the index is negative. */
    public OpenedSpec panelOrWhole(int index) {
        return index < 0 ? this : panel(index);
    }

    /** Returns the indices of the datasets that are shown and are not priors. */
    public List<Integer> results() {
        return IntStream.range(0, datasets.size())
                .filter(index -> spec.datasets().get(index).isShown())
                .filter(index -> spec.datasets().get(index).role() != DatasetOptions.Role.PRIOR)
                .boxed()
                .toList();
    }

    /** Returns the plotted parameters: those that were chosen or else the default ones, and any that go up the side. */
    public List<String> parameters() {
        if (spec.kind().isComposed() && !spec.panels().isEmpty()) {
            return IntStream.range(0, spec.panels().size())
                    .boxed()
                    .flatMap(this::parametersOfPanel)
                    .distinct()
                    .toList();
        }
        Stream<String> chosen =
                (spec.parameters().isEmpty() ? DefaultParameters.of(this) : matching(spec.parameters())).stream();
        return Stream.concat(chosen, spec.kind().hasRowParameters() ? rows().stream() : Stream.empty())
                .distinct()
                .toList();
    }

    /** Returns the parameters that go up the side of a rectangle. */
    public List<String> rows() {
        return matching(spec.rows());
    }

    /** Replaces each name that has a star by those that it matches. One that matches none stays, for {@link #requireKnown}. */
    public List<String> matching(List<String> names) {
        return names.stream()
                .flatMap(name -> {
                    try {
                        return Posterior.expand(List.of(name), datasets).stream();
                    } catch (BadInputException matchesNone) {
                        return Stream.of(name);
                    }
                })
                .distinct()
                .toList();
    }

    /** Refuses more parameters than the kind of figure takes, and a name with a star that matches none. */
    public void requireDrawable() {
        if (!spec.kind().isComposed() && !spec.kind().hasFunction()) {
            spec.kind().requireRoomFor(Posterior.expand(parameters(), datasets).size());
        }
    }

    /** A panel that cannot be drawn says why in its own place, and must not stop the rest of the figure. */
    private Stream<String> parametersOfPanel(int index) {
        try {
            OpenedSpec panel = panel(index);
            return panel.results().isEmpty()
                    ? Stream.empty()
                    : panel.parameters().stream().filter(this::has);
        } catch (BadInputException reportedInItsPlace) {
            return Stream.empty();
        }
    }

    /** Returns whether any dataset varies or fixes this parameter. */
    public boolean has(String name) {
        return datasets.stream().anyMatch(dataset -> dataset.has(name));
    }

    /** Refuses a name that no dataset has, with a message that lists those of the first. */
    public void requireKnown(List<String> names) {
        Posterior.expand(names, datasets).stream().filter(name -> !has(name)).forEach(datasets.get(0)::parameter);
    }

    /** Estimates these limits in parallel, so that a table only reads them. An unknown name is refused. */
    public void estimateLimits(List<String> names) {
        estimate(names, Posterior::summary);
    }

    /** Does the same for what the layout of the figure reads. */
    public void estimateForFigure() {
        estimate(parameters(), this::estimateForFigure);
    }

    /** Most figures need only a parameter's density, and not its limits. */
    public void estimateForFigure(Posterior dataset, String name) {
        if (!spec.kind().hasDensities() || spec.options().get(FigureOptions.TITLES)) {
            dataset.limits(name);
        }
        try {
            dataset.density(name);
            dataset.warnings(name);
        } catch (BadInputException toldByTheLayout) {
            // The figure is drawn without it, and has a warning.
        }
    }

    private void estimate(List<String> names, BiConsumer<Posterior, String> step) {
        requireKnown(names);
        for (Posterior run : datasets) {
            ParallelTasks.map(names.stream().filter(run::varies).toList(), name -> {
                step.accept(run, name);
                return name;
            });
        }
    }

    /** Returns the request for a report on the first two datasets. With no names given, it has those of the spec, if any. */
    public ReportRequest requestForAll(Optional<List<String>> names, Set<ReportType.Switch> switches) {
        List<String> chosen =
                names.map(this::matching).orElseGet(() -> spec.parameters().isEmpty() ? List.of() : parameters());
        estimateLimits(chosen);
        return new ReportRequest(
                IntStream.range(0, datasets.size()).mapToObj(this::titled).toList(), chosen, switches);
    }

    /** Returns the warnings on whole runs, such as that the chains have not converged. No figure or table shows those. */
    public List<String> runWarnings() {
        List<String> warnings = new ArrayList<>(UnusedBoundSettings.in(spec.commonSettings(), datasets));
        for (int index = 0; index < datasets.size(); index++) {
            for (Warning caution : datasets.get(index)
                    .sampled()
                    .map(run -> run.overview().cautions())
                    .orElse(List.of())) {
                warnings.add(from(index, caution).text());
            }
        }
        return warnings;
    }

    /** Returns the parameters of the table. */
    public List<String> tableParameters() {
        if (!spec.options().get(FigureOptions.TABLE_OF_ALL)) {
            return parameters();
        }
        return results().stream()
                .flatMap(index -> datasets.get(index).withLimits().stream())
                .map(Parameter::name)
                .distinct()
                .toList();
    }

    /** Returns the label that was typed for a parameter's axis, or else the datasets' own. */
    public List<Label> labelOf(String name) {
        return spec.axis(name)
                .find(AxisOptions.LABEL)
                .map(Labels::typed)
                .orElseGet(() -> List.of(Posterior.labelAmong(datasets, name).orElse(new Label(name, false))));
    }

    /** Returns the warning with its dataset named, if there are several. */
    public Warning from(int dataset, Warning warning) {
        return datasets.size() > 1 ? warning.in(Labels.plain(titleOf(dataset)), dataset) : warning;
    }

    /**
     * Returns the dataset whose recorded fingerprint matches this one's samples, if neither matches its own. The runs were then given in the
     * wrong order.
     */
    public OptionalInt mistakenFor(int dataset) {
        return IntStream.range(0, datasets.size())
                .filter(other -> hasChanged(dataset) && hasChanged(other))
                .filter(other -> spec.datasets()
                        .get(other)
                        .options()
                        .text(DatasetOptions.FINGERPRINT)
                        .equals(datasets.get(dataset).fingerprint()))
                .findFirst();
    }

    private boolean hasChanged(int dataset) {
        return spec.datasets()
                .get(dataset)
                .options()
                .find(DatasetOptions.FINGERPRINT)
                .filter(recorded -> !recorded.equals(datasets.get(dataset).fingerprint()))
                .isPresent();
    }

    private boolean combinesOtherSamples(int dataset) {
        return datasets.get(dataset).sampled().stream()
                .anyMatch(analysis -> spec.datasets().get(dataset).edits().stream()
                        .anyMatch(edit -> !edit.get(Edit.FINGERPRINT).isEmpty()
                                && !edit.get(Edit.FINGERPRINT).equals(analysis.fingerprintOf(edit))));
    }

    /** Returns a warning for each run whose samples have changed since the spec was exported. */
    public List<Warning> changedSamples() {
        return IntStream.range(0, datasets.size())
                .filter(index -> hasChanged(index) || combinesOtherSamples(index))
                .mapToObj(index ->
                        Warning.of((hasChanged(index) ? "The samples of " : "The samples that are combined with ")
                                + Labels.plain(titleOf(index))
                                + " are not the samples that the figure was first made from."))
                .toList();
    }

    /**
     * Returns the spec that an export carries. Its runs have their fingerprints, and names that work in the folder of
     * the chains.
     *
     * @param rootOf gives the path of a source; its folders are left out, since they may be private. Only those that tell two runs apart stay, in the labels
     */
    public FigureSpec portable(UnaryOperator<String> rootOf) {
        return fingerprinted(
                index -> withTitleKept(spec.datasets().get(index), index), source -> lastPartOf(rootOf.apply(source)));
    }

    /** Returns the spec with the fingerprints by which another server would find the same samples. */
    public FigureSpec withFingerprints() {
        return fingerprinted(spec.datasets()::get, source -> source);
    }

    private FigureSpec fingerprinted(IntFunction<DatasetSpec> datasetAt, UnaryOperator<String> sourceOf) {
        List<DatasetSpec> named = new ArrayList<>();
        for (int index = 0; index < datasets.size(); index++) {
            DatasetSpec dataset = datasetAt.apply(index);
            if (datasets.get(index).sampled().isPresent()) {
                Analysis analysis = datasets.get(index).sampled().orElseThrow();
                dataset = dataset.withCombines(edit -> edit.with(Edit.FINGERPRINT, analysis.fingerprintOf(edit))
                        .with(Edit.SOURCE, sourceOf.apply(edit.get(Edit.SOURCE))));
            }
            named.add(dataset.withSource(sourceOf.apply(dataset.source()))
                    .with(DatasetOptions.FINGERPRINT, datasets.get(index).fingerprint()));
        }
        return spec.withDatasets(named);
    }

    public static String lastPartOf(String path) {
        return path.replaceFirst("[/\\\\]+$", "").replaceFirst(".*[/\\\\]", "");
    }
}
