package org.isopleth.workspace;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.nio.charset.StandardCharsets;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isopleth.core.BadInputException;
import org.isopleth.workspace.model.RefusedException;
import org.isopleth.workspace.store.Secrets;
import org.springframework.security.crypto.factory.PasswordEncoderFactories;
import org.springframework.security.crypto.password.PasswordEncoder;

/** Hashes passwords, and checks them no more often than a forgetful person needs. */
final class Passwords {
    static final int SHORTEST = 10;

    /** bcrypt reads no more. */
    private static final int MOST_BYTES = 72;

    private static final Duration WINDOW = Duration.ofMinutes(10);

    /** The first is low and for one address, so that a guesser elsewhere cannot cheaply lock the real person out. */
    private static final List<Integer> MOST_TRIES = List.of(5, 50, 100);

    private final PasswordEncoder encoder = PasswordEncoderFactories.createDelegatingPasswordEncoder();
    private final Cache<List<String>, AtomicInteger> tries;

    Passwords(Clock clock) {
        tries = Caffeine.newBuilder()
                .maximumSize(100_000)
                .expireAfterWrite(WINDOW)
                .ticker(() -> TimeUnit.MILLISECONDS.toNanos(clock.millis()))
                .build();
    }

    String hash(String password) {
        if (password.length() < SHORTEST || isTooLong(password)) {
            throw new BadInputException(
                    "A password has at least " + SHORTEST + " characters, and at most " + MOST_BYTES + " bytes.");
        }
        return encoder.encode(password);
    }

    /** @param hash empty if there is no such account, which takes as long to refuse */
    boolean matches(String login, String address, String password, String hash) {
        String who = Secrets.hash(login);
        List<AtomicInteger> counts = Stream.of(List.of(who, address), List.of(who, ""), List.of("", address))
                .map(key -> tries.get(key, unused -> new AtomicInteger()))
                .toList();
        takeTurn(counts);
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

    /** Counted before the check, so that guesses made side by side count too. */
    private synchronized void takeTurn(List<AtomicInteger> counts) {
        if (IntStream.range(0, counts.size()).anyMatch(k -> counts.get(k).get() >= MOST_TRIES.get(k))) {
            throw new RefusedException(
                    RefusedException.Kind.TOO_OFTEN,
                    "Too many wrong passwords. Try again in " + WINDOW.toMinutes() + " minutes.");
        }
        counts.forEach(AtomicInteger::incrementAndGet);
    }

    /** After a reset. */
    void forgive(String login) {
        String who = Secrets.hash(login);
        tries.asMap().keySet().removeIf(key -> key.get(0).equals(who));
    }

    private static boolean isTooLong(String password) {
        return password.getBytes(StandardCharsets.UTF_8).length > MOST_BYTES;
    }
}
