package org.isopleth.web;

import static org.isopleth.web.Elements.div;
import static org.isopleth.web.Elements.span;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import java.util.List;
import java.util.Set;
import org.isopleth.formats.Corrections;
import org.isopleth.library.Added;
import org.isopleth.library.Library;
import org.isopleth.library.StoredDataset;
import org.isopleth.samples.Numbers;
import org.isopleth.spec.DatasetSpec;
import org.isopleth.spec.FigureSpec;

/** Says what was understood of the runs that were just uploaded, until it is dismissed. */
final class ReadingBanner {
    private static final int MOST_PASSED_OVER = 5;

    private final Div root = div("card reading-banner");
    private final Library library;
    private final Navigator navigator;
    private Set<String> sources = Set.of();

    ReadingBanner(Library library, Navigator navigator) {
        this.library = library;
        this.navigator = navigator;
        root.getElement().setAttribute("role", "status");
        root.setVisible(false);
    }

    Div root() {
        return root;
    }

    void show(Added added) {
        sources = added.readings().keySet();
        Div lines = div("lines");
        for (StoredDataset dataset : added.datasets().stream()
                .filter(run -> sources.contains(run.source()))
                .toList()) {
            Span facts = new Span(" was read as: " + added.readings().get(dataset.source()) + ". ");
            lines.add(new Div(
                    span("name", dataset.name()),
                    facts,
                    Elements.symbolButton(
                            "Check or correct", "Check or correct " + dataset.name(), () -> correct(dataset))));
        }
        List<String> skipped = added.passedOver();
        skipped.stream().limit(MOST_PASSED_OVER).forEach(reason -> lines.add(span("help", "Not read: " + reason)));
        if (skipped.size() > MOST_PASSED_OVER) {
            lines.add(
                    span("help", "Not read: " + Numbers.count(skipped.size() - MOST_PASSED_OVER, "other file") + "."));
        }
        root.removeAll();
        root.add(lines, Elements.symbolButton("×", "Dismiss", () -> root.setVisible(false)));
        root.setVisible(!sources.isEmpty());
    }

    /** What it says holds only while the runs are read as they were, and have not grown. */
    void follow(FigureSpec spec, boolean hasGrown) {
        if (hasGrown
                || spec.datasets().stream()
                        .anyMatch(run -> sources.contains(run.source())
                                && !Corrections.among(run.settings()).given().isEmpty())) {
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
            ReadingDialog.open(library, navigator, index);
        }
    }
}
