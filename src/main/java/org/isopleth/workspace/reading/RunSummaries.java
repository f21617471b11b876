package org.isopleth.workspace.reading;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.core.BackgroundThreads;
import org.isopleth.core.Failures;
import org.isopleth.core.MemoryShortageException;
import org.isopleth.formats.FileStamp;
import org.isopleth.report.runs.ListedRun;
import org.isopleth.report.runs.RunSummary;
import org.isopleth.work.WorkPool;
import org.isopleth.workspace.model.GridRun;
import org.isopleth.workspace.model.StoredDataset;
import org.isopleth.workspace.model.Subscription;
import org.isopleth.workspace.store.ChangeNotifier;
import org.isopleth.workspace.store.DatasetTable;
import org.isopleth.workspace.store.SummaryTable;

/** Lists runs with their stored summaries, and makes those that are missing or out of date. It checks no rights. */
public final class RunSummaries implements AutoCloseable {
    /** The limits of a run's first parameters are stored, so that a column can be chosen with no run read again. */
    private static final int MAX_LIMITS = 200;

    private static final int MAX_NAME_LENGTH = 200;

    private final SummaryTable table;
    private final DatasetTable datasets;
    private final StoredSamples samples;
    private final Settings initial;
    private final ChangeNotifier watchers = new ChangeNotifier();
    private final FolderScanner scanner;
    private final SummaryQueue queue = new SummaryQueue(this::make, watchers::announce);
    private final CompletableFuture<WorkPool> pool = new CompletableFuture<>();
    private volatile boolean isClosed;

    /** A row before its summary has been looked up. */
    private record Wanted(String key, String name, String format, Instant changed, SummaryInputs inputs) {}

    /** @param initial the settings with which the server starts each figure */
    public RunSummaries(
            SummaryTable table, DatasetTable datasets, StoredSamples samples, List<Path> folders, Settings initial) {
        this.table = table;
        this.datasets = datasets;
        this.samples = samples;
        this.initial = initial;
        scanner = new FolderScanner(folders, watchers);
    }

    public FolderScanner scanner() {
        return scanner;
    }

    public void start(WorkPool workers) {
        pool.complete(workers);
        BackgroundThreads.runLogged(table::deleteFailures);
        scanner.start();
        queue.start();
    }

    /** Calls the listener, on another thread, when there are new summaries or the host's folders have changed. */
    public Subscription watch(Runnable listener) {
        Subscription subscription = watchers.listen(listener);
        scanner.wake();
        return subscription;
    }

    /** Returns these datasets, and then the other runs of the host's folders. What is not current is made in the background. */
    public List<GridRun> list(List<StoredDataset> visible, List<String> parameters) {
        FolderScanner.Snapshot folders = scanner.snapshot();
        Set<StoredDataset.Place> stored =
                visible.stream().map(StoredDataset::place).collect(Collectors.toSet());
        List<Wanted> wanted = Stream.concat(
                        visible.stream().map(dataset -> wanted(dataset, folders)),
                        folders.runs().entrySet().stream()
                                .filter(run -> !stored.contains(run.getKey()))
                                .map(run -> wanted(run.getKey(), run.getValue())))
                .toList();
        Map<String, SummaryTable.Stored> found =
                table.find(wanted.stream().map(each -> each.inputs().id()).toList(), parameters);
        List<GridRun> runs = new ArrayList<>();
        List<SummaryQueue.Request> requests = new ArrayList<>();
        for (Wanted each : wanted) {
            SummaryInputs inputs = each.inputs();
            Optional<SummaryTable.Stored> made = Optional.ofNullable(found.get(inputs.id()));
            boolean areFilesKnown =
                    folders.isFresh() || inputs.place().liveFolder().isEmpty();
            boolean isCurrent = areFilesKnown
                    && made.filter(summary -> summary.files().equals(inputs.files()))
                            .isPresent();
            var listed = new ListedRun(
                    inputs.place().path(), each.format(), each.changed(), made.map(SummaryTable.Stored::summary));
            runs.add(new GridRun(
                    each.key(),
                    each.name(),
                    inputs.place(),
                    inputs.dataset(),
                    listed,
                    made.map(SummaryTable.Stored::limitNames).orElse(List.of()),
                    isCurrent));
            if (areFilesKnown
                    && (!isCurrent
                            || (listed.figures().isPresent() && unread(inputs).isPresent()))) {
                requests.add(new SummaryQueue.Request(each.key(), inputs, made.isPresent()));
            }
        }
        queue.add(requests);
        return runs;
    }

