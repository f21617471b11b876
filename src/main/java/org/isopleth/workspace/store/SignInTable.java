package org.isopleth.workspace.store;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.Set;
import org.isopleth.workspace.model.Caller;
import org.isopleth.workspace.model.Topic;

/** The table {@code sign_in}: a row for each browser that is signed in, so that any server can recognise it. */
public final class SignInTable {
    /** A sign-in ends when it has not been used for this long, as a session does. */
    private static final Duration LIFETIME = Duration.ofHours(24);

    /** The time of the last use is kept only this closely, so that a request seldom writes. */
    private static final Duration PRECISION = Duration.ofMinutes(10);

    private final Database database;
    private final Clock clock;

    private record Row(Caller caller, Instant used) {}

    SignInTable(Database database, Clock clock) {
        this.database = database;
        this.clock = clock;
    }

    /** Returns whether sign-ins are stored. On H2 they are only in the sessions of the one server. */
    public boolean isInUse() {
        return !database.folder().isEmbedded();
    }

    public void insert(String hash, Caller caller) {
        database.runQuietly(() -> {
            database.update(
                    "delete from sign_in where used <= ?", clock.instant().minus(LIFETIME));
            database.update(
                    "insert into sign_in (hash, account_id, session_epoch, used) values (?, ?, ?, ?)",
                    hash,
                    caller.accountId(),
                    caller.epoch(),
                    clock.instant());
        });
    }

    /** Returns who signed in, unless they have signed out or been away too long. This counts as a use. */
    public Optional<Caller> use(String hash) {
        Instant now = clock.instant();
        Optional<Row> found = database.first(
                "select * from sign_in where hash = ? and used > ?",
                row -> new Row(new Caller(row.text("account_id"), row.integer("session_epoch"), ""), row.time("used")),
                hash,
                now.minus(LIFETIME));
        if (found.filter(row -> row.used().isBefore(now.minus(PRECISION))).isPresent()) {
            database.runQuietly(() -> database.update("update sign_in set used = ? where hash = ?", now, hash));
        }
        return found.map(Row::caller);
    }

    /** Ends a sign-in, and wakes the pages of its account. */
    public void delete(String hash, String accountId) {
        database.runAbout(() -> {
            database.update("delete from sign_in where hash = ?", hash);
            return Set.of(Topic.Kind.ACCOUNT.of(accountId));
        });
    }
}
