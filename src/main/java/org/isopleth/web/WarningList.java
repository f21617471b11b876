package org.isopleth.web;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H2;
import com.vaadin.flow.component.html.ListItem;
import com.vaadin.flow.component.html.UnorderedList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.isopleth.analysis.Warning;

/** The warnings on what is shown. Those on a whole run come first, and parameters with the same one share a line. */
final class WarningList {
    private final UnorderedList onRuns = new UnorderedList();
    private final UnorderedList onParameters = new UnorderedList();
    private final Div root = Elements.div("card warnings", new H2("Warnings"), onRuns, onParameters);
    private final Map<String, Line> byMessage = new HashMap<>();

    private record Line(ListItem item, Set<String> headings) {}

    WarningList() {
        root.getElement().setAttribute("role", "status");
        clear();
    }

    Div root() {
        return root;
    }

    void clear() {
        byMessage.clear();
        onRuns.removeAll();
        onParameters.removeAll();
        root.setVisible(false);
    }

    void add(Collection<Warning> warnings) {
        for (Warning warning : warnings) {
            Line line = byMessage.computeIfAbsent(
                    warning.message(), key -> new Line(new ListItem(), new LinkedHashSet<>()));
            line.headings().add(warning.heading());
            line.item()
                    .setText(Warning.about(String.join("; ", line.headings()), warning.message())
                            .text());
            (warning.subject().isEmpty() ? onRuns : onParameters).add(line.item());
            root.setVisible(true);
        }
    }
}
