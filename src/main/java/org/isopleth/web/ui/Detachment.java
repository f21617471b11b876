package org.isopleth.web.ui;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.shared.Registration;

/**
 * Tells a component's removal from a resynchronisation. When a browser has missed a message, Vaadin detaches and
 * attaches every component of the page, and sends it all again. What a component holds must outlast that.
 */
public final class Detachment {
    private Detachment() {}

    /** Runs the action when the component leaves its page, or the page is closed. */
    public static Registration whenRemoved(Component component, Runnable action) {
        return component.addDetachListener(detach -> {
            if (!detach.getUI().getInternals().getStateTree().isPreparingForResync()) {
                action.run();
            }
        });
    }

    /** Runs the action after the browser has been given new elements, which lack what was sent to the old by script. */
    public static void whenResynchronised(Component component, Runnable action) {
        component.addAttachListener(attach -> {
            if (attach.getUI().getInternals().getStateTree().isPreparingForResync()) {
                UiUpdates.apply(attach.getUI(), action::run);
            }
        });
    }
}
