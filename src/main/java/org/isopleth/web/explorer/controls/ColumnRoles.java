package org.isopleth.web.explorer.controls;

import static org.isopleth.web.ui.Elements.div;
import static org.isopleth.web.ui.Elements.span;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.select.Select;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.data.value.ValueChangeMode;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.isopleth.report.ReadingReport;
import org.isopleth.samples.ColumnRole;
import org.isopleth.samples.Provenance;
import org.isopleth.web.ui.Elements;

/** A list of a file's columns, each with its first values and a choice of its role. */
final class ColumnRoles {
    private static final int MAX_SHOWN = 40;
    private static final int MAX_WITHOUT_SEARCH = 12;

    private final BiConsumer<String, ColumnRole> apply;
    private final TextField search = Elements.unlabelled(Elements.field("Search columns", text -> fill()));
    private final Div list = div("column-roles");
    private List<Row> rows = List.of();

    /** One column, with its prior in words. */
    record Row(Provenance.Column column, String prior) {}

    ColumnRoles(BiConsumer<String, ColumnRole> apply) {
        this.apply = apply;
        search.setPlaceholder("Search columns");
        search.setValueChangeMode(ValueChangeMode.LAZY);
        search.setClearButtonVisible(true);
        search.setVisible(false);
    }

    Div root() {
        return new Div(search, list);
    }

    void show(List<Row> all) {
        rows = all;
        search.setVisible(all.size() > MAX_WITHOUT_SEARCH || !search.isEmpty());
        fill();
    }

    private void fill() {
        String wanted = search.getValue().strip().toLowerCase(Locale.ROOT);
        List<Row> matches = rows.stream()
                .filter(row -> row.column().name().toLowerCase(Locale.ROOT).contains(wanted))
                .toList();
        list.removeAll();
        List.of("Column", "First values", "Prior", "Taken as").forEach(title -> list.add(span("caption", title)));
        // Bookkeeping columns are where a guess goes wrong, so they are always listed.
        Set<Row> shown = matches.stream()
                .sorted(Comparator.comparing(row -> row.column().role() == ColumnRole.PARAMETER))
                .limit(MAX_SHOWN)
                .collect(Collectors.toSet());
        matches.stream().filter(shown::contains).forEach(this::add);
        if (matches.size() > MAX_SHOWN) {
            list.add(span("help more", "Search to find the other " + (matches.size() - MAX_SHOWN) + "."));
        }
    }

    private void add(Row row) {
        String name = row.column().name();
        Select<ColumnRole> role = Elements.select(
                "", List.of(ColumnRole.values()), ColumnRole::title, chosen -> apply.accept(name, chosen));
        role.setAriaLabel("Role of " + name);
        role.setValue(row.column().role());
        list.add(
                span(row.column().role() == ColumnRole.PARAMETER ? "name" : "name bookkeeping", name),
                span("help first", ReadingReport.firstValues(row.column())),
                span("help prior", row.prior()),
                role);
    }
}
