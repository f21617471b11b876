package org.isopleth.web.explorer.forms;

import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.details.Details;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.textfield.TextField;
import org.isopleth.spec.AxisOptions;
import org.isopleth.spec.FigureSpec;
import org.isopleth.web.explorer.state.OptionFields;
import org.isopleth.web.explorer.state.SpecEditor;
import org.isopleth.web.ui.Elements;

/** The controls for the label, range, scale and ticks of one axis. */
public final class AxisForm {
    private final String name;
    private final OptionFields fields;
    private final TextField label;
    private final Details ticks;
    private final Div root;

    public AxisForm(String name, SpecEditor editor) {
        this.name = name;
        fields = new OptionFields((option, text) ->
                editor.edit(spec -> spec.withAxis(name, axis -> axis.with(option, text))));
        label = Elements.unlabelled(fields.text("Label", AxisOptions.LABEL, ""));
        Checkbox log = fields.check("Log", AxisOptions.LOG);
        log.setVisible(!name.equals(AxisOptions.DENSITY));
        ticks = Elements.collapsible(
                "Ticks",
                Elements.div(
                        "pair",
                        fields.text("Ticks at", AxisOptions.TICKS, "e.g. 0, 0.5, 1"),
                        fields.text("How many", AxisOptions.TICK_COUNT, "auto")),
                Elements.div(
                        "pair",
                        fields.select("Format", AxisOptions.TICK_FORMAT),
                        fields.text("Decimals", AxisOptions.TICK_DECIMALS, "auto")),
                Elements.div(
                        "pair foot",
                        fields.text("Turn (°)", AxisOptions.TICK_ROTATION, "0 to 90"),
                        fields.check("No numbers or label", AxisOptions.HIDE_LABELS)));
        String title = name.equals(AxisOptions.DENSITY) ? "density" : name;
        root = Elements.group(
                "Axis of " + title,
                Elements.div("row-heading", Elements.span("name", title), label),
                Elements.div(
                        "pair middle",
                        Elements.unlabelled(fields.text("From", AxisOptions.MIN, "from")),
                        Elements.unlabelled(fields.text("To", AxisOptions.MAX, "to")),
                        log),
                Elements.div("folds", ticks),
                fields.fault());
    }

    public Div root() {
        return root;
    }

    /** Unfolds the controls for the ticks. */
    public void openTicks() {
        ticks.setOpened(true);
    }

    /** Shows the axis of a figure, or of a panel that is given as one. */
    public void show(FigureSpec spec, String usualLabel) {
        fields.show(spec.axis(name));
        label.setPlaceholder(usualLabel);
    }
}
