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
import org.isopleth.paper.PaperNames;
import org.isopleth.service.SiteAddresses;
import org.isopleth.web.manual.HelpTopic;
import org.isopleth.web.session.PageContext;
import org.isopleth.web.ui.CopyField;
import org.isopleth.web.ui.Elements;
import org.isopleth.web.ui.Forms;
import org.isopleth.web.ui.HelpLinks;
import org.isopleth.web.ui.RebuiltOnChange;
import org.isopleth.workspace.ShareLinks;
import org.isopleth.workspace.model.SavedView;
import org.isopleth.workspace.model.ShareLink;

/** A dialog with the address of a view or a paper for its project's members, and its links for guests. */
public final class ShareDialog {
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

    private final Dialog dialog =
            HelpLinks.addTo(Forms.dialog("Share", "Done", body.root(), linkMaker), HelpTopic.SHARING);

    /**
     * What is on show, and whether the user has changed it since it was saved.
     *
     * @param files those of a paper
     */
    public record Shared(SavedView view, int version, boolean isOwner, boolean isChanged, List<String> files) {}

    private record State(Shared open, List<ShareLink> links) {}

    public ShareDialog(PageContext context) {
        this.context = context;
        shareLinks = context.workspace().shareLinks();
        dialog.setWidth("42rem");
    }

    public void open(Shared shared) {
        follows.setValue(shared.view().isPaper());
        allowsDownloads.clear();
        dialog.open();
        refresh(shared);
    }

    public void refresh(Shared shared) {
        if (dialog.isOpened()) {
            viewId = shared.view().id();
            if (version != shared.version()) {
                version = shared.version();
                follows.setItemLabelGenerator(this::choiceOf);
            }
            linkMaker.setVisible(shared.isOwner());
            body.show(new State(shared, shared.isOwner() ? shareLinks.of(viewId) : List.of()));
        }
    }

    private List<Component> partsOf(State state) {
        Shared open = state.open();
        boolean isPaper = open.view().isPaper();
        List<Component> parts = new ArrayList<>();
        if (open.isChanged()) {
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
                                        "This " + (isPaper ? "paper" : "view")
                                                + " is private. To work on it with others, move it into a project on the home page."));
                    } else {
                        parts.add(Elements.span(
                                "help",
                                "The members of " + project.title() + " open it here, once they have signed in."));
                        parts.add(new CopyField(
                                "Members' address",
                                context.base()
                                        + (isPaper ? SiteAddresses.ofPaper(viewId) : SiteAddresses.ofView(viewId))));
                    }
                });
        parts.add(new H3("With guests"));
        if (open.isOwner()) {
            parts.add(Elements.span(
                    "help",
                    isPaper
                            ? "Whoever has a link sees the paper and gets its files, without an account. They change nothing. Under a link, each file has a lasting address for Overleaf or curl."
                            : "Whoever has a link explores the figure without an account. They change nothing, and see no comments."
                                    + " With a link to the latest version they can also follow a presenter."));
            state.links().forEach(link -> parts.add(card(link, open)));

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

    private Component card(ShareLink link, Shared shared) {
        boolean isPaper = shared.view().isPaper();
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
                new CopyField(
                        "Guests' link",
                        context.base()
                                + (isPaper ? SiteAddresses.ofPaperLink(link.token()) : SiteAddresses.ofLink(link))),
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
        if (isPaper) {
            card.addComponentAtIndex(2, fileAddress(link, shared.files()));
        }
        if (!link.isActive()) {
            card.addComponentAtIndex(1, pauseOf(link));
        }
        return card;
    }

    private Component fileAddress(ShareLink link, List<String> files) {
        var address = new RebuiltOnChange<String>(
                "address",
                file -> List.of(new CopyField(
                        "Address of the file", context.base() + SiteAddresses.ofPaperFiles(link.token()) + file)));
        Select<String> choice = Elements.select("The lasting address of", files, file -> file, address::show);
        choice.setValue(PaperNames.NUMBERS);
        address.show(PaperNames.NUMBERS);
        return Elements.div("file-address", choice, address.root());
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
