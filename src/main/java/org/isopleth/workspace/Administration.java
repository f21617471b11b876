package org.isopleth.workspace;

import java.util.List;
import org.isopleth.workspace.model.Account;
import org.isopleth.workspace.model.OneTimeLink;
import org.isopleth.workspace.model.ProjectRole;
import org.isopleth.workspace.model.RefusedException;
import org.isopleth.workspace.store.Database;
import org.jspecify.annotations.Nullable;

/** The people of a server, for its administrators. */
public final class Administration {
    private final Storage storage;
    private final Database database;
    private final Access access;

    public record Entry(Account account, OwnAccount.Usage usage) {}

    Administration(Storage storage, Access access) {
        this.storage = storage;
        database = storage.database;
        this.access = access;
    }

    public List<Entry> accounts() {
        access.administrator();
        return database.list("select * from account order by name, login", Account::read).stream()
                .map(account -> new Entry(
                        account, new OwnAccount.Usage(storage.quotas.used(account), storage.quotas.quotaOf(account))))
                .toList();
    }

    public List<OneTimeLink> invitations() {
        access.administrator();
        return OneTimeLinks.invitations(storage);
    }

    /**
     * Gives the secret of a link for one person, this once.
     *
     * @param project one that the administrator owns, for that person to join; or empty
     */
    public String invite(String note, String project, ProjectRole role) {
        return database.write(() -> {
            Account inviter = access.administrator();
            if (!project.isEmpty()) {
                Projects.requireShared(database, access, project);
            }
            return OneTimeLinks.issue(storage, OneTimeLink.Purpose.INVITATION, inviter.id(), "", project, role, note);
        });
    }

    public void withdraw(String ticketHash) {
        database.change(() -> {
            access.administrator();
            database.update("delete from ticket where hash = ?", ticketHash);
        });
    }

    /** Ends the account's password, sessions and tokens, and gives the secret of a link that sets a new password. */
    public String resetPassword(String accountId) {
        return database.write(() -> {
            Account account = other(accountId);
            Authenticator.setPassword(database, accountId, "");
            database.update("delete from api_token where account_id = ?", accountId);
            return OneTimeLinks.issue(
                    storage,
                    OneTimeLink.Purpose.RESET,
                    access.signedIn().id(),
                    accountId,
                    "",
                    ProjectRole.VIEWER,
                    account.login());
        });
    }

    /** A disabled account keeps what it has stored. Its sessions end, and its tokens and share links stop working. */
    public void setDisabled(String accountId, boolean disabled) {
        database.change(() -> {
            other(accountId);
            database.update(
                    "update account set disabled = ?, session_epoch = session_epoch + 1 where id = ?",
                    disabled,
                    accountId);
            database.update("delete from ticket where made_by = ? or account_id = ?", accountId, accountId);
        });
    }

    public void setAdministrator(String accountId, boolean administrator) {
        database.change(() -> {
            other(accountId);
            database.update("update account set administrator = ? where id = ?", administrator, accountId);
            if (!administrator) {
                database.update("delete from ticket where made_by = ?", accountId);
            }
        });
    }

    /** In bytes; null for the server's usual one. */
    public void setQuota(String accountId, @Nullable Long quota) {
        database.change(() -> {
            access.administrator();
            database.update("update account set quota = ? where id = ?", quota, accountId);
        });
    }

    /** Never one's own, so that a server always keeps an administrator who can sign in. */
    private Account other(String accountId) {
        if (access.administrator().id().equals(accountId)) {
            throw RefusedException.forbidden("Another administrator must do that to your own account.");
        }
        return Account.find(database, accountId).orElseThrow(() -> RefusedException.notFound("That account"));
    }
}
