package org.isopleth.web;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.server.Command;

/** Changes to a page from other threads. */
final class Pushes {
    private Pushes() {}

    /** Does nothing if the tab has been closed meanwhile. */
    static void to(UI ui, Command update) {
        ui.accessLater(update::execute, () -> {}).run();
    }
}
