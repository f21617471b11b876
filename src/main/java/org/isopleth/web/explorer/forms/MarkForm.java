package org.isopleth.web.explorer.forms;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Input;
import com.vaadin.flow.component.textfield.TextField;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.isopleth.core.BadInputException;
import org.isopleth.drawing.Target;
import org.isopleth.figure.FigureEdits;
import org.isopleth.spec.DatasetOptions;
import org.isopleth.spec.FigureOptions;
import org.isopleth.spec.Mark;
import org.isopleth.spec.MarkText;
import org.isopleth.spec.Option;
import org.isopleth.spec.TypedValues;
import org.isopleth.web.explorer.state.OptionFields;
import org.isopleth.web.explorer.state.SpecEditor;
import org.isopleth.web.ui.Elements;

/** The controls for the place, label and style of one mark. Only those that apply to its type are shown. */
public final class MarkForm {
    private final Target target;
    private final SpecEditor editor;
    private final OptionFields fields;
    private final TextField where;
    private final TextField tail;
    private final Input color;
    private final Div root;

    /** Makes the form for a mark of the figure that the editor changes. */
    public MarkForm(int index, Mark.Type type, SpecEditor editor) {
        this.editor = editor;
        target = Target.of(Target.Kind.MARK, index);
        fields = new OptionFields((option, text) -> change(mark -> with(mark, option, text)));
        where = Elements.unlabelled(Elements.field("Position", text -> change(mark -> movedTo(mark, text))));
        tail = Elements.field(
                "Starts at",
                text -> change(mark -> new Mark(
                        mark.options(),
                        mark.at(),
                        text.isEmpty() ? Map.of() : TypedValues.parse(text).values())));
        tail.setPlaceholder("beside its tip");
        tail.setVisible(type == Mark.Type.ARROW);
        color = Elements.colorInput(value -> change(mark -> mark.with(DatasetOptions.COLOR, value)));
        boolean isFree = type.isFree();
        Div label = Elements.div(
                "pair", fields.text(type == Mark.Type.TEXT ? "Text" : "Label", DatasetOptions.LABEL, "none"));
        if (!isFree) {
            label.add(fields.select("Label in", Mark.LABEL_IN, type == Mark.Type.REGION ? "Panel" : "Legend"));
        }
        root = Elements.div(
                "run-card",
                Elements.div(
                        "row-heading",
                        color,
                        Elements.span("name", OptionFields.titleOf(Option.idOf(type))),
                        Elements.symbolButton(
                                "×",
                                "Remove this mark",
                                () -> editor.edit(spec -> FigureEdits.withoutMark(spec, target)))),
                where,
                tail,
                label,
                Elements.div(
                        "folds", Elements.collapsible("Style", styleOf(type).toArray(Component[]::new))),
                fields.fault());
    }

    private List<Component> styleOf(Mark.Type type) {
        Div own = switch (type) {
            case MARKER, FORMULA, ARROW ->
                Elements.div(
                        "pair",
                        fields.select("Line", DatasetOptions.LINE, "Automatic"),
                        fields.text("Width (pt)", DatasetOptions.LINE_WIDTH, "auto"));
            case POINT -> Elements.div("pair", fields.select("Symbol", Mark.SYMBOL));
            case BAND, REGION ->
                Elements.div(
                        "pair",
                        fields.select("Hatching", DatasetOptions.HATCH, "None"),
                        fields.text("Opacity", DatasetOptions.OPACITY, "0 to 1"));
            case TEXT -> Elements.div("pair", fields.select("Align", Mark.ALIGN));
        };
        return List.of(
                own,
                Elements.div(
                        "pair",
                        fields.text("Text size (pt)", FigureOptions.FONT_SIZE, "auto"),
                        fields.text("Turn text (°)", Mark.ROTATION, "auto")));
    }

    private static Mark with(Mark mark, Option<?> option, String text) {
        if (option.equals(DatasetOptions.LABEL) && text.isEmpty() && mark.type() == Mark.Type.TEXT) {
            throw new BadInputException("A text cannot be empty. Remove it with ×.");
        }
        return mark.with(option, text);
    }

    /** An arrow keeps its tail if its tip still has the same parameters. */
    private static Mark movedTo(Mark mark, String position) {
        Mark moved = MarkText.read(mark.options(), position);
        return new Mark(
                moved.options(),
                moved.at(),
                moved.at().keySet().equals(mark.from().keySet()) ? mark.from() : Map.of());
    }

    private void change(UnaryOperator<Mark> change) {
        editor.edit(spec -> FigureEdits.withMark(spec, target, change));
    }

    public Div root() {
        return root;
    }

    public void show(Mark mark) {
        fields.show(mark.options());
        where.setValue(MarkText.write(mark));
        tail.setValue(new TypedValues(mark.from(), Map.of()).text());
        color.setValue(mark.color());
    }
}
