package org.isopleth.workspace.signin;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.isopleth.workspace.model.Account;
import org.isopleth.workspace.model.OneTimeLink;
import org.isopleth.workspace.model.ProjectRole;
import org.isopleth.workspace.model.RefusedException;
import org.isopleth.workspace.model.UserText;
import org.isopleth.workspace.store.OneTimeLinkTable;
import org.isopleth.workspace.store.Secrets;

/**
 * Issues and redeems one-time links. It checks no rights. Call the methods that change anything inside a transaction.
 */
public final class OneTimeLinks {
    private final OneTimeLinkTable table;
    private final Clock clock;

    public OneTimeLinks(OneTimeLinkTable table, Clock clock) {
        this.table = table;
        this.clock = clock;
    }

    /** Returns the secret of a new link that makes the first administrator. Any earlier such link stops working. */
    String issueSetup() {
        table.deleteSetupLinks();
        return issue(OneTimeLink.Purpose.SETUP, "", "", "", ProjectRole.OWNER, "");
    }

    boolean hasSetup() {
        return table.hasSetupLink(clock.instant());
    }

    public void withdrawSetup() {
        table.deleteSetupLinks();
    }

    /** Returns the secret of a new invitation. The project may be empty. */
    public String issueInvitation(Account inviter, String project, ProjectRole role, String note) {
        return issue(OneTimeLink.Purpose.INVITATION, inviter.id(), "", project, role, note);
    }

    /**
     * Returns the secret of a new link that sets the account's password.
     *
     * @param madeBy the id of an administrator's account, or empty if the server's host asked for the link
     */
    public String issueReset(Account account, String madeBy) {
        return issue(OneTimeLink.Purpose.RESET, madeBy, account.id(), "", ProjectRole.VIEWER, account.login());
    }

    private String issue(
            OneTimeLink.Purpose purpose,
            String madeBy,
            String accountId,
            String project,
            ProjectRole role,
            String note) {
        String secret = Secrets.newSecret();
        Instant now = clock.instant();
        Instant expires = now.plus(Duration.ofDays(purpose.days()));
        table.deleteExpired(now);
        table.insert(
                new OneTimeLink(
                        Secrets.hash(secret), purpose, accountId, project, "", role, UserText.line(note), expires),
                madeBy);
        return secret;
    }

    /** Returns the link with this secret, and refuses it unless it is still valid for one of the purposes. */
    OneTimeLink find(String secret, OneTimeLink.Purpose... purposes) {
        return table.findValid(Secrets.hash(secret), clock.instant())
                .filter(link -> List.of(purposes).contains(link.purpose()))
                .orElseThrow(() -> new RefusedException(
                        RefusedException.Kind.NOT_FOUND,
                        "This link has been used or withdrawn, or has expired. Ask an administrator for a new one."));
    }

    /** Does the same as {@link #find}, and deletes the link so that it cannot be used again. */
    public OneTimeLink redeem(String secret, OneTimeLink.Purpose... purposes) {
        OneTimeLink link = find(secret, purposes);
        table.delete(link.hash());
        return link;
    }

    public List<OneTimeLink> invitations() {
        return table.invitations(clock.instant());
    }

    public void withdraw(String hash) {
        table.delete(hash);
    }

    public void withdrawMadeBy(String accountId) {
        table.deleteMadeBy(accountId);
    }

    /** Withdraws the links that their makers could no longer make, so that they do not come back with the role. */
    public void withdrawAfterRoleChange() {
        table.deleteWhereMakerLacksTheRight();
    }

    public void withdrawResetsOf(String accountId) {
        table.deleteResetLinksOf(accountId);
    }

    public void withdrawInvitationsTo(String project) {
        table.deleteInvitationsTo(project);
    }
}
