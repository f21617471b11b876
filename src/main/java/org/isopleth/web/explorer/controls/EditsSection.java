package org.isopleth.web.explorer.controls;

import static org.isopleth.web.ui.Elements.div;
import static org.isopleth.web.ui.Elements.span;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H3;
import com.vaadin.flow.component.html.Span;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.isopleth.analysis.convergence.RunOverview;
import org.isopleth.diagnostics.ParetoTail;
import org.isopleth.edits.Edit;
import org.isopleth.edits.EditText;
import org.isopleth.edits.EditedRun;
import org.isopleth.latex.Labels;
import org.isopleth.spec.EditChanges;
import org.isopleth.spec.FigureSpec;
import org.isopleth.web.explorer.state.ExplorerNavigator;
import org.isopleth.web.explorer.state.RunDescription;
import org.isopleth.web.ui.Elements;
import org.isopleth.web.ui.FailureMessages;
import org.isopleth.workspace.Workspace;

/** The list of each run's edits, with the rows that each one left, and the buttons that add one. */
final class EditsSection {
    private static final int LONGEST_SHOWN = 160;

    private final Workspace workspace;
    private final ExplorerNavigator navigator;
    private final Div steps = div("steps");
    private final Div addButtons = div("adders");
    private final Div fault = Elements.alert();
    private final Map<EditDialog.Place, Span> outcomes = new HashMap<>();
    private final Map<Integer, H3> headings = new HashMap<>();
    private EditDialog.Context context;

    EditsSection(Workspace workspace, ExplorerNavigator navigator) {
        this.workspace = workspace;
        this.navigator = navigator;
        context = new EditDialog.Context(workspace, List.of(), List.of());
        // The Compare tab offers the prior, to the few runs that have one.
        for (Edit.Kind kind : EnumSet.complementOf(EnumSet.of(Edit.Kind.SAMPLE_PRIOR))) {
            Button add = Elements.button(EditForm.titleOf(kind), () -> EditDialog.add(navigator, context, kind));
            add.getElement().setAttribute("title", kind.purpose());
            addButtons.add(add);
        }
    }

    Div root() {
        return new Div(Elements.section("Steps", steps, fault), Elements.section("Add a step", addButtons));
    }

    void show(FigureSpec spec) {
        steps.removeAll();
        outcomes.clear();
        headings.clear();
        addButtons.setEnabled(!EditDialog.sampled(spec).isEmpty());
        for (int dataset = 0; dataset < spec.datasets().size(); dataset++) {
            List<Edit> edits = spec.datasets().get(dataset).edits();
            if (!edits.isEmpty() && spec.datasets().size() > 1) {
                H3 heading = new H3(RunDescription.titleOf(spec, context.runs(), dataset));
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

    void show(FigureSpec spec, List<RunDescription> runs, List<String> plotted) {
        context = new EditDialog.Context(workspace, runs, plotted);
        headings.forEach((dataset, heading) -> heading.setText(RunDescription.titleOf(spec, runs, dataset)));
    }

    void show(int dataset, RunOverview overview) {
        for (int step = 0; step < overview.steps().size(); step++) {
            EditedRun.Outcome outcome = overview.steps().get(step);
            Span text = outcomes.get(new EditDialog.Place(dataset, step));
            if (text != null) {
                text.setText(outcome.inWords());
                text.setClassName("bad", outcome.paretoK() > ParetoTail.UNRELIABLE);
            }
        }
    }

    private Div row(Edit edit, EditDialog.Place place) {
        Edit named = workspace
                .datasets()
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
                        () -> FailureMessages.runShowingErrorIn(
                                fault,
                                () -> navigator.edit(spec -> new EditChanges(spec, context.plotted())
                                        .removing(place.dataset(), place.step())))));
    }
}
