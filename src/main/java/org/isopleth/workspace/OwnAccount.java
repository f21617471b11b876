package org.isopleth.workspace;

import java.util.List;
import java.util.OptionalLong;
import org.isopleth.core.BadInputException;
import org.isopleth.core.ByteSizes;
import org.isopleth.workspace.model.Account;
import org.isopleth.workspace.model.ApiToken;
import org.isopleth.workspace.model.Caller;
import org.isopleth.workspace.model.OneTimeLink;
import org.isopleth.workspace.model.RefusedException;
import org.isopleth.workspace.store.Database;
import org.isopleth.workspace.store.Secrets;

/** A visitor's own account. */
public final class OwnAccount {
    private static final int MOST_TOKENS = 50;

    private final Storage storage;
    private final Database database;
    private final Access access;

    /** In bytes. */
    public record Usage(long used, OptionalLong quota) {
        public String inWords() {
            return ByteSizes.format(used) + (quota.isPresent() ? " of " + ByteSizes.format(quota.getAsLong()) : "");
        }
    }

    OwnAccount(Storage storage, Access access) {
        this.storage = storage;
        database = storage.database;
        this.access = access;
    }

    public Usage usage() {
        Account account = access.signedIn();
        return new Usage(storage.quotas.used(account), storage.quotas.quotaOf(account));
    }

    public void rename(String name) {
        database.change(() -> database.update(
                "update account set name = ? where id = ?",
                UserText.name(name),
                access.signedIn().id()));
    }

    /** Ends all the account's sessions, and gives the visitor for a new one. */
    public Caller changePassword(String old, String fresh) {
        Account account = access.signedIn();
        if (!storage.passwords.matches(account.login(), account.id(), old, Authenticator.hashOf(database, account))) {
            throw new BadInputException("The present password is not right.");
        }
        String hash = storage.passwords.hash(fresh);
        return database.write(
                () -> Authenticator.setPassword(database, access.signedIn().id(), hash)
                        .caller());
    }

    /** Joins the project of an invitation, unless the visitor has a role at least as high in it. */
    public void accept(String secret) {
        database.change(() -> {
            Account account = access.signedIn();
            OneTimeLink link = OneTimeLinks.take(storage, secret, OneTimeLink.Purpose.INVITATION);
            if (link.project().isEmpty() || access.isAtLeast(link.role(), link.project())) {
                throw new BadInputException(
                        "You already have all that this invitation gives. It stays open for somebody else.");
            }
            Projects.admit(database, link.project(), account.id(), link.role());
        });
    }

    public List<ApiToken> tokens() {
        return database.list(
                "select * from api_token where account_id = ? order by created desc",
                row -> new ApiToken(row.text("hash"), row.text("name"), row.time("created")),
                access.signedIn().id());
    }

    /** Gives its secret, this once. */
    public String newToken(String name) {
        String secret = "isopleth_" + Secrets.newSecret();
        database.change(() -> {
            if (tokens().size() >= MOST_TOKENS) {
                throw new BadInputException("An account has at most " + MOST_TOKENS + " tokens. Revoke one first.");
            }
            database.update(
                    "insert into api_token (hash, account_id, name, created) values (?, ?, ?, ?)",
                    Secrets.hash(secret),
                    access.signedIn().id(),
                    UserText.name(name),
                    storage.clock.instant());
        });
        return secret;
    }

    public void revokeToken(String id) {
        database.change(() -> {
            if (database.update(
                            "delete from api_token where hash = ? and account_id = ?",
                            id,
                            access.signedIn().id())
                    == 0) {
                throw RefusedException.notFound("That token");
            }
        });
    }
}
