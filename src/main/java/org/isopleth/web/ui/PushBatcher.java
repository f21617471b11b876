package org.isopleth.web.ui;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.server.Command;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;

/**
 * Collects changes to one page and pushes them together. Each message costs the browser a layout and a paint, so one
 * message for every panel would take longer than computing the panels.
 */
public final class PushBatcher {
    private static final long FIRST_MILLISECONDS = 120;
    private static final long LATER_MILLISECONDS = 300;

    /** This is a little less than the time after which the page dims what is out of date. */
    private static final long HELD_MILLISECONDS = 500;

    private final long opened = System.nanoTime();
    private final Queue<Command> waiting = new ConcurrentLinkedQueue<>();
    private final AtomicBoolean isDue = new AtomicBoolean();
    private final UI ui;
    private volatile long firstMilliseconds = FIRST_MILLISECONDS;

    public PushBatcher(UI ui) {
        this.ui = ui;
    }

    /** Waits longer for the first message, so that a quick redrawing replaces what is on show in one step. */
    public void holdFirstMessage() {
        firstMilliseconds = HELD_MILLISECONDS;
    }

    public void add(Command change) {
        waiting.add(change);
        if (isDue.compareAndSet(false, true)) {
            CompletableFuture.delayedExecutor(
                            startedRecently() ? firstMilliseconds : LATER_MILLISECONDS, TimeUnit.MILLISECONDS)
                    .execute(() -> {
                        isDue.set(false);
                        send();
                    });
        }
    }

    /** Sends the waiting changes, unless the work started so recently that all of it may still fit in one message. */
    public void sendUnlessJustStarted() {
        if (!startedRecently()) {
            send();
        }
    }

    private boolean startedRecently() {
        return TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - opened) < FIRST_MILLISECONDS;
    }

    public void send() {
        if (!waiting.isEmpty()) {
            // Vaadin runs all that is queued while the page is locked before it sends anything.
            UiUpdates.apply(
                    ui,
                    () -> Stream.generate(waiting::poll)
                            .takeWhile(Objects::nonNull)
                            .forEach(change -> UiUpdates.apply(ui, change)));
        }
    }
}
