package org.isopleth.web;

import static org.isopleth.web.Elements.div;
import static org.isopleth.web.Elements.span;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H3;
import com.vaadin.flow.component.html.Span;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.isopleth.analysis.Overview;
import org.isopleth.diagnostics.ParetoTail;
import org.isopleth.edits.Edit;
import org.isopleth.edits.EditText;
import org.isopleth.edits.Edited;
import org.isopleth.library.Library;
import org.isopleth.report.Labels;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.StepChanges;

/** The steps by which each run is edited, with what each left, and the ways to add one. */
final class EditsSection {
    private static final int LONGEST_SHOWN = 160;

    private final Library library;
    private final Navigator navigator;
    private final Div steps = div("steps");
    private final Div adders = div("adders");
    private final Div fault = Elements.alert();
    private final Map<EditDialog.Place, Span> outcomes = new HashMap<>();
    private final Map<Integer, H3> headings = new HashMap<>();
    private EditDialog.Context context;

    EditsSection(Library library, Navigator navigator) {
        this.library = library;
        this.navigator = navigator;
        context = new EditDialog.Context(library, List.of(), List.of());
        for (Edit.Kind kind : Edit.Kind.values()) {
            Button add = Elements.button(EditForm.titleOf(kind), () -> EditDialog.add(navigator, context, kind));
            add.getElement().setAttribute("title", kind.purpose());
            adders.add(add);
        }
    }

    Div root() {
        return new Div(Elements.section("Steps", steps, fault), Elements.section("Add a step", adders));
    }

    void show(FigureSpec spec) {
        steps.removeAll();
        outcomes.clear();
        headings.clear();
        adders.setEnabled(!EditDialog.sampled(spec).isEmpty());
        for (int dataset = 0; dataset < spec.datasets().size(); dataset++) {
            List<Edit> edits = spec.datasets().get(dataset).edits();
            if (!edits.isEmpty() && spec.datasets().size() > 1) {
                H3 heading = new H3(RunFacts.titleOf(spec, context.runs(), dataset));
                headings.put(dataset, heading);
                steps.add(heading);
            }
            for (int step = 0; step < edits.size(); step++) {
                steps.add(row(edits.get(step), new EditDialog.Place(dataset, step)));
            }
        }
        if (outcomes.isEmpty()) {
            steps.add(span(
                    "help",
                    "None yet. Steps apply in order after the burn-in, and are kept in the link and the spec."
                            + " The files never change."));
        }
    }

    void show(FigureSpec spec, List<RunFacts> runs, List<String> plotted) {
        context = new EditDialog.Context(library, runs, plotted);
        headings.forEach((dataset, heading) -> heading.setText(RunFacts.titleOf(spec, runs, dataset)));
    }

    void show(int dataset, Overview overview) {
        for (int step = 0; step < overview.steps().size(); step++) {
            Edited.Outcome outcome = overview.steps().get(step);
            Span text = outcomes.get(new EditDialog.Place(dataset, step));
            if (text != null) {
                text.setText(outcome.inWords());
                text.setClassName("bad", outcome.paretoK() > ParetoTail.UNRELIABLE);
            }
        }
    }

    private Div row(Edit edit, EditDialog.Place place) {
        Edit named = library.datasets()
                .find(edit.get(Edit.SOURCE))
                .map(stored -> edit.with(Edit.SOURCE, stored.name()))
                .orElse(edit);
        Span outcome = span("help outcome", "");
        outcomes.put(place, outcome);
        int number = place.step() + 1;
        return div(
                "step",
                span("number", Integer.toString(number)),
                new Div(span("step-text", Labels.shortened(EditText.of(named), LONGEST_SHOWN)), outcome),
                Elements.symbolButton(
                        "Edit", "Change step " + number, () -> EditDialog.change(navigator, context, place)),
                Elements.symbolButton(
                        "×",
                        "Remove step " + number,
                        () -> Faults.shownIn(
                                fault,
                                () -> navigator.edit(spec -> new StepChanges(spec, context.plotted())
                                        .removing(place.dataset(), place.step())))));
    }
}
