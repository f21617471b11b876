package org.isopleth.workspace.store;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataRetrievalFailureException;

/** The current row of a query's results. A null text is read as an empty one. */
record ResultRow(ResultSet results) {
    /** Reads one value through JDBC. */
    private interface Getter<T> {
        T get() throws SQLException;
    }

    String text(String column) {
        return Objects.requireNonNullElse(nullable(column, String.class), "");
    }

    int integer(String column) {
        return get(() -> results.getInt(column));
    }

    long number(String column) {
        return get(() -> results.getLong(column));
    }

    long onlyNumber() {
        return get(() -> results.getLong(1));
    }

    boolean flag(String column) {
        return get(() -> results.getBoolean(column));
    }

    byte[] bytes(String column) {
        return get(() -> results.getBytes(column));
    }

    Instant time(String column) {
        return get(() -> results.getObject(column, OffsetDateTime.class)).toInstant();
    }

    boolean has(String column) {
        return get(() -> results.getObject(column) != null);
    }

    <T> @Nullable T nullable(String column, Class<T> type) {
        return has(column) ? get(() -> results.getObject(column, type)) : null;
    }

    private static <T> T get(Getter<T> getter) {
        try {
            return getter.get();
        } catch (SQLException failure) {
            throw new DataRetrievalFailureException("A row cannot be read", failure);
        }
    }
}
