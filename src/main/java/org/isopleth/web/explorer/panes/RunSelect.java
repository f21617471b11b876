package org.isopleth.web.explorer.panes;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.select.Select;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.isopleth.latex.Labels;
import org.isopleth.spec.OpenedSpec;
import org.isopleth.web.explorer.state.ExplorerNavigator;
import org.isopleth.web.session.FigureAddress;
import org.isopleth.web.ui.Elements;

/** Picks one of the figure's datasets. It is hidden unless there are several. */
public final class RunSelect {
    private static final int NONE = -1;

    private final Select<Integer> select;
    private final boolean optional;
    private List<String> titles = List.of();

    /** If the choice is optional, −1 stands for none. */
    public RunSelect(String label, boolean optional, Consumer<Integer> apply) {
        this.optional = optional;
        select = Elements.select(label, List.of(), run -> run == NONE ? "None" : titles.get(run), apply);
        select.setVisible(false);
    }

    /** Returns the list that picks the run whose convergence, correlations and likelihood are shown. */
    public static RunSelect ofView(ExplorerNavigator navigator) {
        return new RunSelect(
                "Run", false, run -> navigator.view(FigureAddress.Field.RUN, List.of(Integer.toString(run + 1))));
    }

    public Component root() {
        return select;
    }

    public void show(OpenedSpec open, int chosen) {
        List<String> wanted = IntStream.range(0, open.datasets().size())
                .mapToObj(run -> Labels.plain(open.titleOf(run)))
                .toList();
        if (!wanted.equals(titles)) {
            select.setItems(List.of());
            titles = wanted;
            select.setItems(
                    IntStream.range(optional ? NONE : 0, wanted.size()).boxed().toList());
        }
        select.setValue(chosen);
        select.setVisible(wanted.size() > 1);
    }
}
