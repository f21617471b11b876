package org.isopleth.workspace.store;

import java.util.List;
import java.util.Optional;
import org.isopleth.workspace.model.Account;
import org.isopleth.workspace.model.RefusedException;
import org.isopleth.workspace.model.ViewVersion;

/** The table {@code view_version}: the history of each saved view. Its rows never change. */
public final class ViewVersionTable {
    private static final String VERSIONS = """
            select n.view_id, n.number, n.spec, n.note, n.based_on, n.saved, n.method_version, n.build, a.name
            from view_version n join account a on a.id = n.account_id where n.view_id = ?""";

    private final Database database;

    ViewVersionTable(Database database) {
        this.database = database;
    }

    /** Returns the versions of a view, newest first. */
    public List<ViewVersion> of(String viewId) {
        return database.list(VERSIONS + " order by n.number desc", ViewVersionTable::read, viewId);
    }

    public Optional<ViewVersion> find(String viewId, int number) {
        return database.first(VERSIONS + " and n.number = ?", ViewVersionTable::read, viewId, number);
    }

    public byte[] thumbnail(ViewVersion version) {
        return database.first(
                        "select thumbnail from view_version where view_id = ? and number = ?",
                        row -> row.bytes("thumbnail"),
                        version.viewId(),
                        version.number())
                .orElseThrow(() -> RefusedException.notFound("That version"));
    }

    long bytesOf(String accountId) {
        return database.number("select coalesce(sum(bytes), 0) from view_version where account_id = ?", accountId);
    }

    public void insert(ViewVersion version, Account author, byte[] thumbnail, long bytes) {
        database.update(
                """
                insert into view_version
                    (view_id, number, spec, thumbnail, note, account_id, based_on, saved, method_version, build, bytes)
                values (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)""",
                version.viewId(),
                version.number(),
                version.json(),
                thumbnail,
                version.note(),
                author.id(),
                version.basedOn(),
                version.saved(),
                version.methodVersion(),
                Database.nullIfEmpty(version.build()),
                bytes);
    }

    private static ViewVersion read(ResultRow row) {
        return new ViewVersion(
                row.text("view_id"),
                row.integer("number"),
                row.text("spec"),
                row.text("note"),
                row.text("name"),
                row.integer("based_on"),
                row.time("saved"),
                row.integer("method_version"),
                row.text("build"));
    }
}
