package org.isopleth.web.site;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.notification.Notification;
import org.isopleth.web.ui.Forms;
import org.isopleth.workspace.Trash;
import org.isopleth.workspace.model.TrashItem;

/** Deletes items, with a notification that can undo it. */
final class TrashNotice {
    private TrashNotice() {}

    static void put(Trash trash, TrashItem.Kind kind, String words, String... ids) {
        trash.put(kind, ids);
        Div undo = new Div();
        Notification notice = Forms.notice(words, undo);
        undo.add(Forms.action("Undo", "Undo", () -> {
            notice.close();
            trash.restore(kind, ids);
        }));
    }
}
