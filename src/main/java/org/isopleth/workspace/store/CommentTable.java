package org.isopleth.workspace.store;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.isopleth.workspace.model.Comment;

/** The table {@code view_comment}: the comments on saved views. */
public final class CommentTable {
    private static final String COMMENTS =
            "select c.*, a.name from view_comment c join account a on a.id = c.account_id where c.view_id = ?";

    private final Database database;

    CommentTable(Database database) {
        this.database = database;
    }

    /** Returns some of the comments on a view, oldest first. */
    public List<Comment> on(String viewId, int skipped, int limit) {
        return database.list(
                COMMENTS + " order by c.written, c.id limit ? offset ?", CommentTable::read, viewId, limit, skipped);
    }

    public Optional<Comment> find(String viewId, String id) {
        return database.first(COMMENTS + " and c.id = ?", CommentTable::read, viewId, id);
    }

    public long countOn(String viewId) {
        return database.number("select count(*) from view_comment where view_id = ?", viewId);
    }

    /** Adds a comment. {@code panel} has the name of one parameter on each line. */
    public void insert(String viewId, int version, String panel, String authorId, String text, Instant written) {
        database.update("""
                insert into view_comment (id, view_id, version, panel, account_id, body, written)
                values (?, ?, ?, ?, ?, ?, ?)""", Secrets.newId(), viewId, version, panel, authorId, text, written);
    }

    public void delete(String id) {
        database.update("delete from view_comment where id = ?", id);
    }

    private static Comment read(ResultRow row) {
        return new Comment(
                row.text("id"),
                row.integer("version"),
                row.text("panel").lines().toList(),
                row.text("account_id"),
                row.text("name"),
                row.text("body"),
                row.time("written"));
    }
}
