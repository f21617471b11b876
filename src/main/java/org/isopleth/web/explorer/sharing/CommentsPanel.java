package org.isopleth.web.explorer.sharing;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Aside;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H2;
import com.vaadin.flow.component.textfield.TextArea;
import com.vaadin.flow.data.value.ValueChangeMode;
import java.util.Locale;
import java.util.Optional;
import org.isopleth.web.explorer.state.ExplorerNavigator;
import org.isopleth.web.explorer.state.OpenView;
import org.isopleth.web.session.FigureAddress;
import org.isopleth.web.session.PageContext;
import org.isopleth.web.ui.DraftKeeper;
import org.isopleth.web.ui.Elements;
import org.isopleth.web.ui.FailureMessages;
import org.isopleth.web.ui.Forms;
import org.isopleth.workspace.Comments;

/**
 * A drawer beside the figure, with the members' comments on a view or on one of its panels. A comment is about what was
 * on show when its writer began it, since a presenter may move on before it is posted.
 */
final class CommentsPanel {
    /** The attribute that the text field has while its subject is fixed. */
    private static final String BEGUN = "data-begun";

    private final PageContext context;
    private final CommentList list;
    private final TextArea draft = new TextArea();
    private final Div fault = Elements.alert();
    private final Aside root = new Aside();
    private final DraftKeeper draftKeeper = new DraftKeeper(draft, () -> root.setVisible(true));
    private final Button button = Elements.button("Comments", () -> root.setVisible(!root.isVisible()));
    private final Button moveDraft =
            Forms.action("Comment on what is on show instead", "Comment on what is on show instead", this::moveDraft);
    private Optional<CommentSubject> onShow = Optional.empty();
    private Optional<CommentSubject> begunOn = Optional.empty();
    private boolean hasUnsavedChanges;

    CommentsPanel(PageContext context, ExplorerNavigator navigator) {
        this.context = context;
        list = new CommentList(context, navigator);
        draft.setMaxLength(Comments.MAX_LENGTH);
        draft.setValueChangeMode(ValueChangeMode.ON_CHANGE);
        draft.addValueChangeListener(change -> setBegun(!draft.isEmpty()));
        // The browser reports only the keys that make the field empty, or stop it being so.
        String hasText = "event.target.value !== ''";
        draft.getElement()
                .addEventListener("input", key -> setBegun(key.getEventData().getBoolean(hasText)))
                .addEventData(hasText)
                .setFilter("element.hasAttribute('" + BEGUN + "') !== (" + hasText + ")");
        root.add(Elements.div(
                "list-heading",
                new H2("Comments"),
                Elements.symbolButton("×", "Close the comments", () -> root.setVisible(false))));
        root.add(list.parts());
        root.add(draft, moveDraft, fault, Forms.primary("Post", this::post));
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
        button.setVisible(view.isPresent());
        root.setVisible(root.isVisible() && view.isPresent());
        onShow = view.map(shown -> CommentSubject.shownAt(shown, address));
        view.ifPresent(shown -> {
            draftKeeper.keepFor(context.caller().accountId(), shown.id());
            int count = context.workspace().comments().countOn(shown.id());
            button.setText(count == 0 ? "Comments" : String.format(Locale.ROOT, "Comments (%,d)", count));
            list.show(shown, count);
            hasUnsavedChanges = !address.showsUnchanged(shown.version().spec());
            begunOn = begunOn.flatMap(subject -> subject.viewId().equals(shown.id()) ? Optional.of(subject) : onShow);
        });
        showSubject();
    }

    private void setBegun(boolean isBegun) {
        begunOn = isBegun ? subject() : Optional.empty();
        draft.getElement().setAttribute(BEGUN, isBegun);
        showSubject();
    }

    private void moveDraft() {
        begunOn = onShow;
        showSubject();
    }

    private Optional<CommentSubject> subject() {
        return begunOn.or(() -> onShow);
    }

    private void showSubject() {
        boolean isOnShow = subject().equals(onShow);
        moveDraft.setVisible(!isOnShow);
        subject().ifPresent(subject -> {
            draft.setLabel("Comment on " + CommentSubject.nameOf(subject.panel()));
            draft.setHelperText(isOnShow ? helpOn(subject) : "You began this on version " + subject.version() + ".");
        });
    }

    private String helpOn(CommentSubject subject) {
        if (hasUnsavedChanges) {
            return "Others will see it beside version " + subject.version() + ", without the unsaved changes.";
        }
        return subject.panel().isEmpty() ? "Enlarge a panel first to comment on it alone." : "";
    }

    private void post() {
        subject()
                .ifPresent(subject -> FailureMessages.runShowingErrorIn(fault, () -> {
                    context.workspace()
                            .comments()
                            .add(subject.viewId(), subject.version(), subject.panel(), draft.getValue());
                    draft.clear();
                    list.showNewest();
                }));
    }
}
