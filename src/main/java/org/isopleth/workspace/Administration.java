package org.isopleth.workspace;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.isopleth.workspace.model.Account;
import org.isopleth.workspace.model.OneTimeLink;
import org.isopleth.workspace.model.Project;
import org.isopleth.workspace.model.ProjectMember;
import org.isopleth.workspace.model.ProjectRole;
import org.isopleth.workspace.model.RefusedException;
import org.isopleth.workspace.model.Succession;
import org.isopleth.workspace.signin.OneTimeLinks;
import org.isopleth.workspace.signin.Passwords;
import org.isopleth.workspace.store.AccountTable;
import org.isopleth.workspace.store.Database;
import org.isopleth.workspace.store.MembershipTable;
import org.isopleth.workspace.store.ProjectTable;
import org.isopleth.workspace.store.Quotas;
import org.jspecify.annotations.Nullable;

/** Lets administrators manage the accounts and invitations of a server. */
public final class Administration {
    private final Access access;
    private final Database database;
    private final AccountTable accounts;
    private final ProjectTable projects;
    private final MembershipTable memberships;
    private final OneTimeLinks links;
    private final Passwords passwords;
    private final Quotas quotas;

    /**
     * An account, with how much it has stored.
     *
     * @param strandsProjects whether it is disabled and still has {@link #successions}
     */
    public record Entry(Account account, OwnAccount.Usage usage, boolean strandsProjects) {}

    Administration(
            Access access,
            Database database,
            AccountTable accounts,
            ProjectTable projects,
            MembershipTable memberships,
            OneTimeLinks links,
            Passwords passwords,
            Quotas quotas) {
        this.access = access;
        this.database = database;
        this.accounts = accounts;
        this.projects = projects;
        this.memberships = memberships;
        this.links = links;
        this.passwords = passwords;
        this.quotas = quotas;
    }

    public List<Entry> accounts() {
        access.administrator();
        return accounts.all().stream()
                .map(account -> new Entry(
                        account,
                        new OwnAccount.Usage(quotas.used(account), quotas.quotaOf(account)),
                        account.disabled() && !successions(account.id()).isEmpty()))
                .toList();
    }

    public List<OneTimeLink> invitations() {
        access.administrator();
        return links.invitations();
    }

    /**
     * Creates an invitation for one person, and returns its secret, which cannot be retrieved later.
     *
     * @param project a project that the administrator owns, for that person to join; or empty
     */
    public String invite(String note, String project, ProjectRole role) {
        return database.inTransaction(() -> {
            Account inviter = access.administrator();
            if (!project.isEmpty()) {
                access.requireOwnerOfShared(project);
            }
            return links.issueInvitation(inviter, project, role, note);
        });
    }

    public void withdraw(String linkHash) {
        database.runInTransaction(() -> {
            access.administrator();
            links.withdraw(linkHash);
        });
    }

    /** Ends the account's password, sessions and tokens, and returns the secret of a link that sets a new password. */
    public String resetPassword(String accountId) {
        return database.inTransaction(() -> {
            Account account = otherAccount(accountId);
            passwords.replace(accountId, "");
            passwords.revokeSecretsOf(accountId);
            return links.issueReset(account, access.signedIn().id());
        });
    }

    /**
     * Disables or enables an account. A disabled account keeps what it has stored. Its sessions end, and its tokens and
     * share links stop working. Each of its {@link #successions} goes to the first candidate.
     */
    public void setDisabled(String accountId, boolean disabled) {
        database.runInTransaction(() -> change(accountId, disabled, Map.of()));
    }

    /**
     * Disables an account, which may be disabled already, and hands on its projects.
     *
     * @param successors for some of its {@link #successions}, the id of the candidate who becomes an owner
     */
    public void disable(String accountId, Map<String, String> successors) {
        database.runInTransaction(() -> change(accountId, true, successors));
    }

    private void change(String accountId, boolean disabled, Map<String, String> successors) {
        otherAccount(accountId);
        if (disabled) {
            successions(accountId).forEach(succession -> handOn(succession, successors));
        }
        accounts.setDisabled(accountId, disabled);
        links.withdrawMadeBy(accountId);
        links.withdrawResetsOf(accountId);
    }

    /** Only a member can succeed, so that disabling an owner lets nobody new into the project. */
    private void handOn(Succession succession, Map<String, String> successors) {
        List<String> candidates = succession.candidates().stream()
                .map(member -> member.person().id())
                .toList();
        String successor = successors.getOrDefault(succession.project(), candidates.get(0));
        if (!candidates.contains(successor)) {
            throw RefusedException.forbidden("Only a member of " + succession.name() + " can take it over.");
        }
        memberships.put(succession.project(), successor, ProjectRole.OWNER);
    }

    /** Returns the projects that the account owns, whose other members can sign in but include no owner. */
    public List<Succession> successions(String accountId) {
        List<Succession> successions = new ArrayList<>();
        for (Project project : projects.of(otherAccount(accountId))) {
            List<ProjectMember> others = memberships.activeOf(project.id()).stream()
                    .filter(member -> !member.person().id().equals(accountId))
                    .sorted(Comparator.comparing(ProjectMember::role).reversed())
                    .toList();
            if (project.role() == ProjectRole.OWNER
                    && !others.isEmpty()
                    && others.get(0).role() != ProjectRole.OWNER) {
                successions.add(new Succession(project.id(), project.name(), others));
            }
        }
        successions.sort(Comparator.comparing(Succession::name).thenComparing(Succession::project));
        return successions;
    }

    public void setAdministrator(String accountId, boolean administrator) {
        database.runInTransaction(() -> {
            otherAccount(accountId);
            accounts.setAdministrator(accountId, administrator);
            if (!administrator) {
                links.withdrawMadeBy(accountId);
            }
        });
    }

    /** Sets an account's quota in bytes. Null means the server's default. */
    public void setQuota(String accountId, @Nullable Long quota) {
        database.runInTransaction(() -> {
            access.administrator();
            accounts.setQuota(accountId, quota);
        });
    }

    /**
     * Returns an account other than the caller's own, so that a server always keeps an administrator who can sign in.
     */
    private Account otherAccount(String accountId) {
        if (access.administrator().id().equals(accountId)) {
            throw RefusedException.forbidden("Another administrator must do that to your own account.");
        }
        return accounts.find(accountId).orElseThrow(() -> RefusedException.notFound("That account"));
    }
}
