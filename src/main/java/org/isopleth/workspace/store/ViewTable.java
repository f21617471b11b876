package org.isopleth.workspace.store;

import java.util.List;
import java.util.Optional;
import org.isopleth.workspace.model.Account;
import org.isopleth.workspace.model.SavedView;

/** The table {@code saved_view}. Its queries leave out the views that are in the trash. */
public final class ViewTable {
    private static final String VIEWS = """
            select v.id, v.project_id, v.name, v.is_paper, max(n.number) as latest
            from saved_view v join view_version n on n.view_id = v.id
            where v.binned is null and %s
            group by v.id, v.project_id, v.name, v.is_paper order by max(n.saved) desc""";

    private final Database database;

    ViewTable(Database database) {
        this.database = database;
    }

    public Optional<SavedView> find(String id) {
        return database.first(VIEWS.formatted("v.id = ?"), ViewTable::read, id);
    }

    /** Returns the views and papers of the account's projects, with the most recently saved first. */
    public List<SavedView> of(Account account) {
        return database.list(
                VIEWS.formatted("v.project_id in (select project_id from membership where account_id = ?)"),
                ViewTable::read,
                account.id());
    }

    /** Returns the project of a view, even if the view is in the trash. */
    public Optional<String> projectOf(String id) {
        return database.first("select project_id from saved_view where id = ?", row -> row.text("project_id"), id);
    }

    public long count() {
        return database.number("select count(*) from saved_view where binned is null");
    }

    /** Adds a view. No query finds it until it has a version. */
    public void insert(SavedView view) {
        database.update(
                "insert into saved_view (id, project_id, name, is_paper) values (?, ?, ?, ?)",
                view.id(),
                view.project(),
                view.name(),
                view.isPaper());
    }

    public void rename(String id, String name) {
        database.update("update saved_view set name = ? where id = ?", name, id);
    }

    public void move(String id, String project) {
        database.update("update saved_view set project_id = ? where id = ?", project, id);
    }

    private static SavedView read(ResultRow row) {
        return new SavedView(
                row.text("id"), row.text("project_id"), row.text("name"), row.integer("latest"), row.flag("is_paper"));
    }
}
