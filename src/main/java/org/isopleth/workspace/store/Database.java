package org.isopleth.workspace.store;

import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.isopleth.workspace.cluster.Cluster;
import org.isopleth.workspace.model.RefusedException;
import org.isopleth.workspace.model.Topic;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataAccessException;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.TransactionException;
import org.springframework.transaction.support.TransactionTemplate;

/**
 * Runs SQL on H2 or PostgreSQL. One lock serialises the transactions of all servers, so whatever one checks before it
 * writes still holds when it commits. Only the tables in this package can run statements.
 */
public final class Database {
    private final JdbcClient jdbc;
    private final TransactionTemplate transactions;
    private final DataFolder folder;
    private final Consumer<Set<Topic>> afterTransaction;
    private final ReentrantLock writeLock = new ReentrantLock(true);

    public Database(DataFolder folder, Consumer<Set<Topic>> afterTransaction) {
        jdbc = JdbcClient.create(folder.source());
        transactions = new TransactionTemplate(new DataSourceTransactionManager(folder.source()));
        this.folder = folder;
        this.afterTransaction = afterTransaction;
    }

    <T> List<T> list(String sql, Function<ResultRow, T> reader, @Nullable Object... values) {
        try {
            return statement(sql, values)
                    .query((results, number) -> reader.apply(new ResultRow(results)))
                    .list();
        } catch (DataAccessException failure) {
            folder.recoverFrom(failure);
            throw RefusedException.unavailable(failure);
        }
    }

    void forEach(String sql, Consumer<ResultRow> action, @Nullable Object... values) {
        list(
                sql,
                row -> {
                    action.accept(row);
                    return true;
                },
                values);
    }

    <T> Optional<T> first(String sql, Function<ResultRow, T> reader, @Nullable Object... values) {
        return list(sql, reader, values).stream().findFirst();
    }

    long number(String sql, @Nullable Object... values) {
        return list(sql, ResultRow::onlyNumber, values).get(0);
    }

    /** Runs a statement and returns the number of rows changed. Call this inside {@link #inTransaction}. */
    int update(String sql, @Nullable Object... values) {
        if (!writeLock.isHeldByCurrentThread()) {
            throw new IllegalStateException("A change outside a transaction: " + sql);
        }
        return statement(sql, values).update();
    }

    /**
     * Runs a change in a transaction, so that all of it happens or none. When this returns, the change is on the disk.
     * It wakes every open page of every server.
     */
    public <T> T inTransaction(Supplier<T> change) {
        return inTransaction(change, result -> Topic.EVERYTHING);
    }

    /**
     * Does the same, but wakes only the pages that show one of some topics. Never use this for a change that could take
     * away anyone's right to anything.
     *
     * @param topicsOf gives the topics, from the change's result
     */
    public <T> T inTransaction(Supplier<T> change, Function<T, Set<Topic>> topicsOf) {
        try {
            T result = withWriteLock(() -> {
                folder.checkSpaceForTransaction();
                T made = transact(() -> {
                    T done = change.get();
                    folder.cluster().ifPresent(cluster -> cluster.tellOthers(topicsOf.apply(done)));
                    return done;
                });
                if (folder.isEmbedded()) {
                    jdbc.sql("checkpoint sync").update(); // H2 does not sync at a commit.
                }
                return made;
            });
            afterTransaction.accept(topicsOf.apply(result));
            return result;
        } catch (DataAccessException | TransactionException failure) {
            folder.recoverFrom(failure);
            afterTransaction.accept(Topic.EVERYTHING); // It may have been committed all the same.
            throw RefusedException.notStored(failure);
        }
    }

    /** Does the same as {@link #inTransaction(Supplier)} for a change that has no result. */
    public void runInTransaction(Runnable change) {
        runAbout(() -> {
            change.run();
            return Topic.EVERYTHING;
        });
    }

    /** Does the same as {@link #inTransaction(Supplier, Function)} for a change that returns its own topics. */
    public void runAbout(Supplier<Set<Topic>> change) {
        inTransaction(change, topics -> topics);
    }

    /** Runs a change that could be made again if it were lost. It does not wait for the disk, and tells no page. */
    void runQuietly(Runnable change) {
        betweenChanges(() -> {
            folder.checkSpaceForTransaction();
            change.run();
            return true;
        });
    }

    /** Runs the work after any change that is under way has ended, on any server, and before the next begins. */
    <T> T betweenChanges(Supplier<T> work) {
        try {
            return withWriteLock(() -> transact(work));
        } catch (DataAccessException | TransactionException failure) {
            folder.recoverFrom(failure);
            throw RefusedException.notStored(failure);
        }
    }

    /** Runs queries that all see the database as it was at one moment. On PostgreSQL, changes go on meanwhile. */
    void readSnapshot(Runnable queries) {
        if (folder.isEmbedded()) {
            withWriteLock(() -> {
                queries.run();
                return true;
            });
        } else {
            var snapshot = new TransactionTemplate(new DataSourceTransactionManager(folder.source()));
            snapshot.setIsolationLevel(TransactionDefinition.ISOLATION_REPEATABLE_READ);
            snapshot.executeWithoutResult(status -> queries.run());
        }
    }

    private <T> T transact(Supplier<T> work) {
        return Objects.requireNonNull(transactions.execute(status -> {
            folder.cluster().ifPresent(cluster -> cluster.lockUntilCommit(Cluster.Lock.WRITE));
            return work.get();
        }));
    }

    /** Takes this server's own lock, so that only one of its connections ever waits for that of the cluster. */
    private <T> T withWriteLock(Supplier<T> work) {
        writeLock.lock();
        try {
            return work.get();
        } finally {
            writeLock.unlock();
        }
    }

    static @Nullable String nullIfEmpty(String text) {
        return text.isEmpty() ? null : text;
    }

    public boolean hasOtherServers() {
        return !folder.otherServers().isEmpty();
    }

    DataFolder folder() {
        return folder;
    }

    JdbcClient jdbc() {
        return jdbc;
    }

    private JdbcClient.StatementSpec statement(String sql, @Nullable Object[] values) {
        JdbcClient.StatementSpec statement = jdbc.sql(sql);
        for (Object value : values) {
            if (value instanceof Instant time) {
                statement.param(time.atOffset(ZoneOffset.UTC));
            } else if (value instanceof String text) {
                statement.param(text.replace('\0', '\ufffd')); // PostgreSQL refuses a NUL.
            } else {
                statement.param(value instanceof Enum<?> choice ? choice.name() : value);
            }
        }
        return statement;
    }
}
