package org.isopleth.workspace.cluster;

import java.sql.SQLException;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Function;
import java.util.function.Supplier;
import javax.sql.DataSource;
import org.isopleth.workspace.model.RefusedException;
import org.isopleth.workspace.model.StorageSettings;
import org.isopleth.workspace.model.Topic;
import org.springframework.dao.DataAccessException;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.transaction.TransactionException;
import org.springframework.transaction.support.TransactionTemplate;

/**
 * The advisory locks and the channel of notifications by which the servers of one PostgreSQL schema work together.
 *
 * <p>Each server has a random number, and holds the lock of that number for as long as it runs. PostgreSQL frees the
 * locks of a process that has ended, however it ended, so the locks that are held say which servers are running.
 */
public final class Cluster {
    /** PostgreSQL would take hours to notice that a machine has gone. With these it takes about 25 seconds. */
    private static final String NOTICE_A_LOST_MACHINE = """
            select set_config(name, wanted, false) from pg_settings join (values
                ('tcp_keepalives_idle', '10'), ('tcp_keepalives_interval', '5'), ('tcp_keepalives_count', '3'),
                ('tcp_user_timeout', '25000'), ('idle_session_timeout', '0')) as chosen (name, wanted) using (name)""";

    /** PostgreSQL then ends a transaction that has gone silent, so a server that hangs cannot stop the others for long. */
    private static final String LIMIT_SILENCE = "select set_config('idle_in_transaction_session_timeout', '30s', true)";

    /** The holders of the servers' locks. Its one parameter is the first key of all our locks. */
    private static final String SERVER_LOCKS = """
             from pg_locks where locktype = 'advisory' and mode = 'ExclusiveLock' and granted and objsubid = 2
            and database = (select oid from pg_database where datname = current_database())
            and classid::bigint = ? and objid::bigint >= \
            """ + Cluster.FIRST_SERVER;

    /** The second keys below this are those of each {@link Lock}. */
    private static final int FIRST_SERVER = 1000;

    private final DataSource unpooled;
    private final JdbcClient jdbc;
    private final TransactionTemplate transactions;

    /** Locks and channels belong to a whole database, so this keeps apart the sites that have a schema each. */
    private final int namespace;

    private final int server = ThreadLocalRandom.current().nextInt(FIRST_SERVER, Integer.MAX_VALUE);

    /** The work that only one server does at a time. Releases that run side by side must agree on these keys. */
    public enum Lock {
        START(1),
        WRITE(2),
        PASSWORD_ATTEMPTS(3),
        PURGING_TRASH(4),
        DELETING_SUMMARIES(5),
        RECORDING_CHECKSUMS(6);

        private final int key;

        Lock(int key) {
            this.key = key;
        }
    }

    /** Connects to the database, and throws if it does not answer. */
    public Cluster(StorageSettings.Postgres settings, DataSource pool) {
        unpooled = new DriverManagerDataSource(settings.url(), settings.user(), settings.password());
        jdbc = JdbcClient.create(pool);
        transactions = new TransactionTemplate(new DataSourceTransactionManager(pool));
        String schema = jdbc.sql("select coalesce(current_schema, '')")
                .query(String.class)
                .single();
        namespace = ("isopleth " + schema).hashCode() & Integer.MAX_VALUE;
    }

    /** Returns this server's number, which is new at each start. */
    public int server() {
        return server;
    }

    /** Returns the numbers of the other servers that are running. */
    public Set<Integer> otherServers() {
        return read(sql -> sql.sql("select objid::bigint" + SERVER_LOCKS + " and objid::bigint <> ?")
                .params(namespace, server)
                .query(Integer.class)
                .set());
    }

    /** Waits for a lock, which is freed when this thread's transaction ends. */
    public void lockUntilCommit(Lock lock) {
        jdbc.sql(LIMIT_SILENCE + ", pg_advisory_xact_lock(?, ?)")
                .params(namespace, lock.key)
                .query()
                .listOfRows();
    }

    /** Waits for a lock, and runs work that may be long, and may have transactions of its own. */
    public <T> T holding(Lock lock, Supplier<T> work) {
        try (Session session = connect()) {
            session.lock(lock.key);
            return work.get();
        }
    }

    /** Runs a chore, unless another server is running it now. */
    public void runUnlessTaken(Lock lock, Runnable chore) {
        try (Session session = connect()) {
            if (session.tryLock(lock.key)) {
                chore.run();
            }
        }
    }

    /** Tells the other servers of a change, when this thread's transaction commits. */
    public void tellOthers(Set<Topic> topics) {
        jdbc.sql("select pg_notify(?, ?)")
                .params(channel(), new Notice(server, topics).text())
                .query()
                .listOfRows();
    }

    int namespace() {
        return namespace;
    }

    private String channel() {
        return "isopleth_" + namespace;
    }

    <T> T read(Function<JdbcClient, T> query) {
        try {
            return query.apply(jdbc);
        } catch (DataAccessException | TransactionException failure) {
            throw RefusedException.unavailable(failure);
        }
    }

    /** Runs a transaction that needs no {@link Lock#WRITE}, since it changes nothing that is stored for good. */
    <T> T write(Function<JdbcClient, T> change) {
        return read(sql -> Objects.requireNonNull(transactions.execute(status -> {
            sql.sql(LIMIT_SILENCE).query().listOfRows();
            return change.apply(sql);
        })));
    }

    /** Opens a connection that holds this server's lock, and is sent all notifications. */
    Session join() {
        Session session = connect();
        try {
            session.limitWaiting();
            // PostgreSQL may not yet have noticed that this server's last connection broke.
            session.run(
                    "select pg_terminate_backend(pid)" + SERVER_LOCKS + " and objid::bigint = ?", namespace, server);
            session.lock(server);
            session.run("listen " + channel());
            return session;
        } catch (RuntimeException failure) {
            session.close();
            throw failure;
        }
    }

    private Session connect() {
        try {
            var session = new Session(unpooled.getConnection(), namespace);
            session.run(NOTICE_A_LOST_MACHINE);
            return session;
        } catch (SQLException failure) {
            throw RefusedException.unavailable(failure);
        }
    }
}
