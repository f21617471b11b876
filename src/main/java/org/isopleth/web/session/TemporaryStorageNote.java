package org.isopleth.web.session;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import org.isopleth.web.manual.HelpTopic;
import org.isopleth.web.ui.Elements;
import org.isopleth.web.ui.HelpLinks;

/** Tells the user of a private server that what they save there will be lost. */
public final class TemporaryStorageNote {
    private TemporaryStorageNote() {}

    /** Returns the note, which is hidden on a server that keeps its data. */
    public static Component of(PageContext context) {
        Div note = Elements.div(
                "caution",
                new Span("This private server deletes its runs, views and papers when Python ends."
                        + " To keep them, begin with isopleth.start(data=\"my-data\")."),
                HelpLinks.mark(HelpTopic.PRIVATE_SERVER));
        note.setVisible(context.site().isTemporary());
        return note;
    }
}
