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
import java.util.stream.IntStream;
import org.isopleth.edits.Edit;
import org.isopleth.figure.panel.BrushedSamples;
import org.isopleth.latex.Labels;
import org.isopleth.samples.Bounds;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.OpenedSpec;
import org.isopleth.web.explorer.state.ExplorerNavigator;
import org.isopleth.web.explorer.state.RenderJob;
import org.isopleth.web.ui.Elements;
import org.isopleth.web.ui.FailureMessages;

/** A card with the probability of the brushed region in each run, and a button that keeps the region as a cut. */
final class BrushCard {
    private final ExplorerNavigator navigator;
    private final Div parts = div("brush-parts");
    private final Div root;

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
        Map<String, Bounds> box = open.spec().brush();
        List<String> conditions = IntStream.range(0, open.datasets().size())
                .mapToObj(run -> BrushedSamples.cutOf(open, run))
                .toList();
        boolean several = open.datasets().size() > 1;
        return job.fill(parts, () -> BrushedSamples.in(open), all -> {
            List<Component> shown = new ArrayList<>(List.of(span(
                    "step-text", BrushedSamples.condition(box, name -> name).replace(" <= ", "\u00a0≤\u00a0"))));
            all.forEach(each -> shown.add(span(
                    "probability",
                    (several ? Labels.plain(each.title()) + ": " : "")
                            + each.selection().inWords())));
            List<Integer> runs = all.stream()
                    .filter(each -> each.selection().rows() > 0)
                    .map(BrushedSamples::dataset)
                    .toList();
            if (!runs.isEmpty()) {
                Div fault = Elements.alert();
                shown.addAll(List.of(
                        Elements.button(
                                "Keep only these, as a cut",
                                () -> FailureMessages.runShowingErrorIn(
                                        fault, () -> navigator.edit(spec -> cut(spec, runs, conditions)))),
                        fault));
            }
            return shown;
        });
    }

    private static FigureSpec cut(FigureSpec spec, List<Integer> runs, List<String> conditions) {
        FigureSpec changed = spec.withBrush(Map.of());
        for (int run : runs) {
            String condition = conditions.get(run);
            changed = changed.withDataset(
                    run, dataset -> dataset.withEdit(new Edit(Edit.Kind.CUT, Map.of(Edit.CONDITION, condition))));
        }
        return changed;
    }
}
