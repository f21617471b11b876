package org.isopleth.web.explorer.controls;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Input;
import com.vaadin.flow.component.select.Select;
import com.vaadin.flow.component.textfield.TextField;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.isopleth.spec.DatasetOptions;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.Mark;
import org.isopleth.spec.MarkText;
import org.isopleth.spec.Option;
import org.isopleth.spec.OptionValues;
import org.isopleth.web.explorer.state.OptionFields;
import org.isopleth.web.explorer.state.SpecEditor;
import org.isopleth.web.ui.Elements;

/** The list of markers, points, bands and lines, with the form that adds one. */
final class MarksSection {
    private final SpecEditor editor;
    private final Div list = new Div();
    private final List<Consumer<Mark>> cards = new ArrayList<>();
    private final Select<Mark.Type> type;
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
        typed = Elements.field("Where", this::add);
    }

    Div root() {
        return Elements.section("Marks", list, type, typed);
    }

    /** Shows an example of the chosen kind of mark, with this figure's parameter names. */
    void suggest(List<String> names) {
        plotted = names;
        String x = names.isEmpty() ? "x" : names.get(0);
        String y = names.size() < 2 ? "y" : names.get(1);
        typed.setHelperText("Written as "
                + switch (type.getValue()) {
                    case MARKER, POINT -> x + " = value, " + y + " = value";
                    case TEXT, ARROW, REGION, BAND -> x + " = mean +- sigma";
                    case FORMULA -> y + " = a formula, such as 2*" + x + "^0.5,";
                }
                + " and then Enter.");
    }

    private void add(String text) {
        if (!text.isEmpty()) {
            Mark mark = MarkText.read(OptionValues.NONE.with(Mark.TYPE, type.getValue()), text);
            change(marks -> marks.add(mark));
            typed.clear();
        }
    }

    void show(FigureSpec spec) {
        List<Mark.Type> wanted = spec.marks().stream().map(Mark::type).toList();
        if (!wanted.equals(types)) { // The cards are rebuilt only if they must be, so that the keyboard's focus stays.
            types = wanted;
            cards.clear();
            list.removeAll();
            wanted.forEach(each -> addCard(cards.size(), each));
        }
        IntStream.range(0, cards.size())
                .forEach(index -> cards.get(index).accept(spec.marks().get(index)));
    }

    private void addCard(int index, Mark.Type kind) {
        BiConsumer<Option<?>, String> set = (option, text) -> change(marks -> marks.set(
                index,
                new Mark(
                        marks.get(index).options().with(option, text),
                        marks.get(index).at())));
        OptionFields fields = new OptionFields(set);
        TextField where = Elements.unlabelled(Elements.field(
                "Position",
                text -> change(
                        marks -> marks.set(index, MarkText.read(marks.get(index).options(), text)))));
        Input color = Elements.colorInput(value -> set.accept(DatasetOptions.COLOR, value));
        Div style = Elements.div("pair", fields.text("Legend text", DatasetOptions.LABEL, "none"));
        if (kind == Mark.Type.MARKER || kind == Mark.Type.FORMULA) {
            style.add(fields.select("Line", DatasetOptions.LINE, "Automatic"));
        }
        list.add(Elements.div(
                "run-card",
                Elements.div(
                        "row-heading",
                        color,
                        Elements.span("name", OptionFields.titleOf(Option.idOf(kind))),
                        Elements.symbolButton("×", "Remove this mark", () -> change(marks -> marks.remove(index)))),
                where,
                style,
                fields.fault()));
        cards.add(mark -> {
            fields.show(mark.options());
            where.setValue(MarkText.write(mark));
            color.setValue(mark.color());
        });
    }

    private void change(Consumer<List<Mark>> change) {
        editor.edit(spec -> {
            List<Mark> marks = new ArrayList<>(spec.marks());
            change.accept(marks);
            return spec.withMarks(marks);
        });
    }
}
