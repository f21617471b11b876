package org.isopleth.web.explorer.editing;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Input;
import com.vaadin.flow.component.textfield.TextField;
import java.util.function.Function;
import org.isopleth.drawing.Target;
import org.isopleth.spec.DatasetOptions;
import org.isopleth.spec.FigureOptions;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.Mark;
import org.isopleth.web.explorer.forms.AxisForm;
import org.isopleth.web.explorer.forms.MarkForm;
import org.isopleth.web.explorer.forms.RunStyleForm;
import org.isopleth.web.explorer.state.ExplorerNavigator;
import org.isopleth.web.explorer.state.OptionFields;
import org.isopleth.web.explorer.state.SpecEditor;
import org.isopleth.web.ui.Elements;

/** Makes the form with the options of each part of a figure. */
record TargetForms(ExplorerNavigator editor) {
    PopUpForm of(Target target) {
        return switch (target.kind()) {
            case LEGEND -> ofLegend(target.panel());
            case DATASET -> ofRun(target.index());
            case MARK, MARK_TEXT, MARK_ENTRY -> ofMark(target);
            case TITLE -> ofTitle(target.panel());
            case AXIS_LABEL, AXIS -> ofAxis(target);
        };
    }

    PopUpForm ofRun(int index) {
        OptionFields fields = new OptionFields((option, text) ->
                editor.edit(spec -> spec.withDataset(index, run -> run.with(option, text))));
        Input color = Elements.colorInput(value -> editor.edit(spec ->
                spec.withColorsKept().withDataset(index, run -> run.with(DatasetOptions.COLOR, value))));
        TextField label = Elements.unlabelled(fields.text("Legend text", DatasetOptions.LABEL, "Legend text"));
        return new PopUpForm(
                new Div(Elements.div("row-heading", color, label), RunStyleForm.of(fields), fields.fault()), spec -> {
                    fields.show(spec.datasets().get(index).options());
                    color.setValue(spec.colorOf(index));
                });
    }

    PopUpForm ofTitle(int part) {
        OptionFields fields = fieldsOf(part);
        return formOf(
                fields, part, fields.text(part < 0 ? "Title" : "Title of this panel", FigureOptions.TITLE, "none"));
    }

    private PopUpForm ofLegend(int part) {
        OptionFields fields = fieldsOf(part);
        return formOf(
                fields,
                part,
                Elements.div(
                        "pair",
                        fields.select("Place", FigureOptions.LEGEND),
                        fields.text("Columns", FigureOptions.LEGEND_COLUMNS, "auto")),
                fields.select("Legend shows", FigureOptions.LEGEND_STYLE));
    }

    private PopUpForm ofAxis(Target target) {
        AxisForm form = new AxisForm(target.name(), editorOf(target.panel()));
        form.openTicks();
        return new PopUpForm(form.root(), spec -> form.show(spec.panelOrWhole(target.panel()), "Label"));
    }

    private PopUpForm ofMark(Target target) {
        Function<FigureSpec, Mark> mark =
                spec -> spec.panelOrWhole(target.panel()).marks().get(target.index());
        MarkForm form =
                new MarkForm(target.index(), mark.apply(editor.address().spec()).type(), editorOf(target.panel()));
        return new PopUpForm(form.root(), spec -> form.show(mark.apply(spec)));
    }

    private OptionFields fieldsOf(int part) {
        return new OptionFields((option, text) -> editorOf(part).edit(figure -> figure.choosing(option, text)));
    }

    private SpecEditor editorOf(int part) {
        return change -> editor.edit(spec -> spec.withPanel(part, change));
    }

    private static PopUpForm formOf(OptionFields fields, int part, Component... controls) {
        Div root = new Div(controls);
        root.add(fields.fault());
        return new PopUpForm(root, spec -> fields.show(spec.panelOrWhole(part).options()));
    }
}
