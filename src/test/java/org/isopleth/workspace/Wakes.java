package org.isopleth.workspace;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import org.isopleth.workspace.model.Caller;
import org.isopleth.workspace.model.Subscription;
import org.isopleth.workspace.model.Topic;
import org.isopleth.workspace.store.Secrets;

/** Records which pages of one server a change wakes. */
final class Wakes {
    private final Storage server;
    private final Set<String> woken = ConcurrentHashMap.newKeySet();

    Wakes(Storage server) {
        this.server = server;
    }

    void watch(String page, Set<Topic> topics) {
        server.as(Caller.ANONYMOUS).onChange(() -> topics, () -> woken.add(page));
    }

    /** Makes a change on a server, which may be another, and returns the pages that it woke. */
    Set<String> by(Storage writer, Runnable change) {
        awaitDelivery(writer);
        woken.clear();
        change.run();
        awaitDelivery(writer);
        return Set.copyOf(woken);
    }

    /**
     * Changes arrive in order, and the newest listener hears each last. So the pages have heard all earlier changes when
     * it hears of a topic of its own. A change about everything can stand in for that once, so this is done three times.
     */
    private void awaitDelivery(Storage writer) {
        for (int round = 0; round < 3; round++) {
            Set<Topic> marker = Set.of(Topic.Kind.VIEW.of(Secrets.newId()));
            var heard = new CompletableFuture<Boolean>();
            Subscription listening = server.as(Caller.ANONYMOUS).onChange(() -> marker, () -> heard.complete(true));
            writer.database().runAbout(() -> marker);
            assertThat(heard).succeedsWithin(Duration.ofMinutes(1));
            listening.end();
        }
    }
}
