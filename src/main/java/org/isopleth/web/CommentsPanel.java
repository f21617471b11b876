package org.isopleth.web;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Aside;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H2;
import com.vaadin.flow.component.textfield.TextArea;
import com.vaadin.flow.data.value.ValueChangeMode;
import java.util.List;
import java.util.Optional;
import org.isopleth.library.Comments;
import org.isopleth.library.Role;
import org.isopleth.library.Words;

/** What members say of a view or of one of its panels, in a drawer beside the figure. */
final class CommentsPanel {
    private final Visit visit;
    private final Navigator navigator;
    private final Redrawn<Talk> list = new Redrawn<>("comment-list", this::entriesOf);
    private final TextArea draft = new TextArea();
    private final Div fault = Elements.alert();
    private final Aside root = new Aside();
    private final Button button = Elements.button("Comments", () -> root.setVisible(!root.isVisible()));
    private Optional<OpenView> open = Optional.empty();

    private record Talk(String viewId, boolean isOwner, List<Comments.Comment> comments) {}

    CommentsPanel(Visit visit, Navigator navigator) {
        this.visit = visit;
        this.navigator = navigator;
        draft.setMaxLength(Comments.LONGEST);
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

    /** @param view empty unless the visitor is a member of its project */
    void show(Optional<OpenView> view, FigureAddress address) {
        open = view;
        button.setVisible(view.isPresent());
        root.setVisible(root.isVisible() && view.isPresent());
        view.ifPresent(shown -> {
            List<Comments.Comment> all = visit.library().comments().on(shown.id());
            button.setText(all.isEmpty() ? "Comments" : "Comments (" + all.size() + ")");
            list.show(new Talk(shown.id(), shown.allows(Role.OWNER), all));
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
        open.ifPresent(view -> Faults.shownIn(fault, () -> {
            visit.library()
                    .comments()
                    .add(
                            view.id(),
                            view.version().number(),
                            navigator.address().all(FigureAddress.Field.PANEL),
                            draft.getValue());
            draft.clear();
        }));
    }

    private List<Component> entriesOf(Talk talk) {
        return Forms.rows(talk.comments(), comment -> entry(talk, comment), "None yet.");
    }

    private Component entry(Talk talk, Comments.Comment comment) {
        String place = (comment.panel().isEmpty() ? "" : String.join(", ", comment.panel()) + " · ") + "version "
                + comment.version();
        Div actions = Elements.div(
                "list-heading",
                Forms.action(
                        place,
                        "Show " + nameOf(comment.panel()) + " of version " + comment.version(),
                        () -> navigator.openVersion(talk.viewId(), comment.version(), comment.panel())));
        if (talk.isOwner() || comment.authorId().equals(visit.visitor().accountId())) {
            actions.add(Forms.action(
                    "Delete",
                    "Delete this comment",
                    () -> Forms.confirm(
                            "Delete this comment?",
                            "It cannot be brought back.",
                            "Delete",
                            () -> visit.library().comments().delete(talk.viewId(), comment.id()))));
        }
        return Elements.div(
                "comment",
                Elements.span("title", comment.author()),
                Elements.span("help", Words.time(comment.written())),
                Elements.span("words", comment.text()),
                actions);
    }
}
