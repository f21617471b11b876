package org.isopleth.web.explorer.panes;

import static org.isopleth.web.ui.Elements.div;
import static org.isopleth.web.ui.Elements.span;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H2;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.UnaryOperator;
import org.isopleth.figure.panel.BrushCut;
import org.isopleth.figure.panel.BrushedSamples;
import org.isopleth.latex.Labels;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.OpenedSpec;
import org.isopleth.web.explorer.state.ExplorerNavigator;
import org.isopleth.web.explorer.state.RenderJob;
import org.isopleth.web.ui.Elements;
import org.isopleth.web.ui.FailureMessages;
import org.isopleth.web.ui.HelpLinks;

/** A card with the probability of the brushed region in each run, and a button that keeps the region as a cut. */
final class BrushCard {
    private final ExplorerNavigator navigator;
    private final Div parts = div("brush-parts");
    private final Div root;

    private record Found(List<BrushedSamples> selections, BrushCut cut) {}

    BrushCard(ExplorerNavigator navigator) {
        this.navigator = navigator;
        Button clear = Elements.symbolButton(
                "Clear", "Clear the selection", () -> navigator.edit(spec -> spec.withBrush(Map.of())));
        root = div("card brush", div("card-heading", new H2("Selection"), clear), parts);
    }

    Div root() {
        return root;
    }

    void begin(FigureSpec spec) {
        root.setVisible(!spec.brush().isEmpty());
        parts.addClassName("stale");
    }

    CompletableFuture<?> compute(OpenedSpec open, RenderJob job) {
        return job.fill(
                parts,
                () -> new Found(BrushedSamples.in(open), BrushCut.of(open)),
                found -> parts(open, found, job.address().spec()));
    }

    private List<Component> parts(OpenedSpec open, Found found, FigureSpec basis) {
        boolean several = open.datasets().size() > 1;
        List<Component> shown = new ArrayList<>(List.of(
                span("step-text", BrushedSamples.condition(open.spec().brush()).replace(" <= ", "\u00a0≤\u00a0"))));
        found.selections.forEach(each -> shown.add(span(
                "probability",
                (several ? Labels.plain(each.title()) + ": " : "")
                        + each.selection().inWords())));
        BrushCut cut = found.cut;
        if (several || found.selections.isEmpty()) {
            cut.uncut().values().forEach(reason -> shown.add(HelpLinks.warning("help caution", reason)));
        }
        if (cut.steps().isEmpty()) {
            return shown;
        }
        Div fault = Elements.alert();
        Div buttons = div("brush-buttons");
        if (cut.uncut().isEmpty()) {
            buttons.add(button("Keep only these, as a cut", cut::appliedTo, basis, fault));
        } else {
            String uncut = cut.uncut().size() == 1 ? "that run" : "those runs";
            buttons.add(
                    button("Keep only these, and remove " + uncut, cut::appliedWithoutUncut, basis, fault),
                    button("Keep only these, and leave " + uncut + " whole", cut::appliedTo, basis, fault));
        }
        shown.addAll(List.of(buttons, fault));
        return shown;
    }

    private Button button(String text, UnaryOperator<FigureSpec> change, FigureSpec basis, Div fault) {
        return Elements.button(
                text,
                () -> FailureMessages.runShowingErrorIn(fault, () -> navigator.editIfSamplesAreAsIn(basis, change)));
    }
}
