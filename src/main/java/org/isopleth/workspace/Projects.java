package org.isopleth.workspace;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.isopleth.core.BadInputException;
import org.isopleth.core.Numbers;
import org.isopleth.spec.AxisOptions;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.HouseStyle;
import org.isopleth.spec.StyleJson;
import org.isopleth.workspace.model.Account;
import org.isopleth.workspace.model.Person;
import org.isopleth.workspace.model.Project;
import org.isopleth.workspace.model.ProjectMember;
import org.isopleth.workspace.model.ProjectRole;
import org.isopleth.workspace.model.RefusedException;
import org.isopleth.workspace.model.StoredDataset;
import org.isopleth.workspace.model.UserText;
import org.isopleth.workspace.signin.OneTimeLinks;
import org.isopleth.workspace.store.AccountTable;
import org.isopleth.workspace.store.Database;
import org.isopleth.workspace.store.DatasetTable;
import org.isopleth.workspace.store.MembershipTable;
import org.isopleth.workspace.store.ProjectTable;
import org.isopleth.workspace.store.Secrets;

/** The projects of a caller, and their members. Each account has a private one, which nobody can join. */
public final class Projects {
    private static final int MAX_OWNED = 200;
    private static final int SHOWN_OF_ID = 4;
    private static final int MAX_STYLE_LENGTH = 20_000;

    private final Access access;
    private final Database database;
    private final ProjectTable projects;
    private final MembershipTable memberships;
    private final AccountTable accounts;
    private final DatasetTable datasets;
    private final OneTimeLinks links;

    Projects(
            Access access,
            Database database,
            ProjectTable projects,
            MembershipTable memberships,
            AccountTable accounts,
            DatasetTable datasets,
            OneTimeLinks links) {
        this.access = access;
        this.database = database;
        this.projects = projects;
        this.memberships = memberships;
        this.accounts = accounts;
        this.datasets = datasets;
        this.links = links;
    }

    /** Returns the caller's projects, starting with the private one. */
    public List<Project> list() {
        Account account = access.signedIn();
        List<Project> sorted = projects.of(account).stream()
                .sorted(Comparator.comparing((Project project) -> !project.isPrivate())
                        .thenComparing(Project::name, String.CASE_INSENSITIVE_ORDER)
                        .thenComparing(Project::id))
                .toList();
        return distinguished(
                distinguished(sorted, this::ownersOf), project -> project.id().substring(0, SHOWN_OF_ID));
    }

    /** Adds words to each title that several projects have, as happens when different people name them. */
    private static List<Project> distinguished(List<Project> all, Function<Project, String> words) {
        Function<Project, String> key = project -> project.title().toLowerCase(Locale.ROOT);
        List<String> titles = all.stream().map(key).toList();
        return all.stream()
                .map(project -> !project.isPrivate() && Collections.frequency(titles, key.apply(project)) > 1
                        ? project.withDistinction(words.apply(project))
                        : project)
                .toList();
    }

    private String ownersOf(Project project) {
        return memberships.of(project.id()).stream()
                .filter(member -> member.role() == ProjectRole.OWNER)
                .map(member -> member.person().name() + ", " + member.person().login())
                .collect(Collectors.joining("; "));
    }

    /** Returns everyone who could be made a member. */
    public List<Person> people() {
        access.signedIn();
        return accounts.activePeople();
    }

    public List<ProjectMember> members(String project) {
        access.require(ProjectRole.VIEWER, project);
        return memberships.of(project);
    }

    /** Creates a project that the caller owns, and returns its id. */
    public String create(String name) {
        return database.inTransaction(() -> {
            Account owner = access.signedIn();
            if (list().stream()
                            .filter(project -> project.role() == ProjectRole.OWNER)
                            .count()
                    >= MAX_OWNED) {
                throw new BadInputException("One person owns at most " + MAX_OWNED + " projects.");
            }
            String id = Secrets.newId();
            projects.insert(id, unusedName(name));
            memberships.put(id, owner.id(), ProjectRole.OWNER);
            return id;
        });
    }

    public void rename(String project, String name) {
        database.runInTransaction(() -> {
            access.requireOwnerOfShared(project);
            projects.rename(project, ""); // So that its own name does not count as taken.
            projects.rename(project, unusedName(name));
        });
    }

