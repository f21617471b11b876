package org.isopleth.workspace.cluster;

import com.vaadin.flow.component.Key;
import java.time.Clock;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.Map;
import java.util.Set;
import org.springframework.jdbc.core.simple.JdbcClient;

/** The table {@code password_attempt}: the counts of all servers together, so that more servers allow no more guesses. */
public final class AttemptTable implements AttemptCounts {
    private static final String OF_KEY = " where login = ? and address = ?";

    private final Cluster cluster;
    private final Clock clock;

    public AttemptTable(Cluster cluster, Clock clock) {
        this.cluster = cluster;
        this.clock = clock;
    }

    /** Threads wait here and not in the database, so that a flood of guesses takes only one connection. */
    @Override
    public synchronized boolean tryCount(Map<Key, Integer> limits) {
        OffsetDateTime now = clock.instant().atOffset(ZoneOffset.UTC);
        return cluster.write(sql -> {
            cluster.lockUntilCommit(Cluster.Lock.PASSWORD_ATTEMPTS);
            sql.sql("delete from password_attempt where expires <= ?")
                    .param(now)
                    .update();
            if (limits.entrySet().stream().anyMatch(limit -> countOf(sql, limit.getKey()) >= limit.getValue())) {
                return false;
            }
            limits.keySet()
                    .forEach(key -> sql.sql("""
                    insert into password_attempt (login, address, attempts, expires) values (?, ?, 1, ?)
                    on conflict (login, address) do update set attempts = password_attempt.attempts + 1""")
                            .params(key.login(), key.address(), now.plus(WINDOW))
                            .update());
            return true;
        });
    }

    private static int countOf(JdbcClient sql, Key key) {
        return sql.sql("select attempts from password_attempt" + OF_KEY)
                .params(key.login(), key.address())
                .query(Integer.class)
                .optional()
                .orElse(0);
    }

    @Override
    public synchronized void forgive(Set<Key> keys, Key ended) {
        cluster.write(sql -> {
            cluster.lockUntilCommit(Cluster.Lock.PASSWORD_ATTEMPTS);
            keys.forEach(key -> sql.sql("update password_attempt set attempts = attempts - 1" + OF_KEY)
                    .params(key.login(), key.address())
                    .update());
            return sql.sql("delete from password_attempt" + OF_KEY + " or attempts <= 0")
                    .params(ended.login(), ended.address())
                    .update();
        });
    }

    @Override
    public void clear(String login) {
        cluster.write(sql -> {
            cluster.lockUntilCommit(Cluster.Lock.PASSWORD_ATTEMPTS);
            return sql.sql("delete from password_attempt where login = ?")
                    .param(login)
                    .update();
        });
    }
}
