package org.isopleth.web.explorer.sharing;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.button.ButtonVariant;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.isopleth.service.SiteAddresses;
import org.isopleth.web.explorer.state.ExplorerNavigator;
import org.isopleth.web.explorer.state.OpenView;
import org.isopleth.web.paper.adding.AddToPaperDialog;
import org.isopleth.web.paper.adding.PaperItem;
import org.isopleth.web.session.FigureAddress;
import org.isopleth.web.session.PageContext;
import org.isopleth.web.ui.Elements;
import org.isopleth.web.ui.Forms;
import org.isopleth.web.ui.RebuiltOnChange;
import org.isopleth.workspace.SavedViews;
import org.isopleth.workspace.model.ProjectRole;

/** The bar that names the saved view, shows who else has it open, and has the buttons to save, share and comment. */
public final class ViewBar {
    private final PageContext context;
    private final ExplorerNavigator navigator;
    private final PresenceBar presenceBar;
    private final CommentsPanel comments;
    private final VersionList versions;
    private final ShareDialog sharing;
    private final RebuiltOnChange<Status> title = new RebuiltOnChange<>("view-title", this::titleOf);
    private final Button save;
    private final Button share;
    private final Button history;
    private final Button toPaper;
    private final Button live;
    private final Div root;
    private Optional<OpenView> open = Optional.empty();

    private record Status(
            Optional<OpenView> open, boolean isChanged, Optional<WayBack> wayBack, OptionalInt fallback) {}

    private record WayBack(String address, String words) {}

    public ViewBar(
            PageContext context, ExplorerNavigator navigator, PresenceBar presenceBar, LiveRunStatus liveStatus) {
        this.context = context;
        this.navigator = navigator;
        this.presenceBar = presenceBar;
        comments = new CommentsPanel(context, navigator);
        versions = new VersionList(context, navigator);
        sharing = new ShareDialog(context);
        save = Elements.button("Save", () -> SaveDialog.open(context, navigator, open, "", () -> {}));
        share = Elements.button("Share", this::share);
        history = Elements.button("History", () -> open.ifPresent(versions::open));
        toPaper = Elements.button("Add to paper", () -> Forms.attempt(this::addToPaper));
        live = Forms.action(
                "Show the live run",
                "Show the live run",
                () -> navigator.edit(context.workspace().datasets()::liveAgain));
        root = Elements.div(
                "view-bar",
                title.root(),
                live,
                liveStatus.root(),
                presenceBar.root(),
                Elements.div("view-actions", comments.button(), history, share, toPaper, save));
    }

    public Div root() {
        return root;
    }

    public Component drawer() {
        return comments.root();
    }

    public void show(Optional<OpenView> view, FigureAddress address) {
        open = view;
        title.show(new Status(
                view,
                isChanged(address),
                wayBack(address),
                view.map(this::fallbackOf).orElse(OptionalInt.empty())));
        boolean isMember = view.map(shown -> shown.allows(ProjectRole.VIEWER))
                .orElseGet(() -> context.access().account().isPresent());
        save.setVisible(isMember);
        toPaper.setVisible(isMember);
        toPaper.setText(PaperItem.in(address).isPresent() ? "Save to the paper" : "Add to paper");
        save.setText(PaperItem.in(address).isPresent() && view.isEmpty() ? "Save as a view" : "Save");
        share.setVisible(context.site().hasAccounts() && isMember);
        history.setVisible(view.isPresent() && isMember);
        live.setVisible(
                !context.workspace().datasets().liveAgain(address.spec()).equals(address.spec()));
        comments.show(view.filter(shown -> isMember), address);
        presenceBar.show(view, address);
        view.ifPresent(shown -> {
            versions.refresh(shown);
            sharing.refresh(sharedOf(shown, address));
        });
    }

    private static Optional<WayBack> wayBack(FigureAddress address) {
        String lesson = address.first(FigureAddress.Field.LESSON);
        String link = address.first(FigureAddress.Field.LINK);
        return lesson.isEmpty()
                ? PaperItem.in(address)
                        .map(item -> new WayBack(
                                link.isEmpty()
                                        ? SiteAddresses.ofPaper(item.paperId())
                                        : SiteAddresses.ofPaperLink(link),
                                "← Back to the paper"))
                : Optional.of(new WayBack(SiteAddresses.LAB + "?" + lesson, "← Back to the lesson"));
    }

    private void addToPaper() {
        FigureAddress address = navigator.address();
        Optional<PaperItem> from = PaperItem.in(address);
        AddToPaperDialog.ofFigure(
                context,
                () -> navigator.background().tasks(),
                (from.isPresent() ? address.whole() : address).spec(),
                address.first(FigureAddress.Field.TAB).equals("limits"),
                from);
    }

    /** Returns the newest version that opens for the caller, if this one does not. */
    private OptionalInt fallbackOf(OpenView view) {
        SavedViews views = context.workspace().views();
        return views.hiddenRuns(view.id(), view.version().number()).isEmpty()
                ? OptionalInt.empty()
                : views.lastThatOpens(view.id());
    }

    private boolean isChanged(FigureAddress address) {
        return open.filter(view -> address.showsUnchanged(view.version().spec()))
                .isEmpty();
    }

    private ShareDialog.Shared sharedOf(OpenView view, FigureAddress address) {
        return new ShareDialog.Shared(
                view.view(), view.version().number(), view.allows(ProjectRole.OWNER), isChanged(address), List.of());
    }

    private void share() {
        if (open.isEmpty()) {
            SaveDialog.open(
                    context, navigator, open, "A figure is shared as a saved view, so save it first.", this::share);
        } else {
            sharing.open(sharedOf(open.get(), navigator.address()));
        }
    }

    private List<Component> titleOf(Status status) {
        if (status.open().isEmpty()) {
            return List.of(status.wayBack()
                    .<Component>map(back -> new Anchor(back.address(), back.words()))
                    .orElseGet(() -> Elements.span("help", "This figure is not saved.")));
        }
        OpenView shown = status.open().get();
        int number = shown.version().number();
        int latest = shown.view().latest();
        List<Component> parts = new ArrayList<>(List.of(
                Elements.span("title", shown.view().name()),
                Elements.span("help", "version " + number + (shown.role().isEmpty() ? " · you are a guest" : ""))));
        if (status.isChanged()) {
            parts.add(Elements.span(
                    "badge changed", shown.role().isEmpty() ? "changed, for you alone" : "unsaved changes"));
            parts.add(Forms.action(
                    "Revert",
                    "Revert to version " + number,
                    () -> navigator.openVersion(shown.id(), number, List.of())));
        }
        if (status.fallback().isPresent()) {
            int last = status.fallback().getAsInt();
            Button offer = Forms.primary(
                    "Open version " + last + ", the last that you can see",
                    () -> navigator.openVersion(shown.id(), last, List.of()));
            offer.addThemeVariants(ButtonVariant.LUMO_SMALL);
            parts.add(offer);
        } else if (latest > number) {
            String words = "Open the newer version " + latest;
            parts.add(Forms.action(words, words, () -> navigator.openVersion(shown.id(), latest, List.of())));
        }
        return parts;
    }
}
