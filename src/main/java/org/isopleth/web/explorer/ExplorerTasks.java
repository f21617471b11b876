package org.isopleth.web.explorer;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.convergence.RunOverview;
import org.isopleth.analysis.estimates.EffectiveSizes;
import org.isopleth.analysis.estimates.Warning;
import org.isopleth.spec.OpenedSpec;
import org.isopleth.web.explorer.controls.Controls;
import org.isopleth.web.explorer.panes.WarningList;
import org.isopleth.web.explorer.state.Pane;
import org.isopleth.web.explorer.state.RenderJob;
import org.isopleth.web.explorer.state.RunDescription;

/** The background work for one address: it opens the datasets, and then fills the pane and the side panel. */
record ExplorerTasks(RenderJob job, Pane pane, Controls controls, WarningList warnings) {
    /** The overview of a run tests every parameter, so it waits this long for the pane to finish first. */
    private static final long OVERVIEW_DELAY_MILLISECONDS = 500;

    /** Returns a future that completes when all results have been pushed to the page. */
    CompletableFuture<?> start() {
        return job.tasks().open().thenCompose(this::fill);
    }

    private CompletableFuture<?> fill(OpenedSpec open) {
        List<RunDescription> runs = indicesOf(open).stream()
                .map(run -> RunDescription.of(open, run))
                .toList();
        List<String> plotted = open.parameters();
        CompletableFuture<?> prepared = pane.prepare(open, job);
        job.push(() -> controls.show(open.spec(), runs, plotted));
        // A failure will come again, and the pane then shows what it can.
        return prepared.handle((result, failure) -> open).thenCompose(this::compute);
    }

    private CompletableFuture<?> compute(OpenedSpec open) {
        CompletableFuture<?> computed = pane.compute(open, job);
        return CompletableFuture.allOf(
                computed,
                computed.handle((result, failure) -> true)
                        .completeOnTimeout(true, OVERVIEW_DELAY_MILLISECONDS, TimeUnit.MILLISECONDS)
                        .thenCompose(ready -> showOverviews(open)));
    }

    private CompletableFuture<?> showOverviews(OpenedSpec open) {
        return job.tasks().map(indicesOf(open), run -> {
            open.datasets().get(run).sampled().map(Analysis::overview).ifPresent(overview -> {
                List<Warning> cautions = overview.cautions().stream()
                        .map(caution -> open.from(run, caution))
                        .toList();
                job.push(() -> {
                    controls.show(run, overview);
                    if (isTrusted(overview)) {
                        warnings.add(cautions);
                    } else {
                        warnings.addFirst(cautions);
                    }
                });
            });
            return run;
        });
    }

    private static boolean isTrusted(RunOverview run) {
        return run.outcome().passes()
                && run.effectiveSamples() >= EffectiveSizes.FEW_SAMPLES
                && run.provenance().objection().isEmpty();
    }

    private static List<Integer> indicesOf(OpenedSpec open) {
        return IntStream.range(0, open.datasets().size()).boxed().toList();
    }
}
