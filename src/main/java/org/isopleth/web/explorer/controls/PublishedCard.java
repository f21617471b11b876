package org.isopleth.web.explorer.controls;

import static org.isopleth.web.ui.Elements.div;
import static org.isopleth.web.ui.Elements.span;
import static org.isopleth.web.ui.Elements.symbolButton;

import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Input;
import com.vaadin.flow.component.html.NativeButton;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.textfield.TextField;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.isopleth.latex.Labels;
import org.isopleth.spec.DatasetOptions;
import org.isopleth.spec.DatasetSpec;
import org.isopleth.spec.FigureSpec;
import org.isopleth.web.explorer.state.OptionFields;
import org.isopleth.web.explorer.state.SpecEditor;
import org.isopleth.web.ui.Elements;
import org.isopleth.web.ui.FailureMessages;

/** The card of a dataset of published values. It is one line until it is unfolded, and only then has fields. */
final class PublishedCard {
    private final int index;
    private final SpecEditor editor;
    private final OptionFields fields;
    private final Input color;
    private final Span title = span("published-title", "");
    private final Span summary = span("published-value", "");
    private final NativeButton fold = new NativeButton();
    private final Map<String, TextField> values = new LinkedHashMap<>();
    private final Checkbox reference;
    private final Div body = div("run-body");
    private final Div root;

    PublishedCard(int index, List<String> parameters, SpecEditor editor) {
        this.index = index;
        this.editor = editor;
        fields = new OptionFields((option, text) ->
                editor.edit(spec -> spec.withDataset(index, run -> run.with(option, text))));
        color = Elements.colorInput(value ->
                editor.edit(spec -> spec.withDataset(index, run -> run.with(DatasetOptions.COLOR, value))));
        reference = Elements.check(
                "As a band behind the others", ticked -> editor.edit(spec -> spec.withReference(ticked ? index : -1)));
        body.add(fields.text("Label", DatasetOptions.LABEL, ""));
        for (String name : parameters) {
            values.put(name, Elements.field("Value of " + name, text -> setValue(name, text)));
            body.add(values.get(name));
        }
        body.add(
                fields.text("Heading", DatasetOptions.GROUP, "none"),
                div("pair middle", reference, symbolButton("↑", "Move up", () -> rearrange(this::moveUp))));
        fold.add(title, summary);
        fold.addClassName("fold");
        fold.getElement().setAttribute("data-repeatable", true);
        fold.addClickListener(click -> setFolded(body.isVisible()));
        root = div(
                "published-card",
                div(
                        "run-heading",
                        color,
                        fold,
                        symbolButton("×", "Remove from the figure", () -> rearrange(all -> all.remove(index)))),
                body,
                fields.fault());
        setFolded(true);
    }

    private void setFolded(boolean folded) {
        body.setVisible(!folded);
        root.setClassName("folded", folded);
        fold.getElement().setAttribute("aria-expanded", Boolean.toString(!folded));
    }

    private void setValue(String name, String text) {
        editor.edit(spec -> spec.withDataset(index, dataset -> {
            Map<String, String> changed = new LinkedHashMap<>(dataset.values());
            changed.put(name, text);
            return dataset.withValues(changed);
        }));
    }

    /** Swaps it with the dataset above it in its group. The first of a group moves the whole group up. */
    private void moveUp(List<DatasetSpec> all) {
        List<String> groups = all.stream().map(DatasetSpec::group).toList();
        String own = groups.get(index);
        int above = groups.subList(0, index).lastIndexOf(own);
        List<String> order = new ArrayList<>(groups.stream().distinct().toList());
        if (above >= 0) {
            Collections.swap(all, index, above);
        } else if (order.indexOf(own) > 0) {
            Collections.swap(order, order.indexOf(own), order.indexOf(own) - 1);
            all.sort(Comparator.comparingInt(dataset -> order.indexOf(dataset.group())));
        }
    }

    private void rearrange(Consumer<List<DatasetSpec>> change) {
        FailureMessages.runShowingErrorIn(
                fields.fault(),
                () -> editor.edit(spec -> {
                    List<DatasetSpec> all = new ArrayList<>(spec.datasets());
                    change.accept(all);
                    return spec.withDatasets(all);
                }));
    }

    Div root() {
        return root;
    }

    void show(FigureSpec spec) {
        DatasetSpec dataset = spec.datasets().get(index);
        fields.show(dataset.options());
        color.setValue(spec.colorOf(index));
        title.setText(Labels.plain(dataset.titleOr("Published")));
        summary.setText(
                dataset.values().size() == 1
                        ? String.join("", dataset.values().values())
                        : String.join(", ", dataset.values().keySet()));
        values.forEach((name, field) -> field.setValue(dataset.values().getOrDefault(name, "")));
        reference.setValue(dataset.options().get(DatasetOptions.REFERENCE));
    }
}
