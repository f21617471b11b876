package org.isopleth.web.explorer.panes;

import static org.isopleth.web.ui.Elements.div;
import static org.isopleth.web.ui.Elements.span;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.combobox.MultiSelectComboBox;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H2;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isopleth.report.ComparedParameters;
import org.isopleth.report.ComparisonReport;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.OpenedSpec;
import org.isopleth.web.explorer.state.ExplorerNavigator;
import org.isopleth.web.explorer.state.RenderJob;
import org.isopleth.web.session.FigureAddress;
import org.isopleth.web.ui.Elements;
import org.isopleth.web.ui.PlainTable;

/** A card that compares two of the figure's runs: the shift of each parameter, and their joint tension. */
final class ComparisonCard {
    private final RunSelect first;
    private final RunSelect second;
    private final MultiSelectComboBox<String> chosen;
    private final Div parts = div("comparison");
    private final Div root;

    ComparisonCard(ExplorerNavigator navigator) {
        first = new RunSelect(
                "From", false, run -> navigator.view(FigureAddress.Field.FROM, List.of(Integer.toString(run + 1))));
        second = new RunSelect(
                "To", false, run -> navigator.view(FigureAddress.Field.TO, List.of(Integer.toString(run + 1))));
        chosen = Elements.multiSelect("Tension over", names -> navigator.view(FigureAddress.Field.JOINT, names));
        root = div("card", div("card-heading", new H2("Compare"), first.root(), second.root(), chosen), parts);
    }

    Div root() {
        return root;
    }

    void begin(FigureSpec spec) {
        root.setVisible(comparable(spec).size() > 1);
        parts.addClassName("stale");
    }

    /** Returns the indices of the datasets that have a distribution, which published values lack. */
    private static List<Integer> comparable(FigureSpec spec) {
        return IntStream.range(0, spec.datasets().size())
                .filter(index -> !spec.datasets().get(index).isPublished())
                .boxed()
                .toList();
    }

    CompletableFuture<?> compute(OpenedSpec open, RenderJob job) {
        List<Integer> comparable = comparable(open.spec());
        if (comparable.size() < 2) {
            return CompletableFuture.completedFuture(root);
        }
        FigureAddress address = job.address();
        int from = address.dataset(FigureAddress.Field.FROM)
                .orElse(open.spec().reference().stream()
                        .filter(comparable::contains)
                        .findFirst()
                        .orElse(comparable.get(0)));
        int to = address.dataset(FigureAddress.Field.TO).stream()
                .filter(index -> index != from)
                .findFirst()
                .orElse(comparable.get(from == comparable.get(0) ? 1 : 0));
        List<String> shared = ComparedParameters.shared(
                open.datasets().get(from), open.datasets().get(to));
        List<String> plotted = open.parameters();
        // Without a choice that still applies, the tension is over what is plotted, and failing that the usual ones.
        List<String> names = Stream.of(
                        address.all(FigureAddress.Field.JOINT),
                        plotted,
                        ComparedParameters.usual(
                                open.datasets().get(from), open.datasets().get(to)))
                .map(wanted -> wanted.stream().filter(shared::contains).toList())
                .filter(wanted -> !wanted.isEmpty())
                .findFirst()
                .orElse(List.of());
        job.push(() -> {
            first.show(open, from);
            second.show(open, to);
            Elements.setItemsIfChanged(chosen, shared);
            chosen.setValue(names);
        });
        return job.fill(
                parts,
                () -> ComparisonReport.of(open.titled(from), open.titled(to), names, plotted),
                ComparisonCard::parts);
    }

    private static List<Component> parts(ComparisonReport found) {
        PlainTable table = new PlainTable(
                "shifts",
                found.header().stream().map(PlainTable.Cell::of).toList(),
                found.shifts().stream()
                        .map(shift -> Stream.concat(Stream.of(shift.label()), found.cells(shift).stream())
                                .map(PlainTable.Cell::of)
                                .toList())
                        .toList());
        List<Component> parts = new ArrayList<>(
                List.of(table, span("help", ComparisonReport.KEY), span("tension", found.tensionInWords())));
        found.parameters().omissionsInWords().forEach(omission -> parts.add(span("omission", omission)));
        parts.add(span("help", ComparisonReport.ASSUMPTION));
        found.warnings().forEach(warning -> parts.add(span("help caution", warning)));
        return parts;
    }
}
