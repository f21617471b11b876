package org.isopleth.web;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H2;
import com.vaadin.flow.component.html.ListItem;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.html.UnorderedList;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.isopleth.analysis.Warning;
import org.jspecify.annotations.Nullable;

/** The warnings on what is shown: offers first, then those on a whole run. Parameters with the same one share a line. */
final class WarningList {
    private final UnorderedList onRuns = new UnorderedList();
    private final UnorderedList onParameters = new UnorderedList();
    private final UnorderedList offers = new UnorderedList();
    private final Div root = Elements.div("card warnings", new H2("Warnings"), offers, onRuns, onParameters);
    private final Map<List<Object>, Line> byMessage = new HashMap<>();
    private final SpecEditor editor;
    private @Nullable List<Warning> held;

    private record Line(ListItem item, Span text, Set<String> headings) {}

    WarningList(SpecEditor editor) {
        this.editor = editor;
        root.getElement().setAttribute("role", "status");
        clear();
    }

    Div root() {
        return root;
    }

    /** Keeps those on show until {@link #release}, so that nothing jumps while a live run is drawn again. */
    void hold() {
        held = new ArrayList<>();
    }

    void release() {
        List<Warning> waiting = held;
        if (waiting != null) {
            clear();
            add(waiting);
        }
    }

    void clear() {
        held = null;
        byMessage.clear();
        offers.removeAll();
        onRuns.removeAll();
        onParameters.removeAll();
        root.setVisible(false);
    }

    void add(Collection<Warning> warnings) {
        if (held != null) {
            held.addAll(warnings);
            return;
        }
        for (Warning warning : warnings) {
            // An offer is for one parameter of one run, so it has a line to itself.
            List<Object> key = warning.remedy().isEmpty()
                    ? List.of(warning.message())
                    : List.of(warning.remedy(), warning.dataset());
            Line line = byMessage.computeIfAbsent(key, unused -> newLine(warning));
            line.headings().add(warning.heading());
            line.text()
                    .setText(Warning.about(String.join("; ", line.headings()), warning.message())
                            .text());
            (warning.remedy().isPresent() ? offers : warning.subject().isEmpty() ? onRuns : onParameters)
                    .add(line.item());
            root.setVisible(true);
        }
    }

    private Line newLine(Warning warning) {
        Span text = new Span();
        ListItem item = new ListItem(text);
        warning.remedy().ifPresent(remedy -> {
            Button accept = Elements.button(
                    remedy.action(),
                    () -> editor.edit(spec -> spec.withDataset(
                            warning.dataset(), run -> run.withSetting(remedy.setting(), remedy.value()))));

            accept.addClassName("remedy");
            item.add(accept);
        });
        return new Line(item, text, new LinkedHashSet<>());
    }
}
