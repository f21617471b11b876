package org.isopleth.workspace;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.settings.Setting;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.core.BadInputException;
import org.isopleth.formats.GrowingRun;
import org.isopleth.formats.parsed.ReadingCorrections;
import org.isopleth.revision.SpecSources;
import org.isopleth.samples.Run;
import org.isopleth.samples.RunSource;
import org.isopleth.spec.DatasetOptions;
import org.isopleth.spec.DatasetSpec;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.table.TableSpec;
import org.isopleth.workspace.model.BuiltInRunOpener;
import org.isopleth.workspace.model.ProjectRole;
import org.isopleth.workspace.model.RefusedException;
import org.isopleth.workspace.model.StoredDataset;
import org.isopleth.workspace.model.Subscription;
import org.isopleth.workspace.model.Topic;
import org.isopleth.workspace.model.UserText;
import org.isopleth.workspace.reading.LiveRuns;
import org.isopleth.workspace.reading.StoredSamples;
import org.isopleth.workspace.store.Database;
import org.isopleth.workspace.store.DatasetTable;

/** The runs that a caller may see. A source comes from a URL, so it is never taken as a path. */
public final class Datasets {
    private static final int MAX_TAGS = 10;

    private final Access access;
    private final Database database;
    private final DatasetTable datasets;
    private final StoredSamples samples;
    private final LiveRuns liveRuns;
    private final BuiltInRunOpener builtInRuns;
    private final ResultCaches caches;

    Datasets(
            Access access,
            Database database,
            DatasetTable datasets,
            StoredSamples samples,
            LiveRuns liveRuns,
            BuiltInRunOpener builtInRuns,
            ResultCaches caches) {
        this.access = access;
        this.database = database;
        this.datasets = datasets;
        this.samples = samples;
        this.liveRuns = liveRuns;
        this.builtInRuns = builtInRuns;
        this.caches = caches;
    }

    /** Returns the datasets of the caller's projects, newest first. */
    public List<StoredDataset> list() {
        return access.account().map(datasets::of).orElse(List.of());
    }

    public Optional<StoredDataset> find(String source) {
        return access.visibleDataset(source);
    }

    /** Refuses a source that the caller may not see. The message names the run if the caller may know its name. */
    public void require(String source) {
        if (!access.maySee(source)) {
            throw access.noSuchRun(source);
        }
    }

    /** Does the same for one dataset of a figure, which is otherwise named by its place and its label. */
    public void require(FigureSpec spec, int index) {
        DatasetSpec dataset = spec.datasets().get(index);
        if (dataset.isSampled() && !access.maySee(dataset.source())) {
            String label = dataset.options()
                    .find(DatasetOptions.LABEL)
                    .map(text -> " (" + text + ")")
                    .orElse("");
            throw access.noSuchRun(dataset.source(), "Run " + (index + 1) + " of this figure" + label);
        }
    }

    /** Opens a built-in run or a stored dataset. */
    public Analysis open(String source, Settings settings) {
        return RunSource.BUILT_IN.matches(source)
                ? builtInRuns.open(source, settings, caches.of(access))
                : samples.open(find(source).orElseThrow(() -> access.noSuchRun(source)), settings);
    }

    /**
     * Does the same as {@link #open}, for anything that shows or exports the rows themselves. This needs the right to
     * download.
     */
    public Analysis openRows(String source, Settings settings) {
        if (access.maySee(source) && !access.mayDownload(source)) {
            throw RefusedException.forbidden("The owner of this view does not let guests download its samples.");
        }
        return open(source, settings);
    }

    /**
     * Reads a run with other corrections. If that works and the caller may edit the dataset, they are stored for its
     * new figures.
     */
    public Run correct(String source, ReadingCorrections corrections) {
        Analysis analysis = openRows(source, Settings.DEFAULTS.withAll(corrections.given()));
        if (find(source)
                .filter(found -> !found.isPinned() && access.isAtLeast(ProjectRole.EDITOR, found.project()))
                .isPresent()) {
            StoredDataset.Shape shape = StoredDataset.Shape.of(analysis);
            edit(List.of(source), dataset -> datasets.setReading(dataset.id(), shape, corrections));
        }
        return analysis.run();
    }

    /** Renames a dataset in lists and in new figures. The legend of an existing figure is part of it, and does not change. */
    public void rename(String source, String name) {
        String checkedName = UserText.name(name);
        edit(List.of(source), dataset -> datasets.rename(dataset.id(), checkedName));
    }

