package org.isopleth.web.explorer.editing;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.button.ButtonVariant;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.component.textfield.TextFieldVariant;
import java.awt.geom.Point2D;
import java.util.LinkedHashMap;
import java.util.Map;
import org.isopleth.core.BadInputException;
import org.isopleth.core.Numbers;
import org.isopleth.figure.FigureEdits;
import org.isopleth.spec.Mark;
import org.isopleth.spec.Option;
import org.isopleth.web.explorer.panes.DrawnPanel;
import org.isopleth.web.explorer.state.SpecEditor;
import org.isopleth.web.ui.Elements;
import org.isopleth.web.ui.FailureMessages;
import org.isopleth.web.ui.Forms;

/** The form that adds a mark where the user clicked. The values of that place can be typed over, since a click is not exact. */
final class NewMarkForm {
    private final SpecEditor editor;
    private final Mark.Type type;
    private final DrawnPanel panel;
    private final Point2D point;
    private final TextField label;
    private final Map<String, TextField> values = new LinkedHashMap<>();
    private final Div fault = Elements.alert();

    NewMarkForm(SpecEditor editor, Mark.Type type, DrawnPanel panel, Point2D point) {
        this.editor = editor;
        this.type = type;
        this.panel = panel;
        this.point = point;
        label = field(type == Mark.Type.TEXT ? "Text" : "Label (optional)", "");
        label.setHelperText("Maths goes between $ signs: $\\Lambda$CDM");
        label.addClassName("first-field");
        FigureEdits.valuesAt(panel.axes(), panel.box(), point)
                .forEach((name, value) -> values.put(name, field(name, Numbers.exact(value))));
    }

    private static TextField field(String name, String value) {
        TextField field = Forms.text(name, value);
        field.addThemeVariants(TextFieldVariant.LUMO_SMALL);
        field.setAutoselect(true);
        return field;
    }

    PopUpForm form() {
        Button add = Forms.primary("Add", this::add);
        add.addThemeVariants(ButtonVariant.LUMO_SMALL);
        return new PopUpForm(
                Forms.form(
                        this::add, label, Elements.div("pair", values.values().toArray(Component[]::new)), fault, add),
                spec -> {});
    }

    private void add() {
        FailureMessages.runShowingErrorIn(fault, () -> {
            if (type == Mark.Type.TEXT && label.getValue().isBlank()) {
                throw new BadInputException("Type the text first.");
            }
            Map<String, Double> at = new LinkedHashMap<>();
            values.forEach((name, field) ->
                    at.put(name, Option.numberIn(field.getValue().strip().replace('−', '-'), name)));
            Mark clicked = FigureEdits.markAt(type, label.getValue(), panel.axes(), panel.box(), panel.block(), point);
            editor.edit(spec -> FigureEdits.withAdded(spec, panel.part(), new Mark(clicked.options(), at)));
        });
    }
}
