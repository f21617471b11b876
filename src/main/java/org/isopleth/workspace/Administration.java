package org.isopleth.workspace;

import java.util.List;
import org.isopleth.workspace.model.Account;
import org.isopleth.workspace.model.OneTimeLink;
import org.isopleth.workspace.model.ProjectRole;
import org.isopleth.workspace.model.RefusedException;
import org.isopleth.workspace.signin.OneTimeLinks;
import org.isopleth.workspace.signin.Passwords;
import org.isopleth.workspace.store.AccountTable;
import org.isopleth.workspace.store.ApiTokenTable;
import org.isopleth.workspace.store.Database;
import org.isopleth.workspace.store.Quotas;
import org.jspecify.annotations.Nullable;

/** Lets administrators manage the accounts and invitations of a server. */
public final class Administration {
    private final Access access;
    private final Database database;
    private final AccountTable accounts;
    private final ApiTokenTable tokens;
    private final OneTimeLinks links;
    private final Passwords passwords;
    private final Quotas quotas;

    /** An account, with how much it has stored. */
    public record Entry(Account account, OwnAccount.Usage usage) {}

    Administration(
            Access access,
            Database database,
            AccountTable accounts,
            ApiTokenTable tokens,
            OneTimeLinks links,
            Passwords passwords,
            Quotas quotas) {
        this.access = access;
        this.database = database;
        this.accounts = accounts;
        this.tokens = tokens;
        this.links = links;
        this.passwords = passwords;
        this.quotas = quotas;
    }

    public List<Entry> accounts() {
        access.administrator();
        return accounts.all().stream()
                .map(account -> new Entry(account, new OwnAccount.Usage(quotas.used(account), quotas.quotaOf(account))))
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
            tokens.deleteAllOf(accountId);
            return links.issueReset(account, access.signedIn().id());
        });
    }

    /**
     * Disables or enables an account. A disabled account keeps what it has stored. Its sessions end, and its tokens and
     * share links stop working.
     */
    public void setDisabled(String accountId, boolean disabled) {
        database.runInTransaction(() -> {
            otherAccount(accountId);
            accounts.setDisabled(accountId, disabled);
            links.withdrawMadeBy(accountId);
            links.withdrawResetsOf(accountId);
        });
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
