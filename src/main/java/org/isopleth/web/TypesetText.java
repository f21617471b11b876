package org.isopleth.web;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Tag;
import com.vaadin.flow.component.dependency.JsModule;
import java.util.List;
import org.isopleth.report.Label;

/** A line of text and maths. */
@Tag("iso-text")
@JsModule("./plain-table.ts")
final class TypesetText extends Component {
    private static final long serialVersionUID = 1;

    TypesetText(List<Label> pieces) {
        getElement().setPropertyList("pieces", pieces);
    }
}
