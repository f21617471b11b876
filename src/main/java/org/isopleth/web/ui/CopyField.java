package org.isopleth.web.ui;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Tag;
import com.vaadin.flow.component.dependency.JsModule;

/** A field that shows a link or a token, with a button that copies it. */
@Tag("iso-copy")
@JsModule("./copy-field.ts")
public final class CopyField extends Component {
    private static final long serialVersionUID = 1;

    public CopyField(String label, String text) {
        getElement().setProperty("label", label).setProperty("text", text);
    }
}
