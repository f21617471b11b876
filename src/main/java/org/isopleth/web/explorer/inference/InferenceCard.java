package org.isopleth.web.explorer.inference;

import com.vaadin.flow.component.html.Div;
import java.util.concurrent.CompletableFuture;
import org.isopleth.spec.OpenedSpec;
import org.isopleth.web.explorer.state.RenderJob;
import org.isopleth.web.session.FigureAddress;

/** One card of the Compare tab. It hides itself when it is of no use for the figure's runs. */
interface InferenceCard {
    Div root();

    /** Dims the current contents, which are about to be replaced. */
    void begin(FigureAddress address);

    /** Computes the contents on the thread pool. The future completes when all of them have been pushed. */
    CompletableFuture<?> compute(OpenedSpec open, RenderJob job);
}
