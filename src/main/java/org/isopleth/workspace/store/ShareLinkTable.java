package org.isopleth.workspace.store;

import java.util.List;
import java.util.Optional;
import org.isopleth.workspace.model.ProjectRole;
import org.isopleth.workspace.model.ShareLink;

/** The table {@code share_link}: the links that open saved views to guests. */
public final class ShareLinkTable {
    /** Reads each link with its maker's role in one project. */
    private static final String LINKS = """
            select l.*, a.name, a.disabled, m.role from share_link l
            join saved_view v on v.id = l.view_id join account a on a.id = l.made_by
            left join membership m on m.account_id = a.id and m.project_id = %s
            where v.binned is null and %s order by l.created desc""";

    private final Database database;

    ShareLinkTable(Database database) {
        this.database = database;
    }

    /** Returns the link with this token, unless it is paused or its view is in the trash. */
    public Optional<ShareLink> findActive(String token) {
        return database.first(LINKS.formatted("v.project_id", "l.token = ?"), ShareLinkTable::read, token)
                .filter(ShareLink::isActive);
    }

    /** Returns the links to a view, newest first, as they are while the view is in that project. */
    public List<ShareLink> of(String viewId, String project) {
        return database.list(LINKS.formatted("?", "l.view_id = ?"), ShareLinkTable::read, project, viewId);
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

    /** Puts a link in the name of another account, and returns whether the view has such a link. */
    public boolean setMaker(String viewId, String token, String accountId) {
        return database.update(
                        "update share_link set made_by = ? where view_id = ? and token = ?", accountId, viewId, token)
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
                row.time("created"),
                row.text("name"),
                !row.flag("disabled") && row.text("role").equals(ProjectRole.OWNER.name()));
    }
}
