package org.isopleth.workspace.cluster;

import java.time.Duration;
import java.time.Instant;
import java.util.Set;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.isopleth.core.BackgroundThreads;
import org.isopleth.workspace.model.RefusedException;
import org.isopleth.workspace.model.Topic;

/**
 * Keeps this server among the running ones, and hears of the others' changes. If its connection breaks, it connects
 * again. Notices are lost meanwhile, so it then reports that anything may have changed.
 */
public final class ClusterLink implements AutoCloseable {
    private static final Duration BETWEEN_CHECKS = Duration.ofSeconds(2);
    private static final Duration BETWEEN_RETRIES = Duration.ofSeconds(1);

    /** After the database has been down, the others get this long to connect again before they count as gone. */
    private static final Duration TIME_TO_RETURN = Duration.ofSeconds(15);

    private final Cluster cluster;
    private final PresenceTable presence;
    private final Consumer<Set<Topic>> changed;

    /** Tidying may have to wait for the database, and listening must go on meanwhile. */
    private final ScheduledExecutorService tidier =
            Executors.newSingleThreadScheduledExecutor(BackgroundThreads.daemons("isopleth-presence"));

    private volatile Instant othersAreBack = Instant.MIN;
    private volatile Session session;
    private volatile boolean isListening = true;
    private volatile boolean isClosed;

    /**
     * Joins the running servers.
     *
     * @param changed is given the topics of each change that another server makes; it must return at once
     */
    public ClusterLink(Cluster cluster, PresenceTable presence, Consumer<Set<Topic>> changed) {
        this.cluster = cluster;
        this.presence = presence;
        this.changed = changed;
        session = cluster.join();
        BackgroundThreads.daemons("isopleth-cluster")
                .newThread(this::keepListening)
                .start();
        long millis = BETWEEN_CHECKS.toMillis();
        tidier.scheduleWithFixedDelay(
                () -> BackgroundThreads.runLogged(this::tidyPresence), millis, millis, TimeUnit.MILLISECONDS);
    }

    /** Returns whether the others' changes are being heard, as far as this server knows. */
    public boolean isListening() {
        return isListening;
    }

    private void keepListening() {
        while (!isClosed) {
            try {
                listen();
            } catch (RuntimeException failure) {
                isListening = false;
                session.close();
                if (!isClosed) {
                    System.getLogger("org.isopleth")
                            .log(
                                    System.Logger.Level.WARNING,
                                    "Connecting to the database again. " + failure.getMessage());
                }
            }
            while (!isClosed && !reconnect()) {
                LockSupport.parkNanos(BETWEEN_RETRIES.toNanos());
            }
        }
        session.close();
    }

    private void listen() {
        long checked = System.nanoTime();
        while (!isClosed) {
            for (Notice notice : session.awaitNotices(BETWEEN_CHECKS)) {
                if (notice.server() != cluster.server()) {
                    changed.accept(notice.topics());
                }
            }
            if (System.nanoTime() - checked >= BETWEEN_CHECKS.toNanos()) {
                checked = System.nanoTime();
                session.run("select 1"); // Waiting alone would never show that the connection has gone silent.
            }
        }
    }

    private void tidyPresence() {
        if (!isListening) {
            return;
        }
        try {
            changed.accept(presence.repairIfNeeded());
            if (Instant.now().isAfter(othersAreBack)) {
                changed.accept(presence.removePagesOfLostServers());
            }
        } catch (RefusedException alreadyLogged) {
            // The next check tries again.
        }
    }

    /** Pages are woken only if the database answers, since a page that cannot check its rights closes. */
    private boolean reconnect() {
        try {
            cluster.otherServers();
        } catch (RefusedException stillDown) {
            return false;
        }
        try {
            session = cluster.join();
            presence.requestRepair();
            othersAreBack = Instant.now().plus(TIME_TO_RETURN);
            isListening = true;
        } catch (RefusedException noConnectionToSpare) {
            // Each retry then wakes the pages, in place of the notices.
        }
        changed.accept(Topic.EVERYTHING);
        return isListening;
    }

    @Override
    public void close() {
        isClosed = true;
        tidier.shutdown();
        session.close();
    }
}
