package org.isopleth.web.explorer.controls;

import static org.isopleth.web.ui.Elements.div;
import static org.isopleth.web.ui.Elements.span;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.textfield.TextField;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.core.Numbers;
import org.isopleth.samples.Parameter;
import org.isopleth.spec.FigureSpec;
import org.isopleth.web.explorer.state.SpecEditor;
import org.isopleth.web.ui.Elements;
import org.isopleth.web.ui.FailureMessages;

/**
 * The fields for the prior bounds of one parameter in one run, and for the figure's reference line at that parameter.
 */
final class BoundsRow {
    private final int run;
    private final String name;
    private final SpecEditor editor;
    private final TextField lower = Elements.field("Lower", text -> apply());
    private final TextField upper = Elements.field("Upper", text -> apply());
    private final TextField marker;
    private final Checkbox periodic = Elements.check("Periodic", ticked -> apply());
    private final Button reset;
    private final Div fault = Elements.alert();

    BoundsRow(int run, String name, SpecEditor editor) {
        this.run = run;
        this.name = name;
        this.editor = editor;
        marker = Elements.field(
                "Marker",
                text -> FailureMessages.runShowingErrorIn(
                        fault, () -> editor.edit(spec -> spec.withSetting(Settings.markerKey(name), text))));
        reset = Elements.symbolButton("Reset", "Use the bounds of " + name + " from the files", () -> set(""));
        lower.setPlaceholder("none");
        upper.setPlaceholder("none");
    }

    Div root() {
        return Elements.group(
                "Bounds of " + name,
                div("row-heading", span("name", name), reset, periodic),
                div("pair", lower, upper, marker),
                fault);
    }

    void show(FigureSpec spec, Parameter parameter) {
        lower.setValue(text(parameter.bounds().lower()));
        upper.setValue(text(parameter.bounds().upper()));
        periodic.setValue(parameter.periodic());
        marker.setValue(spec.settingsOf(run).given().getOrDefault(Settings.markerKey(name), ""));
        reset.setVisible(spec.datasets().get(run).settings().containsKey(Settings.limitsKey(name)));
        fault.setText("");
    }

    private static String text(double bound) {
        return Double.isFinite(bound) ? Numbers.exact(bound) : "";
    }

    private void apply() {
        set(word(lower) + " " + word(upper) + (periodic.getValue() ? " periodic" : ""));
    }

    private static String word(TextField bound) {
        return bound.getValue().isBlank() ? "N" : bound.getValue().strip();
    }

    private void set(String limits) {
        FailureMessages.runShowingErrorIn(
                fault,
                () -> editor.edit(spec ->
                        spec.withDataset(run, dataset -> dataset.withSetting(Settings.limitsKey(name), limits))));
    }
}
