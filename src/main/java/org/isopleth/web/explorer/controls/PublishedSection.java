package org.isopleth.web.explorer.controls;

import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.html.Div;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.isopleth.latex.Labels;
import org.isopleth.spec.DatasetSpec;
import org.isopleth.spec.FigureSpec;
import org.isopleth.web.explorer.state.ExplorerNavigator;
import org.isopleth.web.ui.Elements;
import org.isopleth.web.ui.PublishedDialog;

/** The cards of a figure's published values under their headings, and the dialog that pastes or edits them as a list. */
final class PublishedSection {
    private final ExplorerNavigator editor;
    private final Div list = Elements.div("published-cards");
    private final Div root;
    private final List<PublishedCard> cards = new ArrayList<>();
    private List<Shape> shapes = List.of();
    private List<String> plotted = List.of();

    /** What a card is built for. The cards are rebuilt only if that changes, so that the keyboard's focus stays. */
    private record Shape(int index, String group, List<String> parameters) {}

    PublishedSection(ExplorerNavigator editor) {
        this.editor = editor;
        root = Elements.section(
                "Published values",
                list,
                Elements.symbolButton("Edit as a list, or add more", "Edit as a list, or add more", this::openList));
        root.setVisible(false);
    }

    Div root() {
        return root;
    }

    void openList() {
        FigureSpec now = editor.address().spec();
        List<String> known = now.datasets().stream()
                .flatMap(dataset -> dataset.values().keySet().stream())
                .toList();
        String parameter = plotted.stream()
                .filter(known::contains)
                .findFirst()
                .or(() -> known.stream().findFirst())
                .orElse(plotted.isEmpty() || plotted.contains("H0") ? "H0" : plotted.get(0));
        var whiskers = new Checkbox("Change the figure to whiskers of this parameter", known.isEmpty());
        whiskers.setVisible(!now.kind().hasWhiskers() && !now.kind().isComposed());
        PublishedDialog.open(
                parameter,
                now.datasets(),
                typed -> editor.edit(spec -> {
                    FigureSpec changed = spec.withDatasets(typed.appliedTo(spec.datasets()));
                    if (whiskers.isVisible() && whiskers.getValue()) {
                        return PublishedDialog.asWhiskers(changed, typed.parameter());
                    }
                    List<String> names = new ArrayList<>(plotted);
                    names.add(typed.parameter());
                    boolean isShown =
                            plotted.contains(typed.parameter()) || spec.kind().isComposed();
                    return isShown || typed.entries().isEmpty() ? changed : changed.withParameters(names);
                }),
                whiskers);
    }

    void show(FigureSpec spec) {
        List<DatasetSpec> datasets = spec.datasets();
        List<Shape> wanted = IntStream.range(0, datasets.size())
                .filter(index -> datasets.get(index).isPublished())
                .mapToObj(index -> new Shape(
                        index,
                        datasets.get(index).group(),
                        List.copyOf(datasets.get(index).values().keySet())))
                .toList();
        if (!wanted.equals(shapes)) {
            shapes = wanted;
            cards.clear();
            list.removeAll();
            Map<String, Div> groups = new LinkedHashMap<>();
            for (Shape shape : wanted) {
                var card = new PublishedCard(shape.index, shape.parameters, editor);
                cards.add(card);
                groups.computeIfAbsent(
                                shape.group, group -> new Div(Elements.span("published-group", Labels.plain(group))))
                        .add(card.root());
            }
            groups.values().forEach(list::add);
            root.setVisible(!wanted.isEmpty());
        }
        cards.forEach(card -> card.show(spec));
    }

    void setPlotted(List<String> names) {
        plotted = names;
    }
}
