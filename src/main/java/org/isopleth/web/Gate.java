package org.isopleth.web;

import com.vaadin.flow.component.ComponentUtil;
import com.vaadin.flow.component.UI;
import jakarta.annotation.PreDestroy;
import java.time.Duration;
import java.util.Set;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.ConcurrentHashMap;
import org.isopleth.library.Door;
import org.isopleth.library.Site;
import org.isopleth.library.Storage;
import org.isopleth.library.Subscription;
import org.isopleth.library.Visitor;
import org.springframework.stereotype.Component;

/** Gives each page the library as its visitor may use it, and finds the pages whose browser has gone without a word. */
@Component
class Gate {
    /** Three heartbeats missed. Vaadin itself only notices when the same browser next calls. */
    private static final Duration LONGEST_SILENCE = Duration.ofMinutes(7);

    private static final String BASE = "isopleth.base";

    private final Storage storage;
    private final Site site;
    private final Classroom classroom;
    private final Set<Runnable> rollCall = ConcurrentHashMap.newKeySet();
    private final Timer timer = new Timer("isopleth-pages", true);

    Gate(Storage storage, Site site, Classroom classroom) {
        this.classroom = classroom;
        this.storage = storage;
        this.site = site;
        timer.schedule(
                new TimerTask() {
                    @Override
                    public void run() {
                        rollCall.forEach(Runnable::run);
                    }
                },
                0,
                Duration.ofMinutes(1).toMillis());
    }

    Site site() {
        return site;
    }

    /** The server's address. It is kept with the tab, since a page that a background task turns to has no request. */
    String base() {
        UI ui = UI.getCurrent();
        if (ComponentUtil.getData(ui, BASE) == null) {
            ComponentUtil.setData(ui, BASE, site.base(SignIns.request()));
        }
        return (String) ComponentUtil.getData(ui, BASE);
    }

    Classroom classroom() {
        return classroom;
    }

    Door door() {
        return storage.door();
    }

    Visitor visitor() {
        return site.hasAccounts() ? SignIns.current() : Visitor.LOCAL;
    }

    Visit visit(Visitor visitor, String base) {
        return new Visit(visitor, storage.as(visitor), site, base);
    }

    Subscription whenAbandoned(UI ui, Runnable action) {
        Runnable call = () -> Pushes.to(ui, () -> {
            if (System.currentTimeMillis() - ui.getInternals().getLastHeartbeatTimestamp()
                    > LONGEST_SILENCE.toMillis()) {
                action.run();
            }
        });
        rollCall.add(call);
        return () -> rollCall.remove(call);
    }

    @PreDestroy
    void close() {
        timer.cancel();
    }
}
