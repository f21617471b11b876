package org.isopleth.web.explorer.state;

import com.vaadin.flow.component.html.Div;
import java.util.concurrent.CompletableFuture;
import org.isopleth.spec.OpenedSpec;
import org.isopleth.web.session.FigureAddress;

/** One of the Explorer's tabs. */
public interface Pane {
    String title();

    Div root();

    /** Dims what is on show, which is no longer what was asked for. */
    void begin(FigureAddress address);

    /** Called on the pool. Completes when all is pushed. */
    CompletableFuture<?> compute(OpenedSpec open, RenderJob update);

    default void end(boolean done) {}
}
