package org.isopleth.web;

import static org.isopleth.web.Elements.div;

import com.vaadin.flow.component.combobox.ComboBox;
import com.vaadin.flow.component.combobox.ComboBoxVariant;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H2;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.isopleth.figure.DatasetSpec;
import org.isopleth.figure.FigureSpec;
import org.isopleth.lab.Example;
import org.isopleth.library.Library;

/** The runs of a figure, and the way to overlay another. */
final class RunsSection {
    private final Library library;
    private final SpecEditor editor;
    private final List<RunCard> cards = new ArrayList<>();
    private final Div cardList = div("run-cards");
    private final ComboBox<Choice> overlay = new ComboBox<>();
    private List<String> sources = List.of();

    private record Choice(String source, String title) {}

    RunsSection(Library library, SpecEditor editor) {
        this.library = library;
        this.editor = editor;
        overlay.setPlaceholder("Overlay another run");
        overlay.setAriaLabel("Overlay another run");
        overlay.addThemeVariants(ComboBoxVariant.LUMO_SMALL);
        overlay.setItemLabelGenerator(Choice::title);
        overlay.getStyle().set("--vaadin-combo-box-overlay-width", "min(28rem, 90vw)");
        overlay.addValueChangeListener(change -> {
            Choice choice = change.getValue();
            if (change.isFromClient() && choice != null) {
                overlay.clear();
                editor.edit(spec -> spec.withDatasets(
                        Stream.concat(spec.datasets().stream(), Stream.of(DatasetSpec.of(choice.source())))
                                .toList()));
            }
        });
    }

    Div root() {
        return div("section", new H2("Runs"), cardList, overlay);
    }

    RunCard card(int index) {
        return cards.get(index);
    }

    void show(FigureSpec spec) {
        List<String> wanted = spec.datasets().stream().map(DatasetSpec::source).toList();
        if (!wanted.equals(sources)) { // Otherwise the cards stay, and with them the keyboard's focus.
            sources = wanted;
            cards.clear();
            cardList.removeAll();
            for (int index = 0; index < wanted.size(); index++) {
                cards.add(new RunCard(index, wanted.size(), editor));
                cardList.add(cards.get(index).root());
            }
            overlay.setItems(choices());
            overlay.setEnabled(wanted.size() < FigureSpec.MOST_DATASETS);
        }
        cards.forEach(card -> card.show(spec));
    }

    private List<Choice> choices() {
        return Stream.concat(
                        library.datasets().stream()
                                .map(dataset -> new Choice(
                                        dataset.source(), dataset.name() + " (" + dataset.addedInWords() + ")")),
                        Arrays.stream(Example.values()).map(example -> new Choice(example.source(), example.title())))
                .toList();
    }
}
