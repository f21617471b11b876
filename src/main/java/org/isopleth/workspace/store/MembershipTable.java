package org.isopleth.workspace.store;

import java.util.List;
import java.util.Optional;
import org.isopleth.workspace.model.ProjectMember;
import org.isopleth.workspace.model.ProjectRole;

/** The table {@code membership}: who has which role in which project. */
public final class MembershipTable {
    private static final String MEMBERS =
            "select a.*, m.role from membership m join account a on a.id = m.account_id where m.project_id = ?";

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

    /** Returns the ids of the projects of which the account is a member. */
    public List<String> projectsOf(String accountId) {
        return database.list(
                "select project_id from membership where account_id = ?", row -> row.text("project_id"), accountId);
    }

    /** Returns the members of a project, in the order of their names. */
    public List<ProjectMember> of(String project) {
        return database.list(MEMBERS + " order by a.name", MembershipTable::read, project);
    }

    /** Does the same as {@link #of}, without the members whose accounts are disabled. */
    public List<ProjectMember> activeOf(String project) {
        return database.list(MEMBERS + " and not a.disabled order by a.name", MembershipTable::read, project);
    }

    /** Returns whether the project has an owner whose account is not disabled. */
    public boolean hasActiveOwner(String project) {
        return activeOf(project).stream().anyMatch(member -> member.role() == ProjectRole.OWNER);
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

    private static ProjectMember read(ResultRow row) {
        return new ProjectMember(AccountTable.readPerson(row), readRole(row));
    }

    private static ProjectRole readRole(ResultRow row) {
        return ProjectRole.valueOf(row.text("role"));
    }
}
