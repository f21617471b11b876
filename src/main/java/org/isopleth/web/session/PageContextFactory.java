package org.isopleth.web.session;

import com.vaadin.flow.component.ComponentUtil;
import com.vaadin.flow.component.UI;
import jakarta.annotation.PreDestroy;
import java.time.Duration;
import java.util.Set;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.ConcurrentHashMap;
import org.isopleth.service.SiteAddresses;
import org.isopleth.web.ui.UiUpdates;
import org.isopleth.workspace.Workspaces;
import org.isopleth.workspace.model.Caller;
import org.isopleth.workspace.model.Subscription;
import org.isopleth.workspace.signin.Authenticator;
import org.springframework.stereotype.Component;

/** Makes the {@link PageContext} of each page, and closes the pages whose browser has stopped sending heartbeats. */
@Component
public class PageContextFactory {
    /** This is three missed heartbeats. Vaadin itself notices only at the next request from the same browser. */
    private static final Duration HEARTBEAT_TIMEOUT = Duration.ofMinutes(7);

    private static final String BASE = "isopleth.base";

    private final Workspaces workspaces;
    private final SiteAddresses site;
    private final StudentCapacity students;
    private final Set<Runnable> heartbeatChecks = ConcurrentHashMap.newKeySet();
    private final Timer timer = new Timer("isopleth-pages", true);

    PageContextFactory(Workspaces workspaces, SiteAddresses site, StudentCapacity students) {
        this.students = students;
        this.workspaces = workspaces;
        this.site = site;
        timer.schedule(
                new TimerTask() {
                    @Override
                    public void run() {
                        heartbeatChecks.forEach(Runnable::run);
                    }
                },
                0,
                Duration.ofMinutes(1).toMillis());
    }

    public SiteAddresses site() {
        return site;
    }

    /**
     * Returns the server's address. It is kept with the tab, since a page that a background task opens has no request.
     */
    String base() {
        UI ui = UI.getCurrent();
        if (ComponentUtil.getData(ui, BASE) == null) {
            ComponentUtil.setData(ui, BASE, site.base(SignInState.request()));
        }
        return (String) ComponentUtil.getData(ui, BASE);
    }

    StudentCapacity students() {
        return students;
    }

    public Authenticator authenticator() {
        return workspaces.authenticator();
    }

    public Caller caller() {
        return site.hasAccounts() ? SignInState.current() : Caller.LOCAL;
    }

    public PageContext context(Caller caller, String base) {
        return new PageContext(caller, workspaces.as(caller), site, base);
    }

    Subscription whenAbandoned(UI ui, Runnable action) {
        Runnable check = () -> UiUpdates.apply(ui, () -> {
            if (System.currentTimeMillis() - ui.getInternals().getLastHeartbeatTimestamp()
                    > HEARTBEAT_TIMEOUT.toMillis()) {
                action.run();
            }
        });
        heartbeatChecks.add(check);
        return () -> heartbeatChecks.remove(check);
    }

    @PreDestroy
    void close() {
        timer.cancel();
    }
}
