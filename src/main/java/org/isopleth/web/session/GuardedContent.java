package org.isopleth.web.session;

import com.vaadin.flow.router.QueryParameters;

/** What a {@link GuardedView} holds while its visitor is let in. */
public interface GuardedContent {
    /** Shows what the address asks for. */
    default void open(QueryParameters query) {
        refresh();
    }

    /** Called when anything stored has changed. A {@link Refusal} ends the page. */
    void refresh();

    default void close() {}
}
