package org.isopleth.web;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.Overview;
import org.isopleth.figure.Drawing;
import org.isopleth.figure.FigureSpec;
import org.isopleth.figure.ImageFormat;
import org.isopleth.figure.TrianglePlot;
import org.isopleth.library.Library;
import org.isopleth.report.LimitTable;
import org.isopleth.samples.Parameter;

/** Cuts the work of one figure into small tasks, none of which waits for another, and reports each result. */
record FigureWork(Library library, FigureSpec spec, Executor tasks) {

    /** Called on the pool's threads. */
    interface Listener {
        void opened(List<RunFacts> runs, List<String> plotted);

        void described(int run, Overview overview);

        void laidOut(FigureCanvas.Frame frame, List<String> warnings);

        void drawn(TrianglePlot.Panel panel, String svg);

        void tabulated(LimitTable table);
    }

    /** Completes when all is reported; never, if the tasks are cancelled. */
    CompletableFuture<Void> stream(boolean wholeTable, Listener listener) {
        return open().thenCompose(analyses -> {
            List<String> plotted = spec.parametersFor(analyses);
            listener.opened(analyses.stream().map(RunFacts::of).toList(), plotted);
            CompletableFuture<?> plottedReady = summarise(analyses, plotted);
            CompletableFuture<?> figure = layOut(analyses, plottedReady).thenCompose(plot -> {
                Drawing frame = plot.frame();
                listener.laidOut(
                        new FigureCanvas.Frame(frame.width(), frame.height(), svg(frame), plot.parameters()),
                        plot.warnings());
                return forEach(plot.places(), place -> {
                    TrianglePlot.Panel panel = plot.panel(place);
                    listener.drawn(panel, svg(panel.drawing()));
                });
            });
            CompletableFuture<?> overviews = forEach(
                    IntStream.range(0, analyses.size()).boxed().toList(),
                    run -> listener.described(run, Overview.of(analyses.get(run))));
            List<String> listed = wholeTable ? allNames(analyses) : plotted;
            CompletableFuture<?> listedReady = wholeTable ? summarise(analyses, listed) : plottedReady;
            CompletableFuture<?> table = listedReady.thenRunAsync(
                    () -> listener.tabulated(LimitTable.of(
                            IntStream.range(0, analyses.size())
                                    .mapToObj(run -> new org.isopleth.report.Titled(
                                            titles(analyses).get(run), analyses.get(run)))
                                    .toList(),
                            listed,
                            java.util.Map.of(),
                            spec.levels(),
                            LimitTable.Extras.NONE)),
                    tasks);
            return CompletableFuture.allOf(figure, overviews, table);
        });
    }

    /** The same figure as a file. */
    CompletableFuture<byte[]> export(ImageFormat format) {
        return open().thenCompose(analyses -> layOut(analyses, summarise(analyses, spec.parametersFor(analyses))))
                .thenCompose(plot -> map(plot.places(), plot::panel).thenApply(plot::assemble))
                .thenApplyAsync(format::render, tasks);
    }

    private CompletableFuture<List<Analysis>> open() {
        return map(
                IntStream.range(0, spec.datasets().size()).boxed().toList(),
                index -> library.open(spec.datasets().get(index).source(), spec.settingsOf(index)));
    }

    private CompletableFuture<TrianglePlot> layOut(List<Analysis> analyses, CompletableFuture<?> summarised) {
        return summarised.thenApplyAsync(done -> new TrianglePlot(spec, analyses), tasks);
    }

    /** Fills the cache in parallel, so that laying out and tabulating only read it. */
    private CompletableFuture<?> summarise(List<Analysis> analyses, List<String> names) {
        List<Runnable> steps = new ArrayList<>();
        for (Analysis analysis : analyses) {
            names.stream().filter(analysis::varies).forEach(name -> steps.add(() -> analysis.summary(name)));
        }
        return forEach(steps, Runnable::run);
    }

    private List<String> titles(List<Analysis> analyses) {
        return IntStream.range(0, analyses.size())
                .mapToObj(index -> spec.datasets()
                        .get(index)
                        .titleOr(analyses.get(index).run().name()))
                .toList();
    }

    private static List<String> allNames(List<Analysis> analyses) {
        return analyses.stream()
                .flatMap(analysis -> analysis.parameters().stream())
                .map(Parameter::name)
                .distinct()
                .toList();
    }

    private static String svg(Drawing drawing) {
        return new String(ImageFormat.SVG.render(drawing), StandardCharsets.UTF_8);
    }

    private <T> CompletableFuture<?> forEach(List<T> items, Consumer<T> action) {
        return map(items, item -> {
            action.accept(item);
            return item;
        });
    }

    private <T, R> CompletableFuture<List<R>> map(List<T> items, Function<T, R> function) {
        List<CompletableFuture<R>> results = items.stream()
                .map(item -> CompletableFuture.supplyAsync(() -> function.apply(item), tasks))
                .toList();
        return CompletableFuture.allOf(results.toArray(CompletableFuture<?>[]::new))
                .thenApply(done -> results.stream().map(CompletableFuture::join).toList());
    }
}
