package org.isopleth.web.explorer.state;

import com.vaadin.flow.component.html.Div;
import java.util.concurrent.CompletableFuture;
import org.isopleth.spec.OpenedSpec;
import org.isopleth.web.manual.HelpTopic;
import org.isopleth.web.session.FigureAddress;

/** One of the Explorer's tabs. */
public interface Pane {
    String title();

    HelpTopic help();

    Div root();

    /** Dims the current contents, which are about to be replaced. */
    void begin(FigureAddress address);

    /** Does the work that must end before {@link #compute} can queue its tasks. No lesser work starts meanwhile. */
    default CompletableFuture<?> prepare(OpenedSpec open, RenderJob job) {
        return CompletableFuture.completedFuture(open);
    }

    /** Computes the contents on the thread pool. The future completes when all of them have been pushed. */
    CompletableFuture<?> compute(OpenedSpec open, RenderJob job);

    default void end(boolean done) {}
}
