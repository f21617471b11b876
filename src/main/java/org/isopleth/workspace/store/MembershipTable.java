package org.isopleth.workspace.store;

import java.util.List;
import java.util.Optional;
import org.isopleth.workspace.model.ProjectMember;
import org.isopleth.workspace.model.ProjectRole;

/** The table {@code membership}: who has which role in which project. */
public final class MembershipTable {
    private final Database database;

    MembershipTable(Database database) {
        this.database = database;
    }

    public Optional<ProjectRole> roleOf(String project, String accountId) {
        return database.first(
                "select role from membership where project_id = ? and account_id = ?",
                MembershipTable::readRole,
                project,
                accountId);
    }

    /** Returns the members of a project, in the order of their names. */
    public List<ProjectMember> of(String project) {
        return database.list(
                "select a.*, m.role from membership m join account a on a.id = m.account_id where m.project_id = ? order by a.name",
                row -> new ProjectMember(AccountTable.readPerson(row), readRole(row)),
                project);
    }

    public boolean hasOwner(String project) {
        return database.number(
                        "select count(*) from membership where project_id = ? and role = ?", project, ProjectRole.OWNER)
                > 0;
    }

    /** Adds a member, or replaces the role of one. */
    public void put(String project, String accountId, ProjectRole role) {
        delete(project, accountId);
        database.update(
                "insert into membership (project_id, account_id, role) values (?, ?, ?)", project, accountId, role);
    }

    public void delete(String project, String accountId) {
        database.update("delete from membership where project_id = ? and account_id = ?", project, accountId);
    }

    public void deleteAllOf(String project) {
        database.update("delete from membership where project_id = ?", project);
    }

    private static ProjectRole readRole(ResultRow row) {
        return ProjectRole.valueOf(row.text("role"));
    }
}
