package org.isopleth.workspace;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import org.isopleth.core.BadInputException;
import org.isopleth.core.ByteSizes;
import org.isopleth.workspace.model.Account;
import org.isopleth.workspace.model.ApiToken;
import org.isopleth.workspace.model.Caller;
import org.isopleth.workspace.model.OneTimeLink;
import org.isopleth.workspace.model.RefusedException;
import org.isopleth.workspace.model.Topic;
import org.isopleth.workspace.model.UserText;
import org.isopleth.workspace.signin.OneTimeLinks;
import org.isopleth.workspace.signin.Passwords;
import org.isopleth.workspace.store.AccountTable;
import org.isopleth.workspace.store.ApiTokenTable;
import org.isopleth.workspace.store.Database;
import org.isopleth.workspace.store.MembershipTable;
import org.isopleth.workspace.store.Quotas;
import org.isopleth.workspace.store.Secrets;

/** Lets a caller manage their own account: its name, password, invitations and API tokens. */
public final class OwnAccount {
    private static final int MAX_TOKENS = 50;

    private final Access access;
    private final Database database;
    private final AccountTable accounts;
    private final MembershipTable memberships;
    private final ApiTokenTable tokens;
    private final OneTimeLinks links;
    private final Passwords passwords;
    private final Quotas quotas;

    /** The bytes that an account has stored, and its quota. */
    public record Usage(long used, OptionalLong quota) {
        public String inWords() {
            return ByteSizes.format(used) + (quota.isPresent() ? " of " + ByteSizes.format(quota.getAsLong()) : "");
        }
    }

    OwnAccount(
            Access access,
            Database database,
            AccountTable accounts,
            MembershipTable memberships,
            ApiTokenTable tokens,
            OneTimeLinks links,
            Passwords passwords,
            Quotas quotas) {
        this.access = access;
        this.database = database;
        this.accounts = accounts;
        this.memberships = memberships;
        this.tokens = tokens;
        this.links = links;
        this.passwords = passwords;
        this.quotas = quotas;
    }

    public Usage usage() {
        Account account = access.signedIn();
        return new Usage(quotas.used(account), quotas.quotaOf(account));
    }

    public void rename(String name) {
        database.runInTransaction(() -> {
            String checkedName = UserText.name(name);
            accounts.rename(access.signedIn().id(), checkedName);
        });
    }

    /** Changes the password and ends all the account's sessions. Returns the caller for a new session. */
    public Caller changePassword(String oldPassword, String newPassword) {
        Account account = access.signedIn();
        if (!passwords.matches(Optional.of(account), account.login(), account.id(), oldPassword)) {
            throw new BadInputException("The current password is wrong.");
        }
        String hash = passwords.hash(newPassword);
        return database.inTransaction(
                () -> passwords.replace(access.signedIn().id(), hash).caller());
    }

    /** Joins the project of an invitation, unless the caller has a role at least as high in it. */
    public void accept(String secret) {
        database.runInTransaction(() -> {
            Account account = access.signedIn();
            OneTimeLink link = links.redeem(secret, OneTimeLink.Purpose.INVITATION);
            if (link.project().isEmpty() || access.isAtLeast(link.role(), link.project())) {
                throw new BadInputException(
                        "You already have all that this invitation gives. It stays open for somebody else.");
            }
            memberships.put(link.project(), account.id(), link.role());
        });
    }

    public List<ApiToken> tokens() {
        return tokens.of(access.signedIn().id());
    }

    /** Creates an API token and returns its secret, which cannot be retrieved later. */
    public String newToken(String name) {
        String secret = "isopleth_" + Secrets.newSecret();
        database.runAbout(() -> {
            if (tokens().size() >= MAX_TOKENS) {
                throw new BadInputException("An account has at most " + MAX_TOKENS + " tokens. Revoke one first.");
            }
            tokens.insert(access.signedIn().id(), Secrets.hash(secret), UserText.name(name));
            return Set.of(Topic.Kind.ACCOUNT.of(access.signedIn().id()));
        });
        return secret;
    }

    public void revokeToken(String id) {
        database.runInTransaction(() -> {
            if (!tokens.delete(access.signedIn().id(), id)) {
                throw RefusedException.notFound("That token");
            }
        });
    }
}
