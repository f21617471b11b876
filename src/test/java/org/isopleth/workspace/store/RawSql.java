package org.isopleth.workspace.store;

import org.springframework.jdbc.core.simple.JdbcClient;

/** Gives tests the SQL access that the product keeps inside this package. */
public final class RawSql {
    private RawSql() {}

    public static JdbcClient on(Database database) {
        return database.jdbc();
    }

    /** Returns how many connections wait for a lock of this thread's transaction. */
    public static long waitersForThisConnection(Database database) {
        return database.number(
                "select count(*) from pg_locks where not granted and pg_backend_pid() = any (pg_blocking_pids(pid))");
    }

    /** Has PostgreSQL end the connection on which a server hears of changes. */
    public static void cutListener(Database database) {
        on(database)
                .sql(
                        "select pg_terminate_backend(pid) from pg_locks where locktype = 'advisory' and mode = 'ExclusiveLock' and objid::bigint = ?")
                .param(database.folder().cluster().orElseThrow().server())
                .query()
                .singleRow();
    }
}
