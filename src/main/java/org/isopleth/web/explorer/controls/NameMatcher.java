package org.isopleth.web.explorer.controls;

import com.vaadin.flow.component.combobox.ComboBox;
import com.vaadin.flow.component.details.Details;
import com.vaadin.flow.component.html.Div;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.isopleth.samples.Parameter;
import org.isopleth.spec.FigureSpec;
import org.isopleth.web.explorer.state.RunDescription;
import org.isopleth.web.explorer.state.SpecEditor;
import org.isopleth.web.ui.Elements;

/** Lets the user say what one run calls each of the figure's parameters. */
final class NameMatcher {
    private final int index;
    private final SpecEditor editor;
    private final Div list = new Div();
    private final Details root = new Details("", list);
    private final Map<String, ComboBox<String>> boxes = new LinkedHashMap<>();

    NameMatcher(int index, SpecEditor editor) {
        this.index = index;
        this.editor = editor;
        root.setVisible(false);
    }

    Details root() {
        return root;
    }

    void show(FigureSpec spec, RunDescription run, List<String> plotted) {
        Map<String, String> byHand = spec.datasets().get(index).names();
        List<String> names = Stream.concat(plotted.stream(), byHand.keySet().stream())
                .distinct()
                .toList();
        if (!names.equals(List.copyOf(boxes.keySet()))) {
            boxes.clear();
            list.removeAll();
            names.forEach(this::add);
        }
        List<String> own = Stream.concat(run.parameters().stream().map(Parameter::name), run.fixed().keySet().stream())
                .map(run::ownName)
                .toList();
        boxes.forEach((name, box) -> {
            Elements.setItemsIfChanged(box, own);
            box.setValue(run.has(name) ? run.ownName(name) : null);
        });
        long missing = plotted.stream().filter(name -> !run.has(name)).count();
        long renamed = plotted.stream().filter(run.ownNames()::containsKey).count();
        root.setSummaryText("Names" + (missing > 0 ? " · " + missing + " missing" : "")
                + (renamed > 0 ? " · " + renamed + " matched" : ""));
        root.setVisible(spec.datasets().size() > 1 || !byHand.isEmpty());
    }

    private void add(String name) {
        ComboBox<String> box = Elements.nameBox(
                "",
                own -> editor.edit(spec -> spec.withDataset(index, run -> {
                    Map<String, String> names = new HashMap<>(run.names());
                    names.values().removeIf(other -> !own.isEmpty() && other.equals(own));
                    names.put(name, own);
                    return run.withNames(names);
                })));
        box.setAriaLabel("Its name for " + name);
        boxes.put(name, box);
        list.add(Elements.div("row-heading", Elements.span("name", name), box));
    }
}
