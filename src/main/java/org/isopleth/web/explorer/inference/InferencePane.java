package org.isopleth.web.explorer.inference;

import com.vaadin.flow.component.html.Div;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.isopleth.spec.OpenedSpec;
import org.isopleth.web.explorer.panes.WarningList;
import org.isopleth.web.explorer.state.ExplorerNavigator;
import org.isopleth.web.explorer.state.Pane;
import org.isopleth.web.explorer.state.RenderJob;
import org.isopleth.web.manual.HelpTopic;
import org.isopleth.web.session.FigureAddress;
import org.isopleth.web.ui.Elements;

/** The Compare tab: which model the data favour, and whether data sets agree. */
public final class InferencePane implements Pane {
    private final WarningList warnings;
    private final List<InferenceCard> cards;
    private final Div root = Elements.div("table-pane inference");

    public InferencePane(ExplorerNavigator navigator, WarningList warnings) {
        this.warnings = warnings;
        // Cross-validation is shown only for fits that have it, and is then what their users came for.
        cards = List.of(
                new CrossValidationCard(navigator),
                new ModelsCard(navigator),
                new TensionCard(navigator),
                new SavageDickeyCard(navigator),
                new NestedCard(navigator));
        cards.forEach(card -> root.add(card.root()));
    }

    @Override
    public String title() {
        return "Compare";
    }

    @Override
    public HelpTopic help() {
        return HelpTopic.COMPARE;
    }

    @Override
    public Div root() {
        return root;
    }

    @Override
    public void begin(FigureAddress address) {
        root.addComponentAsFirst(warnings.root());
        cards.forEach(card -> card.begin(address));
    }

    @Override
    public CompletableFuture<?> compute(OpenedSpec open, RenderJob job) {
        return CompletableFuture.allOf(
                cards.stream().map(card -> card.compute(open, job)).toArray(CompletableFuture<?>[]::new));
    }
}
