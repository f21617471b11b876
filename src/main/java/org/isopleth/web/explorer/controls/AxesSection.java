package org.isopleth.web.explorer.controls;

import com.vaadin.flow.component.html.Div;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.isopleth.samples.Parameter;
import org.isopleth.spec.AxisOptions;
import org.isopleth.spec.FigureOptions;
import org.isopleth.spec.FigureSpec;
import org.isopleth.web.explorer.forms.AxisForm;
import org.isopleth.web.explorer.state.RunDescription;
import org.isopleth.web.explorer.state.SpecEditor;
import org.isopleth.web.ui.Elements;

/** The controls for each axis of the figure. */
final class AxesSection {
    private final SpecEditor editor;
    private final Div list = new Div();
    private final Map<String, AxisForm> forms = new LinkedHashMap<>();

    AxesSection(SpecEditor editor) {
        this.editor = editor;
    }

    Div root() {
        return Elements.section(
                "Axes", Elements.span("help", "A label is LaTeX, or text with maths between $ signs."), list);
    }

    void show(FigureSpec spec, List<RunDescription> runs, List<String> plotted) {
        List<String> names = Stream.of(
                        plotted.stream(),
                        spec.options().find(FigureOptions.COLOR_BY).stream(),
                        Stream.of(AxisOptions.DENSITY)
                                .filter(name ->
                                        spec.kind().hasCurves() && (!spec.kind().hasContours() || plotted.size() == 1)))
                .flatMap(Function.identity())
                .distinct()
                .toList();
        if (!names.equals(List.copyOf(forms.keySet()))) {
            forms.clear();
            list.removeAll();
            names.forEach(name -> list.add(forms.computeIfAbsent(name, own -> new AxisForm(own, editor))
                    .root()));
        }
        forms.forEach((name, form) -> form.show(
                spec,
                runs.stream()
                        .flatMap(run -> run.parameter(name).stream())
                        .map(Parameter::label)
                        .filter(label -> !label.isBlank())
                        .findFirst()
                        .orElse(name.equals(AxisOptions.DENSITY) ? "label" : name)));
    }
}
