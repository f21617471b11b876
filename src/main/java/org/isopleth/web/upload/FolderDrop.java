package org.isopleth.web.upload;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.HasComponents;
import com.vaadin.flow.component.Tag;
import com.vaadin.flow.component.dependency.JsModule;
import java.util.function.ObjIntConsumer;

/** Feeds whole folders to the upload inside it: on a drop, or on a click of a child of class {@code pick-folder}. */
@Tag("iso-folder-drop")
@JsModule("./folder-drop.ts")
final class FolderDrop extends Component implements HasComponents {
    private static final long serialVersionUID = 1;
    private static final String BATCH = "event.detail.id";
    private static final String FILES = "event.detail.files";

    FolderDrop(Runnable unreadable, Component... children) {
        add(children);
        getElement().addEventListener("unreadable", event -> unreadable.run());
    }

    /** Calls the listener with the id of each batch of files that the browser has finished with, and their number. */
    void onBatchEnd(ObjIntConsumer<String> listener) {
        getElement()
                .addEventListener(
                        "batch-end",
                        event -> listener.accept(event.getEventData().getString(BATCH), (int)
                                event.getEventData().getNumber(FILES)))
                .addEventData(BATCH)
                .addEventData(FILES);
    }
}
