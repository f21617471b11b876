package org.isopleth.workspace.store;

import java.util.List;
import org.isopleth.spec.HouseStyle;
import org.isopleth.spec.StyleJson;
import org.isopleth.workspace.model.Account;
import org.isopleth.workspace.model.Project;
import org.isopleth.workspace.model.ProjectRole;

/** The table {@code project}. The private project of an account has the id of that account. */
public final class ProjectTable {
    private final Database database;

    ProjectTable(Database database) {
        this.database = database;
    }

    /** Returns the projects of which the account is a member, in no particular order. */
    public List<Project> of(Account account) {
        return database.list(
                "select p.*, m.role from project p join membership m on m.project_id = p.id where m.account_id = ?",
                row -> new Project(
                        row.text("id"),
                        row.text("name"),
                        ProjectRole.valueOf(row.text("role")),
                        row.text("id").equals(account.privateProject())),
                account.id());
    }

    /** Returns whether the project has any dataset or saved view of its own, even in the trash. */
    public boolean hasContent(String id) {
        long datasets = database.number("select count(*) from dataset where project_id = ? and view_id is null", id);
        long views = database.number("select count(*) from saved_view where project_id = ?", id);
        return datasets + views > 0;
    }

    public void insert(String id, String name) {
        database.update("insert into project (id, name) values (?, ?)", id, name);
    }

    public void rename(String id, String name) {
        database.update("update project set name = ? where id = ?", name, id);
    }

    public HouseStyle style(String id) {
        return database
                .list(
                        "select style from project where id = ? and style is not null",
                        row -> StyleJson.read(row.text("style"), "The project's style"),
                        id)
                .stream()
                .findFirst()
                .orElse(HouseStyle.NONE);
    }

    public void setStyle(String id, String json) {
        database.update("update project set style = ? where id = ?", json, id);
    }

    /** Deletes the project, unless a dataset still belongs to it. */
    public void deleteIfUnused(String id) {
        database.update(
                "delete from project where id = ? and not exists (select 1 from dataset where project_id = ?)", id, id);
    }
}
