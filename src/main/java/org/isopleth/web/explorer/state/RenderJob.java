package org.isopleth.web.explorer.state;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Supplier;
import org.isopleth.service.FigureTasks;
import org.isopleth.web.session.FigureAddress;
import org.isopleth.web.ui.Elements;
import org.isopleth.web.ui.FailureMessages;
import org.isopleth.web.ui.PushBatcher;
import org.isopleth.work.WorkPool;

/**
 * The work for one address. Its results reach the page unless a newer choice, or the loss of a right, has cancelled it.
 */
public record RenderJob(
        FigureAddress address, FigureTasks tasks, WorkPool.Job poolJob, PushBatcher batcher, Runnable checkRights)
        implements RenderCycle.Channel {

    @Override
    public void push(Runnable change) {
        batcher.add(() -> {
            checkRights.run();
            if (!poolJob.isCancelled()) {
                change.run();
            }
        });
    }

    @Override
    public void pushAfter(long milliseconds, Runnable change) {
        CompletableFuture.delayedExecutor(milliseconds, TimeUnit.MILLISECONDS).execute(() -> {
            if (!poolJob.isCancelled()) {
                push(change);
            }
        });
    }

    @Override
    public void flush() {
        batcher.send();
    }

    /** Computes and fills a part of the page that may fail alone. Its error message is then shown in its place. */
    public <T> CompletableFuture<?> fill(Div place, Supplier<T> compute, Function<T, List<Component>> parts) {
        return CompletableFuture.supplyAsync(compute, poolJob).handle((result, failure) -> {
            push(() -> {
                place.removeAll();
                place.removeClassName("stale");
                place.add(
                        failure == null
                                ? parts.apply(result)
                                : List.of(Elements.span("help", FailureMessages.describe(failure))));
            });
            return place;
        });
    }
}
