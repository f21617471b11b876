package org.isopleth.web.explorer.controls;

import static org.isopleth.web.ui.Elements.div;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.combobox.ComboBox;
import com.vaadin.flow.component.combobox.ComboBoxVariant;
import com.vaadin.flow.component.html.Div;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.isopleth.spec.DatasetSpec;
import org.isopleth.spec.FigureSpec;
import org.isopleth.web.explorer.state.ExplorerNavigator;
import org.isopleth.web.explorer.state.RunDescription;
import org.isopleth.web.ui.Elements;
import org.isopleth.web.upload.RunChoice;
import org.isopleth.workspace.Workspace;
import org.isopleth.workspace.model.StoredDataset;

/** The list of a figure's runs, with the controls that overlay another. */
final class RunsSection {
    private final Workspace workspace;
    private final ExplorerNavigator editor;
    private final Map<Integer, RunCard> cards = new LinkedHashMap<>();
    private final PublishedSection published;
    private int datasets;
    private final Div cardList = div("run-cards");
    private final ComboBox<RunChoice> overlay = new ComboBox<>();
    private final Button gaussian;

    RunsSection(Workspace workspace, ExplorerNavigator editor) {
        this.workspace = workspace;
        this.editor = editor;
        published = new PublishedSection(editor);
        overlay.setPlaceholder("Overlay a run");
        overlay.setAriaLabel("Overlay a run");
        overlay.addThemeVariants(ComboBoxVariant.LUMO_SMALL);
        overlay.setItemLabelGenerator(RunChoice::title);
        overlay.getStyle().set("--vaadin-combo-box-overlay-width", "min(28rem, 90vw)");
        overlay.addValueChangeListener(change -> {
            RunChoice choice = change.getValue();
            if (change.isFromClient() && choice != null) {
                overlay.clear();
                add(workspace
                        .datasets()
                        .find(choice.dataset().source())
                        .map(StoredDataset::spec)
                        .orElse(choice.dataset()));
            }
        });
        gaussian = Elements.symbolButton(
                "+ Gaussian",
                "Overlay a Gaussian",
                () -> GaussianDialog.open(
                        List.of(), entered -> add(DatasetSpec.of("").withGaussians(entered))));
    }

    private void add(DatasetSpec dataset) {
        editor.edit(spec -> spec.withAdded(List.of(dataset)));
    }

    Div root() {
        Button values = Elements.symbolButton("+ Published", "Add published values", published::openList);
        return new Div(
                Elements.section("Runs", cardList, div("add-datasets", overlay, gaussian, values)), published.root());
    }

    void showRights(FigureSpec spec) {
        cards.values().forEach(card -> card.showRights(spec));
    }

    RunCard card(int index) {
        return Objects.requireNonNull(cards.get(index));
    }

    void show(FigureSpec spec) {
        int count = spec.datasets().size();
        List<Integer> runs = IntStream.range(0, count)
                .filter(index -> !spec.datasets().get(index).isPublished())
                .boxed()
                .toList();
        // The cards are rebuilt only if they must be, so that the keyboard's focus stays.
        if (count != datasets || !runs.equals(List.copyOf(cards.keySet()))) {
            datasets = count;
            cards.clear();
            cardList.removeAll();
            for (int index : runs) {
                cards.put(index, new RunCard(index, count, workspace, editor));
                cardList.add(card(index).root());
            }
            overlay.setItems(RunChoice.allIn(workspace));
            overlay.setEnabled(runs.size() < FigureSpec.MAX_DATASETS);
            gaussian.setEnabled(overlay.isEnabled());
        }
        cards.values().forEach(card -> card.show(spec));
        published.show(spec);
    }

    void show(FigureSpec spec, List<RunDescription> runs, List<String> plotted) {
        // A card has a field for each plotted name, which would be too many for a long forest plot.
        List<String> matched = plotted.size() > FigureSpec.MAX_PARAMETERS ? List.of() : plotted;
        cards.forEach((run, card) -> card.show(spec, runs.get(run), matched));
        published.setPlotted(plotted);
    }
}
