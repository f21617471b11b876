package org.isopleth.workspace.store;

import java.util.List;
import java.util.Optional;
import org.isopleth.workspace.model.ShareLink;

/** The table {@code share_link}: the links that open saved views to guests. */
public final class ShareLinkTable {
    private final Database database;

    ShareLinkTable(Database database) {
        this.database = database;
    }

    /** Returns the link with this token, unless its view is in the trash or the account that made it is disabled. */
    public Optional<ShareLink> findActive(String token) {
        return database.first("""
                select l.* from share_link l join saved_view v on v.id = l.view_id join account a on a.id = l.made_by
                where l.token = ? and v.binned is null and not a.disabled""", ShareLinkTable::read, token);
    }

    /** Returns the links to a view, newest first. */
    public List<ShareLink> of(String viewId) {
        return database.list(
                "select * from share_link where view_id = ? order by created desc", ShareLinkTable::read, viewId);
    }

    public void insert(ShareLink link, String madeBy) {
        database.update(
                """
                insert into share_link (token, view_id, first_version, follows, downloads, made_by, created)
                values (?, ?, ?, ?, ?, ?, ?)""",
                link.token(),
                link.viewId(),
                link.firstVersion(),
                link.follows(),
                link.downloads(),
                madeBy,
                link.created());
    }

    /** Allows or forbids downloads, and returns whether the view has such a link. */
    public boolean setDownloads(String viewId, String token, boolean downloads) {
        return database.update(
                        "update share_link set downloads = ? where view_id = ? and token = ?", downloads, viewId, token)
                > 0;
    }

    /** Deletes a link, and returns whether the view had it. */
    public boolean delete(String viewId, String token) {
        return database.update("delete from share_link where view_id = ? and token = ?", viewId, token) > 0;
    }

    private static ShareLink read(ResultRow row) {
        return new ShareLink(
                row.text("token"),
                row.text("view_id"),
                row.integer("first_version"),
                row.flag("follows"),
                row.flag("downloads"),
                row.time("created"));
    }
}
