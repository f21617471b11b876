package org.isopleth.web.explorer.sharing;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.isopleth.core.Timestamps;
import org.isopleth.web.explorer.state.ExplorerNavigator;
import org.isopleth.web.explorer.state.OpenView;
import org.isopleth.web.session.PageContext;
import org.isopleth.web.ui.Elements;
import org.isopleth.web.ui.Forms;
import org.isopleth.web.ui.RebuiltOnChange;
import org.isopleth.workspace.Comments;
import org.isopleth.workspace.model.Comment;
import org.isopleth.workspace.model.ProjectRole;

/** One page of the comments on a view. It stays at the newest, until the reader turns back. */
final class CommentList {
    private final PageContext context;
    private final ExplorerNavigator navigator;
    private final RebuiltOnChange<Page> entries = new RebuiltOnChange<>("comment-list", this::entriesOf);
    private final Button earlier =
            Elements.repeatable(Forms.action("‹ Earlier", "Earlier comments", () -> turn(-Comments.PAGE_SIZE)));
    private final Button later =
            Elements.repeatable(Forms.action("Later ›", "Later comments", () -> turn(Comments.PAGE_SIZE)));
    private final Span range = Elements.span("help", "");
    private final Div pager = Elements.div("list-heading comment-pager", earlier, range, later);
    private final Div scroll = Elements.div("comment-scroll", entries.root());
    private Optional<OpenView> open = Optional.empty();
    private int count;
    private int first;

    private record Page(String viewId, boolean isOwner, List<Comment> comments) {}

    CommentList(PageContext context, ExplorerNavigator navigator) {
        this.context = context;
        this.navigator = navigator;
    }

    List<Component> parts() {
        return List.of(pager, scroll);
    }

    /** Shows the comments on a view, which has this many by now. */
    void show(OpenView view, int newCount) {
        boolean isAtNewest = first >= firstOfNewest() || !open.map(OpenView::id).equals(Optional.of(view.id()));
        open = Optional.of(view);
        count = newCount;
        showFrom(isAtNewest ? count : first);
    }

    void showNewest() {
        showFrom(count);
        scrollTo(true);
    }

    private void turn(int step) {
        showFrom(first + step);
        scrollTo(step < 0);
    }

    /** The list is laid out from its end, so that is where its scroll position is zero. */
    private void scrollTo(boolean end) {
        scroll.getElement().executeJs("this.scrollTop = $0 ? 0 : -this.scrollHeight", end);
    }

    private int firstOfNewest() {
        return Math.max(0, count - Comments.PAGE_SIZE);
    }

    private void showFrom(int index) {
        first = Math.max(0, Math.min(index, firstOfNewest()));
        pager.setVisible(count > Comments.PAGE_SIZE);
        earlier.setEnabled(first > 0);
        later.setEnabled(first < firstOfNewest());
        range.setText(String.format(Locale.ROOT, "%,d–%,d", first + 1, first + Comments.PAGE_SIZE));
        open.ifPresent(view -> entries.show(new Page(
                view.id(),
                view.allows(ProjectRole.OWNER),
                context.workspace().comments().on(view.id(), first))));
    }

    private List<Component> entriesOf(Page page) {
        return Forms.rows(page.comments(), comment -> entry(page, comment), "None yet.");
    }

    private Component entry(Page page, Comment comment) {
        String place = (comment.panel().isEmpty() ? "" : String.join(", ", comment.panel()) + " · ") + "version "
                + comment.version();
        Div actions = Elements.div(
                "list-heading",
                Forms.action(
                        place,
                        "Show " + CommentSubject.nameOf(comment.panel()) + " of version " + comment.version(),
                        () -> navigator.openVersion(page.viewId(), comment.version(), comment.panel())));
        if (page.isOwner() || comment.authorId().equals(context.caller().accountId())) {
            actions.add(Forms.action(
                    "Delete",
                    "Delete this comment",
                    () -> Forms.confirm(
                            "Delete this comment?",
                            "It cannot be brought back.",
                            "Delete",
                            () -> context.workspace().comments().delete(page.viewId(), comment.id()))));
        }
        return Elements.div(
                "comment",
                Elements.span("title", comment.author()),
                Elements.span("help", Timestamps.format(comment.written())),
                Elements.span("words", comment.text()),
                actions);
    }
}
