package org.isopleth.web.explorer.controls;

import static org.isopleth.web.ui.Elements.span;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.button.ButtonVariant;
import com.vaadin.flow.component.dialog.Dialog;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.select.Select;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isopleth.core.BadInputException;
import org.isopleth.edits.Edit;
import org.isopleth.edits.EditException;
import org.isopleth.formula.FormulaException;
import org.isopleth.samples.Parameter;
import org.isopleth.spec.EditChanges;
import org.isopleth.spec.FigureSpec;
import org.isopleth.web.explorer.state.ExplorerNavigator;
import org.isopleth.web.explorer.state.RunDescription;
import org.isopleth.web.manual.HelpTopic;
import org.isopleth.web.ui.Elements;
import org.isopleth.web.ui.FailureMessages;
import org.isopleth.web.ui.HelpLinks;
import org.isopleth.web.ui.UiUpdates;
import org.isopleth.web.upload.RunChoice;
import org.isopleth.workspace.Workspace;

/**
 * A dialog that enters or changes one edit. The edit is tried on the samples first, so that an error shows beside its
 * cause.
 */
final class EditDialog {
    private static final int ALL_RUNS = -1;

    private final ExplorerNavigator navigator;
    private final Context context;
    private final Optional<Place> replaced;
    private final Dialog dialog = HelpLinks.addTo(new Dialog(), HelpTopic.EDITS);
    private final Div fault = Elements.alert();
    private final Button apply;
    private final EditForm form;
    private int run;

    /** What is known of the figure's runs. The lists are from the last time that all of them opened, and are empty before that. */
    record Context(Workspace workspace, List<RunDescription> runs, List<String> plotted) {}

    record Place(int dataset, int step) {}

    private EditDialog(ExplorerNavigator navigator, Context context, Edit.Kind kind, Optional<Place> replaced) {
        this.navigator = navigator;
        this.context = context;
        this.replaced = replaced;
        FigureSpec spec = navigator.address().spec();
        run = replaced.map(Place::dataset).orElse(sampled(spec).get(0));
        Map<String, String> old =
                replaced.map(place -> stepAt(spec, place).fields()).orElse(Map.of());
        form = new EditForm(
                kind, old, kind == Edit.Kind.COMBINE ? RunChoice.allIn(context.workspace()) : List.of(), this::submit);
        apply = new Button(replaced.isPresent() ? "Change the step" : "Add the step", click -> submit());
        apply.addThemeVariants(ButtonVariant.LUMO_PRIMARY);
        dialog.setHeaderTitle(EditForm.titleOf(kind));
        dialog.setWidth("36rem");
        dialog.setCloseOnOutsideClick(false);
        dialog.add(span("help", kind.purpose()));
        if (replaced.isEmpty() && sampled(spec).size() > 1) {
            dialog.add(runSelect(spec, kind));
        }
        dialog.add(form.root(), fault);
        dialog.getFooter().add(new Button("Cancel", click -> dialog.close()), apply);
        offerNames();
    }

    static void add(ExplorerNavigator navigator, Context context, Edit.Kind kind) {
        new EditDialog(navigator, context, kind, Optional.empty()).dialog.open();
    }

    static void change(ExplorerNavigator navigator, Context context, Place place) {
        new EditDialog(
                        navigator,
                        context,
                        stepAt(navigator.address().spec(), place).kind(),
                        Optional.of(place))
                .dialog.open();
    }

    private static Edit stepAt(FigureSpec spec, Place place) {
        return spec.datasets().get(place.dataset()).edits().get(place.step());
    }

    static List<Integer> sampled(FigureSpec spec) {
        return IntStream.range(0, spec.datasets().size())
                .filter(index -> spec.datasets().get(index).isSampled())
                .boxed()
                .toList();
    }

    /** Returns the choice of run. A derived parameter goes to every run by default, so that they can be compared. */
    private Select<Integer> runSelect(FigureSpec spec, Edit.Kind kind) {
        run = kind == Edit.Kind.DERIVE ? ALL_RUNS : run;
        Select<Integer> select = Elements.select(
                "For",
                Stream.concat(sampled(spec).stream(), Stream.of(ALL_RUNS)).toList(),
                index -> index == ALL_RUNS ? "Every run" : RunDescription.titleOf(spec, context.runs(), index),
                index -> {
                    run = index;
                    offerNames();
                });
        select.setValue(run);
        select.setWidthFull();
        return select;
    }

    private void offerNames() {
        form.offer(IntStream.range(0, context.runs().size())
                .filter(index -> run == ALL_RUNS || run == index)
                .mapToObj(context.runs()::get)
                .flatMap(facts -> Stream.concat(
                                facts.parameters().stream().map(Parameter::name), facts.fixed().keySet().stream())
                        .map(name -> run == ALL_RUNS ? name : facts.ownName(name)))
                .distinct()
                .toList());
    }

    private void submit() {
        if (!apply.isEnabled()) {
            return;
        }
        fault.setText("");
        try {
            Edit edit = form.read();
            FigureSpec spec = navigator.address().spec();
            EditChanges changes = new EditChanges(spec, context.plotted());
            FigureSpec next = replaced.map(place -> changes.replacing(place.dataset(), place.step(), edit))
                    .orElseGet(() -> changes.adding(run == ALL_RUNS ? sampled(spec) : List.of(run), edit));
            tryOut(next, edit);
        } catch (FormulaException refusal) {
            form.show(refusal);
        } catch (BadInputException refusal) {
            fault.setText(refusal.getMessage());
        }
    }

    private void tryOut(FigureSpec next, Edit edit) {
        UI ui = UI.getCurrent();
        apply.setEnabled(false);
        navigator
                .background()
                .on(next)
                .open()
                .whenComplete((open, failure) -> UiUpdates.apply(ui, () -> {
                    apply.setEnabled(true);
                    if (failure != null) {
                        show(failure, edit);
                    } else if (dialog.isOpened()) {
                        FailureMessages.runShowingErrorIn(fault, () -> {
                            navigator.edit(spec -> next);
                            dialog.close();
                        });
                    }
                }));
    }

    private void show(Throwable failure, Edit edit) {
        if (failure.getCause() instanceof EditException step && step.isIn(edit) && step.getCause() != null) {
            if (step.getCause() instanceof FormulaException inFormula) {
                form.show(inFormula);
            } else {
                fault.setText("This cannot be done to " + step.run() + ": "
                        + step.getCause().getMessage() + ".");
            }
        } else {
            fault.setText(FailureMessages.describe(failure));
        }
    }
}
