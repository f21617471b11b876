package org.isopleth.service;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.isopleth.analysis.ExportedRun;
import org.isopleth.analysis.Posterior;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.core.BadInputException;
import org.isopleth.core.ParallelTasks;
import org.isopleth.drawing.ImageFormat;
import org.isopleth.figure.Figure;
import org.isopleth.formats.parsed.ReadingCorrections;
import org.isopleth.report.table.LimitTable;
import org.isopleth.report.table.TableStyle;
import org.isopleth.samples.Run;
import org.isopleth.spec.DatasetOptions;
import org.isopleth.spec.DatasetSpec;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.OpenedSpec;
import org.isopleth.spec.table.TableLook;
import org.isopleth.work.WorkPool;
import org.isopleth.workspace.Workspace;
import org.isopleth.workspace.model.StoredDataset;

/**
 * Cuts the work on one spec into small tasks, none of which waits for another. If they are cancelled, nothing
 * completes.
 */
public record FigureTasks(Workspace workspace, FigureSpec spec, Executor tasks) {

    public FigureTasks on(FigureSpec other) {
        return new FigureTasks(workspace, other, tasks);
    }

    /** Cancels the tasks, if they are a job of the pool. */
    public void cancel() {
        if (tasks instanceof WorkPool.Job job) {
            job.cancel();
        }
    }

    public CompletableFuture<OpenedSpec> open() {
        return map(IntStream.range(0, spec.datasets().size()).boxed().toList(), this::openDataset)
                .thenApplyAsync(opened -> OpenedSpec.of(spec, opened, List.of()), tasks);
    }

    private Posterior openDataset(int index) {
        if (workspace.access().isStudent()) {
            StudentLimits.check(spec);
        }
        workspace.datasets().require(spec, index);
        return OpenedSpec.open(spec, index, workspace.datasets()::open);
    }

    public CompletableFuture<Figure> layOut(OpenedSpec open) {
        return prepareLayout(open).thenApplyAsync(done -> Figure.of(open), tasks);
    }

    /** Estimates in parallel what the layout will read. */
    public CompletableFuture<?> prepareLayout(OpenedSpec open) {
        return CompletableFuture.runAsync(open::requireDrawable, tasks)
                .thenCompose(done -> forEachVarying(open, open.parameters(), open::estimateForFigure));
    }

    public CompletableFuture<LimitTable> tabulate(OpenedSpec open) {
        return tabulate(open, open.tableParameters());
    }

    public CompletableFuture<LimitTable> tabulate(OpenedSpec open, List<String> names) {
        return tabulate(open, names, TableLook.styleOf(open.spec()));
    }

    public CompletableFuture<LimitTable> tabulate(OpenedSpec open, List<String> names, TableStyle style) {
        return forEachVarying(open, names, Posterior::summary)
                .thenApplyAsync(done -> TableLook.tableOf(open, names, style), tasks);
    }

    /** Draws the panels, and passes each to the callback with its index as soon as it is ready. */
    public CompletableFuture<List<Figure.Panel>> draw(Figure figure, BiConsumer<Integer, Figure.Panel> drawn) {
        var memory = new PanelMemory(figure.panelCount());
        return map(IntStream.range(0, figure.panelCount()).boxed().toList(), index -> {
            Figure.Panel panel = figure.panel(index);
            memory.add(panel.bytes());
            drawn.accept(index, panel);
            return panel;
        });
    }

    public CompletableFuture<byte[]> export(OpenedSpec open, ImageFormat format) {
        return layOut(open)
                .thenCompose(figure -> draw(figure, (index, panel) -> {})
                        .thenApplyAsync(panels -> figure.export(panels, format, portable(open)), tasks));
    }

    /**
     * Returns a dataset for export, under the figure's parameter names, by which its bounds are set. The caller must be
     * allowed to download each run that is in it.
     */
    public CompletableFuture<Run> exported(int dataset) {
        return open().thenApplyAsync(
                        open -> {
                            OpenedSpec.open(spec, dataset, workspace.datasets()::openRows);
                            return ExportedRun.of(
                                    open.datasets().get(dataset).sampled().orElseThrow());
                        },
                        tasks);
    }

    /**
     * Returns the fingerprint that a dataset should record once its user has corrected how it is read. The correction
     * is no cause for a warning, but samples that differed before it still are. This reads the run, so it is slow.
     */
    public String fingerprintAfter(int dataset, ReadingCorrections corrections) {
        DatasetSpec run = spec.datasets().get(dataset);
        String recorded = run.options().get(DatasetOptions.FINGERPRINT);
        Function<ReadingCorrections, String> readWith = reading -> workspace
                .datasets()
                .open(run.source(), Settings.DEFAULTS.withAll(reading.given()))
                .fingerprint();
        try {
            return !recorded.isEmpty()
                            && recorded.equals(
                                    readWith.apply(spec.settingsOf(dataset).corrections()))
                    ? readWith.apply(corrections)
                    : recorded;
        } catch (BadInputException unreadableBefore) {
            return recorded;
        }
    }

    public FigureSpec portable(OpenedSpec open) {
        return open.portable(source ->
                workspace.datasets().find(source).map(StoredDataset::root).orElse(source));
    }

    /** Fills the cache in parallel, so that laying out and tabulating only read it. */
    private CompletableFuture<?> forEachVarying(
            OpenedSpec open, List<String> names, BiConsumer<Posterior, String> step) {
        List<Runnable> steps = new ArrayList<>();
        for (Posterior dataset : open.datasets()) {
            names.stream().filter(dataset::varies).forEach(name -> steps.add(() -> step.accept(dataset, name)));
        }
        return map(steps, each -> {
            each.run();
            return each;
        });
    }

    public <T, R> CompletableFuture<List<R>> map(List<T> items, Function<T, R> function) {
        List<CompletableFuture<R>> results = items.stream()
                .map(item -> CompletableFuture.supplyAsync(
                        () -> {
                            ParallelTasks.stopIfCancelled();
                            return function.apply(item);
                        },
                        tasks))
                .toList();
        return CompletableFuture.allOf(results.toArray(CompletableFuture<?>[]::new))
                .thenApply(done -> results.stream().map(CompletableFuture::join).toList());
    }
}
