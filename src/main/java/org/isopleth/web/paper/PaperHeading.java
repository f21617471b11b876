package org.isopleth.web.paper;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.dialog.Dialog;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H1;
import com.vaadin.flow.component.textfield.TextArea;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.isopleth.core.BadInputException;
import org.isopleth.core.Timestamps;
import org.isopleth.paper.BuildRecord;
import org.isopleth.paper.Paper;
import org.isopleth.paper.PaperJson;
import org.isopleth.web.explorer.sharing.ShareDialog;
import org.isopleth.web.manual.HelpTopic;
import org.isopleth.web.session.PageContext;
import org.isopleth.web.ui.Elements;
import org.isopleth.web.ui.Forms;
import org.isopleth.web.ui.HelpLinks;
import org.isopleth.web.ui.RebuiltOnChange;
import org.isopleth.workspace.model.PaperVersion;
import org.isopleth.workspace.model.ProjectRole;
import org.isopleth.workspace.model.ViewVersion;

/** The head of a paper's page: its name and version, its downloads, and the buttons for the paper as a whole. */
final class PaperHeading {
    private final PaperActions actions;
    private final PageContext context;
    private final Consumer<OptionalInt> go;
    private final ShareDialog sharing;
    private final RebuiltOnChange<OpenPaper> parts = new RebuiltOnChange<>("paper-heading", this::partsOf);

    /** The listener opens a version, or with none the latest. */
    PaperHeading(PaperActions actions, Consumer<OptionalInt> go) {
        this.actions = actions;
        this.go = go;
        context = actions.context();
        sharing = new ShareDialog(context);
    }

    Div root() {
        return parts.root();
    }

    void show(OpenPaper open) {
        parts.show(open);
        sharing.refresh(sharedOf(open));
    }

    void rebuild(String id) {
        actions.start(steps -> context.workspace().papers().rebuild(id, "Rebuilt", steps));
    }

    private static ShareDialog.Shared sharedOf(OpenPaper open) {
        return new ShareDialog.Shared(
                open.view(),
                open.version().number(),
                open.allows(ProjectRole.OWNER),
                false,
                Stream.concat(
                                open.build().files().stream().map(BuildRecord.Output::name),
                                Stream.of(PaperVersion.ARCHIVE))
                        .toList());
    }

    private List<Component> partsOf(OpenPaper open) {
        ViewVersion version = open.version().version();
        Div facts = Elements.div(
                "facts",
                Elements.span(
                        "help",
                        "Version " + version.number() + " · " + Timestamps.format(version.saved())
                                + (open.role().isEmpty()
                                        ? " · you are a guest"
                                        : context.site().hasAccounts() ? " · " + version.author() : "")));
        if (!open.isLatest()) {
            facts.add(
                    Elements.span("badge changed", "an earlier version"),
                    Forms.action("Open the latest", "Open the latest", () -> go.accept(OptionalInt.empty())));
            if (open.allows(ProjectRole.EDITOR)) {
                facts.add(Forms.action(
                        "Make this the latest",
                        "Make this the latest",
                        () -> actions.start(actions.changing(
                                open, "Back to version " + version.number(), latest -> open.paper()))));
            }
        }
        Div downloads = Elements.div(
                "downloads",
                Elements.span("help", "Download"),
                actions.download(open, PaperVersion.ARCHIVE, "All files"));
        if (open.offersSamples()) {
            downloads.add(actions.download(open, PaperVersion.ARCHIVE_WITH_SAMPLES, "All files and the samples"));
        }
        Anchor json = actions.download(open, PaperJson.FILE, PaperJson.FILE);
        json.setTitle("The paper's description, for isopleth build");
        downloads.add(json);
        return List.of(
                Elements.div(
                        "list-heading",
                        HelpLinks.heading(new H1(open.view().name()), HelpTopic.PAPER),
                        buttonsOf(open)),
                facts,
                downloads);
    }

    private Div buttonsOf(OpenPaper open) {
        Div buttons = Elements.div("view-actions");
        if (open.isEditable()) {
            buttons.add(
                    Elements.button("Style", () -> PaperStyleDialog.open(actions, open)),
                    Elements.button("Edit as JSON", () -> editJson(open)));
        }
        if (open.role().isPresent()) {
            buttons.add(Elements.button("History", () -> Forms.attempt(() -> showHistory(open))));
            if (context.site().hasAccounts()) {
                buttons.add(Elements.button("Share", () -> Forms.attempt(() -> sharing.open(sharedOf(open)))));
            }
        }
        if (open.isEditable()) {
            buttons.add(Elements.button("Rebuild", () -> rebuild(open.id())));
        }
        return buttons;
    }

    private void editJson(OpenPaper open) {
        TextArea text = new TextArea();
        text.setAriaLabel("The paper as JSON");
        text.addClassName("paper-json");
        text.setValue(PaperJson.write(open.paper()));
        text.setHelperText(
                "A source is a dataset of this server: its address, or the name or path that it was uploaded with.");
        Dialog dialog = actions.ask(
                "The paper as JSON",
                "Build",
                () -> {
                    Paper typed = PaperJson.read(text.getValue(), "The paper");
                    return actions.changing(open, "Edited as JSON", latest -> {
                        if (!latest.equals(open.paper())) {
                            throw new BadInputException(
                                    "The paper has changed since you opened this text. Copy your changes, and open it again.");
                        }
                        return context.workspace().papers().resolve(typed);
                    });
                },
                text);
        dialog.setWidth("50rem");
        dialog.setCloseOnOutsideClick(false);
    }

    private void showHistory(OpenPaper open) {
        Div rows = Elements.div("datasets versions");
        Dialog dialog = Forms.dialog("History", "Close", rows);
        for (ViewVersion version : context.workspace().views().history(open.id())) {
            int number = version.number();
            rows.add(Forms.row(
                    "Version " + number + (version.note().isEmpty() ? "" : ": " + version.note()),
                    version.author() + " · " + Timestamps.format(version.saved()),
                    number == open.version().number()
                            ? Elements.span("badge plain", "on show")
                            : Forms.action("Open", "Open version " + number, () -> {
                                dialog.close();
                                go.accept(
                                        number == open.view().latest() ? OptionalInt.empty() : OptionalInt.of(number));
                            })));
        }
        dialog.setWidth("42rem");
        dialog.open();
    }
}
