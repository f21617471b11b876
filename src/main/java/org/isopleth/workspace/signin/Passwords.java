package org.isopleth.workspace.signin;

import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Optional;
import org.isopleth.core.BadInputException;
import org.isopleth.workspace.cluster.AttemptCounts;
import org.isopleth.workspace.model.Account;
import org.isopleth.workspace.model.RefusedException;
import org.isopleth.workspace.store.AccountTable;
import org.isopleth.workspace.store.ApiTokenTable;
import org.isopleth.workspace.store.Secrets;
import org.springframework.security.crypto.password.PasswordEncoder;

/** Hashes, stores and checks passwords, and limits the rate of wrong attempts. */
public final class Passwords {
    static final int MIN_LENGTH = 10;

    /** The longest password that bcrypt reads in full. */
    private static final int MAX_BYTES = 72;

    // Only the first limit is low, so that someone guessing from elsewhere cannot easily lock the real person out.
    private static final int MAX_FOR_A_LOGIN_FROM_AN_ADDRESS = 5;
    private static final int MAX_FOR_A_LOGIN = 50;
    private static final int MAX_FROM_AN_ADDRESS = 100;

    private final PasswordEncoder encoder;
    private final AccountTable accounts;
    private final ApiTokenTable tokens;
    private final OneTimeLinks links;
    private final AttemptCounts attempts;

    public Passwords(
            PasswordEncoder encoder,
            AccountTable accounts,
            ApiTokenTable tokens,
            OneTimeLinks links,
            AttemptCounts attempts) {
        this.encoder = encoder;
        this.accounts = accounts;
        this.tokens = tokens;
        this.links = links;
        this.attempts = attempts;
    }

    public String hash(String password) {
        if (password.length() < MIN_LENGTH || isTooLong(password)) {
            throw new BadInputException(
                    "A password has at least " + MIN_LENGTH + " characters, and at most " + MAX_BYTES + " bytes.");
        }
        return encoder.encode(password);
    }

    /**
     * Stores the hash of a new password, and ends the account's sessions and reset links. An empty hash leaves the
     * account without a password. Call this inside a transaction.
     */
    public Account replace(String accountId, String hash) {
        links.withdrawResetsOf(accountId);
        accounts.setPasswordHash(accountId, hash);
        return accounts.find(accountId).orElseThrow(() -> RefusedException.notFound("That account"));
    }

    /**
     * Ends what anyone who had the password could have made with it: API tokens, invitations and reset links. Call this
     * inside a transaction.
     */
    public void revokeSecretsOf(String accountId) {
        tokens.deleteAllOf(accountId);
        links.withdrawMadeBy(accountId);
    }

    /**
     * Returns whether the password is that of the account. Every password is checked here.
     *
     * @param account empty if the login has none; refusing then takes just as long, so the time reveals nothing
     * @param address where the attempt came from
     */
    public boolean matches(Optional<Account> account, String login, String address, String password) {
        String hash = account.map(found -> accounts.passwordHash(found.id())).orElse("");
        var both = new AttemptCounts.Key(Secrets.hash(login), Secrets.hash(address));
        Map<AttemptCounts.Key, Integer> limits = Map.of(
                both,
                MAX_FOR_A_LOGIN_FROM_AN_ADDRESS,
                new AttemptCounts.Key(both.login(), ""),
                MAX_FOR_A_LOGIN,
                new AttemptCounts.Key("", both.address()),
                MAX_FROM_AN_ADDRESS);
        // The attempt is counted before the check, so that concurrent guesses count too.
        if (!attempts.tryCount(limits)) {
            throw new RefusedException(
                    RefusedException.Kind.TOO_OFTEN,
                    "Too many wrong passwords. Try again in " + AttemptCounts.WINDOW.toMinutes() + " minutes.");
        }
        if (hash.isEmpty() || isTooLong(password)) {
            encoder.encode("");
            return false;
        }
        boolean matches = encoder.matches(password, hash);
        if (matches) {
            attempts.forgive(limits.keySet(), both);
        }
        return matches;
    }

    /** Forgets the wrong attempts at a login. Call this after its password is reset. */
    void clearAttempts(String login) {
        attempts.clear(Secrets.hash(login));
    }

    private static boolean isTooLong(String password) {
        return password.getBytes(StandardCharsets.UTF_8).length > MAX_BYTES;
    }
}