    /** Returns a future that completes when each of these runs that is not current has been summarised once more. */
    public CompletableFuture<?> summarise(List<GridRun> runs) {
        FolderScanner.Snapshot folders = scanner.snapshot();
        return queue.add(runs.stream()
                .filter(run -> !run.isCurrent())
                .map(run -> new SummaryQueue.Request(run.key(), inputsOf(run.place(), run.dataset(), folders), false))
                .toList());
    }

    private Wanted wanted(StoredDataset dataset, FolderScanner.Snapshot folders) {
        return new Wanted(
                dataset.source(),
                dataset.name(),
                dataset.shape().format(),
                stampOf(dataset.place(), folders).map(FileStamp::modified).orElse(dataset.added()),
                inputsOf(dataset.place(), Optional.of(dataset), folders));
    }

    private Wanted wanted(StoredDataset.Place place, FolderScanner.Entry entry) {
        SummaryInputs inputs = SummaryInputs.of(place, Optional.empty(), Optional.of(entry.stamp()), initial);
        return new Wanted(
                inputs.id(), entry.name(), entry.run().format(), entry.stamp().modified(), inputs);
    }

    private SummaryInputs inputsOf(
            StoredDataset.Place place, Optional<StoredDataset> dataset, FolderScanner.Snapshot folders) {
        return SummaryInputs.of(place, dataset, stampOf(place, folders), initial);
    }

    private static Optional<FileStamp> stampOf(StoredDataset.Place place, FolderScanner.Snapshot folders) {
        return Optional.ofNullable(folders.runs().get(place)).map(FolderScanner.Entry::stamp);
    }

    private static Optional<StoredDataset> unread(SummaryInputs inputs) {
        return inputs.dataset().filter(dataset -> dataset.shape().isUnread());
    }

    private void make(SummaryQueue.Request request) {
        SummaryInputs inputs = request.inputs();
        RunSummary summary;
        try {
            summary = CompletableFuture.supplyAsync(
                            () -> RunSummary.of(() -> open(inputs), RunSummaries::quoted),
                            pool.join().newBackgroundJob())
                    .join();
        } catch (CompletionException failure) {
            if (isClosed
                    || (failure.getCause() instanceof MemoryShortageException shortage && shortage.isTemporary())) {
                return; // The next listing asks again.
            }
            summary = new RunSummary.Unreadable(Failures.describe(failure));
        }
        if (!isClosed) {
            table.put(inputs.id(), inputs.files(), summary);
        }
    }

    private Analysis open(SummaryInputs inputs) {
        Analysis analysis = inputs.open(samples);
        unread(inputs)
                .ifPresent(dataset -> datasets.fillShape(
                        dataset.id(), StoredDataset.Shape.of(Analysis.of(analysis.run(), Settings.DEFAULTS))));
        return analysis;
    }

    private static List<String> quoted(List<String> names) {
        return names.stream()
                .filter(name -> name.length() <= MAX_NAME_LENGTH)
                .limit(MAX_LIMITS)
                .toList();
    }

    /** Deletes the summaries of runs that are gone, of settings that have changed, and of other jars. */
    public void deleteUnused() {
        FolderScanner.Snapshot folders = scanner.snapshot();
        if (!isClosed && scanner.hasSearched() && folders.faults().isEmpty()) {
            table.keepOnly(() -> Stream.concat(
                            datasets.all().stream().map(dataset -> wanted(dataset, folders)),
                            folders.runs().entrySet().stream().map(run -> wanted(run.getKey(), run.getValue())))
                    .map(wanted -> wanted.inputs().id())
                    .collect(Collectors.toSet()));
        }
    }

    @Override
    public void close() {
        isClosed = true;
        queue.close();
        scanner.close();
        watchers.close();
    }
}
