package org.isopleth.web.ui;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.server.Command;

/** Applies changes to a page from other threads. */
public final class UiUpdates {
    private UiUpdates() {}

    /** Runs the update while the page is locked. It does nothing if the tab has been closed. */
    public static void apply(UI ui, Command update) {
        ui.accessLater(update::execute, () -> {}).run();
    }
}
