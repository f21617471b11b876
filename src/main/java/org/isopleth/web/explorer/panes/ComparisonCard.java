package org.isopleth.web.explorer.panes;

import static org.isopleth.web.ui.Elements.div;
import static org.isopleth.web.ui.Elements.span;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.isopleth.report.ComparisonReport;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.OpenedSpec;
import org.isopleth.web.explorer.state.ExplorerNavigator;
import org.isopleth.web.explorer.state.RenderJob;
import org.isopleth.web.manual.HelpTopic;
import org.isopleth.web.session.FigureAddress;
import org.isopleth.web.ui.Elements;
import org.isopleth.web.ui.HelpLinks;
import org.isopleth.web.ui.PlainTable;

/** A card with the shift of each parameter between two of the figure's runs. It leads on to the card of tension. */
final class ComparisonCard {
    private final RunPairPicker picker;
    private final Div parts = div("comparison");
    private final Div root;

    ComparisonCard(ExplorerNavigator navigator) {
        picker = new RunPairPicker(navigator);
        Div heading = div("card-heading", HelpLinks.heading("Shifts", HelpTopic.SHIFTS));
        heading.add(picker.fields());
        root = div(
                "card",
                heading,
                parts,
                Elements.button(
                        "Tension with no Gaussian assumption",
                        () -> navigator.view(FigureAddress.Field.TAB, List.of("compare"))));
    }

    Div root() {
        return root;
    }

    void begin(FigureSpec spec) {
        root.setVisible(RunPairPicker.comparable(spec).size() > 1);
        parts.addClassName("stale");
    }

    CompletableFuture<?> compute(OpenedSpec open, RenderJob job) {
        List<Integer> comparable = RunPairPicker.comparable(open.spec());
        if (comparable.size() < 2) {
            return CompletableFuture.completedFuture(root);
        }
        RunPairPicker.Choice choice = RunPairPicker.Choice.of(open, job.address(), comparable);
        job.push(() -> picker.show(open, choice));
        return job.fill(
                parts,
                () -> ComparisonReport.of(
                        open.titled(choice.from()), open.titled(choice.to()), choice.names(), open.parameters()),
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
        found.warnings().forEach(warning -> parts.add(HelpLinks.warning("help caution", warning)));
        return parts;
    }
}
