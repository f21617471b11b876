package org.isopleth.workspace;

import java.util.Comparator;
import java.util.List;
import org.isopleth.core.BadInputException;
import org.isopleth.workspace.model.Account;
import org.isopleth.workspace.model.Person;
import org.isopleth.workspace.model.Project;
import org.isopleth.workspace.model.ProjectMember;
import org.isopleth.workspace.model.ProjectRole;
import org.isopleth.workspace.model.RefusedException;
import org.isopleth.workspace.store.Database;
import org.isopleth.workspace.store.ResultRow;
import org.isopleth.workspace.store.Secrets;

/** The projects of a visitor, and their members. Each account has a private one, which nobody can join. */
public final class Projects {
    private static final int MOST_OWNED = 200;

    private final Database database;
    private final Access access;

    static Person person(ResultRow row) {
        return new Person(row.text("id"), row.text("login"), row.text("name"));
    }

    Projects(Storage storage, Access access) {
        database = storage.database;
        this.access = access;
    }

    /** The private one first. */
    public List<Project> list() {
        Account account = access.signedIn();
        return database
                .list(
                        "select p.*, m.role from project p join membership m on m.project_id = p.id where m.account_id = ?",
                        row -> new Project(
                                row.text("id"),
                                row.text("name"),
                                ProjectRole.valueOf(row.text("role")),
                                row.text("id").equals(account.privateProject())),
                        account.id())
                .stream()
                .sorted(Comparator.comparing((Project project) -> !project.isPrivate())
                        .thenComparing(Project::name, String.CASE_INSENSITIVE_ORDER))
                .toList();
    }

    /** Everyone who could be made a member. */
    public List<Person> people() {
        access.signedIn();
        return database.list(
                "select * from account where not disabled and login is not null order by name", Projects::person);
    }

    public List<ProjectMember> members(String project) {
        access.require(ProjectRole.VIEWER, project);
        return database.list(
                "select a.*, m.role from membership m join account a on a.id = m.account_id where m.project_id = ? order by a.name",
                row -> new ProjectMember(person(row), ProjectRole.valueOf(row.text("role"))),
                project);
    }

    /** Gives its id. */
    public String create(String name) {
        return database.write(() -> {
            Account owner = access.signedIn();
            if (list().stream()
                            .filter(project -> project.role() == ProjectRole.OWNER)
                            .count()
                    >= MOST_OWNED) {
                throw new BadInputException("One person owns at most " + MOST_OWNED + " projects.");
            }
            String id = Secrets.newId();
            found(database, id, unused(name), owner.id());
            return id;
        });
    }

    static void found(Database database, String id, String name, String owner) {
        database.update("insert into project (id, name) values (?, ?)", id, name);
        admit(database, id, owner, ProjectRole.OWNER);
    }

    static void admit(Database database, String project, String account, ProjectRole role) {
        database.update("delete from membership where project_id = ? and account_id = ?", project, account);
        database.update(
                "insert into membership (project_id, account_id, role) values (?, ?, ?)", project, account, role);
    }

    public void rename(String project, String name) {
        database.change(() -> {
            requireShared(database, access, project);
            database.update("update project set name = '' where id = ?", project);
            database.update("update project set name = ? where id = ?", unused(name), project);
        });
    }

    private String unused(String typed) {
        String name = UserText.name(typed);
        if (list().stream().anyMatch(project -> project.name().equalsIgnoreCase(name))) {
            throw new BadInputException("You already have a project named " + name + ".");
        }
        return name;
    }

    /** Adds a member, or changes the role of one. */
    public void setMember(String project, String accountId, ProjectRole role) {
        database.change(() -> {
            requireShared(database, access, project);
            if (Account.find(database, accountId).isEmpty()) {
                throw RefusedException.notFound("That account");
            }
            admit(database, project, accountId, role);
            keepAnOwner(project);
        });
    }

    /** Any member may leave. */
    public void removeMember(String project, String accountId) {
        database.change(() -> {
            access.require(accountId.equals(access.signedIn().id()) ? ProjectRole.VIEWER : ProjectRole.OWNER, project);
            database.update("delete from membership where project_id = ? and account_id = ?", project, accountId);
            keepAnOwner(project);
        });
    }

    /** Only one that is empty, and has nothing in the bin. */
    public void delete(String project) {
        database.change(() -> {
            requireShared(database, access, project);
            if (database.number("select count(*) from dataset where project_id = ? and view_id is null", project)
                            + database.number("select count(*) from saved_view where project_id = ?", project)
                    > 0) {
                throw new BadInputException("Move or delete its datasets and views first, and empty its bin.");
            }
            database.update("delete from ticket where project_id = ?", project);
            database.update("delete from membership where project_id = ?", project);
            // Samples that it has lent stay closed, under a project with no members.
            database.update(
                    "delete from project where id = ? and not exists (select 1 from dataset where project_id = ?)",
                    project,
                    project);
        });
    }

    /** For an owner, of any but a private project. */
    static void requireShared(Database database, Access access, String project) {
        access.require(ProjectRole.OWNER, project);
        if (Account.find(database, project).isPresent()) {
            throw RefusedException.forbidden(
                    "Your private project stays as it is, and has no other members. Make a new one.");
        }
    }

    private void keepAnOwner(String project) {
        if (database.number(
                        "select count(*) from membership where project_id = ? and role = ?", project, ProjectRole.OWNER)
                == 0) {
            throw new BadInputException("A project needs an owner. Make somebody else one first.");
        }
    }
}
