package org.isopleth.web.explorer.controls;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.select.Select;
import com.vaadin.flow.component.textfield.TextField;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.isopleth.drawing.Target;
import org.isopleth.figure.FigureEdits;
import org.isopleth.spec.DatasetOptions;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.Mark;
import org.isopleth.spec.MarkText;
import org.isopleth.spec.Option;
import org.isopleth.spec.OptionValues;
import org.isopleth.web.explorer.forms.MarkForm;
import org.isopleth.web.explorer.state.OptionFields;
import org.isopleth.web.explorer.state.SpecEditor;
import org.isopleth.web.ui.Elements;

/** The list of a figure's marks, with the form that adds one. */
final class MarksSection {
    private final SpecEditor editor;
    private final Div list = new Div();
    private final List<MarkForm> cards = new ArrayList<>();
    private final Select<Mark.Type> type;
    private final TextField label = Elements.field("Its label", text -> {});
    private final TextField typed;
    private List<Mark.Type> types = List.of();
    private List<String> plotted = List.of("x", "y");

    MarksSection(SpecEditor editor) {
        this.editor = editor;
        type = Elements.select(
                "Add",
                List.of(Mark.Type.values()),
                each -> OptionFields.titleOf(Option.idOf(each)),
                each -> suggest(plotted));
        type.setValue(Mark.Type.MARKER);
        label.setPlaceholder("e.g. $\\Lambda$CDM");
        typed = Elements.field("Where", this::add);
    }

    Div root() {
        return Elements.section(
                "Marks", Elements.span("help", "You can also click a place in the figure."), list, type, label, typed);
    }

    /** Shows an example of the chosen kind of mark, with this figure's names for its axes. */
    void suggest(List<String> names) {
        plotted = names;
        String x = names.isEmpty() ? "x" : names.get(0);
        String y = names.size() < 2 ? "y" : names.get(1);
        String values = x + " = value" + (names.size() < 2 ? "" : ", " + y + " = value");
        typed.setHelperText("Written as "
                + switch (type.getValue()) {
                    case MARKER, POINT -> values;
                    case TEXT, ARROW -> values + ", or as fractions of the panel, such as 0.2, 0.9,";
                    case BAND -> x + " = mean +- sigma";
                    case FORMULA -> y + " = a formula, such as 2*" + x + "^0.5,";
                    case REGION -> "a condition, such as " + x + " > 0.1,";
                }
                + " and then Enter.");
    }

    private void add(String text) {
        if (text.isEmpty()) {
            return;
        }
        boolean isText = type.getValue() == Mark.Type.TEXT;
        OptionValues options = OptionValues.NONE
                .with(Mark.TYPE, type.getValue())
                .with(DatasetOptions.LABEL, isText && label.isEmpty() ? "Text" : label.getValue());
        Mark mark = MarkText.read(options, text);
        Mark labelled = mark.isLabelledInPanel() ? mark : mark.with(Mark.LABEL_IN, Option.idOf(Mark.LabelPlace.PANEL));
        editor.edit(spec -> FigureEdits.withAdded(spec, Target.WHOLE_FIGURE, labelled));
        typed.clear();
        label.clear();
    }

    void show(FigureSpec spec) {
        List<Mark.Type> wanted = spec.marks().stream().map(Mark::type).toList();
        if (!wanted.equals(types)) { // The cards are rebuilt only if they must be, so that the keyboard's focus stays.
            types = wanted;
            cards.clear();
            list.removeAll();
            wanted.forEach(each -> cards.add(new MarkForm(cards.size(), each, editor)));
            cards.forEach(card -> list.add(card.root()));
        }
        IntStream.range(0, cards.size())
                .forEach(index -> cards.get(index).show(spec.marks().get(index)));
    }
}
