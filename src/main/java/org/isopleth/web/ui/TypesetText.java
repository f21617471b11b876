package org.isopleth.web.ui;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Tag;
import com.vaadin.flow.component.dependency.JsModule;
import java.util.List;
import org.isopleth.latex.Label;

/** A component that typesets one line of text and maths. */
@Tag("iso-text")
@JsModule("./plain-table.ts")
public final class TypesetText extends Component {
    private static final long serialVersionUID = 1;

    public TypesetText(List<Label> pieces) {
        getElement().setPropertyList("pieces", pieces);
    }
}
