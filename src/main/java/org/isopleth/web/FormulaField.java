package org.isopleth.web;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Tag;
import com.vaadin.flow.component.dependency.JsModule;
import java.util.List;
import java.util.stream.Stream;
import org.isopleth.edits.Edit;
import org.isopleth.formula.Formula;
import org.isopleth.formula.FormulaFault;

/** A formula, whose names complete as they are typed, and whose faults are marked at their place. */
@Tag("iso-formula")
@JsModule("./formula-field.ts")
final class FormulaField extends Component {
    private static final long serialVersionUID = 1;

    FormulaField(String label, String example, String value, Runnable submit) {
        getElement().setProperty("label", label).setProperty("example", example).setProperty("value", value);
        getElement().addPropertyChangeListener("value", "value-changed", change -> {});
        getElement().addEventListener("submitted", event -> submit.run());
    }

    void offer(List<String> names) {
        getElement()
                .setPropertyList(
                        "words",
                        Stream.concat(
                                        Stream.concat(names.stream().map(Formula::quoted), Stream.of(Edit.HEIGHT)),
                                        Formula.functionNames().stream().map(name -> name + "("))
                                .toList());
    }

    String text() {
        return getElement().getProperty("value", "");
    }

    void show(FormulaFault fault) {
        getElement().callJsFunction("showFault", fault.place(), fault.reason());
    }
}
