package org.isopleth.web.explorer.forms;

import com.vaadin.flow.component.html.Div;
import org.isopleth.spec.DatasetOptions;
import org.isopleth.web.explorer.state.OptionFields;
import org.isopleth.web.ui.Elements;

/** The fields for how one dataset is drawn. They are on its card, and open beside its contour. */
public final class RunStyleForm {
    private RunStyleForm() {}

    /** Returns the fields, given those of the dataset's options. */
    public static Div of(OptionFields fields) {
        return new Div(
                Elements.div(
                        "pair",
                        fields.select("In 2D", DatasetOptions.STYLE, "Auto"),
                        fields.select("Hatching", DatasetOptions.HATCH, "None")),
                Elements.div(
                        "pair",
                        fields.select("Line", DatasetOptions.LINE, "Auto"),
                        fields.text("Width (pt)", DatasetOptions.LINE_WIDTH, "auto")),
                Elements.div(
                        "pair",
                        fields.text("Opacity", DatasetOptions.OPACITY, "0 to 1"),
                        fields.text("Drawing order", DatasetOptions.ORDER, "1 is over 0")),
                fields.check("Leave out of the legend", DatasetOptions.HIDE_IN_LEGEND));
    }
}
