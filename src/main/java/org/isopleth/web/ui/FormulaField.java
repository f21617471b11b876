package org.isopleth.web.ui;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Tag;
import com.vaadin.flow.component.dependency.JsModule;
import java.util.List;
import java.util.stream.Stream;
import org.isopleth.edits.Edit;
import org.isopleth.formula.Formula;
import org.isopleth.formula.FormulaException;

/** A field for a formula. It completes names as they are typed, and marks the place of an error. */
@Tag("iso-formula")
@JsModule("./formula-field.ts")
public final class FormulaField extends Component {
    private static final long serialVersionUID = 1;

    public FormulaField(String label, String example, String value, Runnable submit) {
        getElement().setProperty("label", label).setProperty("example", example).setProperty("value", value);
        getElement().addPropertyChangeListener("value", "value-changed", change -> {});
        getElement().addEventListener("submitted", event -> submit.run());
    }

    public void offer(List<String> names) {
        getElement()
                .setPropertyList(
                        "words",
                        Stream.concat(
                                        Stream.concat(
                                                names.stream().map(Formula::quoted),
                                                Stream.of(Edit.MINUS_LOG_POSTERIOR)),
                                        Formula.functionNames().stream().map(name -> name + "("))
                                .toList());
    }

    public String text() {
        return getElement().getProperty("value", "");
    }

    public void setText(String text) {
        getElement().setProperty("value", text);
        getElement().callJsFunction("clearFault");
    }

    /** Runs the action when the user leaves the field after changing it. */
    public void onLeave(Runnable action) {
        getElement().addEventListener("left", event -> action.run());
    }

    /** Marks the place of an error, and leaves the focus where it is. */
    public void mark(FormulaException fault) {
        getElement().callJsFunction("markFault", fault.position(), fault.reason());
    }

    public void show(FormulaException fault) {
        getElement().callJsFunction("showFault", fault.position(), fault.reason());
    }
}
