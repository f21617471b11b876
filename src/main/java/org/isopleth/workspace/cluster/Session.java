package org.isopleth.workspace.cluster;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.isopleth.core.Failures;
import org.isopleth.workspace.model.RefusedException;
import org.postgresql.PGConnection;

/** A connection outside the pool, for locks that outlast a transaction and for notifications. Closing it frees its locks. */
final class Session implements AutoCloseable {
    private static final int MILLIS_FOR_AN_ANSWER = 10_000;

    private final Connection connection;
    private final int namespace;

    /** Makes one call of JDBC. */
    private interface Call<T> {
        T get() throws SQLException;
    }

    Session(Connection connection, int namespace) {
        this.connection = connection;
        this.namespace = namespace;
    }

    /** Makes each later statement fail if it gets no answer, as when the network drops everything. */
    void limitWaiting() {
        call(() -> {
            connection.setNetworkTimeout(Runnable::run, MILLIS_FOR_AN_ANSWER);
            return true;
        });
    }

    void lock(int key) {
        run("select pg_advisory_lock(?, ?)", namespace, key);
    }

    boolean tryLock(int key) {
        return run("select 1 where pg_try_advisory_lock(?, ?)", namespace, key);
    }

    /** Runs a statement, and returns whether it gave a row. */
    boolean run(String sql, int... values) {
        return call(() -> {
            try (PreparedStatement statement = connection.prepareStatement(sql)) {
                for (int index = 0; index < values.length; index++) {
                    statement.setInt(index + 1, values[index]);
                }
                return statement.execute() && statement.getResultSet().next();
            }
        });
    }

    /** Returns the notices that have come, as soon as there is one, or else none after this time. */
    List<Notice> awaitNotices(Duration limit) {
        return call(
                () -> Stream.ofNullable(connection.unwrap(PGConnection.class).getNotifications((int) limit.toMillis()))
                        .flatMap(Arrays::stream)
                        .map(notification -> Notice.parse(notification.getParameter()))
                        .toList());
    }

    /** A session that has failed is closed, since nobody knows which locks it still has. */
    private <T> T call(Call<T> call) {
        try {
            return call.get();
        } catch (SQLException failure) {
            close();
            throw new RefusedException(
                    RefusedException.Kind.UNAVAILABLE, "The database does not answer: " + failure.getMessage());
        }
    }

    /** Closes the connection, even while another thread waits on it. */
    @Override
    public void close() {
        try {
            connection.abort(Runnable::run);
        } catch (SQLException failure) {
            Failures.log("A connection to the database could not be closed", failure);
        }
    }
}
