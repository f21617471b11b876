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

/** The warnings on what is shown. Those on a whole run come first, and parameters with the same one share a line. */
final class WarningList {
    private final UnorderedList onRuns = new UnorderedList();
    private final UnorderedList onParameters = new UnorderedList();
    private final Div root = Elements.div("warnings", new H2("Warnings"), onRuns, onParameters);
    private final Map<String, Line> byMessage = new HashMap<>();

    private record Line(ListItem item, Set<String> subjects) {}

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

    void addOnRun(Collection<String> warnings) {
        for (String warning : warnings) {
            onRuns.add(new ListItem(warning));
            root.setVisible(true);
        }
    }

    /** Each reads "subject: message". */
    void addOnParameters(Collection<String> warnings) {
        for (String warning : warnings) {
            int split = Math.max(0, warning.indexOf(": "));
            String message = warning.substring(split);
            Line line = byMessage.computeIfAbsent(message, key -> new Line(new ListItem(), new LinkedHashSet<>()));
            line.subjects().add(warning.substring(0, split));
            line.item().setText(String.join("; ", line.subjects()) + message);
            onParameters.add(line.item());
            root.setVisible(true);
        }
    }
}