    private String unusedName(String typed) {
        String name = UserText.name(typed);
        if (list().stream().anyMatch(project -> project.name().equalsIgnoreCase(name))) {
            throw new BadInputException("You already have a project named " + name + ".");
        }
        return name;
    }

    public HouseStyle style(String project) {
        access.require(ProjectRole.VIEWER, project);
        return projects.style(project);
    }

    /** Sets the style that the project's new figures extend. It cannot hold settings, which would change others' numbers unasked. */
    public void setStyle(String project, HouseStyle style) {
        database.runInTransaction(() -> {
            access.require(ProjectRole.EDITOR, project);
            String json = StyleJson.write(style);
            if (!style.settings().isEmpty()
                    || style.axes().values().stream().anyMatch(axis -> axis.has(AxisOptions.LOG))) {
                throw new BadInputException(
                        "A project's style cannot have settings or log axes, since they change the estimates.");
            }
            if (json.length() > MAX_STYLE_LENGTH) {
                throw new BadInputException(
                        "A style has at most " + Numbers.count(MAX_STYLE_LENGTH, "character") + ".");
            }
            // A style with which no figure is valid would stop every run of the project from opening.
            style.appliedTo(FigureSpec.of(List.of("")));
            projects.setStyle(project, json);
        });
    }

    /** Returns a new figure that overlays these runs, in the style of the first one's project if the caller is a member. */
    public FigureSpec newFigure(List<StoredDataset> runs) {
        String project = runs.get(0).project();
        FigureSpec plain = StoredDataset.overlaid(runs);
        return access.isAtLeast(ProjectRole.VIEWER, project)
                ? projects.style(project).appliedTo(plain)
                : plain;
    }

    /** Adds a member, or changes the role of one. */
    public void setMember(String project, String accountId, ProjectRole role) {
        database.runInTransaction(() -> {
            access.requireOwnerOfShared(project);
            if (accounts.find(accountId).isEmpty()) {
                throw RefusedException.notFound("That account");
            }
            changeMembers(project, () -> memberships.put(project, accountId, role));
        });
    }

    /** Removes a member. An owner may remove anyone, and any member may leave. */
    public void removeMember(String project, String accountId) {
        database.runInTransaction(() -> {
            access.require(accountId.equals(access.signedIn().id()) ? ProjectRole.VIEWER : ProjectRole.OWNER, project);
            changeMembers(project, () -> memberships.delete(project, accountId));
        });
    }

    /** Returns a warning if {@link #delete} would close versions that were saved elsewhere with the project's runs. */
    public Optional<String> warningOfDeleting(String project) {
        access.requireOwnerOfShared(project);
        List<StoredDataset> lent = datasets.lentBy(project);
        if (lent.isEmpty()) {
            return Optional.empty();
        }
        long views = lent.stream().map(StoredDataset::viewId).distinct().count();
        return Optional.of("This project has lent "
                + lent.stream().map(StoredDataset::name).distinct().collect(Collectors.joining(", "))
                + " to " + Numbers.count(views, "view")
                + " elsewhere. Once it is deleted, the versions with those samples will never open again, for anyone."
                + " To keep a figure, an owner of this project must first save it again.");
    }

    /** Deletes a project, which must be empty and have nothing in the trash. */
    public void delete(String project) {
        database.runInTransaction(() -> {
            access.requireOwnerOfShared(project);
            if (projects.hasContent(project)) {
                throw new BadInputException("Move or delete its datasets and views first, and empty its trash.");
            }
            links.withdrawInvitationsTo(project);
            memberships.deleteAllOf(project);
            // Samples that it has lent stay closed, under a project with no members.
            projects.deleteIfUnused(project);
        });
    }

    /** Makes a change unless it takes away the last owner who can sign in. Invitations end with their maker's role. */
    private void changeMembers(String project, Runnable change) {
        boolean hadOwner = memberships.hasActiveOwner(project);
        change.run();
        links.withdrawAfterRoleChange();
        if (hadOwner && !memberships.hasActiveOwner(project)) {
            throw new BadInputException("A project needs an owner. Make somebody else an owner first.");
        }
    }
}
