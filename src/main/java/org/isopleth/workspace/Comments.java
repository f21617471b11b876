package org.isopleth.workspace;

import java.util.List;
import org.isopleth.core.BadInputException;
import org.isopleth.workspace.model.Comment;
import org.isopleth.workspace.model.ProjectRole;
import org.isopleth.workspace.model.RefusedException;
import org.isopleth.workspace.store.Secrets;

/** What the members of a project say of a view. Guests see none of it. */
public final class Comments {
    public static final int MAX_LENGTH = 4000;
    private static final int MOST = 2000;

    private final Storage storage;
    private final Access access;

    Comments(Storage storage, Access access) {
        this.storage = storage;
        this.access = access;
    }

    /** The oldest first. */
    public List<Comment> on(String viewId) {
        return storage.database.list(
                """
                select c.*, a.name from view_comment c join account a on a.id = c.account_id
                where c.view_id = ? order by c.written, c.id""",
                row -> new Comment(
                        row.text("id"),
                        row.integer("version"),
                        row.text("panel").lines().toList(),
                        row.text("account_id"),
                        row.text("name"),
                        row.text("body"),
                        row.time("written")),
                access.view(viewId, ProjectRole.VIEWER).id());
    }

    public void add(String viewId, int version, List<String> panel, String text) {
        storage.database.change(() -> {
            access.view(viewId, ProjectRole.VIEWER);
            access.versionToSee(viewId, version);
            if (text.isBlank()) {
                throw new BadInputException("Write something first.");
            }
            if (storage.database.number("select count(*) from view_comment where view_id = ?", viewId) >= MOST) {
                throw new BadInputException("A view has at most " + MOST + " comments. Delete some, or save a copy.");
            }
            storage.quotas.checkDisk(text.length());
            storage.database.update(
                    """
                    insert into view_comment (id, view_id, version, panel, account_id, body, written)
                    values (?, ?, ?, ?, ?, ?, ?)""",
                    Secrets.newId(),
                    viewId,
                    version,
                    UserText.limited(String.join("\n", panel), MAX_LENGTH, "The name of a panel"),
                    access.signedIn().id(),
                    UserText.limited(text, MAX_LENGTH, "A comment"),
                    storage.clock.instant());
        });
    }

    /** One's own; or anyone's, as an owner. */
    public void delete(String viewId, String id) {
        storage.database.change(() -> {
            Comment comment = on(viewId).stream()
                    .filter(each -> each.id().equals(id))
                    .findFirst()
                    .orElseThrow(() -> RefusedException.notFound("That comment"));
            access.view(
                    viewId, comment.authorId().equals(access.signedIn().id()) ? ProjectRole.VIEWER : ProjectRole.OWNER);
            storage.database.update("delete from view_comment where id = ?", id);
        });
    }
}
