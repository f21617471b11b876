package org.isopleth.web;

import static org.isopleth.web.Elements.div;
import static org.isopleth.web.Elements.span;

import com.vaadin.flow.component.confirmdialog.ConfirmDialog;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H2;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.data.value.ValueChangeMode;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.isopleth.diagnostics.GelmanRubin;
import org.isopleth.library.Library;
import org.isopleth.library.StoredDataset;
import org.isopleth.samples.Numbers;

/** The stored datasets, newest first, with a search. */
final class DatasetList {
    private static final int MOST_SHOWN = 100;

    private final Library library;
    private final Function<StoredDataset, String> addressOf;
    private final TextField search = Elements.field("", text -> refresh());
    private final Div rows = div("datasets");

    DatasetList(Library library, Function<StoredDataset, String> addressOf) {
        this.library = library;
        this.addressOf = addressOf;
        search.setPlaceholder("Search");
        search.setAriaLabel("Search datasets");
        search.setValueChangeMode(ValueChangeMode.LAZY);
        search.setClearButtonVisible(true);
        refresh();
    }

    Div root() {
        return div("section", div("list-heading", new H2("Your datasets"), search), rows);
    }

    void refresh() {
        List<StoredDataset> all = library.datasets();
        String wanted = search.getValue().strip().toLowerCase(Locale.ROOT);
        List<StoredDataset> matches = all.stream()
                .filter(dataset -> dataset.runId().toLowerCase(Locale.ROOT).contains(wanted))
                .toList();
        search.setVisible(!all.isEmpty());
        rows.removeAll();
        matches.stream().limit(MOST_SHOWN).forEach(dataset -> rows.add(row(dataset)));
        if (matches.isEmpty()) {
            rows.add(span(
                    "help", all.isEmpty() ? "None yet. What you upload is kept here." : "No dataset has that name."));
        } else if (matches.size() > MOST_SHOWN) {
            rows.add(span("help", "Search to find the " + (matches.size() - MOST_SHOWN) + " older ones."));
        }
    }

    private Div row(StoredDataset dataset) {
        String facts = String.join(
                " · ",
                Numbers.count(dataset.chains(), "chain"),
                Numbers.count(dataset.rows(), "row"),
                Numbers.count(dataset.parameters(), "parameter"),
                dataset.addedInWords());
        Anchor link = new Anchor(addressOf.apply(dataset), dataset.name());
        link.setTitle(dataset.runId());
        Div row = div("dataset", div("dataset-text", link, span("help", facts)));
        Double rMinus1 = dataset.rMinus1();
        if (rMinus1 != null) {
            Span badge =
                    span(rMinus1 > GelmanRubin.CONVERGED ? "badge bad" : "badge", "R−1 = " + Numbers.brief(rMinus1, 2));
            badge.setTitle(
                    "Gelman-Rubin, before any burn-in of yours. Above " + GelmanRubin.CONVERGED + " is not converged.");
            row.add(badge);
        }
        row.add(Elements.symbolButton("Delete", "Delete " + dataset.name(), () -> confirmDelete(dataset)));
        return row;
    }

    private void confirmDelete(StoredDataset dataset) {
        ConfirmDialog dialog = new ConfirmDialog();
        dialog.setHeader("Delete " + dataset.name() + "?");
        dialog.setText("The server's copy is deleted for good, and links to its figures stop working.");
        dialog.setCancelable(true);
        dialog.setConfirmButton("Delete", confirmed -> {
            library.delete(dataset);
            refresh();
        });
        dialog.setConfirmButtonTheme("error primary");
        dialog.open();
    }
}
