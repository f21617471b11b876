package org.isopleth.workspace.store;

import org.springframework.jdbc.core.simple.JdbcClient;

/** Gives tests the SQL access that the product keeps inside this package. */
public final class RawSql {
    private RawSql() {}

    public static JdbcClient on(Database database) {
        return database.jdbc();
    }
}
