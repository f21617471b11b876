package org.isopleth.web.explorer.controls;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.textfield.TextField;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.isopleth.samples.Parameter;
import org.isopleth.spec.AxisOptions;
import org.isopleth.spec.FigureOptions;
import org.isopleth.spec.FigureSpec;
import org.isopleth.web.explorer.state.OptionFields;
import org.isopleth.web.explorer.state.RunDescription;
import org.isopleth.web.explorer.state.SpecEditor;
import org.isopleth.web.ui.Elements;

/** The controls for the label, range and scale of each plotted parameter. */
final class AxesSection {
    private final SpecEditor editor;
    private final Div list = new Div();
    private final Map<String, Row> rows = new LinkedHashMap<>();

    private record Row(OptionFields fields, TextField label) {}

    AxesSection(SpecEditor editor) {
        this.editor = editor;
    }

    Div root() {
        return Elements.section(
                "Axes", Elements.span("help", "A label is LaTeX, or text with maths between $ signs."), list);
    }

    void show(FigureSpec spec, List<RunDescription> runs, List<String> plotted) {
        List<String> names = Stream.concat(plotted.stream(), spec.options().find(FigureOptions.COLOR_BY).stream())
                .distinct()
                .toList();
        if (!names.equals(List.copyOf(rows.keySet()))) {
            rows.clear();
            list.removeAll();
            names.forEach(this::add);
        }
        rows.forEach((name, row) -> {
            row.fields().show(spec.axis(name));
            row.label()
                    .setPlaceholder(runs.stream()
                            .flatMap(run -> run.parameter(name).stream())
                            .map(Parameter::label)
                            .filter(label -> !label.isBlank())
                            .findFirst()
                            .orElse(name));
        });
    }

    private void add(String name) {
        OptionFields fields = new OptionFields((option, text) ->
                editor.edit(spec -> spec.withAxis(name, axis -> axis.with(option, text))));
        TextField label = Elements.unlabelled(fields.text("Label", AxisOptions.LABEL, ""));
        rows.put(name, new Row(fields, label));
        list.add(Elements.group(
                "Axis of " + name,
                Elements.div("row-heading", Elements.span("name", name), label),
                Elements.div(
                        "pair middle",
                        Elements.unlabelled(fields.text("From", AxisOptions.MIN, "from")),
                        Elements.unlabelled(fields.text("To", AxisOptions.MAX, "to")),
                        fields.check("Log", AxisOptions.LOG)),
                fields.fault()));
    }
}
