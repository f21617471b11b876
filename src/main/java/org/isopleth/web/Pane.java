package org.isopleth.web;

import com.vaadin.flow.component.html.Div;
import java.util.concurrent.CompletableFuture;
import org.isopleth.spec.OpenSpec;

/** One of the Explorer's tabs. */
interface Pane {
    String title();

    Div root();

    /** Dims what is on show, which is no longer what was asked for. */
    void begin(FigureAddress address);

    /** Called on the pool. Completes when all is pushed. */
    CompletableFuture<?> compute(OpenSpec open, Update update);

    default void end(boolean done) {}
}
