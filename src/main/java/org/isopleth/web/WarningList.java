package org.isopleth.web;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H2;
import com.vaadin.flow.component.html.ListItem;
import com.vaadin.flow.component.html.UnorderedList;
import java.util.Collection;
import java.util.HashSet;
import java.util.Set;

/** The warnings on what is shown, each once, with those on a whole run first. */
final class WarningList {
    private final UnorderedList onRuns = new UnorderedList();
    private final UnorderedList onParameters = new UnorderedList();
    private final Div root = Elements.div("warnings", new H2("Warnings"), onRuns, onParameters);
    private final Set<String> shown = new HashSet<>();

    WarningList() {
        root.getElement().setAttribute("role", "status");
        clear();
    }

    Div root() {
        return root;
    }

    void clear() {
        shown.clear();
        onRuns.removeAll();
        onParameters.removeAll();
        root.setVisible(false);
    }

    void addOnRun(Collection<String> warnings) {
        add(onRuns, warnings);
    }

    void addOnParameters(Collection<String> warnings) {
        add(onParameters, warnings);
    }

    private void add(UnorderedList list, Collection<String> warnings) {
        warnings.stream().filter(shown::add).forEach(warning -> list.add(new ListItem(warning)));
        root.setVisible(!shown.isEmpty());
    }
}
