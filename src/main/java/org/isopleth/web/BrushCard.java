package org.isopleth.web;

import static org.isopleth.web.Elements.div;
import static org.isopleth.web.Elements.span;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H2;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.isopleth.edits.Edit;
import org.isopleth.figure.Brushed;
import org.isopleth.report.Labels;
import org.isopleth.samples.Bounds;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.OpenSpec;

/** The probability of the brushed region in each run, and the way to keep it as a cut. */
final class BrushCard {
    private final Navigator navigator;
    private final Div parts = div("brush-parts");
    private final Div root;

    BrushCard(Navigator navigator) {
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

    CompletableFuture<?> compute(OpenSpec open, Update update) {
        Map<String, Bounds> box = open.spec().brush();
        List<Map<String, String>> ownNames = open.ownNames();
        boolean several = open.datasets().size() > 1;
        return update.fill(parts, () -> Brushed.in(open), all -> {
            List<Component> shown = new ArrayList<>(List.of(
                    span("step-text", Brushed.condition(box, name -> name).replace(" <= ", "\u00a0≤\u00a0"))));
            all.forEach(each -> shown.add(span(
                    "probability",
                    (several ? Labels.plain(each.title()) + ": " : "")
                            + each.selection().inWords())));
            List<Integer> runs = all.stream()
                    .filter(each -> each.selection().rows() > 0)
                    .map(Brushed::dataset)
                    .toList();
            if (!runs.isEmpty()) {
                Div fault = Elements.alert();
                shown.addAll(List.of(
                        Elements.button(
                                "Keep only these, as a cut",
                                () -> Faults.shownIn(fault, () -> navigator.edit(spec -> cut(spec, runs, ownNames)))),
                        fault));
            }
            return shown;
        });
    }

    private static FigureSpec cut(FigureSpec spec, List<Integer> runs, List<Map<String, String>> ownNames) {
        FigureSpec changed = spec.withBrush(Map.of());
        for (int run : runs) {
            String condition =
                    Brushed.condition(spec.brush(), name -> ownNames.get(run).getOrDefault(name, name));
            changed = changed.withDataset(
                    run, dataset -> dataset.withEdit(new Edit(Edit.Kind.CUT, Map.of(Edit.CONDITION, condition))));
        }
        return changed;
    }
}
