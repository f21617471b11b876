package org.isopleth.web.grid;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.isopleth.core.Numbers;
import org.isopleth.web.ui.Elements;
import org.isopleth.web.ui.Forms;
import org.isopleth.web.ui.RebuiltOnChange;
import org.isopleth.workspace.model.GridRun;
import org.isopleth.workspace.model.StoredDataset;

/** The runs that are ticked in the grid, and the bar of what can be done to them. A run stays ticked while a filter hides it. */
final class RunSelection {
    private final List<RunAction> actions;
    private final RebuiltOnChange<Bar> bar;
    private final Set<String> keys = new HashSet<>();
    private ChosenRuns chosen = new ChosenRuns(List.of(), List.of());

    private record Bar(int runs, long hidden, List<RunAction> actions) {}

    /** @param changed is called after the bar has cleared the selection */
    RunSelection(List<RunAction> actions, Runnable changed) {
        this.actions = actions;
        bar = new RebuiltOnChange<>("selection-bar", state -> state.runs() == 0 ? List.of() : partsOf(state, changed));
        bar.root().getElement().setAttribute("role", "toolbar").setAttribute("aria-label", "Selected runs");
    }

    Div bar() {
        return bar.root();
    }

    void set(List<String> some, boolean isSelected) {
        if (isSelected) {
            keys.addAll(some);
        } else {
            some.forEach(keys::remove);
        }
    }

    /**
     * Shows the bar, and returns the keys of the ticked runs. Those that have gone are forgotten.
     *
     * @param arrange puts runs in the grid's groups and order
     */
    List<String> show(List<GridRun> all, List<GridRun> shown, Function<List<GridRun>, ChosenRuns> arrange) {
        // A run of the host's folders gets another key when it becomes a dataset.
        Set<StoredDataset.Place> withoutDataset = chosen.runs().stream()
                .filter(run -> run.dataset().isEmpty() && keys.contains(run.key()))
                .map(GridRun::place)
                .collect(Collectors.toSet());
        List<GridRun> ticked = all.stream()
                .filter(run -> keys.contains(run.key()) || withoutDataset.contains(run.place()))
                .toList();
        List<String> tickedKeys = ticked.stream().map(GridRun::key).toList();
        keys.clear();
        keys.addAll(tickedKeys);
        chosen = arrange.apply(ticked);
        bar.show(new Bar(
                ticked.size(),
                ticked.size()
                        - shown.stream().filter(run -> keys.contains(run.key())).count(),
                actions.stream()
                        .filter(action ->
                                !ticked.isEmpty() && action.isOffered().test(ticked))
                        .toList()));
        return tickedKeys;
    }

    private List<Component> partsOf(Bar state, Runnable changed) {
        Div count = Elements.div("selection-count", new Span(Numbers.count(state.runs(), "run") + " selected"));
        if (state.hidden() > 0) {
            count.add(Elements.span("help", state.hidden() + " of them not shown"));
        }
        count.add(Elements.symbolButton("Clear", "Clear the selection", () -> {
            keys.clear();
            changed.run();
        }));
        Div buttons = Elements.div("selection-actions");
        state.actions()
                .forEach(action -> buttons.add(Elements.button(
                        action.title(), () -> Forms.attempt(() -> action.run().accept(chosen)))));
        return List.of(count, buttons);
    }
}
