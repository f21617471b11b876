package org.isopleth.workspace.signin;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.nio.charset.StandardCharsets;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isopleth.core.BadInputException;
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

    private static final Duration WINDOW = Duration.ofMinutes(10);

    /**
     * The limits on attempts for a login from one address, for a login from anywhere, and for any login from one
     * address. Only the first is low, so that someone guessing from elsewhere cannot easily lock the real person out.
     */
    private static final List<Integer> MAX_ATTEMPTS = List.of(5, 50, 100);

    private final PasswordEncoder encoder;
    private final AccountTable accounts;
    private final ApiTokenTable tokens;
    private final OneTimeLinks links;
    private final Cache<List<String>, AtomicInteger> attempts;

    public Passwords(
            PasswordEncoder encoder, AccountTable accounts, ApiTokenTable tokens, OneTimeLinks links, Clock clock) {
        this.encoder = encoder;
        this.accounts = accounts;
        this.tokens = tokens;
        this.links = links;
        attempts = Caffeine.newBuilder()
                .maximumSize(100_000)
                .expireAfterWrite(WINDOW)
                .ticker(() -> TimeUnit.MILLISECONDS.toNanos(clock.millis()))
                .build();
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
        String loginHash = Secrets.hash(login);
        List<AtomicInteger> counts = Stream.of(
                        List.of(loginHash, address), List.of(loginHash, ""), List.of("", address))
                .map(key -> attempts.get(key, unused -> new AtomicInteger()))
                .toList();
        countAttempt(counts);
        if (hash.isEmpty() || isTooLong(password)) {
            encoder.encode("");
            return false;
        }
        boolean matches = encoder.matches(password, hash);
        if (matches) {
            counts.forEach(AtomicInteger::decrementAndGet);
            counts.get(0).set(0);
        }
        return matches;
    }

    /**
     * Counts an attempt, or refuses it if there were too many. This comes before the check, so that concurrent guesses
     * count too.
     */
    private synchronized void countAttempt(List<AtomicInteger> counts) {
        if (IntStream.range(0, counts.size()).anyMatch(k -> counts.get(k).get() >= MAX_ATTEMPTS.get(k))) {
            throw new RefusedException(
                    RefusedException.Kind.TOO_OFTEN,
                    "Too many wrong passwords. Try again in " + WINDOW.toMinutes() + " minutes.");
        }
        counts.forEach(AtomicInteger::incrementAndGet);
    }

    /** Forgets the wrong attempts at a login. Call this after its password is reset. */
    void clearAttempts(String login) {
        String loginHash = Secrets.hash(login);
        attempts.asMap().keySet().removeIf(key -> key.get(0).equals(loginHash));
    }

    private static boolean isTooLong(String password) {
        return password.getBytes(StandardCharsets.UTF_8).length > MAX_BYTES;
    }
}
