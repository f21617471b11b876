package org.isopleth.web.explorer;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.isopleth.core.NameLists;
import org.isopleth.revision.SpecSources;
import org.isopleth.spec.FigureSpec;
import org.isopleth.web.ui.Elements;
import org.isopleth.workspace.Datasets;
import org.isopleth.workspace.model.StoredDataset;

/** Notices when a run of an unsaved figure gets new chains, so that the page never has results of both at once. */
final class ShownRevisions {
    private final Datasets datasets;
    private final Map<String, StoredDataset> shown = new HashMap<>();
    private final Span words = new Span();
    private final Div root = Elements.div("card new-chains-notice", words);

    ShownRevisions(Datasets datasets) {
        this.datasets = datasets;
        root.add(Elements.symbolButton("×", "Hide the note on new chains", () -> root.setVisible(false)));
        root.getElement().setAttribute("role", "status");
        root.setVisible(false);
    }

    /** Returns the note that says so. It stays until it is closed, since the user may have been away. */
    Div root() {
        return root;
    }

    /** Call this as the drawing of a figure starts. */
    void begin(FigureSpec spec) {
        List<String> sources = SpecSources.of(spec);
        shown.keySet().retainAll(sources);
        sources.forEach(source -> datasets.find(source).ifPresent(dataset -> shown.putIfAbsent(source, dataset)));
    }

    /** If any run has had new chains since, tells the user, and returns the figure as it is to be drawn again. */
    Optional<FigureSpec> follow(FigureSpec spec) {
        Map<String, StoredDataset> revised = new HashMap<>();
        shown.forEach((source, old) -> datasets.find(source)
                .filter(now -> now.revision() != old.revision())
                .ifPresent(now -> revised.put(source, now)));
        if (revised.isEmpty()) {
            return Optional.empty();
        }
        shown.putAll(revised);
        words.setText("There are new chains for "
                + NameLists.brief(revised.values().stream()
                        .map(StoredDataset::name)
                        .sorted()
                        .toList())
                + ", and this figure now shows them.");
        root.setVisible(true);
        return Optional.of(spec.withDatasets(spec.datasets().stream()
                .map(run -> StoredDataset.withNewChains(run, revised))
                .toList()));
    }
}
