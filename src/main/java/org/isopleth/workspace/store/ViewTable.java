package org.isopleth.workspace.store;

import java.util.List;
import java.util.Optional;
import org.isopleth.workspace.model.Account;
import org.isopleth.workspace.model.RefusedException;
import org.isopleth.workspace.model.SavedView;
import org.isopleth.workspace.model.ViewVersion;

/** The rows of the saved views that are not in the bin, and of their versions. */
public record ViewTable(Database database) {
    private static final String VIEWS = """
            select v.id, v.project_id, v.name, max(n.number) as latest
            from saved_view v join view_version n on n.view_id = v.id
            where v.binned is null and %s
            group by v.id, v.project_id, v.name order by max(n.saved) desc""";
    private static final String VERSIONS = """
            select n.view_id, n.number, n.spec, n.note, n.based_on, n.saved, a.name
            from view_version n join account a on a.id = n.account_id where n.view_id = ?""";

    public Optional<SavedView> find(String id) {
        return database.one(VIEWS.formatted("v.id = ?"), ViewTable::view, id);
    }

    /** Those of the account's projects, the last saved first. */
    public List<SavedView> of(Account account) {
        return database.list(
                VIEWS.formatted("v.project_id in (select project_id from membership where account_id = ?)"),
                ViewTable::view,
                account.id());
    }

    /** The newest first. */
    public List<ViewVersion> versions(String viewId) {
        return database.list(VERSIONS + " order by n.number desc", ViewTable::version, viewId);
    }

    public Optional<ViewVersion> version(String viewId, int number) {
        return database.one(VERSIONS + " and n.number = ?", ViewTable::version, viewId, number);
    }

    public byte[] thumbnail(ViewVersion version) {
        return database.one(
                        "select thumbnail from view_version where view_id = ? and number = ?",
                        row -> row.bytes("thumbnail"),
                        version.viewId(),
                        version.number())
                .orElseThrow(() -> RefusedException.notFound("That version"));
    }

    public void insert(ViewVersion version, Account author, byte[] thumbnail, long bytes) {
        database.update(
                """
                insert into view_version (view_id, number, spec, thumbnail, note, account_id, based_on, saved, bytes)
                values (?, ?, ?, ?, ?, ?, ?, ?, ?)""",
                version.viewId(),
                version.number(),
                version.json(),
                thumbnail,
                version.note(),
                author.id(),
                version.basedOn(),
                version.saved(),
                bytes);
    }

    private static SavedView view(ResultRow row) {
        return new SavedView(row.text("id"), row.text("project_id"), row.text("name"), row.integer("latest"));
    }

    private static ViewVersion version(ResultRow row) {
        return new ViewVersion(
                row.text("view_id"),
                row.integer("number"),
                row.text("spec"),
                row.text("note"),
                row.text("name"),
                row.integer("based_on"),
                row.time("saved"));
    }
}
