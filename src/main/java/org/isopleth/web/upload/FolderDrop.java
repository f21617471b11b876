package org.isopleth.web.upload;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.HasComponents;
import com.vaadin.flow.component.Tag;
import com.vaadin.flow.component.dependency.JsModule;

/** Feeds whole folders to the upload inside it: on a drop, or on a click of a child of class {@code pick-folder}. */
@Tag("iso-folder-drop")
@JsModule("./folder-drop.ts")
final class FolderDrop extends Component implements HasComponents {
    private static final long serialVersionUID = 1;

    FolderDrop(Runnable unreadable, Component... children) {
        add(children);
        getElement().addEventListener("unreadable", event -> unreadable.run());
    }
}
