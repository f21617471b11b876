package org.isopleth.library;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.ExportedRun;
import org.isopleth.analysis.ParameterSummary;
import org.isopleth.analysis.Posterior;
import org.isopleth.drawing.ImageFormat;
import org.isopleth.figure.Figure;
import org.isopleth.report.LimitTable;
import org.isopleth.samples.Run;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.OpenSpec;

/** Cuts the work on one spec into small tasks, none of which waits for another. If they are cancelled, nothing completes. */
public record FigureWork(Library library, FigureSpec spec, Executor tasks) {

    public FigureWork on(FigureSpec other) {
        return new FigureWork(library, other, tasks);
    }

    public CompletableFuture<OpenSpec> open() {
        return map(IntStream.range(0, spec.datasets().size()).boxed().toList(), this::openDataset)
                .thenApplyAsync(opened -> OpenSpec.of(spec, opened, List.of()), tasks);
    }

    private Posterior openDataset(int index) {
        if (library.access().isStudent()) {
            StudentLimits.check(spec);
        }
        return OpenSpec.open(spec, index, library.datasets()::open);
    }

    public CompletableFuture<Figure> layOut(OpenSpec open) {
        return summarise(open, open.parameters()).thenApplyAsync(done -> Figure.of(open), tasks);
    }

    public CompletableFuture<LimitTable> tabulate(OpenSpec open) {
        return tabulate(open, open.listed());
    }

    public CompletableFuture<LimitTable> tabulate(OpenSpec open, List<String> names) {
        return summarise(open, names).thenApplyAsync(done -> open.table(names), tasks);
    }

    /** Each panel is handed over as it is ready, with its index. */
    public CompletableFuture<List<Figure.Panel>> draw(Figure figure, BiConsumer<Integer, Figure.Panel> drawn) {
        return map(IntStream.range(0, figure.panelCount()).boxed().toList(), index -> {
            Figure.Panel panel = figure.panel(index);
            drawn.accept(index, panel);
            return panel;
        });
    }

    public CompletableFuture<byte[]> export(OpenSpec open, ImageFormat format) {
        return layOut(open)
                .thenCompose(figure -> draw(figure, (index, panel) -> {})
                        .thenApplyAsync(panels -> figure.export(panels, format, portable(open)), tasks));
    }

    /** Under the figure's names, by which its bounds are set. It takes the right to download each run that is in it. */
    public CompletableFuture<Run> exported(int dataset) {
        return open().thenApplyAsync(
                        open -> {
                            OpenSpec.open(spec, dataset, library.datasets()::openRows);
                            return ExportedRun.of((Analysis) open.datasets().get(dataset));
                        },
                        tasks);
    }

    public FigureSpec portable(OpenSpec open) {
        return open.portable(source ->
                library.datasets().find(source).map(StoredDataset::root).orElse(source));
    }

    /** Fills the cache in parallel, so that laying out and tabulating only read it. */
    private CompletableFuture<?> summarise(OpenSpec open, List<String> names) {
        List<Supplier<ParameterSummary>> steps = new ArrayList<>();
        for (Posterior dataset : open.datasets()) {
            names.stream().filter(dataset::varies).forEach(name -> steps.add(() -> dataset.summary(name)));
        }
        return map(steps, Supplier::get);
    }

    public <T, R> CompletableFuture<List<R>> map(List<T> items, Function<T, R> function) {
        List<CompletableFuture<R>> results = items.stream()
                .map(item -> CompletableFuture.supplyAsync(() -> function.apply(item), tasks))
                .toList();
        return CompletableFuture.allOf(results.toArray(CompletableFuture<?>[]::new))
                .thenApply(done -> results.stream().map(CompletableFuture::join).toList());
    }
}
