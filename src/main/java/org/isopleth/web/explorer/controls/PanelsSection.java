package org.isopleth.web.explorer.controls;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.NativeButton;
import com.vaadin.flow.component.html.Span;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.isopleth.samples.Parameter;
import org.isopleth.spec.FigureOptions;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.Option;
import org.isopleth.spec.PanelSpec;
import org.isopleth.spec.PanelSpecs;
import org.isopleth.web.explorer.state.OptionFields;
import org.isopleth.web.explorer.state.RunDescription;
import org.isopleth.web.explorer.state.SpecEditor;
import org.isopleth.web.ui.Elements;
import org.isopleth.web.ui.FailureMessages;

/** The Panels page of a composed figure: a line for each panel, the card of the selected one, and the grid's options. */
final class PanelsSection {
    private final SpecEditor whole;
    private final PanelSelection selection;
    private final OptionFields fields;
    private final PanelCard card;
    private final Div list = new Div();
    private final List<Line> lines = new ArrayList<>();
    private final Div root;
    private List<String> plotted = List.of();
    private List<String> available = List.of();

    private record Line(Div root, NativeButton name) {}

    PanelsSection(SpecEditor whole, PanelSelection selection, Component extra) {
        this.whole = whole;
        this.selection = selection;
        fields = new OptionFields((option, text) -> whole.edit(spec -> spec.choosing(option, text)));
        card = new PanelCard(whole, selection, extra);
        root = new Div(
                Elements.section(
                        "Panels",
                        list,
                        Elements.repeatable(Elements.button("+ Add a panel", () -> change(this::withOneMore)))),
                Elements.section(
                        "Whole figure",
                        Elements.div(
                                "checks",
                                fields.check("Letters", FigureOptions.LETTERS),
                                new Span(),
                                fields.check("Share x axes", FigureOptions.SHARE_X),
                                fields.check("Share y axes", FigureOptions.SHARE_Y)),
                        Elements.div(
                                "pair",
                                fields.text("Columns", FigureOptions.COLUMNS, "auto"),
                                fields.select("Legends", FigureOptions.LEGEND)),
                        fields.text("Title over all", FigureOptions.TITLE, "none")),
                fields.fault());
    }

    Div root() {
        return root;
    }

    private void change(UnaryOperator<FigureSpec> change) {
        FailureMessages.runShowingErrorIn(fields.fault(), () -> whole.edit(change));
    }

    /** The new panel shows a parameter that no other does, if there is one, so that it can be told from them. */
    private FigureSpec withOneMore(FigureSpec spec) {
        // Panels that show the default parameters keep them, whatever the new one shows.
        FigureSpec kept = spec.parameters().isEmpty()
                        && spec.panels().size() == 1
                        && spec.panels().get(0).parameters().isEmpty()
                ? spec.withParameters(plotted)
                : spec;
        List<String> names = Stream.concat(
                        available.stream().filter(name -> !plotted.contains(name)), available.stream())
                .limit(1)
                .toList();
        FigureSpec more = PanelSpecs.adding(kept, names);
        selection.selectNext(spec.panels().size());
        return more;
    }

    void show(FigureSpec spec, List<RunDescription> runs, List<String> ofWhole) {
        if (selection.indexIn(spec) < 0) {
            return;
        }
        plotted = ofWhole;
        available = runs.stream()
                .flatMap(run -> run.parameters().stream())
                .map(Parameter::name)
                .distinct()
                .toList();
        fields.show(spec.options());
        if (lines.size() != spec.panels().size()) {
            lines.clear();
            list.removeAll();
            spec.panels()
                    .forEach(panel -> lines.add(line(lines.size(), spec.panels().size())));
            lines.forEach(line -> list.add(line.root));
        }
        List<String> names = PanelSelection.namesOf(spec);
        for (int index = 0; index < lines.size(); index++) {
            boolean isOpen = index == selection.indexIn(spec);
            Line line = lines.get(index);
            line.name.setText(
                    names.get(index) + " " + summaryOf(spec, spec.panels().get(index)));
            line.name.getElement().setAttribute("aria-expanded", Boolean.toString(isOpen));
            line.root.setClassName("folded", !isOpen);
            if (isOpen && card.root().getParent().filter(line.root::equals).isEmpty()) {
                line.root.add(card.root());
            }
        }
        card.show(spec, runs, ofWhole);
    }

    private static String summaryOf(FigureSpec spec, PanelSpec panel) {
        List<String> own = panel.parameters().isEmpty() ? spec.parameters() : panel.parameters();
        List<String> names = panel.options().get(FigureOptions.KIND).hasFunction() ? List.of() : own;
        return Stream.concat(
                        panel.options().find(FigureOptions.KIND).map(Option::idOf).map(OptionFields::titleOf).stream(),
                        Stream.of(String.join(", ", names.stream().limit(4).toList()) + (names.size() > 4 ? "…" : "")))
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(": "));
    }

    private Line line(int index, int count) {
        NativeButton name = new NativeButton("", click -> selection.select(index));
        name.addClassName("fold");
        Div heading = Elements.div("run-heading", name);
        if (index > 0) {
            heading.add(Elements.symbolButton(
                    "↑",
                    "Move this panel earlier",
                    () -> change(spec -> {
                        selection.selectNext(index - 1);
                        return PanelSpecs.changing(spec, panels -> Collections.swap(panels, index, index - 1));
                    })));
        }
        if (count > 1) {
            heading.add(Elements.symbolButton(
                    "×",
                    "Remove this panel",
                    () -> change(spec -> PanelSpecs.changing(spec, panels -> panels.remove(index)))));
        }
        return new Line(Elements.div("run-card panel-card", heading), name);
    }
}
