package org.isopleth.web.session;

import com.vaadin.flow.router.QueryParameters;

/** The content of a {@link GuardedView}. It exists only while the caller has access to the page. */
public interface GuardedContent {
    /** Shows what the address asks for. */
    default void open(QueryParameters query) {
        refresh();
    }

    /** Called when anything stored has changed. Throwing a {@code RefusedException} closes the page. */
    void refresh();

    /** Called when the browser has new elements, after it missed a message. Send again what is not a property of theirs. */
    default void redraw() {
        refresh();
    }

    default void close() {}
}
