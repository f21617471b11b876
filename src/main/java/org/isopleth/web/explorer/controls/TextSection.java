package org.isopleth.web.explorer.controls;

import com.vaadin.flow.component.html.Div;
import org.isopleth.spec.FigureOptions;
import org.isopleth.spec.FigureSpec;
import org.isopleth.web.explorer.state.OptionFields;
import org.isopleth.web.explorer.state.SpecEditor;
import org.isopleth.web.ui.Elements;

/** The controls for a figure's title, its typeface and the look of its legend. */
final class TextSection {
    private final OptionFields fields;
    private final Div root;

    TextSection(SpecEditor editor) {
        fields = OptionFields.ofFigure(editor);
        root = Elements.section(
                "Text",
                fields.text("Title", FigureOptions.TITLE, "none"),
                Elements.div(
                        "pair",
                        fields.select("Typeface", FigureOptions.FONT),
                        fields.text("Legend columns", FigureOptions.LEGEND_COLUMNS, "auto")),
                fields.select("Legend shows", FigureOptions.LEGEND_STYLE),
                fields.text("Colours for runs, in turn", FigureOptions.PALETTE, "e.g. #1b66b1, #f08c1a"),
                fields.fault());
    }

    Div root() {
        return root;
    }

    void show(FigureSpec spec) {
        fields.show(spec.options());
    }
}
