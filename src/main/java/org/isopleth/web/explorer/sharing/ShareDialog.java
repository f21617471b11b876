package org.isopleth.web.explorer.sharing;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.dialog.Dialog;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H3;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.select.Select;
import java.util.ArrayList;
import java.util.List;
import org.isopleth.core.Timestamps;
import org.isopleth.service.SiteAddresses;
import org.isopleth.web.explorer.state.OpenView;
import org.isopleth.web.session.PageContext;
import org.isopleth.web.ui.CopyField;
import org.isopleth.web.ui.Elements;
import org.isopleth.web.ui.Forms;
import org.isopleth.web.ui.RebuiltOnChange;
import org.isopleth.workspace.ShareLinks;
import org.isopleth.workspace.model.ProjectRole;
import org.isopleth.workspace.model.ShareLink;

/** A dialog with a view's address for its project's members, and its links for guests. */
final class ShareDialog {
    private static final String DOWNLOADS = "Allow downloads of the samples";

    private final PageContext context;
    private final ShareLinks shareLinks;
    private String viewId = "";
    private int version;
    private final RebuiltOnChange<State> body = new RebuiltOnChange<>("form sharing", this::partsOf);
    private final Select<Boolean> follows = Forms.choice("A new link shows", List.of(false, true), this::choiceOf);
    private final Checkbox allowsDownloads = new Checkbox(DOWNLOADS);

    /** This form is never rebuilt, so it keeps its choices when a colleague changes something. */
    private final Div linkMaker = Elements.div(
            "link-maker sharing",
            follows,
            allowsDownloads,
            Forms.primary("Make a link", () -> Forms.attempt(this::makeLink)));

    private final Dialog dialog = Forms.dialog("Share", "Done", body.root(), linkMaker);

    private record State(OpenView open, boolean isChanged, List<ShareLink> links) {}

    ShareDialog(PageContext context) {
        this.context = context;
        shareLinks = context.workspace().shareLinks();
        dialog.setWidth("42rem");
    }

    void open(OpenView view, boolean isChanged) {
        follows.setValue(false);
        allowsDownloads.clear();
        dialog.open();
        refresh(view, isChanged);
    }

    void refresh(OpenView view, boolean isChanged) {
        if (dialog.isOpened()) {
            viewId = view.id();
            if (version != view.version().number()) {
                version = view.version().number();
                follows.setItemLabelGenerator(this::choiceOf);
            }
            linkMaker.setVisible(view.allows(ProjectRole.OWNER));
            body.show(
                    new State(view, isChanged, view.allows(ProjectRole.OWNER) ? shareLinks.of(view.id()) : List.of()));
        }
    }

    private List<Component> partsOf(State state) {
        OpenView open = state.open();
        List<Component> parts = new ArrayList<>();
        if (state.isChanged()) {
            parts.add(Elements.span(
                    "caution", "Your unsaved changes are not in any link. Save them first to share them."));
        }
        parts.add(new H3("With the project"));
        context.workspace().projects().list().stream()
                .filter(project -> project.id().equals(open.view().project()))
                .forEach(project -> {
                    if (project.isPrivate()) {
                        parts.add(
                                Elements.span(
                                        "help",
                                        "This view is private. To work on it with others, move it into a project on the home page."));
                    } else {
                        parts.add(Elements.span(
                                "help",
                                "The members of " + project.title() + " open it here, once they have signed in."));
                        parts.add(new CopyField("Members' address", context.base() + SiteAddresses.ofView(open.id())));
                    }
                });
        parts.add(new H3("With guests"));
        if (open.allows(ProjectRole.OWNER)) {
            parts.add(Elements.span(
                    "help",
                    "Whoever has a link explores the figure without an account. They change nothing, and see no comments."
                            + " With a link to the latest version they can also follow a presenter."));
            state.links().forEach(link -> parts.add(card(link)));

        } else {
            parts.add(Elements.span("help", "Only an owner of the project can make a link for guests."));
        }
        return parts;
    }

    private String choiceOf(boolean latest) {
        return latest ? "Always the latest version" : "Version " + version + ", for good";
    }

    private void makeLink() {
        shareLinks.create(viewId, version, follows.getValue(), allowsDownloads.getValue());
    }

    private Component card(ShareLink link) {
        Checkbox downloads = Elements.check(
                DOWNLOADS,
                allowed -> Forms.attempt(() -> shareLinks.setDownloads(link.viewId(), link.token(), allowed)));
        downloads.setValue(link.downloads());
        Div card = Elements.div(
                "card share-link",
                Elements.span(
                        "help",
                        (link.follows() ? "The latest version" : "Version " + link.firstVersion()) + " · "
                                + link.maker() + " · " + Timestamps.format(link.created())),
                new CopyField("Guests' link", context.base() + SiteAddresses.ofLink(link)),
                Elements.div(
                        "list-heading",
                        downloads,
                        Forms.action(
                                "Revoke",
                                "Revoke this link",
                                () -> Forms.confirm(
                                        "Revoke this link?",
                                        "Its open pages end at once, and it cannot be brought back.",
                                        "Revoke",
                                        () -> shareLinks.revoke(link.viewId(), link.token())))));
        if (!link.isActive()) {
            card.addComponentAtIndex(1, pauseOf(link));
        }
        return card;
    }

    private Component pauseOf(ShareLink link) {
        return Elements.div(
                "caution list-heading",
                new Span("Paused, since " + link.maker() + " may not make links in this project."),
                Forms.action(
                        "Take over",
                        "Take over this link",
                        () -> Forms.confirm(
                                "Take over this link?",
                                "It will work again, in your name, for " + link.maker()
                                        + " and anyone else who has its address.",
                                "Take over",
                                () -> shareLinks.takeOver(link.viewId(), link.token()))));
    }
}
