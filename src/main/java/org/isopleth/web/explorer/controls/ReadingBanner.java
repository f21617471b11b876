package org.isopleth.web.explorer.controls;

import static org.isopleth.web.ui.Elements.div;
import static org.isopleth.web.ui.Elements.span;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.isopleth.core.Numbers;
import org.isopleth.formats.parsed.ReadingCorrections;
import org.isopleth.spec.DatasetSpec;
import org.isopleth.spec.FigureSpec;
import org.isopleth.web.explorer.state.ExplorerNavigator;
import org.isopleth.web.ui.Elements;
import org.isopleth.workspace.Workspace;
import org.isopleth.workspace.model.StoredDataset;
import org.isopleth.workspace.model.UploadResult;

/** A banner that says how the runs that were just uploaded were read, until it is dismissed. */
public final class ReadingBanner {
    private static final int MAX_SKIPPED_SHOWN = 5;

    private final Div root = div("card reading-banner");
    private final Workspace workspace;
    private final ExplorerNavigator navigator;

    /** The corrections with which each new run was read, by its source. */
    private final Map<String, ReadingCorrections> asAdded = new HashMap<>();

    public ReadingBanner(Workspace workspace, ExplorerNavigator navigator) {
        this.workspace = workspace;
        this.navigator = navigator;
        root.getElement().setAttribute("role", "status");
        root.setVisible(false);
    }

    public Div root() {
        return root;
    }

    public void show(UploadResult added) {
        Set<String> sources = added.readings().keySet();
        asAdded.clear();
        Div lines = div("lines");
        for (StoredDataset dataset : added.datasets().stream()
                .filter(run -> sources.contains(run.source()))
                .toList()) {
            asAdded.put(dataset.source(), dataset.corrections());
            Span facts = new Span(" was read as: " + added.readings().get(dataset.source()) + ". ");
            lines.add(new Div(
                    span("name", dataset.name()),
                    facts,
                    Elements.symbolButton(
                            "Check or correct", "Check or correct " + dataset.name(), () -> correct(dataset))));
        }
        List<String> skipped = added.skipped();
        skipped.stream().limit(MAX_SKIPPED_SHOWN).forEach(reason -> lines.add(span("help", "Not read: " + reason)));
        if (skipped.size() > MAX_SKIPPED_SHOWN) {
            lines.add(
                    span("help", "Not read: " + Numbers.count(skipped.size() - MAX_SKIPPED_SHOWN, "other file") + "."));
        }
        root.removeAll();
        root.add(lines, Elements.symbolButton("×", "Dismiss", () -> root.setVisible(false)));
        root.setVisible(!sources.isEmpty());
    }

    /** Hides the banner once it is out of date: when a run is read differently, or has grown. */
    public void follow(FigureSpec spec, boolean hasGrown) {
        if (hasGrown
                || spec.datasets().stream()
                        .anyMatch(run -> asAdded.containsKey(run.source())
                                && !ReadingCorrections.among(run.settings()).equals(asAdded.get(run.source())))) {
            root.setVisible(false);
        }
    }

    private void correct(StoredDataset dataset) {
        int index = navigator.address().spec().datasets().stream()
                .map(DatasetSpec::source)
                .toList()
                .indexOf(dataset.source());
        root.setVisible(false);
        if (index >= 0) {
            ReadingDialog.open(workspace, navigator, index);
        }
    }
}
