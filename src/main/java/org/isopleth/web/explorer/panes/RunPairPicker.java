package org.isopleth.web.explorer.panes;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.combobox.MultiSelectComboBox;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isopleth.analysis.Posterior;
import org.isopleth.report.ComparedParameters;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.OpenedSpec;
import org.isopleth.web.explorer.state.ExplorerNavigator;
import org.isopleth.web.session.FigureAddress;
import org.isopleth.web.ui.Elements;

/** Picks two runs and the parameters over which they are compared. The address holds the choice, so all tabs share it. */
public final class RunPairPicker {
    private final RunSelect first;
    private final RunSelect second;
    private final MultiSelectComboBox<String> chosen;

    /** Two datasets by their indices, and the parameters of their tension. */
    public record Choice(int from, int to, List<String> names) {
        /** Reads the address. What it leaves open is taken from the candidates, of which there must be two or more. */
        public static Choice of(OpenedSpec open, FigureAddress address, List<Integer> candidates) {
            int from = address.dataset(FigureAddress.Field.FROM)
                    .orElse(open.spec().reference().stream()
                            .filter(candidates::contains)
                            .findFirst()
                            .orElse(candidates.get(0)));
            int to = address.dataset(FigureAddress.Field.TO).stream()
                    .filter(index -> index != from)
                    .findFirst()
                    .orElse(candidates.get(from == candidates.get(0) ? 1 : 0));
            return new Choice(
                    from,
                    to,
                    namesFor(
                            open,
                            address,
                            open.datasets().get(from),
                            open.datasets().get(to)));
        }
    }

    public RunPairPicker(ExplorerNavigator navigator) {
        first = new RunSelect(
                "From", false, run -> navigator.view(FigureAddress.Field.FROM, List.of(Integer.toString(run + 1))));
        second = new RunSelect(
                "To", false, run -> navigator.view(FigureAddress.Field.TO, List.of(Integer.toString(run + 1))));
        chosen = Elements.multiSelect("Tension over", names -> navigator.view(FigureAddress.Field.JOINT, names));
    }

    /** Returns the indices of the datasets that have a distribution, which published values lack. */
    public static List<Integer> comparable(FigureSpec spec) {
        return IntStream.range(0, spec.datasets().size())
                .filter(index -> !spec.datasets().get(index).isPublished())
                .boxed()
                .toList();
    }

    /** Without a choice that still applies, the tension is over what is plotted, and failing that the usual ones. */
    public static List<String> namesFor(OpenedSpec open, FigureAddress address, Posterior one, Posterior other) {
        List<String> shared = ComparedParameters.shared(one, other);
        return Stream.of(
                        address.all(FigureAddress.Field.JOINT), open.parameters(), ComparedParameters.usual(one, other))
                .map(wanted -> wanted.stream().filter(shared::contains).toList())
                .filter(wanted -> !wanted.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    public List<Component> fields() {
        return List.of(first.root(), second.root(), chosen);
    }

    public void show(OpenedSpec open, Choice choice) {
        first.show(open, choice.from);
        second.show(open, choice.to);
        Elements.setItemsIfChanged(
                chosen,
                ComparedParameters.shared(
                        open.datasets().get(choice.from), open.datasets().get(choice.to)));
        chosen.setValue(choice.names);
    }
}
