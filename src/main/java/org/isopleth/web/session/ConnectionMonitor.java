package org.isopleth.web.session;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.dom.Element;
import com.vaadin.flow.server.Command;
import jakarta.annotation.PreDestroy;
import java.time.Duration;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.isopleth.core.BackgroundThreads;
import org.isopleth.web.ui.UiUpdates;
import org.isopleth.workspace.model.Subscription;
import org.springframework.stereotype.Component;

/**
 * Lets each end of a page's connection notice that the other has gone. It pushes a keepalive, which {@code
 * connection-watch.ts} waits for, and it checks the browser's heartbeats.
 */
@Component
class ConnectionMonitor {
    static final String KEEPALIVE = "data-keepalive";

    private static final long SECONDS_BETWEEN_KEEPALIVES = 2;

    /** This is three missed heartbeats. Vaadin itself notices only at the next request from the same browser. */
    private static final Duration HEARTBEAT_TIMEOUT = Duration.ofMinutes(7);

    private final ScheduledThreadPoolExecutor timer =
            new ScheduledThreadPoolExecutor(1, BackgroundThreads.daemons("isopleth-pages"));

    /** Watches a page until the subscription ends. The action runs if its browser has stopped sending heartbeats. */
    Subscription watch(UI ui, Element page, Runnable whenAbandoned) {
        Command check = () -> {
            long now = System.currentTimeMillis();
            if (now - ui.getInternals().getLastHeartbeatTimestamp() > HEARTBEAT_TIMEOUT.toMillis()) {
                whenAbandoned.run();
            } else if (page.hasAttribute(KEEPALIVE)) {
                // Unlike scripts, the values of an attribute do not pile up while the connection is down.
                page.setAttribute(KEEPALIVE, Long.toString(now));
            }
        };
        page.setAttribute(KEEPALIVE, Long.toString(System.currentTimeMillis()));
        Future<?> checks = timer.scheduleWithFixedDelay(
                () -> UiUpdates.apply(ui, check),
                SECONDS_BETWEEN_KEEPALIVES,
                SECONDS_BETWEEN_KEEPALIVES,
                TimeUnit.SECONDS);
        return () -> checks.cancel(false);
    }

    @PreDestroy
    void close() {
        timer.shutdownNow();
    }
}
