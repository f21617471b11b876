package org.isopleth.workspace.store;

import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.isopleth.workspace.model.RefusedException;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataAccessException;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.transaction.TransactionException;
import org.springframework.transaction.support.TransactionTemplate;

/**
 * Runs SQL on H2 or PostgreSQL. One lock in this JVM serialises all transactions, so whatever one checks before it
 * writes still holds when it commits. Only the tables in this package can run statements.
 */
public final class Database {
    private final JdbcClient jdbc;
    private final TransactionTemplate transactions;
    private final DataFolder folder;
    private final Runnable afterTransaction;
    private final ReentrantLock writeLock = new ReentrantLock(true);

    public Database(DataFolder folder, Runnable afterTransaction) {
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
     */
    public <T> T inTransaction(Supplier<T> change) {
        try {
            return withWriteLock(() -> {
                folder.checkSpaceForTransaction();
                T result = Objects.requireNonNull(transactions.execute(status -> change.get()));
                if (folder.isEmbedded()) {
                    jdbc.sql("checkpoint sync").update(); // H2 does not sync at a commit.
                }
                return result;
            });
        } catch (DataAccessException | TransactionException failure) {
            folder.recoverFrom(failure);
            throw RefusedException.notStored(failure);
        } finally {
            afterTransaction.run();
        }
    }

    /** Does the same as {@link #inTransaction} for a change that has no result. */
    public void runInTransaction(Runnable change) {
        inTransaction(() -> {
            change.run();
            return true;
        });
    }

    /** Runs a change that could be made again if it were lost. It does not wait for the disk, and tells no page. */
    void runQuietly(Runnable change) {
        try {
            withWriteLock(() -> {
                folder.checkSpaceForTransaction();
                transactions.executeWithoutResult(status -> change.run());
                return true;
            });
        } catch (DataAccessException | TransactionException failure) {
            folder.recoverFrom(failure);
            throw RefusedException.notStored(failure);
        }
    }

    /** Runs the work while no other thread can change the database. */
    <T> T withWriteLock(Supplier<T> work) {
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
