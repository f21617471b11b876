package org.isopleth.web.explorer.sharing;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Aside;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H2;
import com.vaadin.flow.component.textfield.TextArea;
import com.vaadin.flow.data.value.ValueChangeMode;
import java.util.List;
import java.util.Optional;
import org.isopleth.core.Timestamps;
import org.isopleth.web.explorer.state.ExplorerNavigator;
import org.isopleth.web.explorer.state.OpenView;
import org.isopleth.web.session.FigureAddress;
import org.isopleth.web.session.PageContext;
import org.isopleth.web.ui.DraftKeeper;
import org.isopleth.web.ui.Elements;
import org.isopleth.web.ui.FailureMessages;
import org.isopleth.web.ui.Forms;
import org.isopleth.web.ui.RebuiltOnChange;
import org.isopleth.workspace.Comments;
import org.isopleth.workspace.model.Comment;
import org.isopleth.workspace.model.ProjectRole;

/** A drawer beside the figure, with the members' comments on a view or on one of its panels. */
final class CommentsPanel {
    private final PageContext context;
    private final ExplorerNavigator navigator;
    private final RebuiltOnChange<Discussion> list = new RebuiltOnChange<>("comment-list", this::entriesOf);
    private final TextArea draft = new TextArea();
    private final Div fault = Elements.alert();
    private final Aside root = new Aside();
    private final DraftKeeper draftKeeper = new DraftKeeper(draft, () -> root.setVisible(true));
    private final Button button = Elements.button("Comments", () -> root.setVisible(!root.isVisible()));
    private Optional<OpenView> open = Optional.empty();

    private record Discussion(String viewId, boolean isOwner, List<Comment> comments) {}

    CommentsPanel(PageContext context, ExplorerNavigator navigator) {
        this.context = context;
        this.navigator = navigator;
        draft.setMaxLength(Comments.MAX_LENGTH);
        draft.setValueChangeMode(ValueChangeMode.ON_CHANGE);
        root.add(
                Elements.div(
                        "list-heading",
                        new H2("Comments"),
                        Elements.symbolButton("×", "Close the comments", () -> root.setVisible(false))),
                Elements.div("comment-scroll", list.root()),
                draft,
                fault,
                Forms.primary("Post", this::post));
        root.addClassName("comments");
        root.setVisible(false);
    }

    Aside root() {
        return root;
    }

    Button button() {
        return button;
    }

    /** Shows the comments. The view is empty unless the caller is a member of its project. */
    void show(Optional<OpenView> view, FigureAddress address) {
        open = view;
        button.setVisible(view.isPresent());
        root.setVisible(root.isVisible() && view.isPresent());
        view.ifPresent(shown -> {
            draftKeeper.keepFor(context.caller().accountId(), shown.id());
            List<Comment> all = context.workspace().comments().on(shown.id());
            button.setText(all.isEmpty() ? "Comments" : "Comments (" + all.size() + ")");
            list.show(new Discussion(shown.id(), shown.allows(ProjectRole.OWNER), all));
        });
        List<String> panel = address.all(FigureAddress.Field.PANEL);
        draft.setLabel("Comment on " + nameOf(panel));
        draft.setHelperText(view.filter(shown -> !shown.version().spec().equals(address.spec()))
                .map(shown -> "Others will see it beside version "
                        + shown.version().number() + ", without your unsaved changes.")
                .orElse(panel.isEmpty() ? "Click a panel first to comment on it alone." : ""));
    }

    private static String nameOf(List<String> panel) {
        return panel.isEmpty() ? "the whole figure" : "the panel " + String.join(", ", panel);
    }

    private void post() {
        open.ifPresent(view -> FailureMessages.runShowingErrorIn(fault, () -> {
            context.workspace()
                    .comments()
                    .add(
                            view.id(),
                            view.version().number(),
                            navigator.address().all(FigureAddress.Field.PANEL),
                            draft.getValue());
            draft.clear();
        }));
    }

    private List<Component> entriesOf(Discussion discussion) {
        return Forms.rows(discussion.comments(), comment -> entry(discussion, comment), "None yet.");
    }

    private Component entry(Discussion discussion, Comment comment) {
        String place = (comment.panel().isEmpty() ? "" : String.join(", ", comment.panel()) + " · ") + "version "
                + comment.version();
        Div actions = Elements.div(
                "list-heading",
                Forms.action(
                        place,
                        "Show " + nameOf(comment.panel()) + " of version " + comment.version(),
                        () -> navigator.openVersion(discussion.viewId(), comment.version(), comment.panel())));
        if (discussion.isOwner() || comment.authorId().equals(context.caller().accountId())) {
            actions.add(Forms.action(
                    "Delete",
                    "Delete this comment",
                    () -> Forms.confirm(
                            "Delete this comment?",
                            "It cannot be brought back.",
                            "Delete",
                            () -> context.workspace().comments().delete(discussion.viewId(), comment.id()))));
        }
        return Elements.div(
                "comment",
                Elements.span("title", comment.author()),
                Elements.span("help", Timestamps.format(comment.written())),
                Elements.span("words", comment.text()),
                actions);
    }
}
