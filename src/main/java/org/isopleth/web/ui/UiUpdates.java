package org.isopleth.web.ui;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.server.Command;

/** Changes to a page from other threads. */
public final class UiUpdates {
    private UiUpdates() {}

    /** Does nothing if the tab has been closed meanwhile. */
    public static void to(UI ui, Command update) {
        ui.accessLater(update::execute, () -> {}).run();
    }
}
