package org.isopleth.web.explorer.sharing;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.button.ButtonVariant;
import com.vaadin.flow.component.dialog.Dialog;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.progressbar.ProgressBar;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.isopleth.service.FigureTasks;
import org.isopleth.service.NewChains;
import org.isopleth.spec.FigureSpec;
import org.isopleth.web.explorer.state.ExplorerNavigator;
import org.isopleth.web.explorer.state.OpenView;
import org.isopleth.web.paper.adding.PaperItem;
import org.isopleth.web.session.FigureAddress;
import org.isopleth.web.session.PageContext;
import org.isopleth.web.ui.Detachment;
import org.isopleth.web.ui.Elements;
import org.isopleth.web.ui.FailureMessages;
import org.isopleth.web.ui.Forms;
import org.isopleth.web.ui.HelpLinks;
import org.isopleth.web.ui.LimitChangeTable;
import org.isopleth.web.ui.UiUpdates;
import org.isopleth.workspace.SavedViews;
import org.isopleth.workspace.model.ProjectRole;

/** Says that runs of a saved figure have had new chains, shows what would move, and updates the figure. */
public final class NewChainsNotice {
    private final PageContext context;
    private final ExplorerNavigator navigator;
    private final Span words = new Span();
    private final Button update = Forms.primary("Update", () -> Forms.attempt(this::update));
    private final Div root =
            Elements.div("card new-chains-notice", words, Elements.button("What would move", this::preview), update);
    private Optional<OpenView> open = Optional.empty();

    public NewChainsNotice(PageContext context, ExplorerNavigator navigator) {
        this.context = context;
        this.navigator = navigator;
        update.addThemeVariants(ButtonVariant.LUMO_SMALL);
        root.getElement().setAttribute("role", "status");
        root.setVisible(false);
    }

    public Div root() {
        return root;
    }

    public void show(Optional<OpenView> view, FigureAddress address) {
        open = view;
        NewChains newer = newerIn(address.spec());
        // A figure of a paper gets its new chains when the paper is built again.
        root.setVisible(!newer.isEmpty() && PaperItem.in(address).isEmpty());
        words.setText("There are new chains for " + newer.names() + ". This figure has those that it was saved with.");
    }

    private NewChains newerIn(FigureSpec spec) {
        return NewChains.of(context.workspace().datasets(), spec);
    }

    private void preview() {
        FigureTasks work = navigator.background();
        ProgressBar working = new ProgressBar();
        working.setIndeterminate(true);
        Div body = Elements.div("form", working);
        Dialog dialog = Forms.dialog("What the new chains would move", "Close", body);
        dialog.setWidth("50rem");
        dialog.getFooter().add(Forms.primary("Update", () -> {
            dialog.close();
            Forms.attempt(this::update);
        }));
        Detachment.whenRemoved(dialog, work::cancel);
        dialog.open();
        UI ui = UI.getCurrent();
        newerIn(navigator.address().whole().spec())
                .effects(work)
                .whenComplete((effects, failure) -> UiUpdates.apply(ui, () -> {
                    body.removeAll();
                    if (failure == null) {
                        effects.warnings().forEach(text -> body.add(HelpLinks.warning("caution", text)));
                        body.add(
                                new LimitChangeTable(effects.changes()),
                                Elements.span(
                                        "help", "Only the parameters of this figure and its table are compared."));
                    } else {
                        body.add(Elements.span("caution", FailureMessages.describe(failure)));
                    }
                }));
    }

    /** Saves the next version at once, if that saves nothing else and shares nothing new. Otherwise the user decides. */
    private void update() {
        SavedViews views = context.workspace().views();
        FigureAddress address = navigator.address();
        Optional<OpenView> direct = open.filter(view -> view.allows(ProjectRole.EDITOR)
                && view.version().number() == view.view().latest()
                && address.showsUnchanged(view.version().spec())
                && views.effectsOfSaving(
                                view.id(), newerIn(view.version().spec()).updated())
                        .warnings()
                        .isEmpty());
        if (direct.isEmpty()) {
            navigator.edit(spec -> newerIn(spec).updated());
            Forms.notice("The figure now has the new chains. Save it to keep them.");
            return;
        }
        OpenView view = direct.get();
        NewChains newer = newerIn(view.version().spec());
        if (newer.isEmpty() || !update.isEnabled()) {
            return;
        }
        update.setEnabled(false);
        UI ui = UI.getCurrent();
        CompletableFuture.supplyAsync(
                        () -> views.save(view.id(), view.version().number(), newer.note(), newer.updated()),
                        navigator.background().tasks())
                .whenComplete((version, failure) -> UiUpdates.apply(ui, () -> {
                    update.setEnabled(true);
                    if (failure != null) {
                        navigator.report(failure);
                        return;
                    }
                    Forms.notice("Saved as version " + version.number() + ", with the new chains.");
                    if (root.isAttached()
                            && navigator.address().showsUnchanged(view.version().spec())) {
                        navigator.openVersion(view.id(), version.number(), address.all(FigureAddress.Field.PANEL));
                    }
                }));
    }
}