    public void move(String source, String project) {
        move(List.of(source), project);
    }

    /** Moves all the datasets, or none. */
    public void move(List<String> sources, String project) {
        database.runInTransaction(() -> sources.forEach(source -> {
            StoredDataset dataset = access.dataset(source, ProjectRole.OWNER);
            access.require(ProjectRole.EDITOR, project);
            datasets.move(dataset.id(), project);
        }));
    }

    /**
     * Sets the burn-in with which the new figures and tables of all these datasets start. Existing ones keep theirs.
     *
     * @param burnIn as {@code ignore_rows} takes it; an empty text takes it away
     */
    public void setBurnIn(List<String> sources, String burnIn) {
        String checked = Settings.DEFAULTS
                .with(Setting.IGNORE_ROWS.key(), UserText.line(burnIn))
                .given()
                .getOrDefault(Setting.IGNORE_ROWS.key(), "");
        edit(sources, dataset -> datasets.setBurnIn(dataset.id(), checked));
    }

    /** Gives some tags to all these datasets, and takes others away. */
    public void changeTags(List<String> sources, Collection<String> added, Collection<String> removed) {
        List<String> checked = added.stream().map(UserText::tag).toList();
        edit(sources, dataset -> {
            Set<String> tags = new TreeSet<>(dataset.tags());
            tags.removeAll(removed);
            tags.addAll(checked);
            if (tags.size() > MAX_TAGS) {
                throw new BadInputException("A run has at most " + MAX_TAGS + " tags, and " + dataset.name()
                        + " would have " + tags.size() + ".");
            }
            datasets.setTags(dataset.id(), tags);
        });
    }

    /** Changes all the datasets or none, in a way that leaves who may see them as it is. */
    private void edit(List<String> sources, Consumer<StoredDataset> change) {
        database.runAbout(() -> {
            List<StoredDataset> edited = sources.stream()
                    .map(source -> access.dataset(source, ProjectRole.EDITOR))
                    .toList();
            edited.forEach(change);
            return Topic.ofEach(Topic.Kind.RUNS, edited);
        });
    }

    /** Returns the spec of a figure that was exported, here or elsewhere, with the caller's datasets as its runs. */
    public FigureSpec resolve(FigureSpec exported) {
        return new FigureSources(this, access, "figure").resolve(exported);
    }

    public TableSpec resolve(TableSpec exported) {
        return exported.withDatasets(new FigureSources(this, access, "table")
                .resolve(exported.datasets(), exported.look().commonSettings()));
    }

    /** Returns the spec with each pinned copy of a live run replaced by that live run, if the caller may see it. */
    public FigureSpec liveAgain(FigureSpec spec) {
        return SpecSources.replaced(
                spec,
                source -> find(source)
                        .flatMap(pinned -> find(RunSource.STORED.sourceOf(pinned.originId())))
                        .filter(StoredDataset::isLive)
                        .map(StoredDataset::source)
                        .orElse(source));
    }

    /**
     * Returns the dataset from which a copy was pinned, if it now has other samples: another revision, or a live run.
     * Only a member of its project learns of it.
     */
    public Optional<StoredDataset> newerThan(String pinnedSource) {
        return find(pinnedSource)
                .filter(StoredDataset::isPinned)
                .flatMap(pinned -> access.findForMember(RunSource.STORED.sourceOf(pinned.originId()))
                        .filter(origin -> !origin.place().equals(pinned.place())));
    }

    /** Calls the listener, on another thread, whenever the files of a live run have changed. */
    public Subscription watch(String source, Runnable listener) {
        return liveRuns.watch(liveDataset(source).place(), listener);
    }

    /**
     * Freezes a live run for this workspace alone, unless it is already held, and returns the state of its files. What
     * a page downloads or saves is then what it shows.
     */
    public GrowingRun.State hold(String source) {
        return samples.held()
                .computeIfAbsent(liveDataset(source).place(), liveRuns::current)
                .state();
    }

    /** Releases the live runs that were held, so that they show new rows again. */
    public void release() {
        samples.held().clear();
    }

    private StoredDataset liveDataset(String source) {
        return find(source).filter(StoredDataset::isLive).orElseThrow(() -> access.noSuchRun(source));
    }
}
