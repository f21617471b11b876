package org.isopleth.web.explorer.controls;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.combobox.ComboBox;
import com.vaadin.flow.component.details.Details;
import com.vaadin.flow.component.html.Div;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.isopleth.analysis.MatchNotes;
import org.isopleth.analysis.context.ParameterMatch;
import org.isopleth.samples.Parameter;
import org.isopleth.spec.DatasetOptions;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.MatchLines;
import org.isopleth.web.explorer.state.RunDescription;
import org.isopleth.web.explorer.state.SpecEditor;
import org.isopleth.web.ui.Elements;
import org.isopleth.web.ui.RebuiltOnChange;

/** Shows how one run's parameters were matched and converted, and lets the user undo that or match them by hand. */
final class NameMatcher {
    private final int index;
    private final SpecEditor editor;
    private final Div list = new Div();
    private final RebuiltOnChange<Map<String, ParameterMatch>> automatic =
            new RebuiltOnChange<>("matches", this::describe);
    private final Checkbox asStored;
    private final Details root;
    private final Map<String, ComboBox<String>> boxes = new LinkedHashMap<>();

    NameMatcher(int index, SpecEditor editor) {
        this.index = index;
        this.editor = editor;
        asStored = Elements.check(
                "Keep its own names and units",
                ticked -> editor.edit(spec ->
                        spec.withDataset(index, run -> run.with(DatasetOptions.AS_STORED, ticked ? "true" : ""))));
        root = new Details("", list, automatic.root(), asStored);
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
        long renamed = run.ownNames().keySet().stream()
                .filter(name -> plotted.contains(name) || run.matches().containsKey(name))
                .count();
        long converted =
                run.matches().values().stream().filter(ParameterMatch::converts).count();
        boolean keepsOwn = spec.datasets().get(index).options().get(DatasetOptions.AS_STORED);
        automatic.show(run.matches());
        asStored.setValue(keepsOwn);
        asStored.setVisible(keepsOwn || !run.matches().isEmpty());
        root.setSummaryText("Names" + (missing > 0 ? " · " + missing + " missing" : "")
                + (renamed > 0 ? " · " + renamed + " matched" : "")
                + (converted > 0 ? " · " + converted + " converted" : ""));
        root.setVisible(spec.datasets().size() > 1 || !byHand.isEmpty() || asStored.isVisible());
    }

    private List<Component> describe(Map<String, ParameterMatch> matches) {
        List<Component> rows = new ArrayList<>();
        matches.forEach((name, match) -> rows.add(Elements.div(
                "row-heading",
                Elements.span("help", name + " is " + MatchNotes.source(match)),
                Elements.symbolButton("Unmatch", "Undo the match of " + name, () -> match(name, "")))));
        return rows;
    }

    private void match(String name, String own) {
        editor.edit(spec -> spec.withDataset(index, run -> MatchLines.withMatch(run, name, own)));
    }

    private void add(String name) {
        ComboBox<String> box = Elements.nameBox("", own -> match(name, own));
        box.setAriaLabel("Its name for " + name);
        boxes.put(name, box);
        list.add(Elements.div("row-heading", Elements.span("name", name), box));
    }
}
