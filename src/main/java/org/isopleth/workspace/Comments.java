package org.isopleth.workspace;

import java.time.Clock;
import java.util.List;
import java.util.Set;
import org.isopleth.core.BadInputException;
import org.isopleth.workspace.model.Comment;
import org.isopleth.workspace.model.ProjectRole;
import org.isopleth.workspace.model.RefusedException;
import org.isopleth.workspace.model.Topic;
import org.isopleth.workspace.model.UserText;
import org.isopleth.workspace.store.CommentTable;
import org.isopleth.workspace.store.Database;
import org.isopleth.workspace.store.Quotas;

/** The comments that a project's members write on a view. Guests see none of them. */
public final class Comments {
    public static final int MAX_LENGTH = 4000;
    public static final int PAGE_SIZE = 50;
    private static final int MAX_PER_VIEW = 2000;

    private final Access access;
    private final Database database;
    private final CommentTable comments;
    private final Quotas quotas;
    private final Clock clock;

    Comments(Access access, Database database, CommentTable comments, Quotas quotas, Clock clock) {
        this.access = access;
        this.database = database;
        this.comments = comments;
        this.quotas = quotas;
        this.clock = clock;
    }

    public int countOn(String viewId) {
        return (int) comments.countOn(access.view(viewId, ProjectRole.VIEWER).id());
    }

    /** Returns one page of the comments on a view, oldest first, starting at this index. */
    public List<Comment> on(String viewId, int first) {
        return comments.on(access.view(viewId, ProjectRole.VIEWER).id(), first, PAGE_SIZE);
    }

    public void add(String viewId, int version, List<String> panel, String text) {
        database.runAbout(() -> {
            access.view(viewId, ProjectRole.VIEWER);
            access.visibleVersion(viewId, version);
            if (text.isBlank()) {
                throw new BadInputException("Write something first.");
            }
            if (comments.countOn(viewId) >= MAX_PER_VIEW) {
                throw new BadInputException(
                        "A view has at most " + MAX_PER_VIEW + " comments. Delete some, or save a copy.");
            }
            quotas.checkDisk(text.length());
            comments.insert(
                    viewId,
                    version,
                    UserText.limited(String.join("\n", panel), MAX_LENGTH, "The name of a panel"),
                    access.signedIn().id(),
                    UserText.limited(text, MAX_LENGTH, "A comment"),
                    clock.instant());
            return Set.of(Topic.Kind.VIEW.of(viewId));
        });
    }

    /** Deletes a comment. Members may delete their own, and an owner may delete anyone's. */
    public void delete(String viewId, String id) {
        database.runAbout(() -> {
            Comment comment = comments.find(
                            access.view(viewId, ProjectRole.VIEWER).id(), id)
                    .orElseThrow(() -> RefusedException.notFound("That comment"));
            access.view(
                    viewId, comment.authorId().equals(access.signedIn().id()) ? ProjectRole.VIEWER : ProjectRole.OWNER);
            comments.delete(id);
            return Set.of(Topic.Kind.VIEW.of(viewId));
        });
    }
}
