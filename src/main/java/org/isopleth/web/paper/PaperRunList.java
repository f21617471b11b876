package org.isopleth.web.paper;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.data.value.ValueChangeMode;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.isopleth.core.WordFilter;
import org.isopleth.latex.Labels;
import org.isopleth.paper.BuildRecord;
import org.isopleth.paper.PaperSpecs;
import org.isopleth.spec.DatasetOptions;
import org.isopleth.spec.DatasetSpec;
import org.isopleth.web.ui.Elements;
import org.isopleth.web.ui.Forms;
import org.isopleth.web.ui.TypesetText;
import org.isopleth.workspace.model.StoredDataset;

/** The section with a paper's runs, each with its label, colour, burn-in and verdict. Those that have not converged come first. */
final class PaperRunList {
    private static final int MAX_SHOWN = 20;

    private final PaperActions actions;
    private final OpenPaper open;
    private final Map<String, String> colors;
    private final Div rows = Elements.div("datasets paper-runs");
    private final Div root;

    PaperRunList(PaperActions actions, OpenPaper open) {
        this.actions = actions;
        this.open = open;
        colors = new PaperSpecs(open.paper()).colors();
        TextField search = Elements.field("", this::show);
        search.setPlaceholder("Search");
        search.setAriaLabel("Search the runs");
        search.setValueChangeMode(ValueChangeMode.LAZY);
        search.setVisible(open.paper().runs().size() > MAX_SHOWN);
        root = Forms.section("Runs", search, rows);
        show("");
    }

    Div root() {
        return root;
    }

    private DatasetSpec specOf(String name) {
        return Objects.requireNonNull(open.paper().runs().get(name));
    }

    private void show(String words) {
        WordFilter filter = WordFilter.of(words);
        List<BuildRecord.RunNumbers> found = open.build().runs().stream()
                .filter(run ->
                        filter.matches(run.name() + " " + specOf(run.name()).titleOr("") + " " + run.verdict()))
                .sorted(Comparator.comparing(BuildRecord.RunNumbers::passes))
                .toList();
        rows.removeAll();
        rows.add(Forms.rows(found.stream().limit(MAX_SHOWN).toList(), this::row, "No run."));
        if (found.size() > MAX_SHOWN) {
            rows.add(Elements.span("help", "Search to find the other " + (found.size() - MAX_SHOWN) + "."));
        }
    }

    private Component row(BuildRecord.RunNumbers run) {
        String name = run.name();
        DatasetSpec spec = specOf(name);
        String color = spec.options().find(DatasetOptions.COLOR).orElse(colors.getOrDefault(name, ""));
        Span swatch = Elements.span("run-color", "");
        swatch.getStyle().set("background", color.isEmpty() ? "none" : color);
        Div title = Elements.div("run-title", swatch, Elements.span("title", name));
        spec.options().find(DatasetOptions.LABEL).ifPresent(label -> title.add(new TypesetText(Labels.pieces(label))));
        Div row = Forms.row(title, originOf(spec) + run.facts());
        if (!run.verdict().isEmpty()) {
            row.add(Elements.span(run.passes() ? "badge" : "badge bad", run.verdict()));
        }
        if (open.isEditable()) {
            row.add(Forms.action(
                    "Edit", "Edit the run " + name, () -> PaperRunDialog.open(actions, open, name, color)));
            if (open.paper().usersOf(name).isEmpty()) {
                row.add(Forms.action(
                        "Remove",
                        "Remove the run " + name,
                        () -> actions.ask(
                                "Remove " + name + "?",
                                "Remove",
                                () -> actions.changing(
                                        open, "Removed the run " + name, paper -> paper.withoutRun(name)),
                                new Span("No figure or table uses this run. Its macros are removed too."))));
            }
        }
        WarningFold.of(run.warnings()).ifPresent(row::add);
        return row;
    }

    private String originOf(DatasetSpec spec) {
        StoredDataset pin = open.version().pins().get(spec.source());
        return pin == null
                ? ""
                : "Dataset " + pin.name() + (pin.revision() > 1 ? ", revision " + pin.revision() : "") + " · ";
    }
}
